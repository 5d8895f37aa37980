//! What a strategy holds, by age and by how far ahead or behind the member is.

use crate::calculator::plan::Plan;
use crate::calculator::strategy::{CompiledStrategy, Position, Rule, WithShare};
use crate::calculator::{Holdings, HoldingsByFunding};
use crate::numeric::lanes::{Lanes, Real};

/// Late enough that the balance, and not the contributions to come, decides where the member stands.
const YEARS_LEFT_SHOWN: usize = 5;

/// `equities` and `cash` are the average shares in each year, over the paths.
pub fn holdings(
    plan: &Plan,
    strategy: &CompiledStrategy,
    equities: Vec<f64>,
    cash: Vec<f64>,
) -> Holdings {
    if strategy.holds_matching {
        return Holdings {
            matching: Some(equities.iter().map(|share| 1.0 - share).collect()),
            equities,
            by_funding: by_funding(plan, strategy),
            ..Holdings::default()
        };
    }
    // A fixed mix's shares are known exactly, where the averages carry the paths' rounding.
    let mix = |year: usize| match strategy.rules[year] {
        Rule::Mix { equities, cash } => (equities, cash),
        _ => (equities[year], cash[year]),
    };
    let shares = |asset: fn(f64, f64) -> f64| -> Vec<f64> {
        (0..equities.len()).map(mix).map(|(equities, cash)| asset(equities, cash)).collect()
    };
    let least = if strategy.tailored.is_some() { 1e-5 } else { 1e-9 };
    let if_held = |shares: Vec<f64>| shares.iter().any(|&share| share > least).then_some(shares);
    Holdings {
        equities: shares(|equities, _| equities),
        bonds: if_held(shares(|equities, cash| (1.0 - equities - cash).max(0.0))),
        cash: if_held(shares(|_, cash| cash)),
        ..Holdings::default()
    }
}

fn by_funding(plan: &Plan, strategy: &CompiledStrategy) -> Option<HoldingsByFunding> {
    let year = plan.household.years.saturating_sub(YEARS_LEFT_SHOWN);
    let Rule::Optimal(optimal) = *strategy.rules.get(year)? else { return None };
    let valuation = &plan.valuations.years[year];
    let wage = plan.scenarios.market.expected_wage(year);
    let still_to_come = valuation.contributions_at_mean * wage - valuation.fixed_fees_at_mean;
    let mut target = [Lanes::ZERO];
    plan.target_pension.evaluate(valuation.wage_growth, &[Lanes::of(wage)], &mut target);
    let target = f64::from(target[0].to_array()[0]);
    let yardstick = strategy.floor_income.unwrap_or(target) * valuation.pension_cost;
    let funding: Vec<f64> = (10..=100)
        .map(|step| f64::from(step) / 50.0)
        .filter(|funding| funding * yardstick > still_to_come.max(0.0))
        .collect();
    let position = |funding: &f64| Position {
        balance: Lanes::of(funding * yardstick - still_to_come),
        still_to_come: Lanes::of(still_to_come),
        target_cost: Lanes::of(target * valuation.pension_cost),
        pension_cost: Lanes::of(valuation.pension_cost),
    };
    let equities = optimal.apply(SharesAt(funding.iter().map(position).collect()));
    let age = plan.household.people[0].age + year as u32;
    (funding.len() > 1).then_some(HoldingsByFunding { age, funding, equities })
}

struct SharesAt(Vec<Position>);

impl WithShare for SharesAt {
    type Output = Vec<f64>;

    fn run(self, share: impl Fn(Position) -> Lanes) -> Vec<f64> {
        self.0.into_iter().map(|position| share(position).to_array()[0].into()).collect()
    }
}
