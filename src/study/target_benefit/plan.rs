//! The plan of section 5.2: its terms, its targets, and one year of its fund.

use super::PlanLimits;
use super::outlook::{Outcome, Outlook};
use crate::control::lq::{Cost, MAX_HORIZON, Payout, Step};
use crate::input::{InputError, above, between, count};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// The values of section 5.2.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
pub struct PlanTerms {
    /// The average wage when the plan starts, which sets the unit of money. 5,000.
    pub wage: f64,
    /// 25.
    pub entry_age: u32,
    /// 65.
    pub retirement_age: u32,
    /// The years that a lump sum is meant to last. 14.
    pub payout_years: u32,
    /// A, the members who contribute. By default `retirees` for each year of a career: 40.
    pub members: Option<f64>,
    /// R, the members who retire each year. 1.
    pub retirees: f64,
    /// 0.1.
    pub contribution_rate: f64,
    /// The final salary over the average wage. 0.8.
    pub final_salary_share: f64,
    /// R_tar, the replacement rate that the plan aims for. 0.8.
    pub target_rate: f64,
    /// W_tar − 1: how much faster than cash the fund is meant to grow. 0.05.
    pub target_fund_growth: f64,
    /// f₀, the opening fund over the first year's target benefit. 1.
    pub initial_fund_multiple: f64,
    /// λ1, in money. 1.
    pub benefit_weight: f64,
    /// λ2. 10.
    pub fund_weight: f64,
    /// ρ. 0.95.
    pub discount: f64,
    /// The replacement rate that an individual account aims for. 1.
    pub account_target_rate: f64,
}

impl Default for PlanTerms {
    fn default() -> Self {
        Self {
            wage: 5000.0,
            entry_age: 25,
            retirement_age: 65,
            payout_years: 14,
            members: None,
            retirees: 1.0,
            contribution_rate: 0.1,
            final_salary_share: 0.8,
            target_rate: 0.8,
            target_fund_growth: 0.05,
            initial_fund_multiple: 1.0,
            benefit_weight: 1.0,
            fund_weight: 10.0,
            discount: 0.95,
            account_target_rate: 1.0,
        }
    }
}

impl PlanTerms {
    fn check(&self) -> Result<(), InputError> {
        above("wage", self.wage, 0.0, 1e12)?;
        count("entryAge", self.entry_age, 10, 90)?;
        let oldest = self.entry_age + MAX_HORIZON;
        count("retirementAge", self.retirement_age, self.entry_age + 1, oldest)?;
        count("payoutYears", self.payout_years, 1, 60)?;
        self.members.map(|members| between("members", members, 0.001, 1e10)).transpose()?;
        between("retirees", self.retirees, 0.001, 1e8)?;
        between("contributionRate", self.contribution_rate, 0.0, 1.0)?;
        between("finalSalaryShare", self.final_salary_share, 0.05, 5.0)?;
        between("targetRate", self.target_rate, 0.01, 3.0)?;
        between("targetFundGrowth", self.target_fund_growth, -0.5, 0.5)?;
        between("initialFundMultiple", self.initial_fund_multiple, 0.0, 1000.0)?;
        between("benefitWeight", self.benefit_weight, 0.0, 1e12)?;
        above("fundWeight", self.fund_weight, 0.0, 1e12)?;
        above("discount", self.discount, 0.0, 1.0)?;
        between("accountTargetRate", self.account_target_rate, 0.01, 3.0).map(drop)
    }
}

/// Terms and limits that have been checked.
#[derive(Clone, Copy, Debug)]
pub(super) struct Plan {
    terms: PlanTerms,
    limits: Option<PlanLimits>,
}

impl std::ops::Deref for Plan {
    type Target = PlanTerms;

    fn deref(&self) -> &PlanTerms {
        &self.terms
    }
}

impl Plan {
    pub fn new(terms: &PlanTerms, limits: Option<PlanLimits>) -> Result<Self, InputError> {
        terms.check().map_err(|error| error.within("plan"))?;
        limits.as_ref().map(PlanLimits::check).transpose()?;
        Ok(Self { terms: *terms, limits })
    }

    /// The same plan with some of its terms changed.
    pub fn with(&self, change: impl FnOnce(&mut PlanTerms)) -> Result<Self, InputError> {
        let mut terms = self.terms;
        change(&mut terms);
        Self::new(&terms, self.limits)
    }

    pub fn terms(&self) -> PlanTerms {
        PlanTerms { members: Some(self.active_members()), ..self.terms }
    }

    pub fn career(&self) -> usize {
        (self.retirement_age - self.entry_age) as usize
    }

    pub fn active_members(&self) -> f64 {
        self.members.unwrap_or(self.retirees * self.career() as f64)
    }

    /// The lump sum that replaces all of one member's final salary: 14 y^f.
    pub fn full_pension(&self, wage: f64) -> f64 {
        f64::from(self.payout_years) * self.final_salary_share * wage
    }

    /// B*, for the cohort that retires on this average wage.
    pub fn target_benefit(&self, wage: f64) -> f64 {
        self.target_rate * self.retirees * self.full_pension(wage)
    }

    pub fn replacement_rate(&self, benefit: f64, wage: f64) -> f64 {
        benefit / (self.retirees * self.full_pension(wage))
    }

    /// x₀ = f₀ B*₁.
    pub fn opening_fund(&self, outlook: &Outlook) -> f64 {
        self.initial_fund_multiple * self.target_benefit(self.wage * outlook.wages[0])
    }

    /// Where a target fund stands after one more year, in which cash grows by `cash`.
    pub fn grow_target(&self, target: f64, cash: f64) -> f64 {
        target * cash * (1.0 + self.target_fund_growth)
    }

    /// Theorem 2 over the whole of an outlook, from today's wage and today's point on the way to
    /// the target fund.
    pub fn solve<'a>(&self, outlook: &'a Outlook, wage: f64, target_now: f64) -> Vec<Step<'a>> {
        let hedges = &outlook.hedges;
        let target_fund =
            hedges.iter().fold(target_now, |x, year| self.grow_target(x, year.cash()));
        Cost::terminal(self.fund_weight, target_fund).steps(hedges, |k| {
            let target = self.target_benefit(wage * outlook.wages[k]);
            let payout = Payout { target, weight: self.benefit_weight, discount: self.discount };
            (self.contributions(1.0), Some(payout))
        })
    }

    /// Puts the rule's amounts, held within any limits, in `amounts`.
    pub fn invest(&self, step: &Step, wage: f64, fund: f64, amounts: &mut Vec<f64>) {
        amounts.clear();
        amounts.extend(step.invest(wage, fund));
        if let Some(limits) = &self.limits {
            limits.restrain(amounts, fund);
        }
    }

    /// (2.1), from the wage and the fund at the start of the year.
    pub fn settle(
        &self,
        declared: f64,
        wage: f64,
        fund: f64,
        amounts: &[f64],
        outcome: &Outcome,
    ) -> Settlement {
        let wage = wage * outcome.wage_ratio;
        let held = outcome.grow(fund, amounts) + self.contributions(wage);
        let benefit = if self.limits.is_some() { declared.min(held).max(0.0) } else { declared };
        Settlement { wage, benefit, fund: held - benefit }
    }

    pub fn contributions(&self, wage: f64) -> f64 {
        self.contribution_rate * self.active_members() * wage
    }
}

/// The end of a year.
pub(super) struct Settlement {
    pub wage: f64,
    pub benefit: f64,
    pub fund: f64,
}
