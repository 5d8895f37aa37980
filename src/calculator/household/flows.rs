//! The incomes, one-off amounts and costs that the household has listed. Years count from today.

use crate::calculator::{
    Cost, CostIndex, DatedIncome, DatedIncomeKind, IncomeIndex, Index, Input, OneOff, Who,
};
use crate::country::Indices;
use crate::input::{InputError, between, count};
use crate::numeric::lanes::Real;
use crate::pension::member::{MAX_MONEY, check_money};
use crate::pension::payout::OLDEST_AGE;
use std::ops::{Add, AddAssign, Mul, Range};

const MAX_ENTRIES: usize = 80;

pub struct Flows {
    /// Each person's `otherIncome`, and then `incomes`.
    incomes: Vec<Stream>,
    /// The year, which is negative for one that is past, and the amount in today's money.
    one_offs: Vec<(i64, f64)>,
    /// What today's money rises with until retirement.
    one_off_index: IncomeIndex,
    costs: Vec<(Range<i64>, Indexed)>,
}

pub struct Stream {
    pub owner: usize,
    /// Its place in `incomes`. None for an `otherIncome`.
    pub place: Option<usize>,
    /// The owner's age today.
    age: u32,
    years: Range<i64>,
    amount: Indexed,
    pub kind: DatedIncomeKind,
    taxable: bool,
    survivor_share: f64,
}

/// An amount today, split by what it rises with.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Indexed {
    pub prices: f64,
    pub wages: f64,
    pub money: f64,
}

impl Indexed {
    pub fn new(amount: f64, index: IncomeIndex) -> Self {
        let part = |wanted| if index == wanted { amount } else { 0.0 };
        let [prices, wages, money] =
            [IncomeIndex::Prices, IncomeIndex::Wages, IncomeIndex::None].map(part);
        Self { prices, wages, money }
    }

    pub fn is_zero(self) -> bool {
        self == Self::default()
    }

    /// Its value in today's prices.
    #[inline(always)]
    pub fn at<T: Real>(&self, indices: Indices<T>) -> T {
        T::of(self.prices) + T::of(self.wages) * indices.wages + T::of(self.money) * indices.money
    }
}

impl Add for Indexed {
    type Output = Self;

    fn add(self, Self { prices, wages, money }: Self) -> Self {
        Self { prices: self.prices + prices, wages: self.wages + wages, money: self.money + money }
    }
}

impl AddAssign for Indexed {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Mul<f64> for Indexed {
    type Output = Self;

    fn mul(self, by: f64) -> Self {
        Self { prices: self.prices * by, wages: self.wages * by, money: self.money * by }
    }
}

/// All that one person receives in a year apart from the state and the pots, by how it is taxed.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct OwnIncomes {
    pub pay: Indexed,
    /// What leaves that pay for the pension account.
    pub own_contributions: Indexed,
    pub pension: Indexed,
    pub other_taxable: Indexed,
    pub untaxed: Indexed,
}

impl OwnIncomes {
    pub fn add(&mut self, stream: &Stream, amount: Indexed) {
        *match stream.kind {
            _ if !stream.taxable => &mut self.untaxed,
            DatedIncomeKind::Pension | DatedIncomeKind::State => &mut self.pension,
            DatedIncomeKind::Work => &mut self.pay,
            DatedIncomeKind::Other => &mut self.other_taxable,
        } += amount;
    }

    pub fn total(&self) -> Indexed {
        self.pay + self.own_contributions * -1.0 + self.pension + self.other_taxable + self.untaxed
    }
}

impl Flows {
    pub fn new(input: &Input) -> Result<Self, InputError> {
        let mut incomes = Vec::new();
        for (who, person) in input.people() {
            let amount = check_money("otherIncome", person.other_income);
            let amount = amount.map_err(|error| error.within(who.field()))?;
            let index = follows(person.other_income_index);
            let income = DatedIncome::new(amount, person.retirement_age);
            incomes.push(Stream::new(&DatedIncome { index, owner: who, ..income }, input)?);
        }
        let listed = each("incomes", &input.incomes, |income| Stream::new(income, input))?;
        incomes.extend((0..).zip(listed).map(|(i, it)| Stream { place: Some(i), ..it }));
        incomes.retain(|stream| !stream.amount.is_zero());
        let today = input.member.age;
        let one_off = |&OneOff { age, amount, .. }: &OneOff| {
            count("age", age, 0, OLDEST_AGE)?;
            Ok((
                i64::from(age) - i64::from(today),
                between("amount", amount, -MAX_MONEY, MAX_MONEY)?,
            ))
        };
        let cost = |cost: &Cost| {
            let index = match cost.index {
                CostIndex::Prices => IncomeIndex::Prices,
                CostIndex::None => IncomeIndex::None,
            };
            let amount = Indexed::new(check_money("amount", cost.amount)?, index);
            Ok((years(today, cost.from_age, cost.to_age)?, amount))
        };
        Ok(Self {
            incomes,
            one_offs: each("oneOffs", &input.one_offs, one_off)?,
            one_off_index: follows(input.deflator),
            costs: each("costs", &input.costs, cost)?,
        })
    }

    /// Each income of a year, with the person who gets it and its amount.
    pub fn incomes(
        &self,
        year: usize,
        survivor: Option<usize>,
    ) -> impl Iterator<Item = (&Stream, usize, Indexed)> {
        let due = self.incomes.iter().filter(move |it| it.years.contains(&(year as i64)));
        due.map(move |stream| match survivor {
            Some(heir) if heir != stream.owner => {
                (stream, heir, stream.amount * stream.survivor_share)
            }
            _ => (stream, stream.owner, stream.amount),
        })
    }

