//! What the pension and the contributions to come are worth in each year, whatever the strategy.

use crate::market::planning::PlanningMarket;
use crate::numeric::lanes::{Lanes, Real};
use crate::pension::cash_flows::{IndexedCurve, Polynomial, Value};
use crate::pension::member::Member;
use libm::pow;

/// One working year, as seen from its start. In the values of W, G and K, an amount due in j years
/// is divided by (1 − fee)^j, since fees wear down whatever is held to meet it.
pub struct YearOutlook {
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
    /// The target, less the other income that follows wages, for each unit of this year's wage.
    target_per_wage: f64,
    other_with_prices: f64,
    /// μ = ln E[1 + θ] and v = Var ln(1 + θ), where 1 + θ is equities' return over the matching asset's.
    pub excess_mean: f64,
    pub excess_variance: f64,
}

impl YearOutlook {
    /// What the pension must pay to reach the target, given the wage so far.
    #[inline(always)]
    pub fn target_pension(&self, wage: Lanes) -> Lanes {
        (Lanes::of(self.target_per_wage) * wage - Lanes::of(self.other_with_prices))
            .fast_max(Lanes::ZERO)
    }
}

pub struct Outlook {
    pub years: Vec<YearOutlook>,
    pub expected_payments: f64,
    /// The price of a pension of 1, by years left.
    pensions: Vec<Value>,
}

impl Outlook {
    /// `payments` is the chance that each payment of the pension is made.
    pub fn new(market: &PlanningMarket, member: &Member, payments: &[f64]) -> Self {
        let horizon = member.years();
        let curve = IndexedCurve::new(&market.model, horizon + payments.len());
        let pensions: Vec<Value> =
            (0..=horizon).map(|n| curve.value(n, payments.iter().copied())).collect();
        let before_fees: Vec<f64> =
            (0..=horizon).map(|j| pow(1.0 - member.fees.rate, -(j as f64))).collect();
        let wages: Vec<f64> = (0..=horizon).map(|j| market.expected_wage(j)).collect();
        let typical = market.typical_year();
        let year = |year: usize| {
            let n = horizon - year;
            let paid = (1..=n).map(|j| member.payments[year + j - 1] * wages[j] * before_fees[j]);
            let contributions = curve.value(1, paid);
            let fixed_fees = curve.value(1, (1..=n).map(|j| member.fees.fixed * before_fees[j]));
            let (opening, closing) = (&pensions[n], &pensions[n - 1]);
            let matching_return = closing.at_mean() / opening.at_mean();
            let excess = typical.equities.plus(closing.duration(), typical.end.rate);
            YearOutlook {
                years_left: n,
                contributions: contributions.for_paths(1.0),
                fixed_fees: (member.fees.fixed > 0.0).then(|| fixed_fees.for_paths(1.0)),
                contributions_at_mean: contributions.at_mean(),
                fixed_fees_at_mean: fixed_fees.at_mean(),
                pension_cost: opening.at_mean() * before_fees[n],
                closing_price: closing.for_paths(1.0 / closing.at_mean()),
                matching_return,
                target_per_wage: (member.target_rate - member.other_with_wages) * wages[n],
                other_with_prices: member.other_with_prices,
                excess_mean: excess.log_mean_exp() - libm::log(matching_return),
                excess_variance: excess.variance(),
            }
        };
        let years = (0..horizon).map(year).collect();
        Self { years, expected_payments: payments.iter().sum(), pensions }
    }

    /// The price of a pension of 1 that starts in `years_left` years, at r = r̄.
    pub fn annuity_factor(&self, years_left: usize) -> f64 {
        self.pensions[years_left].at_mean()
    }

    /// The pension that the balance and the expected contributions could buy today.
    pub fn affordable_pension(&self, member: &Member) -> f64 {
        match self.years.first() {
            Some(year) => {
                let wealth = member.balance + year.contributions_at_mean - year.fixed_fees_at_mean;
                wealth.max(0.0) / year.pension_cost
            }
            None => member.balance / self.annuity_factor(0),
        }
    }
}
