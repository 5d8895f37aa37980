use pensionscope::InputError;
use pensionscope::import::{
    CalendarYears, CalendarYearsInput, SeriesInput, Table, read_table, review_table,
    to_calendar_years,
};
use pensionscope::input::from_json;
use std::io::{Cursor, Write};
use zip::{ZipWriter, write::SimpleFileOptions};

pub const LINKS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/// How many random files a test tries. `FUZZ_ROUNDS` sets it for a longer run.
pub fn rounds(usual: u64) -> u64 {
    std::env::var("FUZZ_ROUNDS").map_or(usual, |rounds| rounds.parse().unwrap())
}

/// `options` is JSON, or empty.
pub fn read_with(bytes: impl AsRef<[u8]>, options: &str) -> Result<Table, InputError> {
    read_table(bytes.as_ref(), &from_json(if options.is_empty() { "{}" } else { options })?)
}

/// A table on one line: "yearly 2020 2021 | name [code] %: 1.5 -".
pub fn summary(table: &Table) -> String {
    let mut text = format!("{} {}", table.frequency.name(), table.dates.join(" "));
    for column in &table.columns {
        let code = column.code.as_ref().map_or(String::new(), |code| format!(" [{code}]"));
        let unit = if column.unit.is_some() { " %" } else { "" };
        let show = |value: &Option<f64>| value.map_or("-".into(), |value| value.to_string());
        let values: Vec<_> = column.values.iter().map(show).collect();
        text += &format!(" | {}{code}{unit}: {}", column.name, values.join(" "));
    }
    text
}

/// The summary of what is read, or the error's message.
pub fn outcome(bytes: impl AsRef<[u8]>, options: &str) -> String {
    read_with(bytes, options).map_or_else(|error| error.to_string(), |table| summary(&table))
}

/// Checks every pair of a file and its outcome, and reports all that differ.
#[track_caller]
pub fn assert_outcomes(cases: &[(&str, &str)]) {
    let wrong = cases.iter().filter_map(|(file, expected)| {
        let found = outcome(file, "");
        (found != *expected).then(|| format!("{file}\n   gave {found}\n    not {expected}\n"))
    });
    let report: String = wrong.collect();
    assert!(report.is_empty(), "\n{report}");
}

/// A file from outside the project. A test that needs one is ignored unless it is asked for.
pub fn outside(path: &str) -> Vec<u8> {
    let full = format!("{}/../shared/data/{path}", env!("CARGO_MANIFEST_DIR"));
    std::fs::read(full).unwrap_or_else(|error| panic!("../shared/data/{path}: {error}"))
}

/// Every series of these files for which a role is guessed, as it is guessed.
pub fn guessed_series(files: &[&[u8]]) -> Vec<SeriesInput> {
    let mut series = Vec::new();
    for bytes in files {
        let report = review_table(bytes, &Default::default()).unwrap();
        for (column, guess) in report.table.columns.into_iter().zip(report.guesses) {
            series.extend(guess.role.map(|role| SeriesInput {
                name: column.name,
                role,
                kind: guess.kind,
                unit: Some(guess.unit),
                above_cash: guess.above_cash,
                frequency: report.table.frequency,
                dates: report.table.dates.clone(),
                values: column.values,
            }));
        }
    }
    series
}

pub fn joined(series: Vec<SeriesInput>) -> CalendarYears {
    to_calendar_years(&CalendarYearsInput { series, from: None, to: None }).unwrap()
}

pub fn zip(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in files {
        archive.start_file(*name, SimpleFileOptions::default().compression_level(Some(1))).unwrap();
        archive.write_all(content).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// A workbook of sheets, each a name and its rows as XML. Style 1 is a date, 2 a percentage, 3 a
/// month, 4, 5 and 7 a number followed by a literal percent sign, and 6 a percentage unless it is 0.
pub fn workbook(properties: &str, strings: &str, sheets: &[(&str, &str)]) -> Vec<u8> {
    let styles = r#"<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[$-409]mmm\-yy;@"/>
        <numFmt numFmtId="165" formatCode="[Red]0.0&quot; % a day&quot;"/>
        <numFmt numFmtId="166" formatCode="0.00\%"/>
        <numFmt numFmtId="167" formatCode="[=0]&quot;nil&quot;;0.0%"/><numFmt numFmtId="168" formatCode="0.0 [$%]"/></numFmts>
        <cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/>
        <xf numFmtId="10"/><xf numFmtId="164"/><xf numFmtId="165"/><xf numFmtId="166"/>
        <xf numFmtId="167"/><xf numFmtId="168"/></cellXfs></styleSheet>"#;
    let (mut list, mut links, mut parts) = (String::new(), String::new(), Vec::new());
    for (i, (name, rows)) in sheets.iter().enumerate() {
        list += &format!(r#"<sheet name="{name}" sheetId="9{i}" r:id="id{i}"/>"#);
        links +=
            &format!(r#"<Relationship Id="id{i}" Type="{LINKS}/worksheet" Target="s{i}.xml"/>"#);
        parts.push((
            format!("xl/s{i}.xml"),
            format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"),
        ));
    }
    parts.extend([
        (
            "xl/workbook.xml".into(),
            format!("<workbook>{properties}<sheets>{list}</sheets></workbook>"),
        ),
        ("xl/_rels/workbook.xml.rels".into(), format!("<Relationships>{links}</Relationships>")),
        ("xl/sharedStrings.xml".into(), format!("<sst>{strings}</sst>")),
        ("xl/styles.xml".into(), styles.into()),
    ]);
    zip(&parts.iter().map(|(name, xml)| (name.as_str(), xml.as_bytes())).collect::<Vec<_>>())
}

/// Rows of a sheet from lines of cells parted by commas. "43831@1" is a number in style 1.
pub fn sheet(lines: &str) -> String {
    let cell = |text: &str| match text.split_once('@').unwrap_or((text, "0")) {
        (value, style) if value.parse::<f64>().is_ok() => {
            format!(r#"<c s="{style}"><v>{value}</v></c>"#)
        }
        _ => format!(r#"<c t="inlineStr"><is><t>{text}</t></is></c>"#),
    };
    let row = |line: &str| format!("<row>{}</row>", line.split(',').map(cell).collect::<String>());
    lines.lines().map(row).collect()
}
