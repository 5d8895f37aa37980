//! The spellings of dates and numbers.

use super::support::read_with;
use pensionscope::internals::numeric::random::stream;
use rand::Rng;

/// The dates that a column of cells gives, parted by bars.
fn dates(cells: &str) -> String {
    let rows: String = cells.split('|').map(|cell| format!("{cell}\t1\n")).collect();
    let table = read_with(format!("Date\tA\n{rows}"), "");
    table.map_or_else(|error| error.to_string(), |table| table.dates.join(" "))
}

#[test]
fn dates_are_read_in_every_spelling() {
    let spellings: [(&str, &[&str]); 6] = [
        (
            "2019 2020",
            &[
                "2019|2020p",
                "2019.0|2020.0",
                "2019*|2020 (a)",
                "2019JJ00|2020JJ00",
                "31/12/2019|31/12/2020",
                "01/12/2019|01/12/2020",
                "Dec-19|Dec-20",
            ],
        ),
        (
            "2019-Q4 2020-Q1",
            &[
                "2019Q4|2020Q1",
                "Q4 2019|Q1 2020",
                "4Q19|1Q20",
                "Q4-19|Q1-20",
                "19Q4|20Q1",
                "2019-T4|2020-T1",
                "2019K4|2020K1",
                "2019KW04|2020KW01",
                "4th quarter 2019|1st quarter 2020",
                "4. Quartal 2019|1. Quartal 2020",
                "2019 IV|2020 I",
                "2019:4|2020:1",
                "Oct-Dec 2019|Jan-Mar 2020",
                "Dec Qtr 2019|Mar Qtr 2020",
                "2019-10-01|2020-01-01",
                "Dec-2019|Mar-2020",
            ],
        ),
        ("2019-07 2020-01", &["2019-H2|2020-H1", "2019S2|2020S1", "2019-07|2020-01"]),
        (
            "1999-12 2000-01",
            &[
                "199912|200001",
                "1999M12|2000M1",
                "1999MM12|2000MM01",
                "1999/12|2000/1",
                "12/1999|1/2000",
                "12.1999|01.2000",
                "12/99|01/00",
                "Dec-99|Jan-00",
                "99-Dec|00-Jan",
                "December 1999|January 2000",
                "1999 DEC|2000 JAN",
                "déc. 1999|janv. 2000",
                "Dez 99|Jän 00",
                "diciembre de 1999|enero de 2000",
                "1999年12月|2000年1月",
                "31 Dec 99|31 Jan 00",
                "Dec 31, 1999|Jan 31, 2000",
                "12/31/99|1/31/00",
                "31.12.1999|31.01.2000",
                "36525|36556",
                "36525.0|36556.0",
                "19991231|20000131",
                "1999-12-31T00:00:00Z|2000-01-31T00:00:00Z",
                "12/31/1999 12:00:00 AM|1/31/2000 12:00:00 AM",
                "1999-12|2000-01-01",
                "Jan-00|Dec-99",
            ],
        ),
        ("1871-09 1871-10 1871-11", &["1871.09|1871.1|1871.11", "1871.9|1871.10|1871.11"]),
        (
            "2024-02-28 2024-02-29",
            &[
                "28/2/2024|29/2/2024",
                "Wed, 28 Feb 2024|Thursday, February 29th, 2024",
                "45350|45351",
                "2024/2/28|2024/2/29",
            ],
        ),
    ];
    let pairs =
        spellings.iter().flat_map(|(expected, all)| all.iter().map(move |cells| (cells, expected)));
    let wrong: Vec<_> = pairs
        .filter(|(cells, expected)| dates(cells) != **expected)
        .map(|(cells, _)| (cells, dates(cells)))
        .collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn two_digit_years_can_span_more_than_a_century() {
    let cells: Vec<_> = (1922..2026).map(|year| format!("Dec-{:02}", year % 100)).collect();
    let expected: Vec<_> = (1922..2026).map(|year| year.to_string()).collect();
    assert_eq!(dates(&cells.join("|")), expected.join(" "));
}

#[test]
fn the_first_of_each_month_needs_no_question_once_it_passes_a_year() {
    for spell in [|m, y| format!("{m}/1/{y}"), |m, y| format!("01.{m:02}.{y}")] {
        let cells: Vec<_> = (0..14).map(|i| spell(i % 12 + 1, 2020 + i / 12)).collect();
        assert!(dates(&cells.join("|")).ends_with("2020-12 2021-01 2021-02"));
        assert!(dates(&cells[..12].join("|")).starts_with("dateOrder is needed"));
    }
}

#[test]
fn serials_agree_with_a_count_of_the_days() {
    let serials: Vec<_> =
        [61].into_iter().chain(10_000..73_000).map(|serial| serial.to_string()).collect();
    let read = dates(&serials.join("|"));
    let read: Vec<_> = read.split(' ').collect();
    assert_eq!(read.len(), serials.len());
    assert_eq!(
        [read[0], read[25_569 - 9999], read[36_585 - 9999]],
        ["1900-03-01", "1970-01-01", "2000-02-29"]
    );
    assert_eq!(read.iter().filter(|date| date.ends_with("02-29")).count(), 43);
}

/// What a cell gives beside a number that shows the decimal mark.
fn number(cell: &str, proof: &str) -> Result<Option<f64>, &'static str> {
    let file = format!("Year\tA\tB\n2020\t{cell}\t{proof}\n2021\t0\t{proof}\n");
    read_with(file, "").map(|table| table.columns[0].values[0]).map_err(|error| error.code)
}

