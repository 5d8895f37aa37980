//! Files with a row for each observation: the columns of text that tell their series apart.

use super::rows::{DataRow, Section};
use crate::InputError;
use crate::import::cell::label::{Label, is_code_text};
use crate::import::fault::{MAX_COLUMNS, too_wide};
use crate::import::grid::View;
use std::collections::HashMap;
use std::hash::Hash;

/// No more columns of text than this are tried as keys.
const MOST_KEYS: usize = 60;

pub struct Grouping {
    /// The series that each data row belongs to, counted from 0.
    pub of_row: Vec<usize>,
    pub count: usize,
    /// The columns that name a row's series, and the one that gives its code.
    pub names: Vec<usize>,
    pub code: Option<usize>,
    /// Whether the titles between blocks of rows are needed as well.
    pub by_block: bool,
    /// The columns of text that stay the same within each series.
    pub steady_texts: Vec<usize>,
}

/// Takes the columns that are headed as keys, then as few others as make each date come once.
pub fn group_rows(
    view: &View,
    section: &Section,
    texts: &[(usize, Label)],
) -> Result<Grouping, InputError> {
    let rows = &section.rows;
    let texts = &texts[..texts.len().min(MOST_KEYS)];
    let mut grouping = Grouping {
        of_row: vec![0; rows.len()],
        count: 1,
        names: Vec::new(),
        code: None,
        by_block: false,
        steady_texts: Vec::new(),
    };
    let mut clashes = count_clashes(rows, &grouping.of_row);
    let mut order: Vec<_> = texts.iter().filter(|_| !view.is_turned).collect();
    order.sort_by_key(|(_, label)| !label.is_key());
    for (column, label) in order {
        if (clashes == 0 && !label.is_key()) || grouping.is_steady(view, rows, *column) {
            continue;
        }
        let (of_row, count) = grouping.split_by(rows, |data| view.text(data.row, *column));
        let left = count_clashes(rows, &of_row);
        // A column with a text of its own in each row, such as a time or a remark, is no key.
        if (left < clashes || label.is_key()) && (count < rows.len() || label.is_key()) {
            (grouping.of_row, grouping.count, clashes) = (of_row, count, left);
            grouping.names.push(*column);
        }
    }
    if clashes > 0 && section.titles.len() > 1 {
        (grouping.of_row, grouping.count) = grouping.split_by(rows, |data| data.block);
        grouping.by_block = true;
    }
    if grouping.count > 5 * MAX_COLUMNS {
        return Err(too_wide("series"));
    }
    grouping.names.sort_unstable();
    grouping.steady_texts = texts
        .iter()
        .map(|&(column, _)| column)
        .filter(|&c| grouping.is_steady(view, rows, c))
        .collect();
    grouping.pair_code_with_name(view, rows);
    Ok(grouping)
}

/// How many rows have the date of an earlier row of their series.
fn count_clashes(rows: &[DataRow], of_row: &[usize]) -> usize {
    let mut keys: Vec<_> =
        rows.iter().zip(of_row).map(|(data, group)| (group, data.stamp)).collect();
    keys.sort();
    keys.windows(2).filter(|pair| pair[0] == pair[1]).count()
}

impl Grouping {
    /// Whether a column has one text throughout each series.
    pub fn is_steady(&self, view: &View, rows: &[DataRow], column: usize) -> bool {
        let mut seen = vec![None; self.count];
        rows.iter().zip(&self.of_row).all(|(data, &group)| {
            let text = view.text(data.row, column);
            *seen[group].get_or_insert(text) == text
        })
    }

    fn split_by<Key: Eq + Hash>(
        &self,
        rows: &[DataRow],
        key: impl Fn(&DataRow) -> Key,
    ) -> (Vec<usize>, usize) {
        let mut groups = HashMap::new();
        let mut group_of = |(data, &group): (&DataRow, &usize)| {
            let next = groups.len();
            *groups.entry((group, key(data))).or_insert(next)
        };
        let of_row = rows.iter().zip(&self.of_row).map(&mut group_of).collect();
        (of_row, groups.len())
    }

    /// Publishers often give a key twice, side by side: "AUS" and "Australia".
    fn pair_code_with_name(&mut self, view: &View, rows: &[DataRow]) {
        let [key] = self.names[..] else { return };
        let is_code = |column: usize| {
            2 * rows.iter().filter(|data| is_code_text(view.text(data.row, column))).count()
                > rows.len()
        };
        let tells_apart = |column: usize| {
            let texts: std::collections::HashSet<_> =
                rows.iter().map(|data| view.text(data.row, column)).collect();
            2 * texts.len() > self.count && texts.len() > 1
        };
        let mut twins =
            self.steady_texts.iter().copied().filter(|column| column.abs_diff(key) == 1);
        if let Some(twin) = twins.find(|&twin| is_code(twin) != is_code(key) && tells_apart(twin)) {
            let (name, code) = if is_code(key) { (twin, key) } else { (key, twin) };
            (self.names, self.code) = (vec![name], Some(code));
        }
    }
}
