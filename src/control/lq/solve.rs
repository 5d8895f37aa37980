//! Theorems 2 and 3 as the package offers them: checked inputs, and every year's rule.

use super::{Cost, Hedge, Payout, Step, Yearly};
use crate::input::{InputError, above, between, count};
use crate::market::var::{MarketYear, Moments};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

pub const MAX_HORIZON: u32 = 80;
const MAX_MONEY: f64 = 1e18;

/// Entry k of a yearly list is for the year from k to k + 1. Contributions and the benefit are paid
/// at that year's end.
#[derive(Clone, Debug, Deserialize, Tsify)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub struct TargetBenefitInput {
    pub market: Yearly<Moments>,
    /// Today's average wage.
    pub wage: f64,
    pub fund: f64,
    /// How many members contribute.
    pub members: Yearly<f64>,
    pub contribution_rate: Yearly<f64>,
    /// One for each year of the horizon, from 1 to 80 of them.
    pub target_benefits: Vec<f64>,
    /// The target for the fund at the horizon.
    pub target_fund: f64,
    /// λ1, in money: a fund that is on course pays this much above the target.
    pub benefit_weight: f64,
    /// λ2.
    pub fund_weight: f64,
    /// ρ.
    pub discount: f64,
}

#[derive(Clone, Debug, Deserialize, Tsify)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub struct TargetDcInput {
    pub market: Yearly<Moments>,
    /// From 1 to 80 years.
    pub horizon: u32,
    pub salary: f64,
    pub balance: f64,
    pub contribution_rate: Yearly<f64>,
    pub target_balance: f64,
}

/// `constant + perWage × wage + perFund × fund`, both as they are at the start of the year. For an
/// account they are its salary and its balance.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct LinearRule {
    pub constant: f64,
    pub per_wage: f64,
    pub per_fund: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
