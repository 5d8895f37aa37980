//! Where a sheet's ages are, and what is written above them.

use crate::import::cell::{Label, Reading};
use crate::import::errors::{MAX_COLUMNS, Result, check_count};
use crate::import::grid::View;
use crate::import::table::{joined, tidy};
use crate::pension::payout::OLDEST_AGE;
use std::collections::{HashMap, HashSet};
use std::ops::Range;

/// Fewer single years of age in a row than this are not a life table.
pub const FEWEST_AGES: usize = 10;
const HEADING_ROWS: usize = 6;
/// Ages stand in the first few columns, or in those of a second table beside the first.
const AGE_COLUMNS: usize = 100;
const KEY_COLUMNS: usize = 30;
const AGE_WORDS: &str = "age ages x alter altersjahr âge edad idade età leeftijd ålder alder";

/// Rows of one column whose ages follow one another.
pub struct Ages {
    pub column: usize,
    /// Each age and its row, the youngest first.
    pub rows: Vec<(u32, usize)>,
    /// The rows of titles above them, or else those of the run before.
    pub head: Range<usize>,
    /// The rows that name their columns: `head`, unless that holds only titles.
    pub names: Range<usize>,
    /// What is written once before them, such as a sex, at their first row or an earlier run's.
    pub labels: Vec<String>,
    /// The columns that belong to these ages.
    pub span: Range<usize>,
}

impl Ages {
    fn new(column: usize, rows: Vec<(u32, usize)>, head: Range<usize>) -> Self {
        Self { column, rows, head, names: 0..0, labels: Vec::new(), span: 0..0 }
    }

    /// A column's texts above the ages, the nearest first.
    fn texts_above<'a>(&self, view: &View<'a>, column: usize) -> impl Iterator<Item = &'a str> {
        let texts = self.names.clone().rev().map(move |row| view.text(row, column));
        texts.filter(|text| text.contains(char::is_alphanumeric) || text.contains(['%', '‰']))
    }

    pub fn heading(&self, view: &View, column: usize) -> String {
        let texts: Vec<_> = self.texts_above(view, column).take(2).map(tidy).collect();
        joined(texts.iter().rev().map(String::as_str))
    }

    /// The lines above that are no column's heading, the nearest first.
    pub fn titles(&self, view: &View) -> Vec<String> {
        let title = |row| {
            let own = view.text(row, self.column);
            let start = if view.text(row, self.span.start).is_empty() {
                self.column
            } else {
                self.span.start
            };
            // Commas may have split a title.
            let cells = (start..self.span.end).take(3).map(|column| view.text(row, column));
            let is_part = |text: &&str| {
                (text.contains(char::is_alphabetic) || starts_with_year(text))
                    && !Label::new(text).has("sep modified updated")
            };
            let parts: Vec<_> = cells.take_while(is_part).collect();
            let is_heading = (is_age_heading(own) && own.len() < 20)
                || (row + 1 == self.head.end && view.filled(row).nth(1).is_some());
            (!parts.is_empty() && !is_heading).then(|| tidy(&parts.join(", ")))
        };
        self.head.clone().rev().filter_map(title).collect()
    }

    /// The text that a column has at every one of these ages, such as a sex or a year.
    pub fn steady<'a>(&self, view: &View<'a>, column: usize) -> Option<&'a str> {
        let text = view.text(self.rows[0].1, column);
        let is_steady = self.rows.iter().all(|&(_, row)| view.text(row, column) == text);
        (is_steady && !text.is_empty()).then_some(text)
    }
}

/// A period, such as "2021/23".
fn starts_with_year(text: &str) -> bool {
    text.get(..4).is_some_and(|year| matches!(year.parse(), Ok(1700..2200)))
}

