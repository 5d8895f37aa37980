//! The level income: the highest income after tax, constant in prices, that the pots can keep up with
//! no risk and no borrowing. docs/method.md defines it.
//!
//! [`Outlook::solve`] finds it by living every year. That is too slow for each of 110,000 paths, so
//! they take the closed form, which knows no tax, and a table of how far the exact answer is from it.

mod axes;
mod cache;
mod closed_form;
mod inflation;
mod ladder;
mod payout;
mod solver;
mod table;
mod terms;
mod timeline;

pub use cache::TableCache;
pub use ladder::Ladder;
pub use payout::LevelPayout;
pub use solver::{Level, Outlook, Precision};
pub use terms::LevelTerms;
pub use timeline::Timeline;

use super::household::Household;
use super::scenarios::MarketState;
use super::year::{Order, Pots, Settlement};
use crate::numeric::lanes::{Amount, Lanes, Real};
use closed_form::{ClosedForm, Horizons};
use std::sync::Arc;
use table::{Reader, Table, TableKey};

/// A household's level income under one set of fees, ready for paths.
pub struct LevelIncome {
    pub terms: Arc<LevelTerms>,
    form: ClosedForm,
    /// None where the closed form is exact.
    table: Option<Arc<Table>>,
}

/// A row's level income, in today's prices.
#[derive(Clone, Copy)]
pub struct Priced {
    /// Negative where a cost cannot be paid.
    pub net: Lanes,
    /// The first year's.
    pub tax: Lanes,
}

impl LevelIncome {
    pub fn new(
        household: &Household,
        terms: LevelTerms,
        ladder: &Ladder,
        cache: &mut TableCache,
    ) -> Self {
        let terms = Arc::new(terms);
        let needs_table = household.is_taxed || !terms.charges.are_one_rate();
        let form = ClosedForm::new(&terms, needs_table);
        let key = || TableKey::new(household, &terms, &form, ladder);
        Self { table: needs_table.then(|| cache.table(key())), terms, form }
    }

    pub fn pricer<'a>(&'a self, household: &'a Household) -> Pricer<'a> {
        Pricer {
            household,
            level: self,
            state: MarketState::central(&household.market, 0, &[]),
            horizons: Horizons::default(),
            reader: self.table.as_deref().map(|table| Reader::new(table, household, &self.form)),
            known: Vec::new(),
        }
    }
}

/// Prices any pots on one row of paths at a time.
pub struct Pricer<'a> {
    household: &'a Household,
    level: &'a LevelIncome,
    state: MarketState,
    horizons: Horizons,
    reader: Option<Reader<'a>>,
    /// Where every scenario is the same: the exact answers so far.
    known: Vec<(Pots, Priced)>,
}

impl Pricer<'_> {
    #[inline(always)]
    pub fn move_to(&mut self, state: &MarketState) {
        self.state = *state;
        self.level.form.price(state, &mut self.horizons);
        if let Some(reader) = &mut self.reader {
            reader.move_to(state);
        }
    }

    /// What the pots buy by themselves, before tax.
    #[inline(always)]
    pub fn pension(&self, pots: &Pots) -> Lanes {
        self.horizons.pension(pots)
    }

    /// From the closed form and the table.
    #[inline(always)]
    pub fn estimate(&mut self, pots: &Pots) -> Priced {
        match &mut self.reader {
            Some(reader) => reader.read(&self.horizons, pots),
            None => Priced { net: self.horizons.level(pots), tax: Lanes::ZERO },
        }
    }

    /// The estimate, or the exact answer where all scenarios share one.
    #[inline(always)]
    pub fn price(&mut self, pots: &Pots) -> Priced {
        if self.reader.is_some() && self.household.is_certain() {
            return self.recall(pots);
        }
        self.estimate(pots)
    }

    #[cold]
    fn recall(&mut self, pots: &Pots) -> Priced {
        if let Some((_, priced)) = self.known.iter().find(|(known, _)| known == pots) {
            return *priced;
        }
        let mut settlement =
            Settlement::new(self.household, pots, self.state.indices, self.household.lump_sum);
        let outlook = Outlook::new(&self.level.terms, &self.state);
        let Level { net, tax, .. } = outlook.solve_best(0, pots, &mut settlement, Precision::Exact);
        self.known.push((*pots, Priced { net, tax }));
        Priced { net, tax }
    }

    /// The order of withdrawals that the estimate stands on.
    pub fn order(&mut self, pots: &Pots) -> Order {
        match &mut self.reader {
            Some(reader) => reader.order(&self.horizons, pots),
            None => Order::fixed(self.household.order),
        }
    }
}

impl Priced {
    /// 1 where a cost cannot be paid, and elsewhere 0.
    #[inline(always)]
    pub fn leaves_unpaid(&self, scale: f64) -> Lanes {
        Lanes::of(-1e-5 * scale).if_above(self.net, Lanes::ONE, Lanes::ZERO)
    }
}
