//! What the pension and the contributions to come are worth in each year, whatever the strategy.

use crate::calculator::household::Household;
use crate::calculator::level::LevelTerms;
use crate::calculator::working::{Account, WorkingYears};
use crate::numeric::lanes::{Lanes, hoisted};
use crate::pension::cash_flows::{IndexedCurve, Polynomial, Value};
use libm::{exp, pow};

/// One working year, as seen from its start. In the values of W, G and K, an amount due in j years
/// is divided by (1 − fee)^j, since fees and tax wear down whatever is held to meet it.
pub struct YearValuation {
    pub years_left: usize,
    /// The contributions to come, for each unit of this year's wage.
    pub contributions: Polynomial,
    /// The fixed fees to come, if there are any.
    pub fixed_fees: Option<Polynomial>,
    /// The same two, at r = r̄.
    pub contributions_at_mean: f64,
    pub fixed_fees_at_mean: f64,
    /// What a pension of 1 costs at r = r̄, with the fees until retirement.
    pub pension_cost: f64,
    /// The pension's price at the year's end, over that price at r = r̄.
    pub closing_price: Polynomial,
    /// The matching asset's gross return if r stays at r̄.
    pub matching_return: f64,
    /// The expected wage at retirement, for each unit of this year's.
    pub wage_growth: f64,
    /// μ = ln E[1 + θ] and v = Var ln(1 + θ), where 1 + θ is equities' return over the matching asset's.
    pub excess_mean: f64,
    pub excess_variance: f64,
}

pub struct Valuations {
    pub years: Vec<YearValuation>,
    pub expected_payments: f64,
    /// The price on the day of retirement of a yearly income of 1, at r = r̄.
    pub annuity_factor: f64,
    /// The balance that such an income takes, which is more if a lump sum leaves it first.
    pub balance_per_pension: f64,
}

impl Valuations {
    /// `deposits` is what else typically reaches the pots at the start of each year, at today's wages.
    pub fn new(
        household: &Household,
        working: &WorkingYears,
        terms: &LevelTerms,
        deposits: &[f64],
    ) -> Self {
        let (market, horizon, timeline) = (&household.market, household.years, &terms.timeline);
        // Fees wear down what is held for later payments, so more must be held for them.
        let payments = || {
            (0..).zip(&timeline.years).map(|(k, it)| it.need * pow(1.0 - terms.drag, -f64::from(k)))
        };
        let curve = IndexedCurve::new(&market.planning.model, horizon + timeline.years.len());
        let pensions: Vec<Value> = (0..=horizon).map(|n| curve.value(n, payments())).collect();
        let shares = working.shares();
        let in_pensions: f64 = shares[..household.people.len()].iter().sum();
        let loading = 1.0 / (1.0 - household.lump_sum * in_pensions).max(1e-6);
        let wages: Vec<f64> = (0..=horizon).map(|j| market.expected_wage(j)).collect();
        let mut accounts: Vec<AccountFlows> =
            working.accounts.iter().map(|it| AccountFlows::new(household, it, &wages)).collect();
        for (account, share) in accounts.iter_mut().zip(&shares) {
            let later = account.payments.iter_mut().zip(deposits.iter().skip(1));
            later.for_each(|(payment, deposit)| *payment += share * deposit);
        }
        let sum = |of: &dyn Fn(&AccountFlows) -> f64| accounts.iter().map(of).sum::<f64>();
        let typical = market.planning.typical_year();
        let year = |year: usize| {
            let n = horizon - year;
            let paid =
                |j: usize| sum(&|it| it.payments[year + j - 1] * wages[j] * it.before_fees[j]);
            let contributions = curve.value(1, (1..=n).map(paid));
            let fixed_fees =
                curve.value(1, (1..=n).map(|j| sum(&|it| it.fixed_fee * it.before_fees[j])));
            let before_fees: f64 =
                accounts.iter().zip(&shares).map(|(it, share)| share * it.before_fees[n]).sum();
            let (opening, closing) = (&pensions[n], &pensions[n - 1]);
            let matching_return = closing.at_mean() / opening.at_mean();
            let excess = typical.equities.plus(closing.duration(), typical.end.rate);
            YearValuation {
                years_left: n,
                contributions: contributions.for_paths(1.0),
                fixed_fees: (fixed_fees.at_mean() > 0.0).then(|| fixed_fees.for_paths(1.0)),
                contributions_at_mean: contributions.at_mean(),
                fixed_fees_at_mean: fixed_fees.at_mean(),
                pension_cost: opening.at_mean() * before_fees * loading,
                closing_price: closing.for_paths(1.0 / closing.at_mean()),
                matching_return,
                wage_growth: wages[n],
                excess_mean: excess.log_mean_exp() - libm::log(matching_return),
                excess_variance: excess.variance(),
            }
        };
        Self {
            years: (0..horizon).map(year).collect(),
            expected_payments: timeline.years.iter().map(|year| year.alive).sum(),
            annuity_factor: pensions[0].at_mean(),
            balance_per_pension: pensions[0].at_mean() * loading,
        }
    }

