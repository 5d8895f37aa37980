//! One or two people, checked: what they have, what they pay in, and what else they will receive.

mod flows;
mod saver;
mod timeline;

pub use flows::{Indexed, OwnIncomes, check_present};
pub use saver::Saver;
pub use timeline::{Lives, Situation, Timeline};

use super::{Country, Input, Who};
use crate::country::{CountryRules, Jurisdiction, Setting};
use crate::input::{InputError, between};
use crate::market::basis::Market;
use crate::pension::member::{MAX_FEE_RATE, Unit};
use crate::pension::payout;
use flows::Flows;

const DEFAULT_SURVIVOR_SHARE: f64 = 0.7;
/// Stands for a survivor's share of 0, since the level income divides by what is needed.
const LEAST_NEED: f64 = 1e-8;
const MAX_FLAT_TAX: f64 = 0.95;

/// Amounts are in today's prices, and in `unit`s.
pub struct Household {
    pub people: Vec<Saver>,
    /// Until the later of them stops work.
    pub years: usize,
    /// The money that 1 stands for. Without a country it is the pay, so that the answer scales
    /// exactly with the amounts. A country's rules are in money, and there it is 1.
    pub unit: Unit,
    pub country: Option<Jurisdiction>,
    pub rules_year: Option<u32>,
    pub flat_tax: Option<f64>,
    pub flows: Flows,
    pub to_age: u32,
    /// Under `payout.life`: each person's chance of being alive in each year of retirement.
    pub survival: Option<Vec<Vec<f64>>>,
    pub survivor_share: f64,
    pub lump_sum: f64,
    /// What the level income's balance loses each year, to fees and to tax on its earnings.
    pub payout_drag: f64,
    pub market: Market,
}

impl Household {
    pub fn new(input: &Input) -> Result<Self, InputError> {
        let rules = rules(input)?;
        let pay = saver::check_ages_and_pay(input)?;
        let unit = if rules.is_none() && pay > 0.0 { Unit::salary(pay) } else { Unit::MONEY };
        let years = input.people().map(|(_, person)| person.retirement_age - person.age).max();
        let years = years.unwrap_or(0) as usize;
        let (mut people, mut careers) = (Vec::new(), Vec::new());
        for (who, person) in input.people() {
            let checked = Saver::new(person, years, unit);
            let (saver, career) = checked.map_err(|error| error.within(who.field()))?;
            people.push(saver);
            careers.push(career);
        }
        let assumptions = input.assumptions();
        let market = input.basis.unwrap_or_default().market(&assumptions);
        let market = market.map_err(|error| error.within("market"))?;
        let setting = Setting {
            region: input.region.as_deref(),
            homeowner: input.homeowner.unwrap_or(true),
            rent: None,
            local_tax: Default::default(),
            wage_growth: assumptions.wage_growth,
            inflation: assumptions.inflation,
            years,
        };
        let country =
            rules.map(|rules| Jurisdiction::new(rules, &careers, &setting)).transpose()?;
        if let Some(country) = &country {
            for (i, (saver, career)) in people.iter_mut().zip(&careers).enumerate() {
                saver.apply_rules(country, i, career);
            }
        }
        let payout = &input.payout;
        let fee = between("payout.feeRate", payout.fee_rate.unwrap_or(0.0), 0.0, MAX_FEE_RATE)?;
        let fund_tax = people.iter().map(|saver| saver.fund_tax_retired.rate).sum::<f64>();
        let bond_yield = assumptions.cash_return + assumptions.term_premium;
        let survivor_share = payout.survivor_share.unwrap_or(DEFAULT_SURVIVOR_SHARE);
        Ok(Self {
            survival: survival(input, rules, years as u32)?,
            flows: Flows::new(input, years, unit)?,
            to_age: payout.to_age,
            survivor_share: between("payout.survivorShare", survivor_share, 0.0, 1.0)?
                .max(LEAST_NEED),
            lump_sum: between("payout.lumpSum", payout.lump_sum.unwrap_or(0.0), 0.0, 1.0)?,
            payout_drag: fee + fund_tax / people.len() as f64 * bond_yield,
            flat_tax: input
                .flat_tax
                .map(|t| between("flatTax", t, 0.0, MAX_FLAT_TAX))
                .transpose()?,
            rules_year: rules.map(CountryRules::year),
            people,
            years,
            unit,
            country,
            market,
        })
    }

