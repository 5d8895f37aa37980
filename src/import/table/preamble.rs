//! What the lines above a table say of all its series.

use super::tidy;
use crate::import::cell::{Label, is_code_text, says_percent};
use crate::import::grid::Grid;

const MOST_LINES: usize = 40;

#[derive(Default)]
pub struct Preamble {
    /// The file's first cell, and the title of its data set.
    pub subjects: Vec<String>,
    /// From lines such as "Series title:" and "Series id:", if there is one of each.
    pub title: Option<String>,
    pub code: Option<String>,
    /// Whether the one unit that it gives is percent, as in "(Unit: %)".
    pub is_percent: bool,
}

impl Preamble {
    pub fn of(grid: &Grid) -> Self {
        let view = grid.upright();
        let lines: Vec<_> =
            (0..view.height().min(MOST_LINES)).map(|row| view.first_texts(row)).collect();
        let entry = |test: fn(&Label) -> bool| {
            only(lines.iter().filter_map(|line| match line[..] {
                [key, value] if test(&Label::new(key)) => Some(tidy(value)),
                _ => None,
            }))
        };
        let is_unit = |text: &&&str| {
            text.split_once(':')
                .is_some_and(|(key, _)| key.len() <= 10 && Label::new(key).is_unit())
        };
        let opening = lines.first().and_then(|line| line.first()).map(|text| tidy(text));
        let data_set = entry(|label| label.has("dataset"));
        let units = lines.iter().filter(|line| line.len() <= 2).flatten().filter(is_unit);
        Self {
            subjects: opening.into_iter().chain(data_set).collect(),
            title: entry(Label::is_title),
            code: entry(Label::is_code).filter(|code| is_code_text(code)),
            is_percent: only(units).is_some_and(|unit| unit.len() <= 30 && says_percent(unit)),
        }
    }
}

fn only<T>(mut items: impl Iterator<Item = T>) -> Option<T> {
    items.next().filter(|_| items.next().is_none())
}
