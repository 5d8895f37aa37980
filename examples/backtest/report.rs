//! How often each basis's range held, in all and by group.

use crate::cohorts::{CAREERS, Forecast, MIXES, forecasts};
use crate::history::Countries;
use pensionscope::internals::market::basis::Basis;
use serde::Serialize;

/// 2 / α in the interval score of a range that leaves out α = 10%.
const MISS_WEIGHT: f64 = 20.0;

/// A real career, beside the range that was projected for it.
pub struct Trial {
    pub outcome: f64,
    pub range: (f64, f64),
}

/// Shares of the cohorts, and their mean interval score. Each pair of a career and a mix counts
/// equally, or the short careers, which have the most cohorts, would outweigh the long ones.
#[derive(Debug, PartialEq, Serialize)]
pub struct Tally {
    pub inside: f64,
    pub below: f64,
    pub score: f64,
}

impl Tally {
    /// From the trials of each such pair.
    pub fn new(pairs: &[Vec<Trial>]) -> Self {
        let mean = |value: fn(f64, f64, f64) -> f64| {
            let of_pair = |trials: &Vec<Trial>| {
                let total: f64 =
                    trials.iter().map(|t| value(t.range.0, t.outcome, t.range.1)).sum();
                total / trials.len() as f64
            };
            rounded(pairs.iter().map(of_pair).sum::<f64>() / pairs.len() as f64)
        };
        Self {
            inside: mean(|low, outcome, high| f64::from((low..=high).contains(&outcome))),
            below: mean(|low, outcome, _| f64::from(outcome < low)),
            score: mean(|low, outcome, high| {
                let miss = (low / outcome).max(outcome / high).max(1.0);
                libm::log(high / low) + MISS_WEIGHT * libm::log(miss)
            }),
        }
    }
}

#[derive(Serialize)]
pub struct Group {
    pub name: String,
    pub cohorts: usize,
    pub planning: Tally,
    pub calibrated: Tally,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Report {
    pub all: Group,
    pub by_career: Vec<Group>,
    pub by_mix: Vec<Group>,
    pub by_country: Vec<Group>,
    /// The least and the most, over careers and mixes, of the calibrated median rate over the planning one.
    pub median_ratios: (f64, f64),
}

impl Report {
    pub fn new(countries: &Countries, first_start: i32) -> Result<Self, String> {
        let project = |basis| -> Result<Vec<Forecast>, String> {
            let by_career = CAREERS.into_iter().map(|career| forecasts(basis, career));
            Ok(by_career.collect::<Result<Vec<_>, _>>()?.into_iter().flatten().collect())
        };
        let (planning, calibrated) = (project(Basis::Planning)?, project(Basis::Calibrated)?);
        let group = |name: &str, belongs: &dyn Fn(&str, &Forecast) -> bool| {
            let of_pair = |forecast: &Forecast| -> Vec<Trial> {
                (countries.iter().filter(|(country, _)| belongs(country, forecast)))
                    .flat_map(|(_, history)| {
                        let starts = history.range(first_start..);
                        starts.filter_map(|(&start, _)| forecast.outcome(history, start))
                    })
                    .map(|outcome| Trial { outcome, range: forecast.range })
                    .collect()
            };
            let trials = |forecasts: &[Forecast]| -> Vec<Vec<Trial>> {
                forecasts.iter().map(of_pair).filter(|trials| !trials.is_empty()).collect()
            };
            let (planning, calibrated) = (trials(&planning), trials(&calibrated));
            (!planning.is_empty()).then(|| Group {
                name: name.into(),
                cohorts: planning.iter().map(Vec::len).sum(),
                planning: Tally::new(&planning),
                calibrated: Tally::new(&calibrated),
            })
        };
        let too_short =
            format!("No country has {} years in a row from {first_start} on.", CAREERS[0].years);
        let ratios =
            (planning.iter().zip(&calibrated)).map(|(a, b)| rounded(b.median_rate / a.median_rate));
        Ok(Self {
            all: group("all", &|_, _| true).ok_or(too_short)?,
            by_career: (CAREERS.iter())
                .filter_map(|c| group(&c.years.to_string(), &|_, of| of.career.years == c.years))
                .collect(),
            by_mix: MIXES.iter().filter_map(|mix| group(mix, &|_, of| of.mix == *mix)).collect(),
            by_country: (countries.keys().filter(|_| countries.len() > 1))
                .filter_map(|name| group(name, &|country, _| country == name))
                .collect(),
            median_ratios: ratios.fold((f64::MAX, 0.0), |(low, high), x| (low.min(x), x.max(high))),
        })
    }

    pub fn table(&self) -> String {
        let columns = "inside   below   score";
        let mut lines = vec![
            format!("{:26}{:27}calibrated", "", "planning"),
            format!("{:16}cohorts   {columns}     {columns}", ""),
        ];
        let sections = [
            (std::slice::from_ref(&self.all), ""),
            (&self.by_career, " years"),
            (&self.by_mix, ""),
            (&self.by_country, ""),
        ];
        for (groups, suffix) in sections.into_iter().filter(|(groups, _)| !groups.is_empty()) {
            for Group { name, cohorts, planning, calibrated } in groups {
                let [planning, calibrated] = [planning, calibrated].map(|tally| {
                    let (inside, below) = (100.0 * tally.inside, 100.0 * tally.below);
                    format!("{inside:5.1}%  {below:5.1}%  {:6.2}", tally.score)
                });
                let name = format!("{name}{suffix}");
                lines.push(format!("{name:16}{cohorts:7}   {planning}     {calibrated}"));
            }
            lines.push(String::new());
        }
        let (low, high) = self.median_ratios;
        lines.push(format!(
            "Calibrated median replacement rates are {low:.3} to {high:.3} times the planning ones."
        ));
        lines.push(
            "Cohorts overlap, so they are far fewer independent trials than their number.".into(),
        );
        lines.join("\n")
    }
}

fn rounded(value: f64) -> f64 {
    (1e4 * value).round() / 1e4
}
