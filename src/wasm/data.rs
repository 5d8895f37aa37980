//! The exports that read and use market history.

use crate::import;
use serde::de::IgnoredAny;

export!(read_table, "readTable", |options, _, bytes| import::read_table(bytes, &options));
export!(inspect_table, "inspectTable", |options, _, bytes| import::inspect_table(bytes, &options));
export!(list_sheets, "listSheets", |IgnoredAny, _, bytes| import::list_sheets(bytes));
