//! Each column's name, code and unit, from the rows above the data.

use super::Panel;
use crate::import::cell::{Label, RawDate, Reading, is_code_text, is_unit_text, says_percent};
use std::collections::{HashMap, HashSet};
use std::ops::Range;

/// Only this many rows above the data are searched for headings.
const MOST_ROWS: usize = 60;

#[derive(Clone, Debug, Default)]
pub struct Heading {
    pub name: String,
    pub code: Option<String>,
    pub is_percent: bool,
    pub topics: Topics,
}

/// What else the file says of a series. It only guides the guess at its role.
#[derive(Clone, Debug, Default)]
pub struct Topics {
    pub titles: Vec<String>,
    /// The texts that stand in every one of its rows.
    pub in_rows: Vec<String>,
}

/// A row above the data, with its cells over the columns of values.
struct Line<'a> {
    row: usize,
    label: Label,
    cells: Vec<&'a str>,
    filled: usize,
}

impl Line<'_> {
    fn all(&self, test: impl Fn(&str) -> bool) -> bool {
        self.cells.iter().all(|text| text.is_empty() || test(text))
    }

    fn is_units(&self) -> bool {
        self.label.is_unit() || self.all(is_unit_text)
    }

    fn can_name(&self) -> bool {
        let is_figure =
            |text: &str| Reading::of_text(text).is_number() || RawDate::parse(text).is_some();
        let is_announced = self.label.is_date() || self.label.is_empty();
        !self.label.is_about_series() && !self.is_units() && (is_announced || !self.all(is_figure))
    }
}

/// The row that names the columns, and a heading for each of them.
pub type Header = (Option<usize>, Vec<Heading>);

pub fn read_header(panel: &Panel, head: &Range<usize>, columns: &[usize]) -> Header {
    let view = &panel.view;
    let line = |row| {
        let cells: Vec<_> = columns.iter().map(|&column| view.text(row, column)).collect();
        let filled = cells.iter().filter(|text| !text.is_empty()).count();
        let label = Label::new(&panel.axis.text(view, row));
        (filled > 0).then_some(Line { row, label, cells, filled })
    };
    let lines: Vec<_> =
        (head.start.max(head.end.saturating_sub(MOST_ROWS))..head.end).filter_map(line).collect();
    let Some(names) = name_line(&lines, view.is_turned) else {
        return (None, vec![Heading::default(); columns.len()]);
    };
    let others = || lines.iter().filter(|line| line.row != names.row);
    let is_whole = |line: &&Line| line.filled >= names.filled;
    let is_coded = |line: &&Line| {
        (line.label.is_code() && line.all(|text| !text.chars().all(char::is_lowercase)))
            || (line.can_name()
                && (line.row.abs_diff(names.row) == 1 || line.label.is_date())
                && line.all(is_code_text))
    };
    let codes = others().filter(is_whole).filter(is_coded);
    let codes = codes.min_by_key(|line| (repeats(&line.cells), !line.label.is_date()));
    let is_near = |line: &&Line| is_whole(line) || line.row + 1 >= names.row;
    let gives_units = |line: &&Line| {
        line.is_units() || (line.label.is_empty() && line.row > names.row) || line.label.is_title()
    };
    let units: Vec<_> = others().filter(is_near).filter(gives_units).collect();
    let mut texts: Vec<String> = names.cells.iter().map(|text| tidy(text)).collect();
    if names.label.is_date() {
        texts = stacked_names(&lines, names).unwrap_or(texts);
    }
    // Names that repeat are told apart by the other rows, such as a heading over several columns.
    let mut qualifiers: Vec<_> =
        others().filter(|line| line.can_name() || line.is_units()).collect();
    qualifiers.sort_by_key(|line| (!line.can_name(), line.row.abs_diff(names.row)));
    for line in qualifiers {
        let qualified = qualify(&texts, line, line.row < names.row, view.is_turned);
        if repeats(&qualified) < repeats(&texts) {
            texts = qualified;
        }
    }
    let legend = read_legend(panel, head.start..names.row);
    // "Unit, In percent" above the names speaks of the whole table.
    let all_are_percent = others().any(|line| {
        let is_entry = line.row < names.row && line.filled == 1 && line.label.is_unit();
        is_entry && !view.is_turned && gives_percent(line, 0)
    });
    let heading = |(i, name): (usize, String)| {
        let code = codes.map(|line| tidy(line.cells[i])).filter(|code| !code.is_empty());
        let (name, code) = match legend.get(name.as_str()).filter(|_| code.is_none()) {
            Some(title) => (tidy(title), Some(name)),
            None => (name, code),
        };
        let is_percent = all_are_percent
            || says_percent(&name)
            || units.iter().any(|line| gives_percent(line, i));
        Heading { name, code, is_percent, topics: Topics::default() }
    };
    (Some(names.row), texts.into_iter().enumerate().map(heading).collect())
}

/// Some files list their series' ids above the table, each with its title.
fn read_legend<'a>(panel: &Panel<'a>, rows: Range<usize>) -> HashMap<&'a str, &'a str> {
    let entry = |row| {
        let mut cells = panel.view.filled(row).map(|(_, cell)| cell.text);
        let id = cells.next().filter(|text| is_code_text(text))?;
        // The longer of two may be a sentence that explains the series.
        let is_name = |text: &&str| text.contains(char::is_lowercase) && !text.ends_with('.');
        let texts = [cells.next(), cells.next()].into_iter().flatten();
        let title = texts.clone().rfind(is_name).or(texts.last().filter(|t| t.contains(' ')))?;
        (Reading::of_text(title) == Reading::Text).then_some((id, title))
    };
    rows.filter(|_| !panel.view.is_turned).filter_map(entry).collect()
}

