//! What the targets share.

use pensionscope::import::{
    CalendarYearsInput, SeriesInput, SeriesRole, read_records, review_table, to_calendar_years,
};
use std::io::{Cursor, Write};
use zip::{CompressionMethod, ZipWriter, write::SimpleFileOptions};

/// A file is refused, or gives a sound table whose series can be made into years.
pub fn check_table(bytes: &[u8]) {
    if let Ok(records) = read_records(bytes, &Default::default()) {
        assert!(records.rows.iter().all(|row| row.cells.len() >= records.headings.len()));
    }
    let Ok(review) = review_table(bytes, &Default::default()) else { return };
    let table = review.table;
    assert!(table.dates.is_sorted_by(|a, b| a < b));
    for (column, guess) in table.columns.into_iter().zip(review.guesses).take(3) {
        assert_eq!(column.values.len(), table.dates.len());
        assert!(column.values.iter().flatten().all(|value| value.is_finite()));
        let series = vec![SeriesInput {
            name: column.name,
            role: guess.role.unwrap_or(SeriesRole::Cash),
            kind: guess.kind,
            unit: Some(guess.unit),
            above_cash: false,
            frequency: table.frequency,
            dates: table.dates.clone(),
            values: column.values,
        }];
        if let Ok(years) = to_calendar_years(&CalendarYearsInput { series, from: None, to: None }) {
            assert!(years.series[0].values.iter().all(|value| value.is_finite()));
        }
    }
}

/// Zips the pieces of `bytes`, which a form feed parts. The first line of each is its name. A
/// checksum would stop a mutated zip before its XML is read.
pub fn zip(bytes: &[u8]) -> Option<Vec<u8>> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    for piece in bytes.split(|&byte| byte == b'\x0c') {
        let (name, content) = piece.split_at(piece.iter().position(|&byte| byte == b'\n')?);
        archive.start_file(String::from_utf8_lossy(name), stored).ok()?;
        archive.write_all(&content[1..]).ok()?;
    }
    Some(archive.finish().ok()?.into_inner())
}
