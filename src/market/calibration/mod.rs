//! The planning market's assumptions, fitted to a yearly history, with standard errors.
//!
//! Each is matched to a mean or a variance of the log returns, so that the fitted market has the
//! history's averages and spreads. Its speeds of reversion and its correlations stay as they are.

mod errors;
mod moments;

use super::planning::{Assumptions, PlanningMarket};
use super::var::check_series;
use crate::input::{InputError, between};
use moments::{COUNT, Sample};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use tsify::Tsify;

pub const FEWEST_YEARS: usize = 10;
const MOST_YEARS: usize = 1000;

/// Nominal yearly rates, as fractions, one for each of `years`. Any series may be left out.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub struct MarketHistory {
    /// Oldest first, with none left out.
    pub years: Vec<i32>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub equity_return: Option<Vec<f64>>,
    /// That of a ten-year government bond, rolled each year.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub bond_return: Option<Vec<f64>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cash_return: Option<Vec<f64>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub inflation: Option<Vec<f64>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub wage_growth: Option<Vec<f64>>,
}

/// The inputs of the calculator's `market`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum AssumptionName {
    Inflation,
    WageGrowth,
    CashReturn,
    EquityReturn,
    TermPremium,
    EquityVolatility,
    RateVolatility,
    InflationVolatility,
    WageVolatility,
}

#[derive(Clone, Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct AssumptionsFit {
    pub from: i32,
    pub to: i32,
    /// One for each assumption that the given series bear on.
    pub estimates: Vec<AssumptionEstimate>,
    /// The usable estimates to a hundredth of a percent, as `project` takes them.
    #[tsify(type = "Partial<Record<AssumptionName, number>>")]
    pub market: BTreeMap<AssumptionName, f64>,
}

#[derive(Clone, Copy, Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct AssumptionEstimate {
    pub name: AssumptionName,
    pub value: f64,
    pub standard_error: f64,
    /// The calculator's own value, for comparison.
    pub default_value: f64,
    /// False if the value is outside the range that the calculator takes.
    pub usable: bool,
}

impl AssumptionName {
    const ALL: [Self; COUNT] = [
        Self::Inflation,
        Self::WageGrowth,
        Self::CashReturn,
        Self::EquityReturn,
        Self::TermPremium,
        Self::EquityVolatility,
        Self::RateVolatility,
        Self::InflationVolatility,
        Self::WageVolatility,
    ];

    fn in_mut(self, assumptions: &mut Assumptions) -> &mut f64 {
        match self {
            Self::Inflation => &mut assumptions.inflation,
            Self::WageGrowth => &mut assumptions.wage_growth,
            Self::CashReturn => &mut assumptions.cash_return,
            Self::EquityReturn => &mut assumptions.equity_return,
            Self::TermPremium => &mut assumptions.term_premium,
            Self::EquityVolatility => &mut assumptions.equity_volatility,
            Self::RateVolatility => &mut assumptions.rate_volatility,
            Self::InflationVolatility => &mut assumptions.inflation_volatility,
            Self::WageVolatility => &mut assumptions.wage_volatility,
        }
    }
}

/// Fits whichever assumptions the given series bear on.
///
/// ```
/// use pensionscope::import::{AssumptionName, MarketHistory, fit_assumptions};
///
/// let years = (2000..2020).collect();
/// let history = MarketHistory { years, inflation: Some(vec![0.02; 20]), ..Default::default() };
/// assert_eq!(fit_assumptions(&history)?.market[&AssumptionName::Inflation], 0.02);
/// # Ok::<(), pensionscope::InputError>(())
/// ```
pub fn fit_assumptions(history: &MarketHistory) -> Result<AssumptionsFit, InputError> {
    let sample = checked_sample(history)?;
    let (values, errors) = (sample.estimate(None), errors::standard_errors(&sample));
    let estimate = |name: AssumptionName| {
        let (value, mut trial) = (values[name as usize]?, Assumptions::default());
        Some(AssumptionEstimate {
            name,
            value,
            standard_error: errors[name as usize],
            default_value: std::mem::replace(name.in_mut(&mut trial), value),
            usable: PlanningMarket::new(&trial).is_ok(),
        })
    };
    let estimates: Vec<_> = AssumptionName::ALL.into_iter().filter_map(estimate).collect();
    let rounded = |one: &AssumptionEstimate| (one.name, (one.value * 1e4).round() / 1e4 + 0.0);
    Ok(AssumptionsFit {
        from: history.years[0],
        to: history.years[sample.years - 1],
        market: estimates.iter().filter(|one| one.usable).map(rounded).collect(),
        estimates,
    })
}

fn checked_sample(history: &MarketHistory) -> Result<Sample, InputError> {
    let (years, count) = (&history.years, history.years.len());
    if count < FEWEST_YEARS {
        let reason =
            format!("needs at least {FEWEST_YEARS} years to fit the assumptions, but has {count}");
        let error = InputError::new("years", reason).with_code("tooFewYears");
        return Err(error.with_limits(Some(FEWEST_YEARS as f64), None));
    }
    if count > MOST_YEARS {
        return Err(InputError::new(
            "years",
            format!("must number at most {MOST_YEARS}, not {count}"),
        ));
    }
    between("years[0]", years[0].into(), 0.0, 9999.0)?;
    if let Some(index) = (1..count).find(|&i| years[i] != years[0] + i as i32) {
        let reason = format!("must be {}, so that no year is left out", years[0] + index as i32);
        return Err(InputError::new(format!("years[{index}]"), reason));
    }
    let logs = |field: &str, series: &Option<Vec<f64>>, min: f64, max: f64| {
        let Some(series) = series else { return Ok(None) };
        check_series(field, series, years, min, max)?;
        Ok::<_, InputError>(Some(series.iter().copied().map(libm::log1p).collect()))
    };
    let sample = Sample {
        years: count,
        equities: logs("equityReturn", &history.equity_return, -1.0, 10.0)?,
        bonds: logs("bondReturn", &history.bond_return, -1.0, 2.0)?,
        cash: logs("cashReturn", &history.cash_return, -0.5, 1.0)?,
        prices: logs("inflation", &history.inflation, -0.5, 1.0)?,
        wages: logs("wageGrowth", &history.wage_growth, -0.5, 1.0)?,
    };
    if sample.estimate(None).iter().all(Option::is_none) {
        return Err(InputError::new("", "needs equityReturn, cashReturn, inflation or wageGrowth")
            .with_code("missing"));
    }
    Ok(sample)
}
