//! Tables are written in random dialects, and must be read back as they were.

use super::support::{read_with, rounds};
use pensionscope::import::{Column, ColumnUnit, Frequency, Table};
use pensionscope::internals::numeric::random::{Stream, stream};
use rand::Rng;

const MONTHS: [&str; 12] = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
];
const NAMES: [&str; 6] = [
    "Equities",
    "Prix à la consommation",
    "Cash; 3 months",
    "Wages, all",
    "S&P \"500\"",
    "Löhne – real",
];

fn pick<T: Copy>(random: &mut Stream, choices: &[T]) -> T {
    choices[random.random_range(0..choices.len())]
}

/// A table, and the first month of each of its periods, counted from the year 0.
fn random_table(random: &mut Stream) -> (Table, Vec<usize>) {
    let (frequency, step) = pick(
        random,
        &[
            (Frequency::Monthly, 1),
            (Frequency::Quarterly, 3),
            (Frequency::HalfYearly, 6),
            (Frequency::Yearly, 12),
        ],
    );
    let first = random.random_range(1945 * 12..1995 * 12) / step;
    let months: Vec<_> =
        (first..first + random.random_range(3..40)).map(|period| period * step).collect();
    let label = |&month: &usize| match frequency {
        Frequency::Yearly => format!("{}", month / 12),
        Frequency::Quarterly => format!("{}-Q{}", month / 12, month % 12 / 3 + 1),
        _ => format!("{}-{:02}", month / 12, month % 12 + 1),
    };
    let columns = NAMES[..random.random_range(1..=NAMES.len())].iter().map(|name| {
        let (size, scale) =
            (pick(random, &[50, 9000, 9_000_000]), pick(random, &[1.0, 10.0, 100.0, 1000.0]));
        let mut value = |row: usize| {
            let value = f64::from(random.random_range(-size..size)) / scale;
            (row == 1 || random.random_bool(0.9)).then_some(value)
        };
        let values = (0..months.len()).map(&mut value).collect();
        Column {
            name: (*name).into(),
            code: None,
            unit: random.random_bool(0.3).then_some(ColumnUnit::Percent),
            values,
        }
    });
    (
        Table { frequency, dates: months.iter().map(label).collect(), columns: columns.collect() },
        months,
    )
}

/// The cells of one date. Styles 0 and 1 depend on the frequency, and 1 takes two cells.
fn write_date(month: usize, frequency: Frequency, style: usize, order: &str) -> Vec<String> {
    let (year, number, name) = (month / 12, month % 12 + 1, MONTHS[month % 12]);
    let (first, second) = if order == "dmy" { (1, number) } else { (number, 1) };
    let day_count = |m: usize| {
        [31, 28 + usize::from((m / 12).is_multiple_of(4)), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]
            [m % 12]
    };
    let one = match (style, frequency) {
        (0 | 1, Frequency::Yearly) => year.to_string(),
        (0, Frequency::Quarterly) => format!("Q{} {year}", number / 3 + 1),
        (0, _) => format!("{year}{number:02}"),
        (1, _) => return vec![year.to_string(), name.into()],
        (2, _) => format!("{year}-{number:02}-{}", day_count(month)),
        (3, _) => format!("{first}/{second}/{year}"),
        (4, _) => format!("{first:02}.{second:02}.{:02}", year % 100),
        (5, _) => format!("{}-{:02}", &name[..3], year % 100),
        (6, _) => format!("{name} 1, {year}"),
        // 1 January 1940 is day 14,611.
        _ => (14_611 + (1940 * 12..month).map(day_count).sum::<usize>()).to_string(),
    };
    vec![one]
}

struct NumberStyle {
    decimal: &'static str,
    thousands: &'static str,
    negative: (&'static str, &'static str),
    missing: &'static str,
}

impl NumberStyle {
    fn write(&self, value: Option<f64>, is_percent: bool) -> String {
        let Some(value) = value else { return self.missing.into() };
        let digits = value.abs().to_string();
        let (whole, fraction) = digits.split_once('.').unwrap_or((&digits, ""));
        let groups: Vec<_> =
            whole.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
        let mark = if fraction.is_empty() { "" } else { self.decimal };
        let (before, after) = if value < 0.0 { self.negative } else { ("", "") };
        let sign = if is_percent { "%" } else { "" };
        format!("{before}{}{mark}{fraction}{sign}{after}", groups.join(self.thousands))
    }
}

