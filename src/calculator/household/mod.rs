//! One or two people, checked: what they have, what they pay in, and what else they will receive.

mod flows;
mod lives;
mod saver;

pub use flows::{Indexed, OwnIncomes, check_present};
pub use lives::Lives;
pub use saver::Saver;

use super::{Country, Input, WithdrawalOrder};
use crate::country::{Career, CountryRules, Indices, Jurisdiction, Setting};
use crate::input::{InputError, between};
use crate::market::basis::Market;
use crate::pension::member::{Fees, MAX_FEE_RATE};
use flows::Flows;

/// Stands for a survivor's share of 0, since the level income divides by what is needed.
const LEAST_NEED: f64 = 1e-8;
const MAX_FLAT_TAX: f64 = 0.95;
const DIVIDEND_YIELD: f64 = 0.02;

/// Amounts are in today's prices. People are numbered 0, the member, and 1, the partner.
pub struct Household {
    pub people: Vec<Saver>,
    /// Until the later of them stops work.
    pub years: usize,
    /// With no country, these are the flat rates of tax.
    pub rules: Jurisdiction,
    pub rules_year: Option<u32>,
    /// False only with no country and no tax in retirement.
    pub is_taxed: bool,
    pub flows: Flows,
    pub lives: Lives,
    pub survivor_share: f64,
    pub lump_sum: f64,
    /// None without `savings`. The pots then pay in proportion, and nothing is saved free of tax.
    pub order: Option<WithdrawalOrder>,
    /// In place of all other fees, after retirement.
    pub payout_fee: Option<f64>,
    pub market: Market,
    /// The part of shares' value that is paid out each year. They pay no more than they earn.
    pub dividend_yield: f64,
}

impl Household {
    pub fn new(input: &Input) -> Result<Self, InputError> {
        let country = country(input)?;
        saver::check_ages_and_pay(input)?;
        let years = input.people().map(|(_, person)| person.retirement_age - person.age).max();
        let years = years.unwrap_or(0) as usize;
        let flows = Flows::new(input)?;
        let (mut people, mut careers) = (Vec::new(), Vec::new());
        for (who, person) in input.people() {
            let (saver, career) = Saver::new(person).map_err(|error| error.within(who.field()))?;
            people.push(saver);
            careers.push(Career { other_pay: flows.pay_by_age(who as usize), ..career });
        }
        let assumptions = input.assumptions();
        let market = input.basis.unwrap_or_default().market(&assumptions);
        let market = market.map_err(|error| error.within("market"))?;
        let setting = Setting {
            region: input.region.as_deref(),
            homeowner: input.homeowner.unwrap_or(true),
            rent: input.rent,
            local_tax: input.local_tax.unwrap_or_default(),
            wage_growth: assumptions.wage_growth,
            inflation: assumptions.inflation,
            years,
        };
        let pay_tax = between("flatTax", input.flat_tax.unwrap_or(0.0), 0.0, MAX_FLAT_TAX)?;
        let retirement_tax = input.retirement_tax.unwrap_or(pay_tax);
        between("retirementTax", retirement_tax, 0.0, MAX_FLAT_TAX)?;
        let rules = match country {
            Some(country) => Jurisdiction::new(country, &careers, &setting)?,
            None => Jurisdiction::flat(pay_tax, retirement_tax, &careers, &setting)?,
        };
        let payout = &input.payout;
        let lump_sum = between("payout.lumpSum", payout.lump_sum.unwrap_or(0.0), 0.0, 1.0)?;
        rules.check_lump_sum(lump_sum)?;
        let survivor_share = between("payout.survivorShare", input.survivor_share(), 0.0, 1.0)?;
        let fee = |rate| between("payout.feeRate", rate, 0.0, MAX_FEE_RATE);
        let has_savings = people.iter().any(|saver| saver.has_savings);
        Ok(Self {
            lives: Lives::new(input, country, years)?,
            survivor_share: survivor_share.max(LEAST_NEED),
            payout_fee: payout.fee_rate.map(fee).transpose()?,
            order: has_savings.then(|| payout.order.unwrap_or_default()),
            rules_year: country.map(CountryRules::year),
            is_taxed: country.is_some()
                || input.local_tax.is_some()
                || pay_tax + retirement_tax > 0.0,
            people,
            years,
            rules,
            flows,
            lump_sum,
            market,
            dividend_yield: assumptions.equity_return.clamp(0.0, DIVIDEND_YIELD),
        })
    }

