//! One person: their pay, their pots and their fees.

use crate::calculator::{Input, PayRise, Person, Savings, StatePension, Who};
use crate::country::{Career, Claim};
use crate::input::{InputError, above, between, count};
use crate::pension::member::{
    CareerYear, Fees, MAX_AGE, MAX_MONEY, career_years, check_ages, check_money,
};

const MAX_PAY_RISE: f64 = 0.2;

pub struct Saver {
    pub age: u32,
    pub retirement_age: u32,
    /// Full-time and at today's wages: now, and on the day that they stop.
    pub salary: f64,
    pub final_salary: f64,
    /// For each year of work from today, at today's wages.
    pub pay: Vec<f64>,
    /// What they pay into the pension account from that pay.
    pub own_contributions: Vec<f64>,
    /// Today's balances.
    pub pension: f64,
    pub tax_free: f64,
    pub taxable: f64,
    /// The part of `taxable` that is not gain.
    pub cost_basis: f64,
    pub has_savings: bool,
    pub fees: Fees,
}

impl Saver {
    /// The person as the engine needs to know them, and as a country's rules do.
    pub fn new(person: &Person) -> Result<(Self, Career), InputError> {
        let pension = check_money("balance", person.balance)?;
        let contribution_rate = between("contributionRate", person.contribution_rate, 0.0, 1.0)?;
        between("contributionTax", person.contribution_tax.unwrap_or(0.0), 0.0, 1.0)?;
        let own_rate = own_rate(person)?;
        let amount = check_money("contributionAmount", person.contribution_amount.unwrap_or(0.0))?;
        let offset = check_money("contributionOffset", person.contribution_offset.unwrap_or(0.0))?;
        let fees = Fees::new(person.fee_rate, person.fee_fixed)?;
        let savings = person.savings.unwrap_or_default();
        check_savings(savings).map_err(|error| error.within("savings"))?;
        let (tax_free, taxable) =
            (savings.tax_free.unwrap_or_default(), savings.taxable.unwrap_or_default());
        let pay_levels = pay_levels(person).map_err(|error| error.within("payRise"))?;
        let years = career_years(&person.periods, person.retirement_age)?;
        let to_come = &years[person.age as usize..];
        let levels = &pay_levels[person.age as usize..];
        let pay =
            to_come.iter().zip(levels).map(|(it, level)| person.salary * it.work_share * level);
        let pay: Vec<f64> = pay.collect();
        let own = |(&pay, year): (&f64, &CareerYear)| {
            (own_rate * (pay - offset * year.work_share).max(0.0) + amount).min(pay)
        };
        let saver = Self {
            age: person.age,
            retirement_age: person.retirement_age,
            salary: person.salary,
            final_salary: person.salary * levels[to_come.len()],
            own_contributions: pay.iter().zip(to_come).map(own).collect(),
            pay,
            pension,
            tax_free: tax_free.balance,
            taxable: taxable.balance,
            cost_basis: taxable.balance * (1.0 - taxable.gain_share),
            has_savings: savings != Savings::default(),
            fees,
        };
        let career = Career {
            age: person.age,
            retirement_age: person.retirement_age,
            salary: person.salary,
            work_shares: years.iter().map(|year| year.work_share).collect(),
            extra_payments: to_come.iter().map(|year| year.extra_payment).collect(),
            pay_levels,
            other_pay: Vec::new(),
            contribution_rate,
            own_contribution_rate: own_rate,
            contribution_amount: amount,
            contribution_offset: offset,
            contribution_tax: person.contribution_tax,
            tax_free_contribution: tax_free.contribution,
            taxable_contribution: taxable.contribution,
            tax_free_cash_taken: person.tax_free_cash_taken.unwrap_or(false),
            state_pension: person.claim(),
        };
        Ok((saver, career))
    }

    pub fn years_of_work(&self) -> usize {
        (self.retirement_age - self.age) as usize
    }
}

fn check_savings(savings: Savings) -> Result<(), InputError> {
    let (free, taxable) =
        (savings.tax_free.unwrap_or_default(), savings.taxable.unwrap_or_default());
    check_money("taxFree.balance", free.balance)?;
    check_money("taxFree.contribution", free.contribution)?;
    check_money("taxable.balance", taxable.balance)?;
    check_money("taxable.contribution", taxable.contribution)?;
    between("taxable.gainShare", taxable.gain_share, 0.0, 1.0).map(drop)
}

/// Full-time pay over today's, at each age from 0 to the retirement age.
fn pay_levels(person: &Person) -> Result<Vec<f64>, InputError> {
    let (rate, to_age) =
        person.pay_rise.map_or((0.0, 0), |PayRise { rate, to_age }| (rate, to_age));
    between("rate", rate, -MAX_PAY_RISE, MAX_PAY_RISE)?;
    count("toAge", to_age, 0, MAX_AGE)?;
    let rises = |age: u32| age.min(to_age).saturating_sub(person.age);
    Ok((0..=person.retirement_age).map(|age| libm::pow(1.0 + rate, rises(age).into())).collect())
}

impl Person {
    /// None if the state pension is switched off.
    pub(in crate::calculator) fn claim(&self) -> Option<Claim> {
        match self.state_pension {
            Some(StatePension::Off) => None,
            Some(StatePension::Claimed(claim)) => Some(claim),
            None => Some(Claim::default()),
        }
    }

    pub(super) fn claims_state_pension(&self) -> bool {
        self.claim().is_some_and(|claim| claim != Claim::default())
    }
}

pub fn check_ages_and_pay(input: &Input) -> Result<(), InputError> {
    let partner_is_paid = input.partner.as_ref().is_some_and(|partner| partner.salary != 0.0);
    for (who, person) in input.people() {
        let must_be_paid = who == Who::Member && !partner_is_paid && person.target_income.is_none();
        let check = || {
            check_ages(person.age, person.retirement_age)?;
            check_whose(who, person)?;
            if must_be_paid {
                above("salary", person.salary, 0.0, MAX_MONEY)
            } else {
                between("salary", person.salary, 0.0, MAX_MONEY)
            }
        };
        check().map_err(|error| error.within(who.field()))?;
    }
    Ok(())
}

/// Refuses the keys that belong to the other person.
fn check_whose(who: Who, person: &Person) -> Result<(), InputError> {
    let misplaced = [
        (Who::Partner, "targetRate", person.target_rate.is_some()),
        (Who::Partner, "targetIncome", person.target_income.is_some()),
        (Who::Partner, "targetBasis", person.target_basis.is_some()),
        (Who::Member, "life", person.life.is_some()),
    ];
    let Some((_, field, _)) = misplaced.iter().find(|(of, _, is_given)| *of == who && *is_given)
    else {
        return Ok(());
    };
    let reason = match who {
        Who::Member => "is not a known input; the member's is payout.life",
        Who::Partner => "is not a known input; the household's target is set on the member",
    };
    Err(InputError::new(*field, reason).with_code("unknown"))
}

fn own_rate(person: &Person) -> Result<f64, InputError> {
    let field = "ownContributionRate";
    let (own, total) = (person.own_contribution_rate.unwrap_or(0.0), person.contribution_rate);
    if between(field, own, 0.0, 1.0)? > total + 1e-12 {
        let reason = format!("must not be above the whole contribution rate, {total}");
        let error = InputError::new(field, reason).with_code("aboveTotal");
        return Err(error.with_limits(None, Some(total)));
    }
    Ok(own.min(total))
}
