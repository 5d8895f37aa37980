//! From bytes to grids: what kind of file this is, and which of its sheets to read.

mod aligned;
mod archive;
mod delimited;
mod legend;
mod text;
mod workbook;
mod xls;
mod zipped;

use super::errors::*;
use super::grid::Grid;

/// Every sheet of a file is tried when none is named, so their number is bounded.
const MAX_SHEETS_TRIED: usize = 50;

pub struct Source<'a> {
    /// A zip file's text files serve as its sheets. A text file has none.
    pub sheet_names: Vec<String>,
    grid: Box<dyn FnMut(usize) -> Result<Grid> + 'a>,
}

impl<'a> Source<'a> {
    fn new(names: Vec<String>, grid: impl FnMut(usize) -> Result<Grid> + 'a) -> Self {
        Self { sheet_names: names, grid: Box::new(grid) }
    }

    /// Given its own bytes, it frees them as soon as it can.
    pub fn open(bytes: impl AsRef<[u8]> + 'a) -> Result<Self> {
        match bytes.as_ref() {
            all if all.len() > MAX_BYTES => Err(too_large("")),
            [0xd0, 0xcf, 0x11, 0xe0, ..] => xls::open(bytes),
            [b'P', b'K', 3, 4, ..] => zipped::open(bytes),
            _ => {
                let mut bytes = Some(bytes);
                Ok(Self::new(Vec::new(), move |_| text::grid(bytes.take().ok_or_else(damaged)?)))
            }
        }
    }

    /// Applies `find` to the named sheet, or else to the only one that holds something `is_sought`.
    pub fn read<T>(
        mut self,
        sheet: Option<&str>,
        find: impl Fn(&Grid) -> Result<T>,
        is_sought: impl Fn(&T) -> bool,
    ) -> Result<(T, Option<String>)> {
        let names = &self.sheet_names;
        let mut read = |index: usize| {
            let mut grid = (self.grid)(index)?;
            legend::strip_flags(&mut grid);
            let found = find(&grid).map_err(|error| blame_formulas(&grid, error))?;
            Ok((found, names.get(index).cloned()))
        };
        if sheet.is_some() || names.len() <= 1 {
            return read(sheet.map_or(Ok(0), |wanted| named(names, wanted))?);
        } else if names.len() > MAX_SHEETS_TRIED {
            let cause = format!("the file has {} sheets", names.len());
            return Err(ask("sheet", cause, &choices(names)));
        }
        let mut holders = Vec::new();
        let mut outcome = Err(refuse(NO_TABLE, "has no sheet with a table that can be read"));
        for (index, name) in names.iter().enumerate() {
            let result = read(index);
            if result.as_ref().map_or_else(|error| error.code != NO_TABLE, |it| is_sought(&it.0)) {
                holders.push(name.clone());
                outcome = result;
            }
        }
        let cause = format!("{} sheets hold a table", holders.len());
        if holders.len() > 1 { Err(ask("sheet", cause, &choices(&holders))) } else { outcome }
    }
}

/// Formulas with no result explain why a sheet seems to lack its dates or numbers.
fn blame_formulas(grid: &Grid, error: InputError) -> InputError {
    let mut formulas = grid.uncalculated();
    match (formulas.next(), error.code) {
        (Some((row, column)), NO_TABLE | "date" | "value") if formulas.next().is_some() => {
            let place = grid.upright().place(row, column);
            let reason = format!("has formulas that were never calculated, as at {place}");
            refuse("uncalculated", format!("{reason}. {RECALCULATE}"))
        }
        _ => error,
    }
}

fn named(names: &[String], wanted: &str) -> Result<usize> {
    let loosely = |name: &String| name.trim().eq_ignore_ascii_case(wanted.trim());
    let found = names.iter().position(|name| name == wanted).or(names.iter().position(loosely));
    found.ok_or_else(|| {
        let reason = match names {
            [] => "must be left out, because the file has no sheets".into(),
            _ => format!("must be {}, but is {}", choices(names), quote(wanted)),
        };
        InputError::new("sheet", reason)
    })
}

fn choices(names: &[String]) -> String {
    let listed: Vec<_> = names.iter().take(12).map(|name| quote(name)).collect();
    listed.join(" or ") + if names.len() > listed.len() { " or another" } else { "" }
}
