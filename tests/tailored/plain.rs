//! A member simulated path by path in `f64`. It shares only the market's yearly step with the solver.

use pensionscope::internals::control::tailored::{Ending, FundYear, Policy, Problem, Unit, solve};
use pensionscope::internals::market::basis::Market;
use pensionscope::internals::market::brennan_xia::Bond;
use pensionscope::internals::market::exact_step::Gaps;
use pensionscope::internals::market::planning::YearStep;
use pensionscope::internals::numeric::random::{normal, stream};

/// Amounts are in today's salaries.
#[derive(Debug)]
pub struct Member {
    pub market: Market,
    pub unit: Unit,
    pub balance: f64,
    pub payments: Vec<f64>,
    pub funds: Vec<Vec<FundYear>>,
    pub protection: f64,
    /// It follows the unit.
    pub target: f64,
    /// It follows prices.
    pub other_income: f64,
}

/// Gross real returns, and the real wage at the year's end.
pub struct Year {
    equities: f64,
    bonds: f64,
    cash: f64,
    wage: f64,
}

pub struct Scenario {
    pub years: Vec<Year>,
    pension_price: f64,
}

pub fn fund(equities: f64, cash: f64, years: usize) -> Vec<FundYear> {
    vec![FundYear { equities, cash, fee_rate: 0.006, fixed_fee: 0.0 }; years]
}

impl Member {
    /// The price of 25 yearly payments, by the rate's gap.
    fn pension_price(&self) -> impl Fn(f64) -> f64 {
        let bonds: Vec<Bond> =
            (0..25).map(|year| self.market.planning.model.indexed_bond(year.into())).collect();
        move |gap| bonds.iter().map(|bond| bond.price(gap, 0.0)).sum()
    }

    fn in_unit(&self, amount: f64, wage: f64) -> f64 {
        if self.unit == Unit::Wages { amount / wage } else { amount }
    }

    fn attainment(&self, pension: f64, wage: f64) -> f64 {
        self.in_unit(pension + self.other_income, wage) / self.target
    }

    pub fn solve(&self) -> Policy {
        let price = self.pension_price();
        solve(&Problem {
            market: &self.market,
            unit: self.unit,
            balance: self.balance,
            payments: &self.payments,
            funds: &self.funds,
            after_tax: &|returns| returns,
            protection: self.protection,
            attainment: &|balances, Ending { wage, rate_gap }| {
                let price = price(rate_gap);
                balances.iter().map(|balance| self.attainment(balance / price, wage)).collect()
            },
        })
    }

    pub fn scenarios(&self, count: usize, seed: u64) -> Vec<Scenario> {
        let (step, price) = (YearStep::<f64>::new(&self.market.planning), self.pension_price());
        let mut random = stream(seed, 0);
        let mut scenario = |_| {
            let trend = self.market.wage_trend_deviation * normal(&mut random);
            let (mut gaps, mut wage) = (Gaps::default(), 1.0);
            let mut year = |_| {
                let draws = std::array::from_fn(|_| normal(&mut random));
                let year = step.advance(gaps, step.correlate(draws));
                (gaps, wage) = (year.end, wage * (year.wage + trend).exp());
                let [equities, bonds, cash] = [year.equities, year.bonds, year.cash].map(f64::exp);
                Year { equities, bonds, cash, wage }
            };
            let years = (0..self.payments.len()).map(&mut year).collect();
            Scenario { years, pension_price: price(gaps.rate) }
        };
        (0..count).map(&mut scenario).collect()
    }

    /// The balance, in the unit, after `years`. `rule` picks a fund from the year and that balance.
    pub fn after(
        &self,
        years: usize,
        scenario: &Scenario,
        rule: &impl Fn(usize, f64) -> usize,
    ) -> f64 {
        let (mut balance, mut wage) = (self.balance, 1.0);
        for (index, year) in scenario.years[..years].iter().enumerate() {
            let fund = self.funds[rule(index, self.in_unit(balance, wage))][index];
            let gross = fund.equities * year.equities
                + fund.cash * year.cash
                + (1.0 - fund.equities - fund.cash) * year.bonds;
            wage = year.wage;
            balance = balance * gross * (1.0 - fund.fee_rate) + self.payments[index] * wage;
            balance = (balance - fund.fixed_fee).max(0.0);
        }
        self.in_unit(balance, wage)
    }

    /// The income over the target.
    fn outcome(&self, scenario: &Scenario, rule: &impl Fn(usize, f64) -> usize) -> f64 {
        let wage = scenario.years.last().map_or(1.0, |year| year.wage);
        let balance = self.after(self.payments.len(), scenario, rule) / self.in_unit(1.0, wage);
        self.attainment(balance / scenario.pension_price, wage)
    }

    pub fn score(&self, scenario: &Scenario, rule: &impl Fn(usize, f64) -> usize) -> f64 {
        let outcome = self.outcome(scenario, rule);
        if outcome >= 1.0 { 1.0 } else { -self.protection * (1.0 - outcome).powi(3) }
    }
}

/// A sample's mean, and that mean's standard error.
pub fn mean(sample: impl Iterator<Item = f64>) -> (f64, f64) {
    let sample: Vec<f64> = sample.collect();
    let size = sample.len() as f64;
    let mean = sample.iter().sum::<f64>() / size;
    (mean, sample.iter().map(|x| (x - mean).powi(2)).sum::<f64>().sqrt() / size)
}
