//! The exports that read users' files, and use their market history.

use crate::{import, market::calibration};
use serde::de::IgnoredAny;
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
        ) -> Result<Vec<u8>, JsValue> {
            let size = $bytes.len();
            let result = super::run(json, report, |$options, _| $body)?;
            // The answer is about as long as its file, and growing would take twice the memory.
            let mut answer = Vec::with_capacity(size + size / 4);
            serde_json::to_writer(&mut answer, &result).map_err(|error| error.to_string())?;
            Ok(answer)
        }
    };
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
