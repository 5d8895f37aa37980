//! The people, the law that they live under, and the market that they meet.

use pensionscope::calculator::*;
use pensionscope::internals::country::{Career, Indices, Jurisdiction, Setting, Survivor};

/// A year's nominal returns, and its inflation.
#[derive(Clone, Copy)]
pub struct Returns {
    pub equities: f64,
    pub bonds: f64,
    pub inflation: f64,
}

/// One scenario. Each list has an entry for every year from today.
#[derive(Clone)]
pub struct Market {
    pub returns: Vec<Returns>,
    /// What 1 of today's money is worth at the year's start.
    pub money: Vec<f64>,
    /// The real wage, which nothing follows after the household's retirement.
    pub wages: Vec<f64>,
}

impl Market {
    const YEARS: usize = 131;

    /// Wages keep their assumed margin over prices.
    pub fn of(input: &Input, returns: impl Fn(usize) -> Returns) -> Self {
        let assumed = input.assumptions();
        let real_wage = (1.0 + assumed.wage_growth) / (1.0 + assumed.inflation);
        let returns: Vec<_> = (0..Self::YEARS).map(returns).collect();
        let mut money = vec![1.0];
        returns.iter().for_each(|year| money.push(money[money.len() - 1] / (1.0 + year.inflation)));
        Self { returns, money, wages: (0..Self::YEARS).map(|t| real_wage.powi(t as i32)).collect() }
    }

    /// With no risk and no term premium.
    pub fn certain(input: &Input) -> Self {
        let it = input.assumptions();
        let (equities, bonds, inflation) = (it.equity_return, it.cash_return, it.inflation);
        Self::of(input, |_| Returns { equities, bonds, inflation })
    }
}

#[derive(Clone)]
pub struct Household<'a> {
    pub input: &'a Input,
    pub people: Vec<&'a Person>,
    pub law: Jurisdiction,
    pub market: Market,
    /// The year in which the later of them stops work.
    pub retires: usize,
    /// Whether the pots pay fees, and any tax on a fund's earnings.
    pub(super) is_charged: bool,
    /// For each year, the member's part of all that the two have put into tax-free and taxable savings.
    pub(super) member_shares: Vec<[f64; 2]>,
    /// For each person, the first year without them.
    ends: [usize; 2],
}

impl<'a> Household<'a> {
    pub fn new(input: &'a Input, market: Market) -> Self {
        let people: Vec<_> = [&input.member].into_iter().chain(&input.partner).collect();
        let retires = people.iter().map(|it| it.retirement_age - it.age).max().unwrap() as usize;
        let to_age = |it: &Person| input.payout.to_age.unwrap_or(92.max(it.retirement_age + 7));
        let ends = [0, 1].map(|i| people.get(i).map_or(0, |it| (to_age(it) - it.age) as usize));
        let careers: Vec<_> = (0..people.len()).map(|i| career(input, people[i], i)).collect();
        let setting = Setting {
            region: input.region.as_deref(),
            homeowner: input.homeowner.unwrap_or(true),
            rent: input.rent,
            local_tax: input.local_tax.unwrap_or_default(),
            wage_growth: input.assumptions().wage_growth,
            inflation: input.assumptions().inflation,
            years: retires,
        };
        let flat_tax = input.flat_tax.unwrap_or(0.0);
        let law = match &input.country {
            Some(Country::Code(code)) => {
                Jurisdiction::new(CountryRules::built_in(code).unwrap(), &careers, &setting)
            }
            _ => Jurisdiction::flat(
                flat_tax,
                input.retirement_tax.unwrap_or(flat_tax),
                &careers,
                &setting,
            ),
        };
        let law = law.unwrap();
        let member_shares = member_shares(&people, &law, retires);
        Self { input, people, law, market, retires, is_charged: true, member_shares, ends }
    }

    pub fn after_death(&self, person: usize, age: u32) -> Self {
        let mut bereaved = self.clone();
        bereaved.ends[person] = (age - self.people[person].age) as usize;
        bereaved
    }

    /// The first year in which nobody is left.
    pub fn end(&self) -> usize {
        self.ends[0].max(self.ends[1])
    }

    pub(super) fn lives(&self, person: usize, year: usize) -> bool {
        year < self.ends[person]
    }

    pub(super) fn survivor(&self, year: usize) -> Option<Survivor> {
        let dead = (0..self.people.len()).find(|&person| !self.lives(person, year))?;
        Some(Survivor { person: 1 - dead, since: self.ends[dead] })
    }

    pub(super) fn age(&self, person: usize, year: usize) -> u32 {
        self.people[person].age + year as u32
    }

    pub(super) fn works(&self, person: usize, year: usize) -> bool {
        self.age(person, year) < self.people[person].retirement_age
    }

    pub(super) fn indices(&self, year: usize) -> Indices<f64> {
        Indices { wages: self.market.wages[year.min(self.retires)], money: self.market.money[year] }
    }

