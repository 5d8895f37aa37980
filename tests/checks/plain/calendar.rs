//! What each year brings, whatever the pots hold.

use super::household::{Household, pay_level, work_share};
use super::year::Year;
use pensionscope::calculator::{CostIndex, DatedIncome, DatedIncomeKind, IncomeIndex, Index};
use pensionscope::internals::country::{Access, Income, RulesYear, Survivor};

impl Household<'_> {
    pub(super) fn year(&self, year: usize) -> Year {
        self.year_of(year, self.survivor(year))
    }

    pub(super) fn year_of(&self, year: usize, survivor: Option<Survivor>) -> Year {
        let rules = self.law.year(year, survivor);
        let holders = [0, 1].map(|i| survivor.map_or(i % self.people.len(), |left| left.person));
        let one_offs = self.input.one_offs.iter().filter(|it| it.age == self.age(0, year));
        let one_offs = one_offs.map(|it| it.amount * self.unit(year));
        Year {
            incomes: self.incomes(year, &rules, holders, false),
            indices: self.indices(year),
            holders,
            // An inherited account is open.
            access: [0, 1].map(|i| if holders[i] == i { rules.access(i) } else { Access::Open }),
            need: survivor.map_or(1.0, |_| self.input.payout.survivor_share.unwrap_or(0.7)),
            receipts: one_offs.clone().filter(|&amount| amount > 0.0).sum(),
            costs: self.costs(year) - one_offs.filter(|&amount| amount < 0.0).sum::<f64>(),
            has_room: self.has_savings() && year >= self.retires,
            is_working: year < self.retires,
            rules,
        }
    }

    fn costs(&self, year: usize) -> f64 {
        let mut total = 0.0;
        for cost in self.input.costs.iter().filter(|_| year >= self.retires) {
            if (cost.from_age..cost.to_age.unwrap_or(u32::MAX)).contains(&self.age(0, year)) {
                let is_fixed = cost.index == CostIndex::None;
                total += cost.amount * if is_fixed { self.market.money[year] } else { 1.0 };
            }
        }
        total
    }

    /// Pay, state pensions and other incomes. `of_today` leaves out those that have yet to start.
    pub(super) fn incomes(
        &self,
        year: usize,
        rules: &RulesYear,
        holders: [usize; 2],
        of_today: bool,
    ) -> [Income<f64>; 2] {
        let indices = self.indices(year);
        let wage_then = |&then: &usize| self.market.wages[then.min(year)];
        let wages: Vec<f64> = self.law.wage_years().iter().map(wage_then).collect();
        let pensions = if of_today { RulesYear::pensions_paid_today } else { RulesYear::pensions };
        let mut incomes =
            pensions(rules, indices, &wages).map(|pension| Income { pension, ..Income::default() });

        for (i, person) in self.people.iter().enumerate().filter(|&(i, _)| holders[i] == i) {
            let (age, own) = (self.age(i, year), &mut incomes[i]);
            if self.works(i, year) {
                let (share, pay) =
                    (work_share(person, age), person.salary * pay_level(person, age));
                let pensionable = (pay - person.contribution_offset.unwrap_or(0.0)).max(0.0);
                let contributions =
                    person.own_contribution_rate.unwrap_or(0.0) * share * pensionable
                        + person.contribution_amount.unwrap_or(0.0);
                own.pay = share * pay * indices.wages;
                own.own_contributions = contributions * indices.wages;
            } else if !of_today || !self.works(i, 0) {
                let follows_wages = person.other_income_index == Index::Wages;
                own.other_pension +=
                    person.other_income * if follows_wages { indices.wages } else { 1.0 };
            }
        }
        for income in &self.input.incomes {
            let owner = income.owner as usize;
            let is_paid = |year| {
                (income.from_age..income.to_age.unwrap_or(u32::MAX))
                    .contains(&self.age(owner, year))
            };
            if is_paid(year) && (!of_today || is_paid(0)) {
                let index = match income.index {
                    IncomeIndex::Wages => indices.wages,
                    IncomeIndex::None => indices.money,
                    _ => 1.0,
                };
                let share = if holders[owner] == owner { 1.0 } else { income.survivor_share };
                *line_for(income, &mut incomes[holders[owner]]) += income.amount * index * share;
            }
        }
        incomes
    }
}

fn line_for<'a>(income: &DatedIncome, of: &'a mut Income<f64>) -> &'a mut f64 {
    match income.kind {
        _ if !income.taxable => &mut of.other_untaxed,
        DatedIncomeKind::Work => &mut of.pay,
        DatedIncomeKind::Other => &mut of.other_taxable,
        _ => &mut of.other_pension,
    }
}