/// "65", "65 years", "65–66", "100+" or "100 and over".
fn age_of(text: &str) -> Option<u32> {
    let text = text.strip_prefix("Age ").or(text.strip_prefix('Y')).unwrap_or(text);
    let text = text.strip_suffix(".0").unwrap_or(text);
    let (digits, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
    digits.parse().ok().filter(|&age| age <= OLDEST_AGE && !rest.starts_with(['.', ',', '%']))
}

/// Whether an age stands for all those above it too.
pub fn is_open_age(text: &str) -> bool {
    text.contains('+') || Label::new(text).has("over older above plus more mehr älter más")
}

pub fn find_ages(view: &View) -> Result<Vec<Ages>> {
    let (mut runs, mut headed) = (Vec::new(), Vec::new());
    for column in view.columns.clone().take(AGE_COLUMNS) {
        let aged =
            (0..view.height()).filter_map(|row| Some((age_of(view.text(row, column))?, row)));
        let aged: Vec<_> = aged.collect();
        let Some(&(_, first)) = aged.first() else { continue };
        let top = first.saturating_sub(HEADING_ROWS)..first;
        let mut found = runs_in_order(view, column, &aged);
        let names_ages = |head: &Range<usize>| {
            let mut texts = head.clone().rev().map(|row| view.text(row, column));
            texts.by_ref().filter(|text| !text.is_empty()).take(2).any(is_age_heading)
        };
        if names_ages(&top) || found.iter().any(|ages| names_ages(&ages.head)) {
            let in_runs: usize = found.iter().map(|ages| ages.rows.len()).sum();
            if headed.is_empty() && 2 * in_runs < aged.len() {
                found = runs_by_key(view, column, &aged, &top);
            }
            headed.extend((!found.is_empty()).then_some(column));
        }
        runs.append(&mut found);
        check_count("life tables", runs.len(), MAX_COLUMNS)?;
    }
    // With no heading to go by, a count of the rows stands before the ages.
    if let (true, Some(first)) = (headed.is_empty(), runs.first()) {
        let is_alike =
            |ages: &&Ages| ages.column <= first.column + 1 && ages.rows.len() == first.rows.len();
        headed.extend(runs.iter().rfind(is_alike).map(|ages| ages.column));
    }
    runs.retain(|ages| headed.contains(&ages.column));
    for ages in &mut runs {
        let next = headed.iter().find(|&&column| column > ages.column);
        let start = if ages.column == headed[0] { 0 } else { ages.column };
        ages.span = start..*next.unwrap_or(&view.columns.end);
        check_count("life tables", ages.span.len(), 2 * MAX_COLUMNS)?;
    }
    for index in 0..runs.len() {
        let (earlier, rest) = runs.split_at_mut(index);
        let before = earlier.last().filter(|before| before.column == rest[0].column);
        inherit(view, &mut rest[0], before);
    }
    Ok(runs)
}

/// Tables that stand one under another leave out what they share with the one before.
fn inherit(view: &View, ages: &mut Ages, before: Option<&Ages>) {
    let is_named = |row| (ages.column + 1..ages.span.end).any(|c| !view.text(row, c).is_empty());
    let (has_head, has_names) = (!ages.head.is_empty(), ages.head.clone().any(is_named));
    ages.names = ages.head.clone();
    if let Some(before) = before.filter(|_| !has_names) {
        ages.names = before.names.clone();
        ages.head = if has_head { ages.head.clone() } else { before.head.clone() };
    }
    let label = |(index, column): (usize, usize)| {
        let mut texts = ages.rows.iter().map(|&(_, row)| view.text(row, column));
        match (texts.find(|text| !text.is_empty()), texts.all(str::is_empty)) {
            (Some(text), true) => tidy(text),
            (None, _) => before.map_or(String::new(), |before| before.labels[index].clone()),
            _ => String::new(),
        }
    };
    ages.labels = (ages.span.start..ages.column).enumerate().map(label).collect();
}

/// "Age" or "Exact age x", but not "Deaths at age x".
fn is_age_heading(text: &str) -> bool {
    let label = Label::new(text);
    label.has(AGE_WORDS) && !label.has("at between im à d l q e dx lx qx ex")
}

fn runs_in_order(view: &View, column: usize, aged: &[(u32, usize)]) -> Vec<Ages> {
    let ages_of = |run: &[(u32, usize)]| {
        let mut rows = run.to_vec();
        rows.sort_unstable();
        let above = (0..run[0].1).rev().take(HEADING_ROWS);
        let near = above.take_while(|&row| age_of(view.text(row, column)).is_none());
        let near = run[0].1 - near.count()..run[0].1;
        let has_head = near.clone().any(|row| view.filled(row).next().is_some());
        let head = if has_head { near } else { 0..0 };
        let is_one_way = rows.windows(2).all(|pair| pair[0].0 < pair[1].0);
        is_one_way.then_some(Ages::new(column, rows, head))
    };
    // A long table may have its headings again on each page.
    let runs = aged.chunk_by(|a, b| a.0.abs_diff(b.0) == 1 && b.1 - a.1 <= HEADING_ROWS);
    runs.filter(|run| run.len() >= FEWEST_AGES).filter_map(ages_of).collect()
}

/// For a row for each observation, in any order. A key, such as sex, is alike at many ages.
fn runs_by_key(view: &View, column: usize, aged: &[(u32, usize)], top: &Range<usize>) -> Vec<Ages> {
    let is_key = |&other: &usize| {
        let (mut texts, mut pairs) = (HashSet::new(), HashSet::new());
        let can_be_key = |&(age, row): &(u32, usize)| {
            let text = view.text(row, other);
            texts.insert(text);
            pairs.insert((text, age));
            match Reading::of_text(text) {
                Reading::Number(figure) => figure.whole().is_some(),
                reading => reading != Reading::Blank,
            }
        };
        aged.iter().all(can_be_key) && pairs.len() >= FEWEST_AGES * texts.len()
    };
    let keys: Vec<_> = view.columns.clone().take(KEY_COLUMNS).filter(is_key).collect();
    let mut groups: HashMap<Vec<&str>, Vec<(u32, usize)>> = HashMap::new();
    for &(age, row) in aged {
        let key = keys.iter().map(|&key| view.text(row, key)).collect();
        groups.entry(key).or_default().push((age, row));
    }
    let mut runs = Vec::new();
    for mut rows in groups.into_values() {
        rows.sort_unstable();
        let long = rows.chunk_by(|a, b| a.0 + 1 == b.0).filter(|run| run.len() >= FEWEST_AGES);
        runs.extend(long.map(|run| Ages::new(column, run.to_vec(), top.clone())));
    }
    runs.sort_by_key(|ages| ages.rows[0].1);
    runs
}