pub struct TargetBenefitSolution {
    /// The least expected cost (2.2).
    pub value: f64,
    pub today: TargetBenefitDecision,
    /// One for each year, today's first.
    pub rules: Vec<TargetBenefitRule>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
pub struct TargetBenefitDecision {
    /// The amount in each risky asset.
    pub invest: Vec<f64>,
    /// Declared today, and paid in a year.
    pub benefit: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
pub struct TargetBenefitRule {
    pub invest: Vec<LinearRule>,
    pub benefit: LinearRule,
}

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
pub struct TargetDcSolution {
    /// The least expected squared miss of the target (4.2).
    pub value: f64,
    pub today: TargetDcDecision,
    /// One for each year, today's first.
    pub rules: Vec<TargetDcRule>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
pub struct TargetDcDecision {
    /// The amount in each risky asset.
    pub invest: Vec<f64>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
pub struct TargetDcRule {
    pub invest: Vec<LinearRule>,
}

/// The optimal investments and benefits of a target benefit plan: Theorem 2.
///
/// ```
/// use pensionscope::{input::from_json, study::target_benefit::solve_target_benefit};
///
/// let plan = solve_target_benefit(&from_json(r#"{
///     "market": { "riskFree": 0.04, "mean": [0.09, 0.035], "covariance": [[0.0324, 0], [0, 0.0004]] },
///     "wage": 1, "fund": 100, "members": 40, "contributionRate": 0.1,
///     "targetBenefits": [9, 9, 9], "targetFund": 110,
///     "benefitWeight": 0, "fundWeight": 10, "discount": 0.95
/// }"#)?)?;
/// // The plan is short of money, so it takes risk and pays less than its target.
/// assert!(plan.today.invest[0] > 0.0 && plan.today.benefit < 9.0);
/// # Ok::<(), pensionscope::InputError>(())
/// ```
pub fn solve_target_benefit(
    input: &TargetBenefitInput,
) -> Result<TargetBenefitSolution, InputError> {
    let years = input.target_benefits.len();
    if !(1..=MAX_HORIZON as usize).contains(&years) {
        let reason = format!("must have from 1 to {MAX_HORIZON} entries, but has {years}");
        return Err(InputError::new("targetBenefits", reason));
    }
    let hedges = hedges(&input.market, years)?;
    let wage = between("wage", input.wage, 0.0, MAX_MONEY)?;
    let fund = between("fund", input.fund, -MAX_MONEY, MAX_MONEY)?;
    let members = input.members.checked("members", years, |&a| between("", a, 0.0, 1e10))?;
    let rates = contribution_rates(&input.contribution_rate, years)?;
    for (k, &target) in input.target_benefits.iter().enumerate() {
        between("", target, 0.0, MAX_MONEY)
            .map_err(|e| e.within(&format!("targetBenefits[{k}]")))?;
    }
    let target_fund = between("targetFund", input.target_fund, 0.0, MAX_MONEY)?;
    let weight = between("benefitWeight", input.benefit_weight, 0.0, MAX_MONEY)?;
    let fund_weight = above("fundWeight", input.fund_weight, 0.0, 1e12)?;
    let discount = above("discount", input.discount, 0.0, 1.0)?;

    let steps = Cost::terminal(fund_weight, target_fund).steps(&hedges, |k| {
        let payout = Payout { target: input.target_benefits[k], weight, discount };
        (rates[k] * members[k], Some(payout))
    });
    let rule = |step: &Step| TargetBenefitRule {
        invest: investment_rules(step),
        benefit: LinearRule::new(UNIT_STATES.map(|state| step.benefit_of(state))),
    };
    Ok(TargetBenefitSolution {
        value: finite(steps[0].cost.at(wage, fund))?,
        today: TargetBenefitDecision {
            invest: steps[0].invest(wage, fund).collect(),
            benefit: steps[0].benefit(wage, fund),
        },
        rules: steps.iter().map(rule).collect(),
    })
}

/// The optimal investments of an individual account: Theorem 3.
pub fn solve_target_dc(input: &TargetDcInput) -> Result<TargetDcSolution, InputError> {
    let years = count("horizon", input.horizon, 1, MAX_HORIZON)?;
    let hedges = hedges(&input.market, years)?;
    let salary = between("salary", input.salary, 0.0, MAX_MONEY)?;
    let balance = between("balance", input.balance, -MAX_MONEY, MAX_MONEY)?;
    let rates = contribution_rates(&input.contribution_rate, years)?;
    let target = between("targetBalance", input.target_balance, 0.0, MAX_MONEY)?;

    let steps = Cost::terminal(1.0, target).steps(&hedges, |k| (rates[k], None));
    Ok(TargetDcSolution {
        value: finite(steps[0].cost.at(salary, balance))?,
        today: TargetDcDecision { invest: steps[0].invest(salary, balance).collect() },
        rules: steps.iter().map(|step| TargetDcRule { invest: investment_rules(step) }).collect(),
    })
}

const UNIT_STATES: [[f64; 3]; 3] = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];

impl LinearRule {
    fn new([constant, per_wage, per_fund]: [f64; 3]) -> Self {
        Self { constant, per_wage, per_fund }
    }

    pub fn at(&self, wage: f64, fund: f64) -> f64 {
        self.constant + self.per_wage * wage + self.per_fund * fund
    }
}

fn investment_rules(step: &Step) -> Vec<LinearRule> {
    let [constant, per_wage, per_fund] = UNIT_STATES.map(|state| step.invest_of(state));
    constant.zip(per_wage).zip(per_fund).map(|((a, b), c)| LinearRule::new([a, b, c])).collect()
}

fn hedges(market: &Yearly<Moments>, years: usize) -> Result<Vec<Hedge>, InputError> {
    let mut first_size = None;
    market.checked("market", years, |moments| {
        let (size, first) = (moments.mean.len(), *first_size.get_or_insert(moments.mean.len()));
        if size != first {
            let reason = format!("must have {first} entries, as in the first year, but has {size}");
            return Err(InputError::new("mean", reason));
        }
        Hedge::new(&MarketYear::new(moments)?)
            .ok_or_else(|| InputError::new("covariance", "must be positive definite"))
    })
}

fn contribution_rates(rates: &Yearly<f64>, years: usize) -> Result<Vec<f64>, InputError> {
    rates.checked("contributionRate", years, |&rate| between("", rate, 0.0, 1.0))
}

/// Every year's coefficients feed into today's value, so an overflow anywhere shows in it.
fn finite(value: f64) -> Result<f64, InputError> {
    let reason = "is so near to offering a sure gain that the solution overflows";
    if value.is_finite() { Ok(value) } else { Err(InputError::new("market", reason)) }
}