#[test]
fn numbers_are_read_in_every_spelling() {
    let with_point = [
        ("1,234,567.5", 1_234_567.5),
        ("1,234", 1234.0),
        ("1.234", 1.234),
        ("12,34,567", 1_234_567.0),
        ("1'234.5", 1234.5),
        ("1\u{202f}234.5", 1234.5),
        ("−1.5", -1.5),
        ("–1.5", -1.5),
        ("(1.5)", -1.5),
        ("1.5-", -1.5),
        ("+.5", 0.5),
        ("4.5 %", 4.5),
        ("(4.5%)", -4.5),
        ("-$1,200", -1200.0),
        ("($3)", -3.0),
        ("1.5E-3", 0.0015),
        ("1.5*", 1.5),
        ("1.5 p", 1.5),
        ("1.5(P)", 1.5),
        ("1.5 [r]", 1.5),
        ("=\"1.5\"", 1.5),
        ("'1.5", 1.5),
    ];
    for (cell, value) in with_point {
        assert_eq!(number(cell, "0.5"), Ok(Some(value)), "{cell}");
    }
    for (cell, value) in [
        ("1.234.567,5", 1_234_567.5),
        ("1.234", 1234.0),
        ("1,234", 1.234),
        ("1 234,5 €", 1234.5),
        ("1,5e2", 150.0),
    ] {
        assert_eq!(number(cell, "0,5"), Ok(Some(value)), "{cell}");
    }
    for cell in [
        "", ".", "..", "…", "-", "—", ":", ": c", "NA", "n/a", "n.a.", "#N/A", "#DIV/0!", "NaN",
        "null", "ND", "x", "[x]", "(NA)", "-999", "-99.99",
    ] {
        assert_eq!(number(cell, "0.5"), Ok(None), "{cell}");
    }
}

/// Short numbers take a quicker route than those that have a sign or flag to take off.
#[test]
fn a_number_is_the_nearest_double_by_either_route() {
    let random = &mut stream(1, 0);
    for _ in 0..2000 {
        let length = random.random_range(2..19);
        let mut text: String = (0..length).map(|_| random.random_range('0'..='9')).collect();
        text.insert(random.random_range(0..length), '.');
        let expected = Ok(text.parse().ok());
        assert_eq!(number(&text, "0.5"), expected, "{text}");
        assert_eq!(number(&format!("+{text}"), "0.5"), expected, "{text}");
        assert_eq!(number(&text, "0,5"), number(&format!("+{text}"), "0,5"), "{text}");
    }
}

#[test]
fn what_is_nearly_a_number_is_refused() {
    for cell in [
        "12k", "1.2M", "1.2 bn", "1.2.3", "1,2,3", "12 34", "1,5", "(-1)", "--1", "1e999", "inf",
        "<0.1", "1-2", "1O.5", "5%%", "0x10",
    ] {
        assert_eq!(number(cell, "0.5"), Err("value"), "{cell}");
    }
}
