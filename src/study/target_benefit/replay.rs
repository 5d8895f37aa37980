//! The plan, run through the years of a history.

use super::bounded;
use super::outlook::Timeline;
use super::plan::Plan;
use crate::InputError;
use serde::Serialize;
use tsify::Tsify;

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct PlanReplay {
    pub years: Vec<PlanYear>,
    /// Over the years that open with a fund above zero; null if none does.
    pub peak_leverage: Option<PeakLeverage>,
    /// How many years end with the fund below zero.
    pub years_below_zero: u32,
    /// The target for the fund at the horizon, on the cash returns that were earned.
    pub target_fund: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
pub struct PeakLeverage {
    pub year: i32,
    pub leverage: f64,
}

/// The decisions are made at the start of the year. Contributions and the benefit fall at its end.
#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct PlanYear {
    pub year: i32,
    pub opening_fund: f64,
    /// The amount in each risky asset.
    pub invest: Vec<f64>,
    /// Those amounts over the opening fund; null unless that is above zero.
    pub shares: Option<Vec<f64>>,
    /// The long and the short amounts together, over the opening fund; null likewise.
    pub leverage: Option<f64>,
    /// B*, as it stood at the start of the year.
    pub target_benefit: f64,
    pub declared_benefit: f64,
    /// What was paid. Only limits make it differ from what was declared.
    pub benefit: f64,
    /// The benefit less its target.
    pub gap: f64,
    /// On the final salary that was in fact earned.
    pub replacement_rate: f64,
    /// The average wage at the year's end.
    pub wage: f64,
    pub contributions: f64,
    /// At the year's end.
    pub fund: f64,
    /// The fund over what it would cost to pay this lump sum to every active member; null unless
    /// the benefit is above zero.
    pub funding_ratio: Option<f64>,
}

pub(super) fn replay(plan: &Plan, timeline: &Timeline) -> Result<PlanReplay, InputError> {
    let (mut wage, mut fund) = (plan.wage, plan.opening_fund(&timeline.years[0].outlook));
    let mut target_fund = fund;
    let mut years = Vec::with_capacity(timeline.years.len());
    for year in &timeline.years {
        let step = plan.solve(&year.outlook, wage, target_fund)[0];
        let mut invest = Vec::new();
        plan.invest(&step, wage, fund, &mut invest);
        let declared_benefit = bounded(step.benefit(wage, fund))?;
        let end = plan.settle(declared_benefit, wage, fund, &invest, &year.outcome);
        let target_benefit = plan.target_benefit(wage * year.outlook.wages[0]);
        let liability = plan.active_members() * end.benefit / plan.retirees;
        years.push(PlanYear {
            year: year.forecast.year,
            opening_fund: fund,
            shares: invest.iter().map(|&amount| ratio(amount, fund)).collect(),
            leverage: leverage(&invest, fund),
            invest,
            target_benefit,
            declared_benefit,
            benefit: end.benefit,
            gap: end.benefit - target_benefit,
            replacement_rate: plan.replacement_rate(end.benefit, end.wage),
            wage: end.wage,
            contributions: plan.contributions(end.wage),
            fund: bounded(end.fund)?,
            funding_ratio: ratio(end.fund, liability),
        });
        (wage, fund) = (end.wage, end.fund);
        target_fund = plan.grow_target(target_fund, year.outcome.cash);
    }
    let peak_leverage = years
        .iter()
        .filter_map(|year| Some(PeakLeverage { year: year.year, leverage: year.leverage? }))
        // A limit is reached in many years, and rounding must not choose among them.
        .reduce(
            |peak, next| if next.leverage > peak.leverage * (1.0 + 1e-13) { next } else { peak },
        );
    let years_below_zero = years.iter().filter(|year| year.fund < 0.0).count() as u32;
    Ok(PlanReplay { years, peak_leverage, years_below_zero, target_fund })
}

pub(super) fn leverage(amounts: &[f64], fund: f64) -> Option<f64> {
    ratio(amounts.iter().map(|amount| amount.abs()).sum(), fund)
}

/// A share of nothing, or of a debt, has no meaning.
fn ratio(part: f64, whole: f64) -> Option<f64> {
    (whole > 0.0).then(|| part / whole).filter(|ratio| ratio.is_finite())
}
