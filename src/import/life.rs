//! Life tables from a file: the chance of dying within a year, at each age.

use super::cell::label::{Label, says_percent};
use super::cell::number::{DecimalMark, MarkEvidence, Numbers, Reading};
use super::fault::{MAX_COLUMNS, NO_TABLE, quote, refuse, too_wide};
use super::grid::{Grid, View};
use super::source::Source;
use super::table::{joined, tidy};
use crate::InputError;
use crate::pension::payout::{LifeAnnuity, MortalityTable, OLDEST_AGE, Payout};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// Fewer single years of age in a row than this are not a life table.
const FEWEST_AGES: usize = 10;
const HEADING_ROWS: usize = 5;
const REFERENCE_AGE: u32 = 65;

#[derive(Clone, Debug, Default, Deserialize, Tsify)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
pub struct ReadLifeTablesOptions {
    pub decimal: Option<DecimalMark>,
    pub sheet: Option<String>,
}

#[derive(Clone, Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct FoundLifeTable {
    pub name: String,
    /// As the calculator's `payout.life.table` takes it.
    #[tsify(type = "{ fromAge: number; qx: number[] }")]
    pub table: MortalityTable,
    /// The years left at `expectancyAge`, which is 65 unless the table starts later.
    pub expectancy: f64,
    pub expectancy_age: u32,
}

/// One table for each column of death chances (qx), or else of survivors (lx).
pub fn read_life_tables(
    bytes: &[u8],
    options: &ReadLifeTablesOptions,
) -> Result<Vec<FoundLifeTable>, InputError> {
    let find = |grid: &Grid| match find_tables(&grid.upright(), options.decimal) {
        Err(InputError { code: NO_TABLE, .. }) => find_tables(&grid.turned(), options.decimal),
        result => result,
    };
    Source::open(bytes)?.read(options.sheet.as_deref(), find, |_| true).map(|(tables, _)| tables)
}

/// Rows of one column whose ages follow one another.
struct Ages {
    column: usize,
    /// Each age and its row, the youngest first.
    rows: Vec<(u32, usize)>,
    top: usize,
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Content {
    DeathChances,
    Survivors,
    Unnamed,
    Other,
}

fn find_tables(
    view: &View,
    decimal: Option<DecimalMark>,
) -> Result<Vec<FoundLifeTable>, InputError> {
    let runs = find_ages(view)?;
    let mut evidence = MarkEvidence::default();
    let mut chosen = Vec::new();
    for ages in &runs {
        let beside =
            runs.iter().filter(|other| other.column > ages.column).map(|other| other.column);
        let mut columns = Vec::new();
        for column in ages.column + 1..beside.min().unwrap_or(view.columns.end) {
            let mut numbers = 0;
            for &(_, row) in &ages.rows {
                if let Reading::Number(figure) = Reading::of(view.cell(row, column)) {
                    evidence.weigh(figure, view, row, column);
                    numbers += 1;
                }
            }
            if numbers >= FEWEST_AGES {
                columns.push((content_of(&heading(view, ages, column)), column));
            }
        }
        let best = columns
            .iter()
            .fold(Content::Unnamed, |best, &(own, _)| if own < best { own } else { best });
        chosen.extend(
            columns.iter().filter(|(own, _)| *own == best).map(|&(_, column)| (ages, column, best)),
        );
        if chosen.len() > MAX_COLUMNS {
            return Err(too_wide("life tables"));
        }
    }
    let mut tables = Vec::new();
    for (ages, column, content) in chosen {
        let name = name_of(view, ages, column);
        if let Some(table) = read_column(view, ages, column, content, evidence.decide(decimal)?)? {
            tables.push(with_expectancy(name, table)?);
        }
    }
    if tables.is_empty() {
        let needs = "single years of age, and beside them death chances (qx) or survivors (lx)";
        return Err(refuse(NO_TABLE, format!("has no life table. It needs {needs}")));
    }
    Ok(tables)
}

/// "65", "65 years", "65–66", "100+" or "100 and over".
fn age_of(text: &str) -> Option<u32> {
    let text = text.strip_prefix("Age ").or(text.strip_prefix('Y')).unwrap_or(text);
    let text = text.strip_suffix(".0").unwrap_or(text);
    let (digits, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
    digits.parse().ok().filter(|&age| age <= OLDEST_AGE && !rest.starts_with(['.', ',', '%']))
}

fn find_ages(view: &View) -> Result<Vec<Ages>, InputError> {
    let mut runs = Vec::new();
    // Ages stand in the first few columns, or in those of a second table beside the first.
    for column in view.columns.clone().take(100) {
        let aged =
            (0..view.height()).filter_map(|row| Some((age_of(view.text(row, column))?, row)));
        let aged: Vec<_> = aged.collect();
        for run in aged.chunk_by(|a, b| a.0.abs_diff(b.0) == 1 && b.1 - a.1 <= 3) {
            let mut rows = run.to_vec();
            rows.sort_unstable();
            if rows.len() >= FEWEST_AGES && rows.windows(2).all(|pair| pair[0].0 < pair[1].0) {
                runs.push(Ages { column, rows, top: run[0].1 });
            }
        }
        if runs.len() > MAX_COLUMNS {
            return Err(too_wide("life tables"));
        }
    }
    // Without a heading to tell them from a count of the rows, only the first column is taken.
    let is_headed = |ages: &&Ages| {
        Label::new(&heading(view, ages, ages.column)).has("age ages x alter âge edad età leeftijd")
    };
    let mut columns: Vec<_> = runs.iter().filter(is_headed).map(|ages| ages.column).collect();
    if columns.is_empty() {
        columns.extend(runs.first().map(|ages| ages.column));
    }
    runs.retain(|ages| columns.contains(&ages.column));
    Ok(runs)
}

/// The texts just above a run, or else those at the top of its column, the nearest first.
fn texts_above<'a>(view: &View<'a>, ages: &Ages, column: usize) -> Vec<&'a str> {
    let is_data = |row: usize| age_of(view.text(row, ages.column)).is_some();
    let texts = |end: usize| -> Vec<_> {
        let rows = (0..end).rev().take(HEADING_ROWS).take_while(|&row| !is_data(row));
        rows.map(|row| view.text(row, column)).filter(|text| !text.is_empty()).collect()
    };
    let near = texts(ages.top);
    if near.is_empty() { texts((0..ages.top).find(|&row| is_data(row)).unwrap_or(0)) } else { near }
}

