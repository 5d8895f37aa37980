//! A first guess at what each column is, from its name and its values. The user has the last word.

use super::scale::{plausible_sizes, upper_quartile, yearly_size};
use super::series::{SeriesKind, SeriesRole, SeriesUnit, own_frequency};
use crate::import::calendar::{Date, Frequency};
use crate::import::cell::label::Label;
use crate::import::table::{Column, Table};
use serde::Serialize;
use tsify::Tsify;

/// The first role whose phrases a name mentions is taken.
const ROLE_PHRASES: [(SeriesRole, &str); 6] = [
    (
        SeriesRole::Wages,
        "wage*, salar*, salaire*, weekly earnings, hourly earnings, average earnings, total earnings, earnings index, \
         compensation, pay, awe, wpi, lohn*, löhne, verdienst*",
    ),
    (
        SeriesRole::Inflation,
        "cpi*, inflation*, hicp*, rpi, ipc, vpi, consumer price*, verbraucherpreis*, prix à la consommation",
    ),
    (
        SeriesRole::Bonds,
        "bond*, 10 years, 10 ans, 10 jahre*, gs10, dgs10, 10 year, 10y, ten year, gilt*, long term, irlt*, anleihe*",
    ),
    (
        SeriesRole::Equities,
        "equit*, stock*, shares, share price*, s p, sp500, mkt, msci, ftse, dax, asx, aktien*",
    ),
    (
        SeriesRole::Cash,
        "cash, bill*, tbill*, tb3*, dtb3, rf, risk free, money market, bank rate, policy rate, fedfunds, euribor, overnight, 3 month, interest rate*, call rate, zins*",
    ),
    (SeriesRole::Equities, "close"),
];
const YEAR_ENDED: &str = "year ended, annual*, anr, yoy, y y, year on year, 12 month*, \
    previous year*, vorjahr*";
/// These have had inflation taken off, or are ratios, so they are not what the studies need.
const UNSUITED: &str = "real, ratio, spread, dividend yield, per share";

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct SeriesGuess {
    /// Of the columns that seem to have a role, only the longest is given it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub role: Option<SeriesRole>,
    pub kind: SeriesKind,
    pub unit: SeriesUnit,
    pub above_cash: bool,
}

/// One guess for each column.
pub fn guess_series(table: &Table) -> Vec<SeriesGuess> {
    let dates: Vec<_> =
        table.dates.iter().map(|date| Date::from_label(date, table.frequency)).collect();
    let labels: Vec<_> = table.columns.iter().map(label_of).collect();
    let guess = |(column, label): (&Column, &Label)| {
        let filled = dates.iter().zip(&column.values).filter_map(|(date, value)| value.and(*date));
        guess_one(column, label, own_frequency(table.frequency, filled.collect()))
    };
    let mut guesses: Vec<_> = table.columns.iter().zip(&labels).map(guess).collect();
    for (role, _) in ROLE_PHRASES {
        let rivals: Vec<_> =
            (0..guesses.len()).filter(|&i| guesses[i].role == Some(role)).collect();
        let merit = |&&i: &&usize| {
            let breadth = ["adj", "total", "persons", "all"]
                .iter()
                .filter(|word| labels[i].has(word))
                .count();
            (table.columns[i].values.iter().flatten().count(), breadth)
        };
        let best = rivals.iter().rev().max_by_key(merit);
        for index in rivals.iter().filter(|&index| Some(index) != best) {
            guesses[*index].role = None;
        }
    }
    guesses
}

fn label_of(column: &Column) -> Label {
    Label::new(&format!("{} {}", column.name, column.code.as_deref().unwrap_or("")))
}

fn guess_one(column: &Column, label: &Label, frequency: Frequency) -> SeriesGuess {
    let values: Vec<f64> = column.values.iter().flatten().copied().collect();
    let role =
        ROLE_PHRASES.iter().find(|(_, phrases)| label.mentions(phrases)).map(|&(role, _)| role);
    let role = role.filter(|_| !label.mentions(UNSUITED));
    let can_be_level = column.unit.is_none() && values.iter().all(|&value| value > 0.0);
    let is_quoted = label.mentions("rate, rates, yield*") && !label.mentions("return*");
    let is_index = (label.mentions("index, level")
        || (label.mentions("close") && role == Some(SeriesRole::Equities)))
        && !label.mentions("change*, growth, anr");
    let is_large = values.iter().any(|&value| value > 30.0);
    let kind = match role {
        _ if can_be_level && !is_quoted && (is_large || is_index) => SeriesKind::Level,
        _ if label.mentions("return*, rf") => SeriesKind::Return,
        Some(SeriesRole::Cash) => SeriesKind::Rate,
        Some(SeriesRole::Bonds) if is_quoted || is_smooth(&values) => SeriesKind::Rate,
        Some(SeriesRole::Bonds) => SeriesKind::Return,
        _ if frequency == Frequency::Yearly => SeriesKind::Return,
        _ if label.mentions("previous period, previous month, previous quarter, vormonat*") => {
            SeriesKind::Return
        }
        _ if label.mentions(YEAR_ENDED) || is_smooth(&values) => SeriesKind::Rate,
        _ => SeriesKind::Return,
    };
    let mut sizes: Vec<_> = values.iter().map(|value| value.abs()).collect();
    sizes.sort_by(f64::total_cmp);
    let usual = sizes.get(upper_quartile(sizes.len())).copied().unwrap_or(0.0);
    let likely = role.unwrap_or(SeriesRole::Other);
    let is_too_large =
        yearly_size(usual, likely, kind, frequency) > plausible_sizes(likely, kind).1;
    SeriesGuess {
        role,
        kind,
        unit: if column.unit.is_some() || is_too_large {
            SeriesUnit::Percent
        } else {
            SeriesUnit::Fraction
        },
        above_cash: kind == SeriesKind::Return
            && likely.is_risky()
            && label.mentions("rf, excess")
            && role.is_some(),
    }
}

/// Whether values move little from one to the next, as quoted rates do and returns do not.
fn is_smooth(values: &[f64]) -> bool {
    let mean = values.iter().sum::<f64>() / values.len() as f64;
    let spread: f64 = values.iter().map(|value| (value - mean) * (value - mean)).sum();
    let moves: f64 = values.windows(2).map(|pair| (pair[1] - pair[0]) * (pair[1] - pair[0])).sum();
    moves < 0.3 * spread
}
