//! Who is alive in a year, what they receive, and which rules hold for them.

use super::NO_ASSETS;
use crate::calculator::household::{Household, Indexed, OwnIncomes};
use crate::calculator::scenarios::MarketState;
use crate::calculator::{IncomeIndex, WithdrawalOrder};
use crate::country::{Access, Income, Indices, Pension, RulesYear, Survivor};
use crate::numeric::lanes::Lanes;

/// All of a year that is the same in every scenario.
#[derive(Clone, PartialEq)]
pub struct Situation {
    pub chance: f64,
    /// The share of the household's level income that is needed.
    pub need: f64,
    pub survivor: Option<usize>,
    pub people: usize,
    pub rules: RulesYear,
    pub incomes: [OwnIncomes; 2],
    pub receipts: Indexed,
    pub costs: Indexed,
    /// By the person who saved it.
    pub accounts: [AccountTerms; 2],
    /// The share of the pooled savings' yield and gains on which each person is taxed.
    pub savings_shares: [f64; 2],
    /// Whether it comes before the household's retirement.
    pub is_working: bool,
    /// Whether the pots have been spent on an income for life.
    pub is_annuity: bool,
    /// Whether money may go into the tax-free pot: up to a yearly cap, or by converting a pension.
    has_tax_free_cap: bool,
    pub converts: bool,
    wage_count: usize,
}

/// What the law allows and asks of one pension account.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct AccountTerms {
    /// Its owner, or their heir.
    pub holder: usize,
    pub is_open: bool,
    /// The further share of a withdrawal that goes in tax.
    pub penalty: f64,
    /// The shares of the opening balance that must be withdrawn, and that are taken as a lump sum.
    pub minimum: f64,
    pub lump_sum: f64,
    /// Whether the order may draw on it for the sake of tax alone.
    pub may_be_planned: bool,
}

impl Situation {
    /// Whether the law makes either account pay out.
    pub fn has_minimum(&self) -> bool {
        self.accounts.iter().any(|account| account.minimum > 0.0)
    }

    /// `year` counts from today.
    pub fn new(
        household: &Household,
        year: usize,
        (chance, left): (f64, Option<Survivor>),
        is_annuity: bool,
    ) -> Self {
        let (rules, people) = (household.rules.year(year, left), household.people.len());
        let (survivor, is_working) = (left.map(|it| it.person), year < household.years);
        let mut incomes = pay(household, year, survivor);
        for (stream, person, amount) in household.flows.incomes(year, survivor) {
            incomes[person].add(stream, amount);
        }
        let [receipts, mut costs] = household.flows.one_offs(year);
        if !is_working {
            costs += household.flows.yearly_costs(year);
        }
        let account = |owner: usize| {
            let holder = survivor.unwrap_or(owner);
            // No age of access holds for an account that has been inherited.
            let access = if holder == owner { rules.access(owner) } else { Access::Open };
            let is_best = household.order == Some(WithdrawalOrder::Best);
            AccountTerms {
                holder,
                is_open: access != Access::Locked,
                penalty: if let Access::Penalty(rate) = access { rate } else { 0.0 },
                // An income for life meets any legal minimum.
                minimum: if is_annuity { 0.0 } else { rules.minimum_withdrawal(holder) },
                lump_sum: 0.0,
                may_be_planned: is_best && !is_working && holder == owner && access == Access::Open,
            }
        };
        let has_room = household.order.is_some() && !is_working;
        Self {
            chance,
            need: if survivor.is_some() { household.survivor_share } else { 1.0 },
            survivor,
            people,
            incomes,
            receipts,
            costs,
            accounts: [0, 1]
                .map(|it| if it < people { account(it) } else { AccountTerms::default() }),
            savings_shares: match (survivor, people) {
                (Some(0), _) | (_, 1) => [1.0, 0.0],
                (Some(_), _) => [0.0, 1.0],
                (None, _) => [0.5; 2],
            },
            is_working,
            is_annuity,
            has_tax_free_cap: has_room && !rules.converts(),
            converts: has_room && rules.converts(),
            wage_count: household.rules.wage_years().len(),
            rules,
        }
    }

