//! The exports that read and use market history.

use crate::{import, market::calibration};
use serde::de::IgnoredAny;

export!(read_table, "readTable", |options, _, bytes| import::read_table(bytes, &options));
export!(inspect_table, "inspectTable", |options, _, bytes| import::review_table(bytes, &options));
export!(list_sheets, "listSheets", |IgnoredAny, _, bytes| import::list_sheets(bytes));
export!(inspect_life_tables, "inspectLifeTables", |options, _, bytes| {
    import::inspect_life_tables(bytes, &options)
});
export!(read_records, "readRecords", |options, _, bytes| import::read_records(bytes, &options));
export!(to_calendar_years, "toCalendarYears", |input, _| import::years::to_calendar_years(&input));
export!(fit_assumptions, "fitAssumptions", |input, _| calibration::fit_assumptions(&input));
