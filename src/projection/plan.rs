//! A checked input, with everything that can be worked out before the scenarios are drawn.

use super::outlook::Outlook;
use super::rule::Rule;
use super::scenarios::ScenarioKey;
use super::strategy::{self, BALANCED_EQUITIES, Kind, Strategy};
use super::{Index, ProjectionInput, Unavailable};
use crate::control::fixed_investment::benefit_gain;
use crate::input::{InputError, count, seed};
use crate::market::planning::PlanningMarket;
use crate::pension::collective::CollectivePlan;
use crate::pension::member::{Fees, Member};

const MAX_PATHS: u32 = 1_000_000;
/// The floor's default share of the pension that could be locked in.
const DEFAULT_FLOOR: f64 = 0.8;
/// The collective plan's λ₂, ρ and horizon: the base case of Chen et al., section 5.2.
const PLAN_OBJECTIVE: (f64, f64, usize) = (10.0, 0.95, 54);

pub struct Plan {
    pub member: Member,
    pub scenarios: ScenarioKey,
    pub deflator: Index,
    pub outlook: Outlook,
    pub courses: Vec<Course>,
    pub unavailable: Vec<Unavailable>,
}

/// One strategy, year by year.
pub struct Course {
    pub id: String,
    pub fees: Fees,
    pub rules: Vec<Rule>,
    /// Whether what is not in equities or cash is in the matching asset, and not in bonds.
    pub holds_matching: bool,
    pub floor_income: Option<f64>,
    /// The plan, and its gain g.
    pub collective: Option<(CollectivePlan, f64)>,
}

impl Plan {
    /// `only` narrows it to one strategy, given as its id and the field that holds the id.
    pub fn new(input: &ProjectionInput, only: Option<(&str, &str)>) -> Result<Self, InputError> {
        let member = Member::new(&input.member).map_err(|error| error.within("member"))?;
        let market = PlanningMarket::new(&input.market).map_err(|error| error.within("market"))?;
        let payments = input.payout.payments(member.age, input.member.retirement_age);
        let payments = payments.map_err(|error| error.within("payout"))?;
        let paths = count("simulation.paths", input.simulation.paths, 1, MAX_PATHS)?;
        let seed = seed("simulation.seed", input.simulation.seed)?;
        let mut strategies = strategy::chosen(input, &member)?;
        if let Some((id, field)) = only {
            strategies = vec![strategy::find(&strategies, id, field)?];
        }
        let mut plan = Self {
            outlook: Outlook::new(&market, &member, &payments),
            member,
            scenarios: ScenarioKey { market, paths, seed },
            deflator: input.deflator,
            courses: Vec::new(),
            unavailable: Vec::new(),
        };
        for strategy in strategies {
            match plan.course(strategy) {
                Ok(course) => plan.courses.push(course),
                Err(unavailable) => plan.unavailable.push(unavailable),
            }
        }
        Ok(plan)
    }

    fn course(&self, Strategy { id, kind, fees }: Strategy) -> Result<Course, Unavailable> {
        let affordable = self.outlook.affordable_pension(&self.member);
        let floor_income = match kind {
            Kind::Floor(tuning) => Some(tuning.income.unwrap_or(DEFAULT_FLOOR * affordable)),
            _ => None,
        };
        // The allowance lets the reported amount be typed back in.
        if floor_income.is_some_and(|income| income > affordable * (1.0 + 1e-12)) {
            return Err(Unavailable { id, affordable_income: affordable * self.member.salary });
        }
        let collective = matches!(kind, Kind::Collective).then(|| {
            let plan = CollectivePlan::new(&self.scenarios.market, BALANCED_EQUITIES, fees.rate);
            let (fund_weight, discount, horizon) = PLAN_OBJECTIVE;
            (
                plan,
                benefit_gain(
                    plan.mean_return,
                    plan.mean_square_return,
                    fund_weight,
                    discount,
                    horizon,
                ),
            )
        });
        let rule = |year| Rule::new(&kind, year, floor_income.unwrap_or(0.0));
        Ok(Course {
            id,
            fees,
            rules: self.outlook.years.iter().map(rule).collect(),
            holds_matching: !matches!(kind, Kind::Mix(_) | Kind::Collective),
            floor_income,
            collective,
        })
    }

    /// The error for a caller who needs the one strategy that could not be run.
    pub fn unaffordable(&self) -> Option<InputError> {
        let most = self.unavailable.first()?.affordable_income.floor();
        let reason = format!("cannot be afforded: the most that can be is {most}");
        let error = InputError::new("strategySettings.floor.income", reason);
        Some(error.with_code("unaffordable").with_limits(None, Some(most)))
    }
}