fn write_cells(
    random: &mut Stream,
    table: &Table,
    months: &[usize],
    numbers: &NumberStyle,
    order: &str,
) -> Vec<Vec<String>> {
    let style = random.random_range(0..8);
    let row = |(index, &month): (usize, &usize)| {
        let values = table
            .columns
            .iter()
            .map(|column| numbers.write(column.values[index], column.unit.is_some()));
        write_date(month, table.frequency, style, order).into_iter().chain(values).collect()
    };
    let mut rows: Vec<Vec<String>> = months.iter().enumerate().map(row).collect();
    if random.random() {
        rows.reverse();
    }
    let is_split = rows[0].len() > table.columns.len() + 1;
    let headings =
        if is_split { vec!["Year", "Month"] } else { vec![pick(random, &["Date", "", "Period"])] };
    let names = headings.into_iter().chain(table.columns.iter().map(|column| column.name.as_str()));
    rows.insert(0, names.map(String::from).collect());
    if random.random_bool(0.25) {
        rows = (0..rows[0].len())
            .map(|column| rows.iter().map(|row| row[column].clone()).collect())
            .collect();
    }
    if random.random_bool(0.2) {
        let at = random.random_range(0..=rows[0].len());
        let at = if is_split && at == 1 { 0 } else { at };
        rows.iter_mut().for_each(|row| row.insert(at, String::new()));
    }
    if random.random_bool(0.2) {
        rows.insert(random.random_range(2..=rows.len()), Vec::new());
    }
    if random.random() {
        let title = [
            vec!["Table 7: rates, 1945 to 2024".into()],
            vec!["Released".into(), "5 March 2024".into()],
            vec![],
        ];
        rows.splice(..0, title);
    }
    if random.random() {
        rows.extend([vec![], vec!["Source: made up; © 2024".into()]]);
    }
    rows
}

fn encode(random: &mut Stream, rows: &[Vec<String>], delimiters: &[&str]) -> Vec<u8> {
    let (delimiter, quotes_all) = (pick(random, delimiters), random.random_bool(0.2));
    let cell = |text: &String| {
        let needs_quotes = quotes_all || text.contains(delimiter) || text.contains('"');
        if needs_quotes { format!("\"{}\"", text.replace('"', "\"\"")) } else { text.clone() }
    };
    let lines: Vec<_> =
        rows.iter().map(|row| row.iter().map(cell).collect::<Vec<_>>().join(delimiter)).collect();
    let text = lines.join(pick(random, &["\n", "\r\n", "\r"]));
    let marked = format!("\u{feff}{text}");
    match random.random_range(0..6) {
        0 => marked.into_bytes(),
        1 => marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        2 => marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        4 if !text.contains('−') => {
            text.chars().map(|c| if c == '–' { 0x96 } else { c as u8 }).collect()
        }
        _ => text.into_bytes(),
    }
}

/// A file, the table that it holds, and the answers to any questions.
pub fn random_file(seed: u64) -> (Vec<u8>, Table, String) {
    let random = &mut stream(seed, 0);
    let (table, months) = random_table(random);
    let (decimal, thousands) =
        pick(random, &[(".", ""), (".", ","), (".", "'"), (",", ""), (",", "."), (",", "\u{a0}")]);
    let negative = pick(random, &[("-", ""), ("−", ""), ("(", ")")]);
    let numbers = NumberStyle {
        decimal,
        thousands,
        negative,
        missing: pick(random, &["", "..", "NA", "-", "#N/A"]),
    };
    let order = pick(random, &["dmy", "mdy"]);
    let rows = write_cells(random, &table, &months, &numbers, order);
    // Between commas, "1.302" for 1302 is byte for byte an ordinary file with three decimals.
    let delimiters = &[",", ";", "\t"][usize::from(thousands == ".")..];
    (
        encode(random, &rows, delimiters),
        table,
        format!(r#"{{"decimal":"{decimal}","dateOrder":"{order}"}}"#),
    )
}

#[test]
fn every_dialect_gives_the_same_table_or_a_question() {
    let (cases, mut questions) = (rounds(4000), 0);
    for seed in 0..cases {
        let (file, table, answers) = random_file(seed);
        let shown = String::from_utf8_lossy(&file).replace('\0', "").replace('\r', "\n");
        match read_with(&file, "") {
            Err(error) if error.code == "ambiguous" => questions += 1,
            result => assert_eq!(result.as_ref(), Ok(&table), "seed {seed}:\n{shown}"),
        }
        assert_eq!(
            read_with(&file, &answers).as_ref(),
            Ok(&table),
            "seed {seed}, {answers}:\n{shown}"
        );
    }
    println!("{questions} questions in {cases} files");
    assert!(questions < cases / 20, "{questions} questions in {cases} files");
}
