//! The tailored rule as a caller reads it, beside the best of its funds held throughout.

use crate::calculator::plan::Plan;
use crate::calculator::strategy::TailoredRule;
use crate::calculator::{
    Index, StrategyResult, TailoredBand, TailoredResult, TailoredToday, TailoredYear,
};
use crate::control::tailored::{Band, Unit};

/// Takes the last result, which is the plan's rival, into the tailored strategy's own.
pub fn describe_tailored(plan: &Plan, results: &mut Vec<StrategyResult>) {
    let mut places = plan.strategies.iter().enumerate();
    let Some((place, tailored)) = places.find_map(|(i, it)| Some((i, it.tailored.as_ref()?)))
    else {
        return;
    };
    let Some(best_fixed) = results.pop() else { return };
    let policy = &tailored.policy;
    results[place].today = (plan.household.years > 0).then(|| {
        let fund = &tailored.funds[policy.fund(0, plan.household.balance())];
        TailoredToday { fund: fund.id.clone(), equities: fund.mixes[0].0 }
    });
    results[place].tailored = Some(Box::new(TailoredResult {
        protection: tailored.protection,
        rule: (0..plan.household.years).map(|year| of_year(plan, tailored, year)).collect(),
        best_fixed,
    }));
}

fn of_year(plan: &Plan, tailored: &TailoredRule, year: usize) -> TailoredYear {
    let (household, TailoredRule { policy, unit, .. }) = (&plan.household, tailored);
    let is_behind_wages = *unit == Unit::Wages && plan.target.deflator == Index::Prices;
    let growth = if is_behind_wages { household.market.planning.wage_drift } else { 0.0 };
    let money = libm::exp(growth * year as f64);
    let band = |&Band { from, fund }: &Band| TailoredBand {
        from: from * money,
        fund: tailored.funds[fund].id.clone(),
        equities: tailored.funds[fund].mixes[year].0,
    };
    TailoredYear {
        age: household.people[0].age + year as u32,
        bands: policy.years[year].iter().map(band).collect(),
    }
}