    /// What results call 1 of today's money.
    pub fn unit(&self, year: usize) -> f64 {
        if self.input.deflator == Index::Wages { self.indices(year).wages } else { 1.0 }
    }

    pub(super) fn has_savings(&self) -> bool {
        self.people.iter().any(|person| person.savings.unwrap_or_default() != Savings::default())
    }

    pub fn target_is_net(&self) -> bool {
        let member = self.people[0];
        let is_left_out = member.target_rate.or(member.target_income).is_none();
        let by_default = self.input.country.is_some() && is_left_out;
        member.target_basis.map_or(by_default, |basis| basis == TargetBasis::Net)
    }

    pub fn target(&self, year: usize) -> f64 {
        if let Some(income) = self.people[0].target_income {
            return income * self.unit(year);
        }
        let last_salary = |it: &&Person| it.salary * pay_level(it, it.retirement_age);
        let salaries = [0, 1].map(|i| self.people.get(i).map(last_salary).filter(|&pay| pay > 0.0));
        let (usual_rate, pay) = match self.target_is_net() {
            true if self.input.country.is_some() => (0.7, self.law.take_home_pay(salaries)),
            true => (0.4, self.law.take_home_pay(salaries)),
            false => (0.4, salaries.iter().flatten().sum()),
        };
        self.people[0].target_rate.unwrap_or(usual_rate) * pay * self.indices(year).wages
    }
}

fn member_shares(people: &[&Person], law: &Jurisdiction, retires: usize) -> Vec<[f64; 2]> {
    let put_in = |person: usize, years: usize| {
        let savings = people[person].savings.unwrap_or_default();
        let mut sums = [
            savings.tax_free.map_or(0.0, |it| it.balance),
            savings.taxable.map_or(0.0, |it| it.balance),
        ];
        for paid in (0..years).map(|year| law.paid_in(person, year)) {
            sums = [sums[0] + paid.tax_free, sums[1] + paid.taxable];
        }
        let both = sums[0] + sums[1];
        if years == retires {
            [both; 2]
        } else if law.has_tax_free_pot() {
            sums
        } else {
            [0.0, both]
        }
    };
    let shares = |years| {
        // One person is their own other half.
        let (own, other) = (put_in(0, years), put_in(people.len() - 1, years));
        let share = |own: f64, both: f64| if both > 0.0 { own / both } else { 0.5 };
        [0, 1].map(|pot| share(own[pot], own[pot] + other[pot]))
    };
    (0..=retires).map(shares).collect()
}

/// Full-time pay at an age over today's, at today's wages.
pub(super) fn pay_level(person: &Person, age: u32) -> f64 {
    let years = |rise: PayRise| age.min(rise.to_age).saturating_sub(person.age);
    person.pay_rise.map_or(1.0, |rise| (1.0 + rise.rate).powi(years(rise) as i32))
}

fn periods_at(person: &Person, age: u32) -> impl Iterator<Item = &CareerPeriod> {
    person.periods.iter().filter(move |it| (it.from_age..it.to_age).contains(&age))
}

pub(super) fn work_share(person: &Person, age: u32) -> f64 {
    periods_at(person, age).map(|period| period.work_share).product()
}

fn career(input: &Input, person: &Person, place: usize) -> Career {
    let (ages, savings) = (0..person.retirement_age, person.savings.unwrap_or_default());
    let other_pay = |age: u32| {
        let is_work = |it: &&DatedIncome| it.kind == DatedIncomeKind::Work && it.taxable;
        let is_paid = |it: &&DatedIncome| (it.from_age..it.to_age.unwrap_or(100)).contains(&age);
        let theirs = input.incomes.iter().filter(|it| it.owner as usize == place);
        theirs.filter(is_work).filter(is_paid).map(|it| it.amount).sum()
    };
    Career {
        age: person.age,
        retirement_age: person.retirement_age,
        salary: person.salary,
        work_shares: ages.clone().map(|age| work_share(person, age)).collect(),
        pay_levels: (0..=ages.end).map(|age| pay_level(person, age)).collect(),
        other_pay: (0..100).map(other_pay).collect(),
        contribution_rate: person.contribution_rate,
        own_contribution_rate: person.own_contribution_rate.unwrap_or(0.0),
        contribution_offset: person.contribution_offset.unwrap_or(0.0),
        contribution_amount: person.contribution_amount.unwrap_or(0.0),
        tax_free_contribution: savings.tax_free.map_or(0.0, |it| it.contribution),
        taxable_contribution: savings.taxable.map_or(0.0, |it| it.contribution),
        extra_payments: (person.age..ages.end)
            .map(|age| periods_at(person, age).map(|period| period.extra_payment).sum())
            .collect(),
        contribution_tax: person.contribution_tax,
        tax_free_cash_taken: person.tax_free_cash_taken.unwrap_or(false),
        state_pension: match person.state_pension {
            Some(StatePension::Claimed(claim)) => Some(claim),
            Some(_) => None,
            None => Some(Claim::default()),
        },
    }
}
