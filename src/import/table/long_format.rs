//! Files with a row for each observation: the columns of text that tell their series apart.

use super::{DataRow, Panel, Section};
use crate::import::cell::{Label, is_code_text};
use crate::import::errors::{MAX_COLUMNS, Result, check_count};
use crate::import::grid::View;
use std::collections::{BTreeMap, HashMap, HashSet};
use std::hash::Hash;

/// No more columns of text than this are tried as keys.
const MOST_KEYS: usize = 60;

#[derive(Default)]
pub struct Grouping {
    pub count: usize,
    /// The columns that name a row's series, and those that give its code.
    pub names: Vec<usize>,
    pub codes: Vec<usize>,
    /// Whether the titles between blocks of rows are needed as well.
    pub by_block: bool,
    /// The columns of text that stay the same within each series.
    pub steady_texts: Vec<usize>,
    /// For a key that is written once for many rows, as in merged cells: where each row finds it.
    written_at: BTreeMap<usize, Vec<usize>>,
}

/// Takes the columns that are headed as keys, then as few others as make each date come once.
pub fn group_rows(
    Panel { view, axis }: &Panel,
    section: &mut Section,
    texts: &[(usize, Label)],
) -> Result<Grouping> {
    let rows = &mut section.rows;
    let texts = &texts[..texts.len().min(MOST_KEYS)];
    let mut grouping = Grouping { count: 1, ..Grouping::default() };
    for (column, label) in texts {
        let is_filled = |row: usize| !view.text(row, *column).is_empty();
        if (*column < axis.column || label.is_key()) && is_filled(rows[0].row) {
            let mut latest = 0;
            let find = |row| {
                latest = if is_filled(row) { row } else { latest };
                latest
            };
            grouping.written_at.insert(*column, (0..view.height()).map(find).collect());
        }
    }
    let mut clashes = count_clashes(rows.iter().copied());
    // A change of unit starts another series. A column with empty cells may hold only remarks.
    let is_full =
        |column| rows.iter().all(|data| !grouping.text(view, data.row, column).is_empty());
    let order = texts.iter().filter(|(_, label)| !view.is_turned && !label.is_flag());
    let is_key = |column, label: &Label| (label.is_key() || label.is_unit()) && is_full(column);
    let mut order: Vec<_> = order.map(|(column, it)| (column, is_key(*column, it), it)).collect();
    order.sort_by_key(|&(_, is_key, label)| (label.is_unit(), !is_key));
    for (column, is_key, _) in order {
        if (clashes == 0 && !is_key) || grouping.is_steady(view, rows, *column) {
            continue;
        }
        let (groups, count) = split_by(rows, |data| grouping.text(view, data.row, *column));
        let left =
            count_clashes(rows.iter().zip(&groups).map(|(&it, &group)| DataRow { group, ..it }));
        // A column with a text of its own in each row, such as a time or a remark, is no key.
        if is_key || (left < clashes && count < rows.len()) {
            rows.iter_mut().zip(groups).for_each(|(data, group)| data.group = group);
            (grouping.count, clashes) = (count, left);
            grouping.names.push(*column);
        }
    }
    if section.is_parted || (clashes > 0 && section.titles.len() > 1) {
        let (groups, count) = split_by(rows, |data| data.block);
        rows.iter_mut().zip(groups).for_each(|(data, group)| data.group = group);
        (grouping.count, grouping.by_block) = (count, true);
    }
    check_count("series", grouping.count, 5 * MAX_COLUMNS)?;
    grouping.names.sort_unstable();
    let columns = texts.iter().map(|&(column, _)| column);
    grouping.steady_texts = columns.filter(|&it| grouping.is_steady(view, rows, it)).collect();
    grouping.pair_codes_with_names(view, rows, texts);
    Ok(grouping)
}

/// How many rows have the date of an earlier row of their series.
pub fn count_clashes(rows: impl Iterator<Item = DataRow>) -> usize {
    let mut keys: Vec<_> = rows.map(|data| (data.group, data.date)).collect();
    keys.sort_unstable();
    keys.windows(2).filter(|pair| pair[0] == pair[1]).count()
}

/// Each row's group once `key` has split them further, and how many there then are.
fn split_by<K: Eq + Hash>(rows: &[DataRow], key: impl Fn(&DataRow) -> K) -> (Vec<usize>, usize) {
    let mut groups = HashMap::new();
    let group_of = |data: &DataRow| {
        let next = groups.len();
        *groups.entry((data.group, key(data))).or_insert(next)
    };
    (rows.iter().map(group_of).collect(), groups.len())
}

impl Grouping {
    pub fn text<'a>(&self, view: &View<'a>, row: usize, column: usize) -> &'a str {
        view.text(self.written_at.get(&column).map_or(row, |rows| rows[row]), column)
    }

    /// Whether a column has one text throughout each series.
    pub fn is_steady(&self, view: &View, rows: &[DataRow], column: usize) -> bool {
        let mut seen = vec![None; self.count];
        rows.iter().all(|data| {
            let text = self.text(view, data.row, column);
            *seen[data.group].get_or_insert(text) == text
        })
    }

    /// Publishers often give a key twice: "AUS" beside "Australia", or a series' id and its title.
    fn pair_codes_with_names(&mut self, view: &View, rows: &[DataRow], texts: &[(usize, Label)]) {
        // Any row of a series speaks for it, since these columns are steady.
        let mut firsts = vec![0; self.count];
        rows.iter().for_each(|data| firsts[data.group] = data.row);
        let this = &*self;
        let cells = |column| firsts.iter().map(move |&row| this.text(view, row, column));
        let is_code =
            |column| 2 * cells(column).filter(|text| is_code_text(text)).count() > self.count;
        let pair = |&key: &usize| {
            let is_twin = |&twin: &usize| {
                let [own, other] = [key, twin].map(|c| cells(c).collect::<HashSet<_>>().len());
                let both = cells(key).zip(cells(twin)).collect::<HashSet<_>>().len();
                let is_alike = (self.names.len() == 1 || both == own) && 2 * other > own;
                self.steady_texts.contains(&twin) && is_code(twin) != is_code(key) && is_alike
            };
            let titles = texts.iter().filter(|(_, label)| label.has("title") && is_code(key));
            let beside = [key + 1, key.wrapping_sub(1)].into_iter();
            let twin = beside.chain(titles.map(|&(column, _)| column)).find(is_twin)?;
            Some(if is_code(key) { (twin, key) } else { (key, twin) })
        };
        let pairs: Vec<_> = self.names.iter().map(pair).collect();
        for (name, pair) in self.names.iter_mut().zip(&pairs) {
            *name = pair.map_or(*name, |(name, _)| name);
        }
        let codes: Option<_> = pairs.iter().map(|pair| Some(pair.as_ref()?.1)).collect();
        self.codes = codes.unwrap_or_default();
    }
}