/// Long names that are written down several rows, a word or two in each.
fn stacked_names(lines: &[Line], names: &Line) -> Option<Vec<String>> {
    let above = lines.iter().rev().skip_while(|line| line.row >= names.row).zip(1..);
    let stack = above.take_while(|(line, up)| line.row + up == names.row && line.label.is_empty());
    let stack: Vec<_> = stack.map(|(line, _)| line).collect();
    let name = |index: usize| {
        let words: Vec<_> =
            stack.iter().rev().chain([&names]).map(|line| line.cells[index]).collect();
        tidy(&words.join("\n"))
    };
    // Names differ in length, so fewer reach the top row.
    let is_ragged = || {
        stack[stack.len() - 1].filled < stack[0].filled
            && stack.iter().all(|line| line.all(|text| text.len() <= 16))
    };
    let is_stack = stack.len() >= 3 && (repeats(&names.cells) > 0 || is_ragged());
    is_stack.then(|| (0..names.cells.len()).map(name).collect())
}

/// A description speaks of many things, and counts only where it gives the unit in brackets.
fn gives_percent(line: &Line, index: usize) -> bool {
    let text = line.cells[index];
    let bracketed = || text.rsplit_once('(').map_or("", |(_, inside)| inside);
    says_percent(if line.label.is_title() { bracketed() } else { text })
}

fn name_line<'l, 'a>(lines: &'l [Line<'a>], is_turned: bool) -> Option<&'l Line<'a>> {
    let most = lines.iter().filter(|line| line.can_name()).map(|line| line.filled).max();
    let is_full = |line: &&Line| line.can_name() && 4 * line.filled > 3 * most.unwrap_or(0);
    let full: Vec<_> = lines.iter().filter(is_full).collect();
    // The first that is not codes, and not one text for every column.
    let in_words = |lines: &[&'l Line<'a>]| {
        let is_one_text = |cells: &[&str]| repeats(cells) + 1 == cells.len() && cells.len() > 1;
        lines.iter().min_by_key(|line| (line.all(is_code_text), is_one_text(&line.cells))).copied()
    };
    let titled: Vec<_> = full.iter().copied().filter(|line| line.label.is_title()).collect();
    let mut unlabelled: Vec<_> =
        full.iter().copied().filter(|line| line.label.is_empty()).collect();
    // Of the rows with no label, only the last run: those before it are the file's titles.
    let run = unlabelled.windows(2).rposition(|pair| pair[0].row + 1 < pair[1].row);
    unlabelled.drain(..run.map_or(0, |at| at + 1));
    let dated = full.iter().rfind(|line| line.label.is_date()).copied();
    let described = in_words(&titled).filter(|_| {
        // The titles head the same block as the ids, with nothing but metadata between them.
        let is_joined = |ids: &Line| {
            let mut between =
                lines.iter().filter(|line| (titled[0].row + 1..ids.row).contains(&line.row));
            let count = between.clone().count();
            titled[0].row + count + 1 == ids.row
                && (count == 0 || between.any(|line| line.label.is_code()))
        };
        dated.is_none_or(|line| line.all(is_code_text) && is_joined(line))
    });
    let most_distinct = || full.iter().rev().min_by_key(|line| repeats(&line.cells)).copied();
    described
        .or(dated)
        .or_else(|| in_words(&unlabelled))
        .map(|line| words_above(&full, line).unwrap_or(line))
        .or_else(|| if is_turned { in_words(&full) } else { most_distinct() })
        .or_else(|| lines.iter().rfind(|line| line.label.is_code() || line.label.is_date()))
        .or_else(|| {
            lines.last().filter(|line| !line.all(|text| Reading::of_text(text).is_number()))
        })
}

/// The plain names that stand right above a row of codes.
fn words_above<'l, 'a>(lines: &[&'l Line<'a>], codes: &Line) -> Option<&'l Line<'a>> {
    let above = lines.iter().find(|line| line.row + 1 == codes.row)?;
    let is_words = !above.all(is_code_text) && repeats(&above.cells) == 0;
    // Above one column, the words may be the second half of a title.
    let is_heading = codes.cells.len() > 1 || codes.label.is_empty();
    (codes.all(is_code_text) && is_words && is_heading).then_some(above)
}

/// Joins another row's words to the names. An empty cell above takes the words to its left.
fn qualify(names: &[String], line: &Line, is_above: bool, is_turned: bool) -> Vec<String> {
    let mut carried = "";
    let join = |(index, name): (usize, &String)| {
        let own = line.cells[index];
        if !own.is_empty() || !(is_above || is_turned) {
            carried = own;
        }
        let parts =
            if is_above { [tidy(carried), name.clone()] } else { [name.clone(), tidy(carried)] };
        joined(parts.iter().map(String::as_str))
    };
    names.iter().enumerate().map(join).collect()
}

pub fn joined<'t>(parts: impl Iterator<Item = &'t str>) -> String {
    parts.filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" · ")
}

/// How many texts are empty or the same as an earlier one.
fn repeats(texts: &[impl AsRef<str>]) -> usize {
    let distinct: HashSet<_> =
        texts.iter().map(AsRef::as_ref).filter(|text| !text.is_empty()).collect();
    texts.len() - distinct.len()
}

/// On one line, and of a bounded length: one cell's text can become part of every name.
pub fn tidy(text: &str) -> String {
    let lines: Vec<_> =
        text.split(['\n', '\t']).map(str::trim).filter(|line| !line.is_empty()).take(20).collect();
    lines.iter().flat_map(|line| [" ", line]).skip(1).flat_map(str::chars).take(500).collect()
}
