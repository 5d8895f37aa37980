//! One person and their account, until the household retires.

use crate::calculator::{Input, Person, StatePension, Who};
use crate::country::{Career, Claim, FundTax, Jurisdiction};
use crate::input::{InputError, above, between};
use crate::pension::member::{Fees, MAX_MONEY, Unit, WorkingYear, check_ages, working_years};

pub struct Saver {
    pub age: u32,
    pub retirement_age: u32,
    /// Full-time, today.
    pub salary: f64,
    pub balance: f64,
    /// The balance as it was given, in money.
    pub opening_balance: f64,
    /// What comes out of a full-time salary.
    pub own_contributions: f64,
    /// For each year until the household retires: the share of full time that is worked, and what
    /// reaches the account after tax, at today's wages.
    pub work_shares: Vec<f64>,
    pub payments: Vec<f64>,
    /// For each of those years, if any has one.
    pub subsidies: Vec<Subsidy>,
    pub fees: Fees,
    pub fund_tax: FundTax,
    pub fund_tax_retired: FundTax,
}

/// A government's contribution, which follows wages up to a cap that is fixed in money.
#[derive(Clone, Copy, Default)]
pub struct Subsidy {
    pub amount: f64,
    pub cap: f64,
}

impl Saver {
    /// The person as they are with no country, and as a country's rules need to know them.
    pub fn new(person: &Person, years: usize, unit: Unit) -> Result<(Self, Career), InputError> {
        let salary = person.salary / unit.money;
        let balance = unit.check("balance", person.balance)?;
        let rate = between("contributionRate", person.contribution_rate, 0.0, 1.0)?;
        let kept =
            1.0 - between("contributionTax", person.contribution_tax.unwrap_or(0.0), 0.0, 1.0)?;
        let own_rate = own_rate(person)?;
        let amount = unit.check("contributionAmount", person.contribution_amount.unwrap_or(0.0))?;
        let fees = Fees::in_units(person.fee_rate, person.fee_fixed, unit)?;
        let career = working_years(&person.periods, person.retirement_age, unit)?;
        let to_come = &career[person.age as usize..];
        let each_year = |value: &dyn Fn(&WorkingYear) -> f64| -> Vec<f64> {
            (0..years).map(|year| to_come.get(year).map_or(0.0, value)).collect()
        };
        let saver = Self {
            age: person.age,
            retirement_age: person.retirement_age,
            salary,
            balance,
            opening_balance: person.balance + 0.0,
            own_contributions: own_rate * salary + amount,
            work_shares: each_year(&|year| year.work_share),
            payments: each_year(&|year| {
                year.work_share * (rate * kept) * salary + amount * kept + year.extra_payment
            }),
            subsidies: Vec::new(),
            fees,
            fund_tax: FundTax::default(),
            fund_tax_retired: FundTax::default(),
        };
        let career = Career {
            age: person.age,
            retirement_age: person.retirement_age,
            salary,
            work_shares: career.iter().map(|year| year.work_share).collect(),
            contribution_rate: rate,
            own_contribution_rate: own_rate,
            contribution_amount: amount,
            extra_payments: to_come.iter().map(|year| year.extra_payment).collect(),
            contribution_tax: person.contribution_tax,
            state_pension: person.claim(),
            ..Career::default()
        };
        Ok((saver, career))
    }

    /// Puts in the country's tax on contributions and on the fund's earnings.
    pub fn apply_rules(&mut self, country: &Jurisdiction, person: usize, career: &Career) {
        let mut subsidies = vec![Subsidy::default(); self.payments.len()];
        for (year, subsidy) in subsidies.iter_mut().enumerate().take(career.extra_payments.len()) {
            let paid_in = country.paid_in(person, year);
            self.payments[year] = paid_in.with_wages + paid_in.taxable;
            *subsidy = Subsidy { amount: paid_in.subsidy, cap: paid_in.subsidy_cap };
        }
        if subsidies.iter().any(|subsidy| subsidy.amount > 0.0) {
            self.subsidies = subsidies;
        }
        self.fund_tax = country.fund_tax(person, false);
        self.fund_tax_retired = country.fund_tax(person, true);
    }

    pub fn last_working_age(&self) -> u32 {
        self.retirement_age.saturating_sub(1)
    }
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

/// Gives the household's pay, which the other checks are measured against.
pub fn check_ages_and_pay(input: &Input) -> Result<f64, InputError> {
    let mut pay = 0.0;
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
        pay += check().map_err(|error| error.within(who.field()))?;
    }
    Ok(pay)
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