fn heading(view: &View, ages: &Ages, column: usize) -> String {
    let texts: Vec<_> =
        texts_above(view, ages, column).into_iter().take(2).rev().map(tidy).collect();
    joined(texts.iter().map(String::as_str))
}

fn content_of(heading: &str) -> Content {
    let label = Label::new(heading);
    let chances =
        "qx, q x, q, 1000qx, nqx, probability of d*, death probabilit*, sterbewahrscheinlichkeit*";
    let others = "mx, m x, px, p x, dx, d x, ex, e x, ax, tx, lx, l x, μx, mu, central, force, expect*, survival, deaths";
    // Lx, with a capital, is the years lived.
    let is_survivors = heading.contains("lx")
        || heading.contains("l(x)")
        || label.mentions("survivors, überlebende");
    match () {
        () if label.mentions("error, margin, interval, lower, upper") => Content::Other,
        () if label.mentions(chances) => Content::DeathChances,
        () if is_survivors => Content::Survivors,
        () if label.mentions(others) => Content::Other,
        () => Content::Unnamed,
    }
}

/// A column's heading, after whatever tells its run from others: a title, or a column such as sex.
fn name_of(view: &View, ages: &Ages, column: usize) -> String {
    let own = heading(view, ages, column);
    let above_ages = texts_above(view, ages, ages.column);
    let title = above_ages.into_iter().take(2).find(|text| !Label::new(text).has("age x"));
    let (first, last) = (ages.rows[0].1, ages.rows[ages.rows.len() - 1].1);
    let steady =
        (0..ages.column.min(4)).filter(|&left| view.text(first, left) == view.text(last, left));
    let parts: Vec<_> =
        title.into_iter().chain(steady.map(|left| view.text(first, left))).map(tidy).collect();
    let own = if own.is_empty() { view.column_name(column) } else { own };
    joined(parts.iter().map(String::as_str).chain([own.as_str()]))
}

/// None for an unnamed column that does not rise with age, as death chances do.
fn read_column(
    view: &View,
    ages: &Ages,
    column: usize,
    content: Content,
    numbers: Numbers,
) -> Result<Option<MortalityTable>, InputError> {
    let name = heading(view, ages, column);
    let is_per_thousand =
        name.contains('‰') || Label::new(&name).mentions("1000*, 1 000, mille, thousand");
    let mut cells = Vec::new();
    for &(age, row) in &ages.rows {
        let Some((value, has_sign)) = numbers.read(view, row, column)? else { continue };
        let scale = if has_sign || says_percent(&name) {
            100.0
        } else if is_per_thousand {
            1000.0
        } else {
            1.0
        };
        cells.push((age, row, value / scale));
    }
    if let Some(pair) = cells.windows(2).find(|pair| pair[1].0 != pair[0].0 + 1) {
        let reason =
            format!("has no value for age {} in {}", pair[0].0 + 1, view.column_name(column));
        return Err(refuse("value", reason));
    }
    let (first, last) = (cells[0], cells[cells.len() - 1]);
    if content == Content::Unnamed && last.2 <= cells[cells.len() / 2].2 {
        return Ok(None);
    }
    let mut qx: Vec<_> = cells.iter().map(|&(_, row, value)| (row, value)).collect();
    if content == Content::Survivors {
        let alive = qx.windows(2).take_while(|pair| pair[0].1 > 0.0);
        qx = alive.map(|pair| (pair[1].0, 1.0 - pair[1].1 / pair[0].1)).collect();
    }
    if let Some(&(row, _)) = qx.iter().find(|(_, q)| !(0.0..=1.0).contains(q)) {
        let found = format!("has {} at {}", quote(view.text(row, column)), view.place(row, column));
        let fault = match content {
            Content::Survivors => "but survivors cannot grow in number or fall below 0",
            _ => {
                "but a chance is from 0 to 1. Put \"%\" or \"per 1000\" in a heading if it applies"
            }
        };
        return Err(refuse("value", format!("{found}, {fault}")));
    }
    Ok(Some(MortalityTable { from_age: first.0, qx: qx.into_iter().map(|(_, q)| q).collect() }))
}

/// Asks the calculator's own rules, so that a table which is read can also be used.
fn with_expectancy(name: String, table: MortalityTable) -> Result<FoundLifeTable, InputError> {
    let age = table.from_age.max(REFERENCE_AGE);
    let life = LifeAnnuity { table: Some(table.clone()), ..LifeAnnuity::default() };
    let alive =
        Payout { life: Some(life), ..Payout::default() }.payments(age, age).map_err(|_| {
            let last = (table.from_age as usize + table.qx.len()).saturating_sub(1);
            let needs = "It must go on to age 99, or end on a chance of 1 after 65";
            refuse(
                "short",
                format!("has a life table, {}, that stops at age {last}. {needs}", quote(&name)),
            )
        })?;
    // The first payment is certain, and those who die have lived half of their last year.
    let expectancy = alive.iter().sum::<f64>() - 0.5;
    Ok(FoundLifeTable { name, table, expectancy, expectancy_age: age })
}
