//! Reads one path of a year that has been lived, in today's money.

use crate::calculator::household::Household;
use crate::calculator::retirement::LivedYear;
use crate::calculator::year::{Ledger, Order, Pots, Year};
use crate::calculator::{
    DatedIncomeKind, FirstYear, IncomeKind, IncomeLine, OrderInUse, PotYear, PotsYear, Sources,
    Who, WithdrawalOrder,
};
use crate::numeric::lanes::{Lanes, lane};

#[derive(Clone, Copy)]
pub struct Reader<'a> {
    pub household: &'a Household,
    pub lane: usize,
    /// What 1 in today's prices is in today's money.
    pub deflator: f64,
}

impl Reader<'_> {
    pub fn plain(self, values: Lanes) -> f64 {
        lane(values, self.lane)
    }

    pub fn money(self, amounts: Lanes) -> f64 {
        self.plain(amounts) * self.deflator + 0.0
    }

    /// Each listed income of the year that is `from_today`.
    fn listed(
        self,
        year: &Year,
        from_today: usize,
    ) -> impl Iterator<Item = (IncomeLine, DatedIncomeKind)> {
        let incomes = self.household.flows.incomes(from_today, year.flows.situation.survivor);
        let indices = year.flows.indices;
        incomes.map(move |(stream, person, amount)| {
            let kind = stream.place.map_or(IncomeKind::OtherIncome, |_| IncomeKind::Income);
            let (owner, amount) = (Some(Who::BOTH[person]), self.money(amount.at(indices)));
            (IncomeLine { kind, owner, index: stream.place, amount }, stream.kind)
        })
    }

    /// A person's state pensions, and their means-tested benefit.
    pub fn state_pensions(self, year: &Year, person: usize) -> [f64; 2] {
        let income = &year.incomes()[person];
        [income.pension.total(), income.means_tested].map(|amount| self.money(amount))
    }

    /// `pay` is what is left of any salary after own contributions.
    pub fn sources(self, year: &Year, ledger: &Ledger, from_today: usize, pay: f64) -> Sources {
        let mut state_pension = (0..2).flat_map(|person| self.state_pensions(year, person)).sum();
        let mut other = 0.0;
        for (line, kind) in self.listed(year, from_today) {
            *(if kind == DatedIncomeKind::State { &mut state_pension } else { &mut other }) +=
                line.amount;
        }
        let rest = state_pension + other + pay;
        let account = self.money(ledger.net + ledger.tax) - rest;
        Sources {
            // What rounding leaves of an empty pot is not income.
            account: if account.abs() < 2e-5 * rest { 0.0 } else { account },
            state_pension,
            other,
            tax: self.money(ledger.tax),
            costs: self.money(year.flows.costs - ledger.unpaid),
            receipts: self.money(year.flows.receipts),
            extra_tax: self.money(ledger.extra_tax),
        }
    }

    pub fn pots(self, opening: &Pots, ledger: &Ledger) -> PotsYear {
        let pot = |of: fn(&Pots) -> Lanes| {
            let [opening, closing] = [opening, &ledger.closing].map(|pots| self.money(of(pots)));
            PotYear { opening, drawn: opening - closing }
        };
        PotsYear {
            pension: pot(|it| it.pensions[0] + it.pensions[1]),
            tax_free: pot(|it| it.tax_free),
            taxable: pot(|it| it.taxable),
        }
    }

    /// The year's lump sums after their tax, and that tax.
    pub fn lump_sums(self, lived: &LivedYear) -> [f64; 2] {
        let (settlement, situation) = (lived.settlement, lived.year.flows.situation);
        let sums = [0, 1].map(|i| settlement.lump_sum(i, lived.opening, situation));
        let taxable = [0, 1].map(|i| sums[i] * settlement.taxable_lump_shares[i]);
        let tax = lived.year.tax_on_lump_sums(lived.ledger, sums, taxable);
        [self.money(sums[0] + sums[1] - tax), self.money(tax)]
    }

    pub fn first_year(self, lived: &LivedYear, sources: &Sources) -> FirstYear {
        let line = |kind, owner, amount| IncomeLine { kind, owner, index: None, amount };
        let annuity = self.money(lived.year.annuity_payment());
        let mut lines = vec![line(IncomeKind::Annuity, None, annuity)];
        for (person, who) in Who::BOTH.into_iter().enumerate() {
            let [pension, benefit] = self.state_pensions(lived.year, person);
            lines.push(line(IncomeKind::StatePension, Some(who), pension));
            lines.push(line(IncomeKind::MeansTested, Some(who), benefit));
            let listed = self.listed(lived.year, self.household.years).map(|(line, _)| line);
            lines.extend(listed.filter(|line| line.owner == Some(who)));
        }
        lines.push(line(IncomeKind::Cost, None, -sources.costs));
        lines.retain(|line| line.amount != 0.0);
        lines.insert(0, line(IncomeKind::Account, None, sources.account - annuity + sources.costs));
        let (net_income, [lump_sum, lump_sum_tax]) =
            (self.money(lived.ledger.net), self.lump_sums(lived));
        FirstYear {
            lines,
            income: net_income + sources.tax,
            tax: sources.tax,
            net_income,
            lump_sum,
            lump_sum_tax,
        }
    }

    pub fn order(self, order: &Order) -> OrderInUse {
        let is = |part: Lanes| self.plain(part) > 0.0;
        let name = match () {
            _ if is(order.multiple) || is(order.shelters) => WithdrawalOrder::Best,
            _ if is(order.proportional) => WithdrawalOrder::Proportional,
            _ if is(order.pension_first) => WithdrawalOrder::PensionFirst,
            _ => WithdrawalOrder::PensionLast,
        };
        let ceiling =
            is(order.multiple).then(|| (self.plain(order.multiple) * 10.0).round() / 10.0);
        OrderInUse { name, ceiling, shelters: is(order.shelters) }
    }
}
