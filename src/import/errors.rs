//! The limits on a file, and the errors that refuse one.

pub use crate::InputError;

pub type Result<T> = std::result::Result<T, InputError>;

/// 20 MB, also once unzipped.
pub const MAX_BYTES: usize = 20 << 20;
pub const MAX_COLUMNS: usize = 2000;
/// As many as the largest text file can hold. A sparse file must not grow past it in memory.
pub const MAX_CELLS: usize = MAX_BYTES / 2;

/// The code of a sheet that holds nothing of the kind sought, as against one that is faulty.
pub const NO_TABLE: &str = "noTable";

pub const SAVE_AS: &str = "Open it in a spreadsheet program, and save it as .xlsx or CSV";
pub const RECALCULATE: &str =
    "Open the workbook in a spreadsheet program, recalculate it and save it";

/// A fault of the file itself. `reason` reads on from the file's name.
pub fn refuse(code: &'static str, reason: impl Into<String>) -> InputError {
    InputError::new("bytes", reason).with_code(code)
}

/// A file that can be read in more than one way, which `option` settles.
pub fn ask(option: &str, cause: String, choices: &str) -> InputError {
    InputError::new(option, format!("is needed, because {cause}. Choose {choices}"))
        .with_code("ambiguous")
}

pub fn too_large(state: &str) -> InputError {
    let reason =
        format!("is larger than the limit of 20 MB{state}. Download fewer series or years");
    refuse("tooLarge", reason).with_limits(None, Some(MAX_BYTES as f64))
}

/// Refuses more than `most` columns, series or tables. Some are merged before the limit applies.
pub fn check_count(what: &str, count: usize, most: usize) -> Result<()> {
    let reason =
        || format!("has more than the limit of 2,000 {what}. Keep only those that you need");
    let error = || refuse("tooWide", reason()).with_limits(None, Some(MAX_COLUMNS as f64));
    if count > most { Err(error()) } else { Ok(()) }
}

pub fn too_many_cells() -> InputError {
    refuse("tooLarge", "has more cells or text than can be read. Keep only what you need")
}

pub fn check_cells(count: u64) -> Result<()> {
    if count > MAX_CELLS as u64 { Err(too_many_cells()) } else { Ok(()) }
}

pub fn damaged() -> InputError {
    refuse("damaged", "is a damaged or encrypted workbook or zip file. Download or save it again")
}

/// A cell's text for a message: in quotes, on one line, and cut short.
pub fn quote(text: &str) -> String {
    let shown: String = text.chars().take(40).map(|c| if c < ' ' { ' ' } else { c }).collect();
    format!("\"{shown}{}\"", if shown.len() < text.len() { "…" } else { "" })
}