    pub fn is_couple(&self) -> bool {
        self.people.len() == 2
    }

    /// A person's age in the `year`-th year of the household's retirement.
    pub fn age_in_retirement(&self, person: usize, year: usize) -> u32 {
        self.people[person].age + (self.years + year) as u32
    }

    /// The full-time salaries together.
    pub fn pay(&self) -> f64 {
        self.people.iter().map(|saver| saver.salary).sum()
    }

    pub fn balance(&self) -> f64 {
        self.people.iter().map(|saver| saver.balance).sum()
    }

    /// Each account's part of all that is saved by retirement, before any return.
    pub fn account_shares(&self) -> [f64; 2] {
        let saved = |saver: &Saver| saver.balance + saver.payments.iter().sum::<f64>();
        let total: f64 = self.people.iter().map(saved).sum();
        let even = 1.0 / self.people.len() as f64;
        let first = if total > 0.0 { saved(&self.people[0]) / total } else { even };
        [first, 1.0 - first]
    }

    /// Today's. Of a couple, one who has retired has none while the other works.
    pub fn take_home_today(&self) -> f64 {
        let is_paid = |saver: &Saver| self.years == 0 || saver.age < saver.retirement_age;
        self.take_home(&|saver| is_paid(saver).then(|| saver.age.min(saver.last_working_age())))
    }

    /// In each person's last year of work, at today's wages.
    pub fn final_take_home(&self) -> f64 {
        self.take_home(&|saver| Some(saver.last_working_age()))
    }

    fn take_home(&self, age: &dyn Fn(&Saver) -> Option<u32>) -> f64 {
        let take_home = match &self.country {
            Some(country) => country.take_home_pay(
                [0, 1].map(|i| age(self.people.get(i)?).map(|_| self.people[i].salary)),
            ),
            None => {
                let paid = self.people.iter().filter(|saver| age(saver).is_some());
                let taxed: f64 = paid.map(|saver| saver.salary - saver.own_contributions).sum();
                taxed * (1.0 - self.flat_tax.unwrap_or(0.0))
            }
        };
        take_home.max(0.0)
    }

    /// The years from today at which a state pension is tied to the wage.
    pub fn wage_years(&self) -> &[usize] {
        self.country.as_ref().map_or(&[], Jurisdiction::wage_years)
    }
}

pub fn built_in_rules(code: &str) -> Result<&'static CountryRules, InputError> {
    CountryRules::built_in(code).ok_or_else(|| {
        let codes = CountryRules::CODES.join("\", \"");
        InputError::new("country", format!("must be one of \"{codes}\", or an object of rules"))
    })
}

fn rules(input: &Input) -> Result<Option<&CountryRules>, InputError> {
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
    if input.flat_tax.is_some_and(|rate| rate != 0.0) {
        let reason = "cannot be given beside a country, which has its own tax";
        return Err(InputError::new("flatTax", reason).with_code("notWithCountry"));
    }
    Ok(Some(rules))
}

/// Checks how long the payout lasts. Under `payout.life`, gives each person's chances of survival.
fn survival(
    input: &Input,
    rules: Option<&CountryRules>,
    years: u32,
) -> Result<Option<Vec<Vec<f64>>>, InputError> {
    let Some(life) = &input.payout.life else {
        return check_term(input, years).map(|()| None);
    };
    if input.partner.is_some() || input.payout.drawdown.is_some() {
        check_term(input, years)?;
    }
    payout::check_to_age(input.payout.to_age).map_err(|error| error.within("payout"))?;
    let chances = |(who, person): (Who, &super::Person)| {
        let own = person.life.as_ref();
        let life = own.unwrap_or(life);
        let chances = crate::country::life_table_for(life, rules)
            .and_then(|national| life.survival(person.age, person.age + years, national));
        let field = if own.is_some() { who.field() } else { "payout" };
        chances.map_err(|error| error.within("life").within(field))
    };
    input.people().map(chances).collect::<Result<_, _>>().map(Some)
}

/// `toAge` must be above every age on the day of retirement.
pub fn check_term(input: &Input, years: u32) -> Result<(), InputError> {
    let oldest = input.people().map(|(_, person)| person.age + years).max().unwrap_or(0);
    payout::term(input.payout.to_age, oldest).map(drop).map_err(|error| error.within("payout"))
}
