//! A first guess at what each column is, from its name and its values. The user has the last word.

use super::kind_and_unit::{Unmarked, are_levels};
use super::series::{SeriesKind, SeriesRole, SeriesUnit, own_frequency};
use crate::import::calendar::Frequency;
use crate::import::cell::Label;
use crate::import::errors::quote;
use crate::import::table::{Column, Found};
use serde::Serialize;
use tsify::Tsify;

/// The first role whose phrases a name mentions is taken.
const ROLE_PHRASES: [(SeriesRole, &str); 6] = [
    (SeriesRole::Wages, WAGES),
    (SeriesRole::Inflation, PRICES),
    (SeriesRole::Bonds, TEN_YEARS),
    (SeriesRole::Bonds, "bond*, gilt*, long term, irlt*, ltint, anleihe*, umlaufsrendite*"),
    (SeriesRole::Equities, EQUITIES),
    (SeriesRole::Cash, CASH),
];
const WAGES: &str = "wage*, salar*, salaire*, weekly earnings, hourly earnings, \
    average earnings, total earnings, earnings index, compensation, pay, awe, wpi, lohn*, löhne, \
    verdienst*";
const PRICES: &str = "cpi*, inflation*, hicp*, rpi, ipc, vpi, kpi, consumer price*, \
    verbraucherpreis*, prix à la consommation, consumentenprij*, konsumentpris*, konsumpris*, \
    cuur0000sa0, cusr0000sa0, 消費者物価*";
const EQUITIES: &str = "equit*, stock*, shares, share price*, s p, sp500, mkt, msci, ftse, dax, \
    asx, aktien*, mid cap, eq tr";
const CASH: &str = "cash, bill, bills, tbill*, tb3*, dtb3, rf, risk free, money market, \
    bank rate, policy rate*, fedfunds, federal funds, euribor, euríbor, overnight, sofr, sonia, \
    saron, estr, 3 month*, 3 mo, 3m, 3 mois, 3 mån*, short term rate*, stint, interest rate*, \
    call rate, zins*";
const FUND_PRICES: &str = "close, closing, nav, net asset value, unit price";
const TEN_YEARS: &str = "10 year*, 10 0 year*, ten year*, 10 yr, 10y, 10j, 10 ans, 10 jahr*, \
    10 0 jahr*, 10 años, 10 anni, 10 jaar, 10 år, gs10, dgs10";
/// A yield is taken to be that of a ten-year bond, which these are not.
const OTHER_TERMS: &str = "1 year, 2 year*, 3 year*, 5 year*, 7 year*, 20 year*, 30 year*";
const YEAR_ENDED: &str = "year ended, annual*, anr, yoy, y y, year on year, 12 month*, \
    previous year*, year ago, rch a, vorjahr*, annuel*, anual, jaarmutatie";
const PERIOD_ON_PERIOD: &str =
    "previous period, previous month, previous quarter, rch m, vormonat*";
/// These have had inflation taken off, or are ratios or forecasts: not what the studies need.
const UNSUITED: &str = "real, ratio, spread, dividend yield, per share, indexed, linked, linker*, \
    inflation adjusted, inflation protected, tips, breakeven, break even, expect*, forecast*, \
    inflation target*, inflation swap*, inflationsindexiert*, indexée*";

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct SeriesGuess {
    /// Of the columns that seem to have a role, only the longest is given it. A column
    /// whose kind or unit the file leaves open has none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub role: Option<SeriesRole>,
    pub kind: SeriesKind,
    pub unit: SeriesUnit,
    pub above_cash: bool,
}

/// What the file leaves open of a column, and the user must say before it is used.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct SeriesQuestion {
    /// Counted from 0.
    pub column: usize,
    /// The role that its name shows, which its guess withholds.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub role: Option<SeriesRole>,
    /// Whether it is the price of something that the file does not name, such as a fund.
    pub asks_role: bool,
    pub asks_kind: bool,
    pub asks_unit: bool,
}

/// One guess for each column. Their topics count only where no name shows a role.
pub fn guess_and_ask(found: &mut Found) -> (Vec<SeriesGuess>, Vec<SeriesQuestion>) {
    let Found { frequency, dates, columns, topics, notes, .. } = found;
    let names: Vec<_> = columns.iter().map(label_of).collect();
    let are_named = names.iter().any(|name| role_of(name).is_some());
    let guess = |(i, column): (usize, &Column)| {
        let described = names[i].clone().and(&topics[i].titles).and(&topics[i].in_rows);
        let filled = dates.iter().zip(&column.values).filter_map(|(date, it)| it.and(Some(*date)));
        let frequency = own_frequency(*frequency, filled.collect());
        guess_one(column, &names[i], if are_named { &names[i] } else { &described }, frequency)
    };
    let (mut guesses, open): (Vec<_>, Vec<_>) = columns.iter().enumerate().map(guess).unzip();
    let breadths: Vec<_> = names.iter().map(breadth).collect();
    let merit = |&i: &usize| (columns[i].numbers().count(), breadths[i]);
    let is_price = |name: &Label| name.mentions(FUND_PRICES) && !name.mentions(UNSUITED);
    let is_unnamed_price = |&i: &usize| guesses[i].role.is_none() && is_price(&names[i]);
    let price = (0..guesses.len()).rev().filter(is_unnamed_price).max_by_key(merit);
    for (role, _) in ROLE_PHRASES {
        let rivals: Vec<_> =
            (0..guesses.len()).filter(|&i| guesses[i].role == Some(role)).collect();
        let Some(best) = rivals.iter().copied().rev().max_by_key(merit) else { continue };
        let is_tied =
            !are_named && rivals.iter().any(|&i| i != best && breadths[i] >= breadths[best]);
        // A title that many series share, such as those of every country, picks none of them.
        let is_taken = !is_tied || role_of(&Label::default().and(&topics[best].in_rows)).is_some();
        rivals.iter().filter(|&&i| i != best || !is_taken).for_each(|&i| guesses[i].role = None);
        if is_tied {
            let seem = format!("{} series seem to be {role:?}", rivals.len()).to_lowercase();
            let taken = if is_taken { quote(&columns[best].name) } else { "None".into() };
            notes.add(format!("{seem}. {taken} was taken. Choose the one that you want."));
        }
    }
    let settled = open.iter().filter(|points| !points.is_kind_open);
    let unmarked = settled.filter_map(|points| points.unmarked.as_ref());
    let percent: Vec<_> = unmarked.filter(|one| one.is_percent()).collect();
    let mut questions = Vec::new();
    for (column, (guess, points)) in guesses.iter_mut().zip(&open).enumerate() {
        let unit = points.unmarked.as_ref().map_or(Some(guess.unit), |one| one.unit(&percent));
        guess.unit = unit.unwrap_or(guess.unit);
        let (asks_kind, asks_unit) = (points.is_kind_open, unit.is_none());
        let asks_role = price == Some(column);
        if asks_role || asks_kind || asks_unit {
            let role = guess.role.take();
            questions.push(SeriesQuestion { column, role, asks_role, asks_kind, asks_unit });
        }
    }
    (guesses, questions)
}