    /// What a person's listed work pays at each age from 0, in today's money.
    pub fn pay_by_age(&self, person: usize) -> Vec<f64> {
        let mut pay = Vec::new();
        let is_theirs = |it: &&Stream| it.owner == person && it.kind == DatedIncomeKind::Work;
        for stream in self.incomes.iter().filter(is_theirs) {
            pay.resize(OLDEST_AGE as usize, 0.0);
            for (year, pay) in (-i64::from(stream.age)..).zip(&mut pay) {
                if stream.years.contains(&year) {
                    *pay += stream.amount.at(Indices::TODAY);
                }
            }
        }
        pay
    }

    /// A year's one-off receipts, and its one-off costs.
    pub fn one_offs(&self, year: usize) -> [Indexed; 2] {
        let due = || self.one_offs.iter().filter(|(when, _)| *when == year as i64);
        let sum = |sign: f64| due().map(|(_, amount)| (sign * amount).max(0.0)).sum();
        [1.0, -1.0].map(|sign| Indexed::new(sum(sign), self.one_off_index))
    }

    /// The `costs` of a year of retirement.
    pub fn yearly_costs(&self, year: usize) -> Indexed {
        let due = self.costs.iter().filter(|(years, _)| years.contains(&(year as i64)));
        due.fold(Indexed::default(), |sum, (_, amount)| sum + *amount)
    }

    /// The paths of the one-off amounts that are past.
    pub fn before_today(&self) -> impl Iterator<Item = String> {
        let past = self.one_offs.iter().enumerate().filter(|(_, (year, _))| *year < 0);
        past.map(|(i, _)| format!("oneOffs[{i}].age"))
    }

    /// The paths of the ages that come too late to count, given each person's last year and one more.
    pub fn after_end(&self, terms: &[usize]) -> Vec<String> {
        let end = terms.iter().copied().max().unwrap_or(0) as i64;
        let mut paths = Vec::new();
        for stream in &self.incomes {
            let end = if stream.survivor_share > 0.0 { end } else { terms[stream.owner] as i64 };
            let late = stream.place.filter(|_| stream.years.start >= end);
            paths.extend(late.map(|i| format!("incomes[{i}].fromAge")));
        }
        let one_offs = self.one_offs.iter().enumerate().filter(|(_, it)| it.0 >= end);
        paths.extend(one_offs.map(|(i, _)| format!("oneOffs[{i}].age")));
        let costs = self.costs.iter().enumerate().filter(|(_, it)| it.0.start >= end);
        paths.extend(costs.map(|(i, _)| format!("costs[{i}].fromAge")));
        paths
    }
}

impl Stream {
    fn new(income: &DatedIncome, input: &Input) -> Result<Self, InputError> {
        let amount = Indexed::new(check_money("amount", income.amount)?, income.index);
        check_present("owner", income.owner, input)?;
        let owner = income.owner as usize;
        let age = input.people().nth(owner).map_or(0, |(_, person)| person.age);
        Ok(Self {
            owner,
            place: None,
            age,
            years: years(age, income.from_age, income.to_age)?,
            amount,
            kind: income.kind,
            taxable: income.taxable,
            survivor_share: between("survivorShare", income.survivor_share, 0.0, 1.0)?,
        })
    }

    pub fn is_paid_today(&self) -> bool {
        self.years.start <= 0
    }
}

fn follows(index: Index) -> IncomeIndex {
    match index {
        Index::Wages => IncomeIndex::Wages,
        Index::Prices => IncomeIndex::Prices,
    }
}

/// The years in which someone who is `age` today is from `from_age` up to `to_age`.
fn years(age: u32, from_age: u32, to_age: Option<u32>) -> Result<Range<i64>, InputError> {
    count("fromAge", from_age, 0, OLDEST_AGE)?;
    if let Some(to_age) = to_age {
        if to_age <= from_age {
            let reason = format!("must be above the age at which it starts, {from_age}");
            let error = InputError::new("toAge", reason).with_code("endsBeforeStart");
            return Err(error.with_limits(Some(from_age.into()), None));
        }
        count("toAge", to_age, 1, OLDEST_AGE)?;
    }
    let year = |at: u32| i64::from(at) - i64::from(age);
    Ok(year(from_age)..to_age.map_or(i64::MAX, year))
}

/// Checks each entry of a list, and names the one at fault.
fn each<Entry, Checked>(
    field: &str,
    list: &[Entry],
    check: impl Fn(&Entry) -> Result<Checked, InputError>,
) -> Result<Vec<Checked>, InputError> {
    if list.len() > MAX_ENTRIES {
        let error = InputError::new(field, format!("must list at most {MAX_ENTRIES}"));
        return Err(error.with_code("tooMany").with_limits(None, Some(MAX_ENTRIES as f64)));
    }
    let named = |(i, entry)| check(entry).map_err(|error| error.within(&format!("{field}[{i}]")));
    list.iter().enumerate().map(named).collect()
}

pub fn check_present(field: &str, who: Who, input: &Input) -> Result<(), InputError> {
    if who == Who::Partner && input.partner.is_none() {
        let error = InputError::new(field, "names the partner, but there is none");
        return Err(error.with_code("noPartner"));
    }
    Ok(())
}