    /// The same year, for pots that have been spent on an income for life.
    pub fn as_annuity(&self) -> Self {
        let accounts = self.accounts.map(|account| AccountTerms { minimum: 0.0, ..account });
        Self { is_annuity: true, accounts, ..self.clone() }
    }

    /// The year on a row of paths.
    #[inline(never)]
    pub fn flows(&self, state: &MarketState) -> Flows<'_> {
        let pensions = self.rules.pensions(state.indices, &state.earlier_wages[..self.wage_count]);
        self.flows_with(state.indices, pensions, &self.incomes)
    }

    /// The same year with only the state pensions that are being paid today, and `incomes`.
    pub fn flows_paid_today(&self, state: &MarketState, incomes: &[OwnIncomes; 2]) -> Flows<'_> {
        let wages = &state.earlier_wages[..self.wage_count];
        let pensions = self.rules.pensions_paid_today(state.indices, wages);
        let mut flows = self.flows_with(state.indices, pensions, incomes);
        (flows.receipts, flows.costs) = Default::default();
        flows
    }

    fn flows_with(
        &self,
        indices: Indices<Lanes>,
        pensions: [Pension<Lanes>; 2],
        listed: &[OwnIncomes; 2],
    ) -> Flows<'_> {
        let (first, second) = (&listed[0], &listed[1]);
        let total = pensions[0].total()
            + first.total().at(indices)
            + pensions[1].total()
            + second.total().at(indices);
        let cap = self.has_tax_free_cap.then(|| self.rules.tax_free_room(indices));
        Flows {
            situation: self,
            indices,
            incomes: [income(first, pensions[0], indices), income(second, pensions[1], indices)],
            total,
            receipts: self.receipts.at(indices),
            costs: self.costs.at(indices),
            tax_free_cap: cap.unwrap_or_default(),
            has_benefit: self.rules.has_means_test(),
        }
    }
}

#[inline(always)]
fn income(own: &OwnIncomes, pension: Pension<Lanes>, indices: Indices<Lanes>) -> Income<Lanes> {
    Income {
        pay: own.pay.at(indices),
        own_contributions: own.own_contributions.at(indices),
        pension,
        other_pension: own.pension.at(indices),
        other_taxable: own.other_taxable.at(indices),
        other_untaxed: own.untaxed.at(indices),
        ..Income::default()
    }
}

/// Each person's pay for the work that they do before their retirement age.
pub fn pay(household: &Household, year: usize, survivor: Option<usize>) -> [OwnIncomes; 2] {
    [0, 1].map(|person| {
        let saver = household.people.get(person).filter(|_| survivor.is_none_or(|it| it == person));
        let in_year = |amounts: Option<&Vec<f64>>| {
            let amount = amounts.and_then(|amounts| amounts.get(year).copied());
            Indexed::new(amount.unwrap_or(0.0), IncomeIndex::Wages)
        };
        OwnIncomes {
            pay: in_year(saver.map(|it| &it.pay)),
            own_contributions: in_year(saver.map(|it| &it.own_contributions)),
            ..OwnIncomes::default()
        }
    })
}

/// What comes in and must go out in a year whatever the pots hold, on a row of paths.
#[derive(Clone, Copy)]
pub struct Flows<'a> {
    pub situation: &'a Situation,
    pub indices: Indices<Lanes>,
    pub incomes: [Income<Lanes>; 2],
    /// Their sum, less own contributions.
    pub total: Lanes,
    pub receipts: Lanes,
    pub costs: Lanes,
    pub tax_free_cap: Lanes,
    /// Whether a means-tested benefit may be paid.
    pub has_benefit: bool,
}

impl Flows<'_> {
    /// A person's state pensions and taxable incomes.
    #[inline(always)]
    pub fn taxed_income(&self, person: usize) -> Lanes {
        let income = &self.incomes[person];
        income.pension.total() + income.pay + income.other_pension + income.other_taxable
    }

    /// The means-tested benefit of a household with empty pots.
    pub fn highest_benefit(&self) -> Lanes {
        if !self.has_benefit {
            return Lanes::ZERO;
        }
        let [a, b] = self.situation.rules.means_tested(&self.incomes, &NO_ASSETS, self.indices);
        a + b
    }
}
