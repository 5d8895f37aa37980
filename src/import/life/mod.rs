//! Life tables from a file: the chance of dying within a year, at each age.

mod ages;
mod columns;

use super::cell::{DecimalMark, MarkEvidence, Numbers};
use super::errors::{InputError, NO_TABLE, Result, quote, refuse};
use super::grid::{Grid, View};
use super::source::Source;
use crate::pension::payout::{LifeAnnuity, MortalityTable};
use columns::{Content, LifeColumn};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

const REFERENCE_AGE: u32 = 65;
/// A last row such as "85 and over" has a chance of 1, though most who reach it live on for years.
const YOUNGEST_OPEN_AGE: u32 = 99;
/// No population's chance of dying at the end of its table is below this.
const LEAST_LAST_CHANCE: f64 = 0.05;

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

/// A file's life tables, with what was left out.
#[derive(Clone, Debug, Serialize, Tsify)]
pub struct LifeTablesReport {
    pub tables: Vec<FoundLifeTable>,
    /// A sentence for each table that cannot be used, with its name and the cause.
    pub notes: Vec<String>,
}

/// One table for each column of death chances (qx), or else of survivors (lx).
pub fn inspect_life_tables(
    bytes: impl AsRef<[u8]>,
    options: &ReadLifeTablesOptions,
) -> Result<LifeTablesReport> {
    let find = |grid: &Grid| match find_tables(&grid.upright(), options.decimal) {
        Err(InputError { code: NO_TABLE, .. }) => find_tables(&grid.turned(), options.decimal),
        result => result,
    };
    Source::open(bytes)?.read(options.sheet.as_deref(), find, |_| true).map(|(tables, _)| tables)
}

fn find_tables(view: &View, decimal: Option<DecimalMark>) -> Result<LifeTablesReport> {
    let runs = ages::find_ages(view)?;
    let mut evidence = MarkEvidence::default();
    let (mut columns, mut tables) = (Vec::new(), Vec::new());
    for column in columns::find_columns(view, &runs, &mut evidence)? {
        if let Some(table) = read_column(view, &column, evidence.decide(decimal)?).transpose() {
            columns.push(column);
            tables.push(table);
        }
    }
    if tables.is_empty() {
        let needs = "single years of age, and beside them death chances (qx) or survivors (lx)";
        let reason = format!("has no life table. It needs {needs}; death rates (mx) will not do");
        return Err(refuse(NO_TABLE, reason));
    }
    let named = columns::name_columns(view, &columns).into_iter().zip(tables);
    let (mut tables, mut notes, mut first_fault) = (Vec::new(), Vec::new(), None);
    for (name, table) in named {
        match table.and_then(|table| with_expectancy(&name, table)) {
            Ok(found) => tables.push(found),
            // A wrong value is for the user to correct, and not a table that the publisher cut short.
            Err(fault) if !matches!(fault.code, "short" | "gap") => return Err(fault),
            Err(fault) => {
                notes.push(format!("\"{name}\" was left out. {fault}"));
                first_fault.get_or_insert(fault);
            }
        }
    }
    first_fault.filter(|_| tables.is_empty()).map_or(Ok(LifeTablesReport { tables, notes }), Err)
}

/// None for an unnamed column that runs neither as death chances nor as survivors do.
fn read_column(
    view: &View,
    &LifeColumn { ages, column, content, scale }: &LifeColumn,
    numbers: Numbers,
) -> Result<Option<MortalityTable>> {
    let mut cells = Vec::new();
    for &(age, row) in &ages.rows {
        let Some((value, has_sign)) = numbers.read(view, row, column)? else { continue };
        cells.push((age, row, if has_sign { value / 100.0 } else { value }));
    }
    if let Some(pair) = cells.windows(2).find(|pair| pair[1].0 != pair[0].0 + 1) {
        let reason =
            format!("has no value for age {} in {}", pair[0].0 + 1, view.column_name(column));
        return Err(refuse("gap", reason));
    }
    let (first, middle, last) = (cells[0], cells[cells.len() / 2], cells[cells.len() - 1]);
    let last_age = view.text(last.1, ages.column);
    if last.0 < YOUNGEST_OPEN_AGE && ages::is_open_age(last_age) {
        let needs = format!("It needs single years of age up to {YOUNGEST_OPEN_AGE}");
        return Err(refuse("short", format!("ends on the ages {}. {needs}", quote(last_age))));
    }
    // A title's "out of 100,000" may speak of the survivors alone.
    let highest = cells.iter().map(|cell| cell.2).fold(0.0, f64::max);
    let scale = scale.filter(|scale| highest > 1.0 && highest / scale > 0.01).unwrap_or(1.0);
    let starts_a_cohort = [1e3, 1e4, 1e5, 1e6, 1e7].contains(&first.2)
        && cells.windows(2).all(|pair| pair[1].2 <= pair[0].2);
    let content = match content {
        Content::Unnamed if starts_a_cohort => Content::Survivors,
        Content::Unnamed if last.2 <= middle.2 || last.2 / scale < LEAST_LAST_CHANCE => {
            return Ok(None);
        }
        content => content,
    };
    let qx: Vec<_> = if content == Content::Survivors {
        let alive = cells.windows(2).take_while(|pair| pair[0].2 > 0.0);
        let mut qx: Vec<_> = alive.map(|pair| (pair[1].1, 1.0 - pair[1].2 / pair[0].2)).collect();
        // Survivors give no chance at their last age. Where a table needs one, it is the one before.
        if last.0 == YOUNGEST_OPEN_AGE && last.2 > 0.0 {
            qx.extend(qx.last().copied());
        }
        qx
    } else {
        cells.iter().map(|&(_, row, value)| (row, value / scale)).collect()
    };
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
fn with_expectancy(name: &str, table: MortalityTable) -> Result<FoundLifeTable> {
    let age = table.from_age.max(REFERENCE_AGE);
    let life = LifeAnnuity { table: Some(table.clone()), ..LifeAnnuity::default() };
    let Ok(alive) = life.survival(age, age, None) else {
        let last = (table.from_age as usize + table.qx.len()).saturating_sub(1);
        let needs = "It must go on, one row an age, to 99, or end on a chance of 1 after 65";
        let reason = format!("has a life table, {}, that stops at age {last}", quote(name));
        return Err(refuse("short", format!("{reason}. {needs}")));
    };
    // The first payment is certain, and those who die have lived half of their last year.
    let expectancy = alive.iter().sum::<f64>() - 0.5;
    Ok(FoundLifeTable { name: name.into(), table, expectancy, expectancy_age: age })
}
