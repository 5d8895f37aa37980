//! What is believed at the start of each year of a replay, and what then happened.

use crate::control::lq::Hedge;
use crate::market::var::{Convergence, Fit, Forecast, History, Sampler, YearMoments};
use crate::{InputError, Progress};
use std::ops::Range;

/// The years from now to the horizon, as they look now.
pub(super) struct Outlook {
    pub hedges: Vec<Hedge>,
    /// The wage at the end of each year over today's, on which the benefit targets are set.
    pub wages: Vec<f64>,
}

impl Outlook {
    pub fn expecting(forecasts: &[Forecast]) -> Result<Self, InputError> {
        let moments: Vec<_> = forecasts.iter().map(Forecast::moments).collect();
        let hedges = moments.iter().map(Hedge::new).collect::<Option<_>>();
        Ok(Self {
            hedges: hedges.ok_or_else(too_alike)?,
            wages: compounded(moments.iter().map(|year| year.wage_mean())),
        })
    }
}

pub(super) fn too_alike() -> InputError {
    InputError::new("history", "has series too much alike to be told apart")
}

fn compounded(ratios: impl Iterator<Item = f64>) -> Vec<f64> {
    let grow = |level: &mut f64, ratio| {
        *level *= ratio;
        Some(*level)
    };
    ratios.scan(1.0, grow).collect()
}

/// What one year brings.
pub(super) struct Outcome {
    /// r, gross.
    pub cash: f64,
    /// θ.
    pub excess: Vec<f64>,
    /// p.
    pub wage_ratio: f64,
}

impl Outcome {
    fn of(history: &History, index: usize) -> Self {
        let risk_free = history.risk_free[index];
        Self {
            cash: 1.0 + risk_free,
            excess: history.assets.iter().map(|asset| asset.returns[index] - risk_free).collect(),
            wage_ratio: 1.0 + history.wage_growth[index],
        }
    }

    /// r x + θ′u.
    pub fn grow(&self, fund: f64, amounts: &[f64]) -> f64 {
        self.cash * fund + self.excess.iter().zip(amounts).map(|(theta, u)| theta * u).sum::<f64>()
    }
}

pub(super) struct TimelineYear {
    pub outlook: Outlook,
    /// The first year of the outlook.
    pub forecast: YearMoments,
    pub outcome: Outcome,
}

/// It does not depend on the plan, so one of them serves every sweep.
pub(super) struct Timeline {
    pub years: Vec<TimelineYear>,
    /// The worst of the refits, if there were any.
    pub convergence: Option<Convergence>,
}

impl Timeline {
    /// Each outlook comes from a fit to the years before it.
    pub fn real_time(
        history: &History,
        window: Range<usize>,
        sampler: &Sampler,
        progress: Progress,
    ) -> Result<Self, InputError> {
        let (mut years, mut fits) = (Vec::new(), Vec::new());
        for index in window.clone() {
            let fit = Fit::new(history, index, sampler, &mut |_| {})?;
            let forecasts = fit.ahead(window.end - index);
            let outlook = Outlook::expecting(&forecasts)?;
            years.push(TimelineYear::new(history, index, outlook, &forecasts[0]));
            fits.push(fit.convergence);
            progress(years.len() as f64 / window.len() as f64);
        }
        Ok(Self { years, convergence: fits.into_iter().reduce(Convergence::worse) })
    }

    /// Every outlook holds the in-sample moments, and the wages that were in fact paid.
    pub fn hindsight(
        history: &History,
        window: Range<usize>,
        fit: &Fit,
    ) -> Result<Self, InputError> {
        let forecasts: Vec<_> = window.clone().map(|index| fit.in_sample(index)).collect();
        let hedges = Outlook::expecting(&forecasts)?.hedges;
        let year = |(k, index): (usize, usize)| {
            let growth = &history.wage_growth[index..window.end];
            let wages = compounded(growth.iter().map(|growth| 1.0 + growth));
            let outlook = Outlook { hedges: hedges[k..].to_vec(), wages };
            TimelineYear::new(history, index, outlook, &forecasts[k])
        };
        Ok(Self { years: window.clone().enumerate().map(year).collect(), convergence: None })
    }
}

impl TimelineYear {
    fn new(history: &History, index: usize, outlook: Outlook, forecast: &Forecast) -> Self {
        let (year, moments) = (history.years[index], forecast.moments().to_moments());
        Self {
            outlook,
            forecast: YearMoments { year, moments },
            outcome: Outcome::of(history, index),
        }
    }
}