/// What one column cannot settle alone.
struct OpenPoints {
    is_kind_open: bool,
    unmarked: Option<Unmarked>,
}

/// How far a name says that its series is the whole, and not a part.
fn breadth(name: &Label) -> i32 {
    let broad =
        ["adj", "close", "total", "persons", "all"].into_iter().filter(|word| name.has(word));
    broad.count() as i32 - i32::from(name.has("excluding excl less core"))
}

fn role_of(label: &Label) -> Option<SeriesRole> {
    ROLE_PHRASES.iter().find(|(_, phrases)| label.mentions(phrases)).map(|&(role, _)| role)
}

fn label_of(column: &Column) -> Label {
    Label::new(&format!("{} {}", column.name, column.code.as_deref().unwrap_or("")))
}

fn guess_one(
    column: &Column,
    name: &Label,
    label: &Label,
    frequency: Frequency,
) -> (SeriesGuess, OpenPoints) {
    let values: Vec<f64> = column.numbers().collect();
    let is_of_bonds = |role| role == SeriesRole::Inflation && name.mentions("bond*, yield*");
    let role = role_of(label).filter(|&role| !label.mentions(UNSUITED) && !is_of_bonds(role));
    let is_positive = values.iter().all(|&value| value > 0.0);
    let is_quoted = |label: &Label| {
        label.mentions("rate, rates, yield*") && !label.mentions("return*, exchange rate*")
    };
    // Some publishers write the gaps in an index as 0.
    let positive: Vec<_> = column.numbers().filter(|&value| value > 0.0).collect();
    let can_be_level = !positive.is_empty() && values.iter().all(|&value| value >= 0.0);
    let is_level = match column.unit.is_none() && can_be_level && !is_quoted(name) {
        true => are_levels(&positive, role, name, label),
        false => Some(false),
    };
    let kind = match role {
        _ if is_level == Some(true) => SeriesKind::Level,
        _ if label.mentions("return*, rf") => SeriesKind::Return,
        Some(SeriesRole::Cash) => SeriesKind::Rate,
        Some(SeriesRole::Bonds) if is_quoted(label) || is_smooth(&values) => SeriesKind::Rate,
        // Bonds lose money in some months.
        Some(SeriesRole::Bonds) if is_positive && frequency <= Frequency::Monthly => {
            SeriesKind::Rate
        }
        Some(SeriesRole::Bonds) => SeriesKind::Return,
        None if is_quoted(label) => SeriesKind::Rate,
        _ if frequency == Frequency::Yearly => SeriesKind::Return,
        _ if label.mentions(PERIOD_ON_PERIOD) => SeriesKind::Return,
        _ if label.mentions(YEAR_ENDED) || is_smooth(&values) => SeriesKind::Rate,
        _ => SeriesKind::Return,
    };
    let is_other_yield = (role, kind) == (Some(SeriesRole::Bonds), SeriesKind::Rate)
        && label.mentions(OTHER_TERMS)
        && !label.mentions(TEN_YEARS);
    let role = role.filter(|_| !is_other_yield);
    let unmarked = (column.unit.is_none() && kind != SeriesKind::Level)
        .then(|| Unmarked::new(&values, role, kind, frequency));
    let above_cash = kind == SeriesKind::Return
        && role.is_some_and(SeriesRole::is_risky)
        && label.mentions("rf, excess");
    let guess = SeriesGuess { role, kind, unit: SeriesUnit::Percent, above_cash };
    (guess, OpenPoints { is_kind_open: is_level.is_none(), unmarked })
}

/// Whether values move little from one to the next, as quoted rates do and returns do not.
fn is_smooth(values: &[f64]) -> bool {
    let mean = values.iter().sum::<f64>() / values.len() as f64;
    let spread: f64 = values.iter().map(|value| (value - mean) * (value - mean)).sum();
    let moves: f64 = values.windows(2).map(|pair| (pair[1] - pair[0]) * (pair[1] - pair[0])).sum();
    moves < 0.3 * spread
}