    pub fn is_couple(&self) -> bool {
        self.people.len() == 2
    }

    /// A person's age in the `year`-th year from today.
    pub fn age(&self, person: usize, year: usize) -> u32 {
        self.people[person].age + year as u32
    }

    /// The year from today in which the first of them has stopped work.
    pub fn first_stop(&self) -> usize {
        self.people.iter().map(Saver::years_of_work).min().unwrap_or(0)
    }

    /// The final full-time salaries together, at today's wages.
    pub fn final_pay(&self) -> f64 {
        self.people.iter().map(|saver| saver.final_salary).sum()
    }

    /// A yearly amount of the household's own size, for laying out tables and judging rounding errors.
    pub fn scale(&self) -> f64 {
        let receipts = (0..self.years).map(|year| self.flows.one_offs(year)[0].at(Indices::TODAY));
        let scale = self.final_pay().max((self.balance() + receipts.sum::<f64>()) / 30.0);
        if scale > 0.0 { scale } else { 1.0 }
    }

    /// Each person's own.
    pub fn fees(&self) -> Vec<Fees> {
        self.people.iter().map(|saver| saver.fees).collect()
    }

    /// All the pots together, today.
    pub fn balance(&self) -> f64 {
        self.people.iter().map(|saver| saver.pension + saver.tax_free + saver.taxable).sum()
    }

    /// Today's. Of a couple, one who has retired has none while the other works.
    pub fn take_home_today(&self) -> f64 {
        self.take_home(|it| (self.years == 0 || it.years_of_work() > 0).then_some(it.salary))
    }

    /// On each person's final salary, at today's wages and under the rules for their age today.
    pub fn final_take_home(&self) -> f64 {
        self.take_home(|saver| Some(saver.final_salary))
    }

    fn take_home(&self, salary: impl Fn(&Saver) -> Option<f64>) -> f64 {
        let pay = |person: usize| salary(self.people.get(person)?).filter(|pay| *pay > 0.0);
        self.rules.take_home_pay([0, 1].map(pay))
    }

    /// Whether every scenario is the same until retirement.
    pub fn is_certain(&self) -> bool {
        self.years == 0 || self.market.is_riskless()
    }
}

pub fn built_in_rules(code: &str) -> Result<&'static CountryRules, InputError> {
    CountryRules::built_in(code).ok_or_else(|| {
        let codes = CountryRules::CODES.join("\", \"");
        InputError::new("country", format!("must be one of \"{codes}\", or an object of rules"))
    })
}

fn country(input: &Input) -> Result<Option<&CountryRules>, InputError> {
    let rules = match &input.country {
        Some(Country::Code(code)) => built_in_rules(code)?,
        Some(Country::Rules(rules)) => {
            rules.check().map_err(|error| error.within("country"))?;
            rules
        }
        None => {
            let claim = input.people().find(|(_, person)| person.claims_state_pension());
            let claim = claim.map(|(who, _)| format!("{}.statePension", who.field()));
            return match claim.or_else(|| input.region.as_ref().map(|_| "region".into())) {
                Some(field) => {
                    Err(InputError::new(field, "needs a country").with_code("needsCountry"))
                }
                None => Ok(None),
            };
        }
    };
    for (field, rate) in [("flatTax", input.flat_tax), ("retirementTax", input.retirement_tax)] {
        if rate.is_some_and(|rate| rate != 0.0) {
            let reason = "cannot be given beside a country, which has its own tax";
            return Err(InputError::new(field, reason).with_code("notWithCountry"));
        }
    }
    Ok(Some(rules))
}
