//! What a strategy holds, by age and by how far ahead or behind the member is.

use super::plan::{Course, Plan};
use super::rule::{Position, Rule, WithShare};
use super::{Holdings, HoldingsByFunding};
use crate::numeric::lanes::{Lanes, Real};

/// Late enough that the balance, and not the contributions to come, decides where the member stands.
const YEARS_LEFT_SHOWN: usize = 5;

/// `equities` is the average share in each year, over the paths.
pub fn holdings(plan: &Plan, course: &Course, equities: Vec<f64>) -> Holdings {
    if course.holds_matching {
        return Holdings {
            matching: Some(equities.iter().map(|share| 1.0 - share).collect()),
            equities,
            by_funding: by_funding(plan, course),
            ..Holdings::default()
        };
    }
    let shares = |asset: fn(f64, f64) -> f64| -> Vec<f64> {
        let share = |rule: &Rule| match *rule {
            Rule::Mix { equities, cash } => asset(equities, cash),
            _ => 0.0,
        };
        course.rules.iter().map(share).collect()
    };
    let if_held = |shares: Vec<f64>| shares.iter().any(|&share| share > 1e-9).then_some(shares);
    Holdings {
        equities: shares(|equities, _| equities),
        bonds: if_held(shares(|equities, cash| (1.0 - equities - cash).max(0.0))),
        cash: if_held(shares(|_, cash| cash)),
        ..Holdings::default()
    }
}

fn by_funding(plan: &Plan, course: &Course) -> Option<HoldingsByFunding> {
    let year = plan.member.years().saturating_sub(YEARS_LEFT_SHOWN);
    let Rule::Optimal(optimal) = *course.rules.get(year)? else { return None };
    let outlook = &plan.outlook.years[year];
    let wage = plan.scenarios.market.expected_wage(year);
    let still_to_come = outlook.contributions_at_mean * wage - outlook.fixed_fees_at_mean;
    let target = f64::from(outlook.target_pension(Lanes::of(wage)).to_array()[0]);
    let yardstick = course.floor_income.unwrap_or(target) * outlook.pension_cost;
    let funding: Vec<f64> = (10..=100)
        .map(|step| f64::from(step) / 50.0)
        .filter(|funding| funding * yardstick > still_to_come.max(0.0))
        .collect();
    let position = |funding: &f64| Position {
        balance: Lanes::of(funding * yardstick - still_to_come),
        still_to_come: Lanes::of(still_to_come),
        target_cost: Lanes::of(target * outlook.pension_cost),
        pension_cost: Lanes::of(outlook.pension_cost),
    };
    let equities = optimal.apply(SharesAt(funding.iter().map(position).collect()));
    let age = plan.member.age + year as u32;
    (funding.len() > 1).then_some(HoldingsByFunding { age, funding, equities })
}

struct SharesAt(Vec<Position>);

impl WithShare for SharesAt {
    type Output = Vec<f64>;

    fn run(self, share: impl Fn(Position) -> Lanes) -> Vec<f64> {
        self.0.into_iter().map(|position| share(position).to_array()[0].into()).collect()
    }
}