    /// The pension that the balance and the expected contributions could buy today.
    pub fn affordable_pension(&self, balance: f64) -> f64 {
        match self.years.first() {
            Some(year) => {
                let wealth = balance + year.contributions_at_mean - year.fixed_fees_at_mean;
                wealth.max(0.0) / year.pension_cost
            }
            None => balance / self.balance_per_pension,
        }
    }
}

struct AccountFlows {
    /// With the subsidy that is expected.
    payments: Vec<f64>,
    fixed_fee: f64,
    before_fees: Vec<f64>,
}

impl AccountFlows {
    fn new(household: &Household, account: &Account, wages: &[f64]) -> Self {
        let model = &household.market.planning.model;
        let mut payments = account.payments.clone();
        for (j, (payment, subsidy)) in (1..).zip(payments.iter_mut().zip(&account.subsidies)) {
            let money = exp(-model.dynamics.inflation_mean * j as f64);
            *payment += subsidy.amount.min(subsidy.cap * money / wages[j]);
        }
        let fees = account.fees(&household.fees(), 0);
        let after_charges =
            (1.0 - fees.rate) * (1.0 - account.fund_tax.rate * household.market.long_yield());
        let before_fees = (0..wages.len()).map(|j| pow(after_charges, -(j as f64))).collect();
        Self { payments, fixed_fee: fees.fixed, before_fees }
    }
}

/// What the accounts must pay for the household to reach its target, by the wage at retirement:
/// a straight line that may bend at a few wages.
#[derive(Clone, Default)]
pub struct TargetPension {
    pub slope: f64,
    pub less: f64,
    /// A wage, and the change in slope there.
    pub bends: Vec<(f64, f64)>,
}

impl TargetPension {
    /// The line through points of a wage and a pension, by rising wage.
    pub fn through(points: &[(f64, f64)]) -> Self {
        let slope = |pair: &[(f64, f64)]| (pair[1].1 - pair[0].1) / (pair[1].0 - pair[0].0);
        let first = slope(points);
        let (mut current, mut bends) = (first, Vec::new());
        for pair in points[1..].windows(2) {
            let change = slope(pair) - current;
            if change.abs() * (pair[1].0 - pair[0].0) > 1e-3 * pair[1].1 {
                bends.push((pair[0].0, change));
                current += change;
            }
        }
        Self { slope: first, less: first * points[0].0 - points[0].1, bends }
    }

    /// Writes the pension for each of `wages`, which are expected to grow by `growth` until retirement.
    #[inline(always)]
    pub fn evaluate(&self, growth: f64, wages: &[Lanes], pensions: &mut [Lanes]) {
        let (slope, less) = (hoisted(self.slope * growth), hoisted(self.less));
        let straight = pensions.iter_mut().zip(wages);
        if self.bends.is_empty() {
            return straight
                .for_each(|(it, &wage)| *it = (slope * wage - less).fast_max(Lanes::ZERO));
        }
        straight.for_each(|(pension, &wage)| *pension = slope * wage - less);
        for &(at, change) in &self.bends {
            let (at, change) = (hoisted(at / growth), hoisted(change * growth));
            for (pension, &wage) in pensions.iter_mut().zip(wages) {
                *pension += (wage - at).fast_max(Lanes::ZERO) * change;
            }
        }
        pensions.iter_mut().for_each(|pension| *pension = pension.fast_max(Lanes::ZERO));
    }
}
