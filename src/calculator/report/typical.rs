//! One scenario explained: where each year's income comes from.

use crate::calculator::Who;
use crate::calculator::engine::{Lifetimes, Retiree, RetirementYear, Start, save};
use crate::calculator::household::Household;
use crate::calculator::plan::Plan;
use crate::calculator::scenarios::Block;
use crate::country::{Assets, Income, Indices};
use crate::numeric::lanes::{Lanes, Real};
use serde::Serialize;
use tsify::Tsify;

/// A smaller change in the level income is not called a step.
const LEAST_STEP: f64 = 0.002;

/// A year's income before tax is the sum of the first three.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Sources {
    /// With any annuity. It is negative when a surplus is saved.
    pub account: f64,
    pub state_pension: f64,
    /// `otherIncome` and `incomes`.
    pub other: f64,
    pub tax: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Step {
    /// The member's, from which it holds.
    pub age: u32,
    pub income: f64,
    pub net_income: f64,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct FirstYear {
    /// They add up to `income`.
    pub lines: Vec<IncomeLine>,
    pub income: f64,
    pub tax: f64,
    pub net_income: f64,
    pub lump_sum: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct IncomeLine {
    pub kind: IncomeKind,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub owner: Option<Who>,
    /// Its place in `incomes`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub index: Option<usize>,
    pub amount: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum IncomeKind {
    Account,
    Annuity,
    StatePension,
    MeansTested,
    OtherIncome,
    Income,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct PensionStart {
    pub owner: Who,
    /// The owner's.
    pub age: u32,
    pub member_age: i32,
}

/// A year in which one of a couple still works. Amounts are before tax.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct BetweenYear {
    pub age: u32,
    pub partner_age: u32,
    pub pay: f64,
    pub state_pension: f64,
    pub other: f64,
}

#[derive(Default)]
pub struct Typical {
    pub sources: Vec<Sources>,
    pub steps: Vec<Step>,
    pub first_year: FirstYear,
    pub between: Vec<BetweenYear>,
}

/// Reads one path of a row, in today's money.
#[derive(Clone, Copy)]
pub struct Reader {
    pub lane: usize,
    money: f64,
}

impl Reader {
    /// Today's money is set by the real wage `wage`.
    pub fn new(plan: &Plan, wage: Lanes, lane: usize) -> Self {
        let todays_money = f64::from(plan.measure.todays_money(wage).to_array()[lane]);
        Self { lane, money: plan.household.unit.money / todays_money }
    }

    pub fn plain(self, values: Lanes) -> f64 {
        values.to_array()[self.lane].into()
    }

    pub fn money(self, amounts: Lanes) -> f64 {
        self.plain(amounts) * self.money + 0.0
    }

    pub fn sources(self, year: &RetirementYear) -> Sources {
        let receipts = &year.receipts;
        let (state_pension, other) =
            (self.money(receipts.state_pension()), self.money(receipts.other()));
        let account = self.money(receipts.gross) - state_pension - other;
        // What rounding leaves of an empty account is not income.
        let account = if account.abs() < 1e-5 * (state_pension + other) { 0.0 } else { account };
        Sources { account, state_pension, other, tax: self.money(year.tax) }
    }
}

impl Typical {
    pub fn new(plan: &Plan, lifetimes: &Lifetimes, block: &Block, row: usize, lane: usize) -> Self {
        let household = &plan.household;
        let mut balances = vec![Lanes::of(household.balance())];
        let saved = save(plan, block, &mut |_, states| {
            let [first, second] = states[0].balances_in(row);
            balances.push(first + second);
        });
        let start = &Start::all(plan, block, &saved)[row];
        let reader = Reader::new(plan, start.day.indices.wages, lane);
        let (mut typical, mut level) = (Self::default(), f64::NAN);
        Retiree::new(plan, lifetimes, true).live(start, plan.spending.as_ref(), &mut |k, year| {
            let (sources, income) = (reader.sources(year), reader.money(year.receipts.gross));
            typical.sources.push(sources);
            if k == 0 {
                typical.first_year = first_year(plan, lifetimes, start, year, reader);
            }
            let per_need = income / lifetimes.lived.years[k].need;
            if plan.spending.is_none() && (k == 0 || (per_need - level).abs() > LEAST_STEP * level)
            {
                let age = household.age_in_retirement(0, k);
                typical.steps.push(Step { age, income, net_income: income - sources.tax });
                level = per_need;
            }
        });
        if household.is_couple() {
            let first_stop = household.people.iter().map(|it| it.retirement_age - it.age).min();
            let years = first_stop.unwrap_or(0) as usize..household.years;
            let year = |year| between(plan, block, (row, lane), year, balances[year]);
            typical.between = years.map(year).collect();
        }
        typical
    }
}

fn first_year(
    plan: &Plan,
    lifetimes: &Lifetimes,
    start: &Start,
    year: &RetirementYear,
    reader: Reader,
) -> FirstYear {
    let (household, sources) = (&plan.household, reader.sources(year));
    let line = |kind, owner, index, amount| IncomeLine { kind, owner, index, amount };
    let annuity = reader.money(year.annuity);
    let mut lines = vec![line(IncomeKind::Annuity, None, None, annuity)];
    let survivor = lifetimes.lived.years[0].situations[0].survivor;
    for i in (0..household.people.len()).filter(|&i| survivor.is_none_or(|alive| alive == i)) {
        let (owner, own) = (Some(Who::BOTH[i]), &year.receipts.incomes[i]);
        let pension = reader.money(own.pension.total());
        lines.push(line(IncomeKind::StatePension, owner, None, pension));
        lines.push(line(IncomeKind::MeansTested, owner, None, reader.money(own.means_tested)));
        for stream in household.flows.streams_at(i, household.age_in_retirement(i, 0)) {
            let kind = stream.place.map_or(IncomeKind::OtherIncome, |_| IncomeKind::Income);
            let amount = stream.amount.at(Indices { money: year.money, ..start.day.indices });
            lines.push(line(kind, owner, stream.place, reader.money(amount)));
        }
    }
    lines.retain(|line| line.amount > 0.0);
    lines.insert(0, line(IncomeKind::Account, None, None, sources.account - annuity));
    let (income, tax) = (reader.money(year.receipts.gross), sources.tax);
    let lump_sum = reader.money(start.balances[0] + start.balances[1]) * household.lump_sum;
    FirstYear { lines, income, tax, net_income: income - tax, lump_sum }
}

fn between(
    plan: &Plan,
    block: &Block,
    (row, lane): (usize, usize),
    year: usize,
    balance: Lanes,
) -> BetweenYear {
    let household = &plan.household;
    // A pension that has begun depends on no later wage, so this year's can stand for those.
    let wage_years: Vec<usize> = household.wage_years().iter().map(|&it| it.min(year)).collect();
    let day = block.day(row, year, &wage_years);
    let (indices, reader) = (day.indices, Reader::new(plan, day.indices.wages, lane));
    let ages = [0, 1].map(|i| household.people[i].age + year as u32);
    let pay = [0, 1].map(|i| {
        Lanes::of(household.people[i].salary * household.people[i].work_shares[year])
            * indices.wages
    });
    let other = [0, 1].map(|i| household.flows.incomes_at(i, ages[i]).total().at(indices));
    let state_pension = household.country.as_ref().map_or(Lanes::ZERO, |country| {
        let rules = country.year(year, None);
        let pensions = rules.pensions(indices, &day.earlier_wages[..wage_years.len()]);
        let incomes = [0, 1].map(|i| Income {
            pension: pensions[i],
            other_taxable: pay[i] + other[i],
            ..Income::default()
        });
        let assets = Assets { tax_free: balance, ..Assets::default() };
        let tested = rules.has_means_test().then(|| rules.means_tested(&incomes, assets, indices));
        let parts = pensions.iter().map(|it| it.total()).chain(tested.into_iter().flatten());
        parts.fold(Lanes::ZERO, |sum, part| sum + part)
    });
    BetweenYear {
        age: ages[0],
        partner_age: ages[1],
        pay: reader.money(pay[0] + pay[1]),
        state_pension: reader.money(state_pension),
        other: reader.money(other[0] + other[1]),
    }
}

pub fn pension_starts(household: &Household) -> Vec<PensionStart> {
    let start = |i: usize| {
        let age = household.country.as_ref()?.claim_age(i)?;
        let member_age = (age + household.people[0].age) as i32 - household.people[i].age as i32;
        Some(PensionStart { owner: Who::BOTH[i], age, member_age })
    };
    (0..household.people.len()).filter_map(start).collect()
}
