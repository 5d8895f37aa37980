//! Series of any frequency as calendar years, joined on the years that they all have.
//!
//! No gap is ever filled: a year that lacks something is dropped, and the result says why.

mod convert;
mod guess;
mod kind_and_unit;
mod scale;
mod series;

pub use convert::{DropReason, PeriodReturns};
pub(super) use guess::guess_and_ask;
pub use guess::{SeriesGuess, SeriesQuestion};
pub use scale::{ScaleFault, ScaleWarning};
pub use series::{SeriesInput, SeriesKind, SeriesRole, SeriesUnit};

use crate::import::errors::{InputError, Result};
use crate::input::between;
use crate::market::calibration::MarketHistory;
use crate::market::var::{MAX_ASSETS, RiskySeries, YearlyHistory};
use convert::{Converted, longest_run};
use serde::{Deserialize, Serialize};
use series::Series;
use tsify::Tsify;

#[derive(Clone, Debug, Deserialize, Tsify)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub struct CalendarYearsInput {
    /// At most one of each role but "other".
    pub series: Vec<SeriesInput>,
    /// The first and the last year to use. By default, all.
    #[serde(default)]
    pub from: Option<i32>,
    #[serde(default)]
    pub to: Option<i32>,
}

#[derive(Clone, Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct CalendarYears {
    /// The longest unbroken run of years that every series has. It can be empty.
    pub years: Vec<i32>,
    /// In the order of the input.
    pub series: Vec<YearlySeries>,
    /// For `fitAssumptions`.
    pub market: MarketHistory,
    /// For `estimateMarket` and `studyTargetBenefit`. It needs a risky asset, cash and wages.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub history: Option<YearlyHistory>,
    /// For `fitRegimes`: the equities' longest unbroken run, by month where they have months.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub returns: Option<PeriodReturns>,
}

#[derive(Clone, Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct YearlySeries {
    pub name: String,
    pub role: SeriesRole,
    /// The return or growth in each of the joined years, as a fraction.
    pub values: Vec<f64>,
    /// The other years that this series reaches.
    pub dropped: Vec<DroppedYears>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub warning: Option<ScaleWarning>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
pub struct DroppedYears {
    pub from: i32,
    pub to: i32,
    pub reason: DropReason,
}

pub fn to_calendar_years(input: &CalendarYearsInput) -> Result<CalendarYears> {
    let series = checked_series(&input.series)?;
    let (from, to) = (input.from.unwrap_or(1), input.to.unwrap_or(9999));
    between("from", from.into(), 1.0, 9999.0)?;
    between("to", to.into(), from.into(), 9999.0)?;
    let window = from..to + 1;
    let cash = series.iter().find(|one| one.role == SeriesRole::Cash);
    let convert = |(index, one): (usize, &Series)| {
        Converted::new(one, cash).map_err(|error| error.within(&format!("series[{index}]")))
    };
    let converted = series.iter().enumerate().map(convert).collect::<Result<Vec<_>>>()?;
    let is_shared = |year: &i32| converted.iter().all(|one| one.year(*year).is_ok());
    let joined = longest_run(window.clone().filter(is_shared));

    let describe = |((given, one), yearly): ((&SeriesInput, &Series), &Converted)| {
        let reason = |year: i32| match yearly.year(year) {
            _ if !window.contains(&year) => DropReason::Excluded,
            Err(reason) => reason,
            Ok(_) if is_shared(&year) => DropReason::Detached,
            Ok(_) => DropReason::Unmatched,
        };
        let others = one.years().filter(|year| !joined.contains(year));
        YearlySeries {
            name: given.name.clone(),
            role: one.role,
            values: joined.clone().filter_map(|year| yearly.year(year).ok()).collect(),
            dropped: spans(others.map(|year| (year, reason(year)))),
            warning: scale::check(one),
        }
    };
    let yearly: Vec<_> = input.series.iter().zip(&series).zip(&converted).map(describe).collect();
    let years: Vec<_> = joined.collect();
    let equities = series.iter().position(|one| one.role == SeriesRole::Equities);
    let market = market_history(&years, &yearly);
    Ok(CalendarYears {
        history: study_history(&market, &yearly),
        returns: equities.and_then(|index| converted[index].period_returns(&window)),
        years,
        series: yearly,
        market,
    })
}

fn checked_series(given: &[SeriesInput]) -> Result<Vec<Series>> {
    let risky = given.iter().filter(|one| one.role.is_risky()).count();
    if given.is_empty() || risky > MAX_ASSETS {
        let reason = format!("must have at least one entry, and at most {MAX_ASSETS} risky assets");
        let error = InputError::new("series", reason).with_code("count");
        return Err(error.with_limits(Some(1.0), Some(MAX_ASSETS as f64)));
    }
    let check = |(index, one): (usize, &SeriesInput)| {
        let rival = given[..index].iter().position(|other| other.role == one.role);
        let taken = |rival| InputError::new("role", format!("is already that of series[{rival}]"));
        let checked = match rival.filter(|_| one.role != SeriesRole::Other) {
            Some(rival) => Err(taken(rival).with_code("roleTaken")),
            None => Series::new(one),
        };
        checked.map_err(|error| error.within(&format!("series[{index}]")))
    };
    given.iter().enumerate().map(check).collect()
}

fn spans(years: impl Iterator<Item = (i32, DropReason)>) -> Vec<DroppedYears> {
    let mut spans: Vec<DroppedYears> = Vec::new();
    for (year, reason) in years {
        match spans.last_mut() {
            Some(span) if span.reason == reason && span.to + 1 == year => span.to = year,
            _ => spans.push(DroppedYears { from: year, to: year, reason }),
        }
    }
    spans
}

fn market_history(years: &[i32], series: &[YearlySeries]) -> MarketHistory {
    let of = |role| series.iter().find(|one| one.role == role).map(|one| one.values.clone());
    MarketHistory {
        years: years.to_vec(),
        equity_return: of(SeriesRole::Equities),
        bond_return: of(SeriesRole::Bonds),
        cash_return: of(SeriesRole::Cash),
        inflation: of(SeriesRole::Inflation),
        wage_growth: of(SeriesRole::Wages),
    }
}

fn study_history(market: &MarketHistory, series: &[YearlySeries]) -> Option<YearlyHistory> {
    let mut risky: Vec<_> = series.iter().filter(|one| one.role.is_risky()).collect();
    risky.sort_by_key(|one| one.role as u8);
    let asset = |one: &&YearlySeries| RiskySeries {
        name: one.name.trim().chars().take(200).collect(),
        returns: one.values.clone(),
    };
    let history = YearlyHistory {
        years: market.years.clone(),
        assets: risky.iter().map(asset).collect(),
        risk_free: market.cash_return.clone()?,
        wage_growth: market.wage_growth.clone()?,
    };
    (!history.assets.is_empty() && !history.years.is_empty()).then_some(history)
}
