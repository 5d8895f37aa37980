//! The exports that read users' files, and use their market history.

use crate::{import, market::calibration};
use js_sys::Uint8Array;
use serde::{Serialize, de::IgnoredAny};
use std::io::{self, BufWriter, Write};
use wasm_bindgen::prelude::*;

/// Like `export!`, for a file of many megabytes. The reader owns the bytes, so that it can free
/// them, and answers with the bytes of JSON, which leave a worker without being copied.
macro_rules! export_reader {
    ($name:ident, $js:literal, |$options:pat_param, $bytes:ident| $body:expr) => {
        #[wasm_bindgen(js_name = $js)]
        pub fn $name(
            json: &str,
            report: &js_sys::Function,
            $bytes: Vec<u8>,
        ) -> Result<Uint8Array, JsValue> {
            // The answer is about as long as its file, and room that is not used costs nothing.
            let room = 2 * $bytes.len();
            let result = super::run(json, report, |$options, _| $body)?;
            Ok(json_bytes(&result, room).map_err(|error| error.to_string())?)
        }
    };
}

/// Written straight into JavaScript's memory, so that it is held only once.
fn json_bytes(value: &impl Serialize, room: usize) -> io::Result<Uint8Array> {
    let bytes = Uint8Array::new_with_length(room as u32);
    let mut writer = BufWriter::new(Answer { bytes, length: 0 });
    serde_json::to_writer(&mut writer, value)?;
    let Answer { bytes, length } = writer.into_inner()?;
    Ok(bytes.subarray(0, length))
}

struct Answer {
    bytes: Uint8Array,
    length: u32,
}

impl Write for Answer {
    fn write(&mut self, piece: &[u8]) -> io::Result<usize> {
        let end = self.length + piece.len() as u32;
        if end > self.bytes.length() {
            let larger = Uint8Array::new_with_length(2 * end);
            larger.set(&self.bytes, 0);
            self.bytes = larger;
        }
        self.bytes.subarray(self.length, end).copy_from(piece);
        self.length = end;
        Ok(piece.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

export_reader!(read_table, "readTable", |options, bytes| import::read_table(bytes, &options));
export_reader!(inspect_table, "inspectTable", |options, bytes| import::review_table(
    bytes, &options
));
export_reader!(list_sheets, "listSheets", |IgnoredAny, bytes| import::list_sheets(bytes));
export_reader!(read_records, "readRecords", |options, bytes| import::read_records(bytes, &options));
export_reader!(inspect_life_tables, "inspectLifeTables", |options, bytes| {
    import::inspect_life_tables(bytes, &options)
});
export!(to_calendar_years, "toCalendarYears", |input, _| import::to_calendar_years(&input));
export!(fit_assumptions, "fitAssumptions", |input, _| calibration::fit_assumptions(&input));
