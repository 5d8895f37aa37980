//! One year's rules, chosen once and then applied to every scenario.

use super::account::Access;
use super::growth::IndexLevels;
use super::household::{Assets, Income, Indices, Pension};
use super::means_test::MeansTest;
use super::pension::Payment;
use super::prepared::LocalRules;
use super::rule::RisesWith;
use super::tax::TaxYear;
use crate::numeric::lanes::Amount;
use std::sync::Arc;

/// One year's rules for whoever is alive.
#[derive(Clone, Debug, PartialEq)]
pub struct RulesYear {
    pub(super) rules: Arc<LocalRules>,
    /// By person, and then by pension.
    pub(super) payments: [[Payment; 2]; 2],
    pub(super) means_test: MeansTest,
    pub(super) tax: TaxYear,
    pub(super) access: [Access; 2],
    pub(super) minimum_withdrawals: [f64; 2],
    /// The household's, by what it rises with.
    pub(super) tax_free_room: [f64; 4],
    pub(super) converts: bool,
    pub(super) tests_assets: bool,
}

impl RulesYear {
    /// `wages[i]` is the real wage at `Jurisdiction::wage_years()[i]`, or this year's if that is still
    /// to come. The price level is not used.
    #[inline]
    pub fn pensions<T: Amount>(&self, indices: Indices<T>, wages: &[T]) -> [Pension<T>; 2] {
        self.paid(indices.wages, wages, false)
    }

    /// The part of `pensions` that is already being paid today.
    #[inline]
    pub fn pensions_paid_today<T: Amount>(
        &self,
        indices: Indices<T>,
        wages: &[T],
    ) -> [Pension<T>; 2] {
        self.paid(indices.wages, wages, true)
    }

    fn paid<T: Amount>(&self, wage: T, wages: &[T], today_only: bool) -> [Pension<T>; 2] {
        let own = |[first, second]: &[Payment; 2]| {
            Pension([first.at(wage, wages, today_only), second.at(wage, wages, today_only)])
        };
        [own(&self.payments[0]), own(&self.payments[1])]
    }

    /// Whether anyone can get a means-tested benefit this year.
    pub fn has_means_test(&self) -> bool {
        !self.means_test.is_empty()
    }

    /// Whether a means test or a tax looks at a balance, or at an annuity's price.
    pub fn tests_assets(&self) -> bool {
        self.tests_assets
    }

    /// Each person's benefit. The sum is continuous, and falls by less than 1 for each 1 that is
    /// withdrawn or held. An annuity was bought at the household's retirement.
    #[inline(always)]
    pub fn means_tested<T: Amount>(
        &self,
        incomes: &[Income<T>; 2],
        assets: &Assets<T>,
        indices: Indices<T>,
    ) -> [T; 2] {
        if !self.has_means_test() {
            return [T::of(0.0); 2];
        }
        self.means_test.benefits(&self.rules.means_test, incomes, assets, indices)
    }

    /// Whether the state pensions alone take the whole benefit, however wages and prices have moved.
    pub(super) fn pensions_rule_out_benefit(&self) -> bool {
        const EXTREMES: [f64; 2] = [1e-3, 1e3];
        EXTREMES.into_iter().all(|wages| {
            let incomes = self
                .paid(wages, &[EXTREMES[0]; 2], false)
                .map(|pension| Income { pension, ..Income::default() });
            let benefits =
                |money| self.means_tested(&incomes, &Assets::default(), Indices { wages, money });
            EXTREMES.into_iter().all(|money| benefits(money) == [0.0; 2])
        })
    }

    /// The household's tax and social contributions, with any pension that is clawed back, and
    /// without any penalty on an early withdrawal.
    #[inline(always)]
    pub fn tax<T: Amount>(
        &self,
        incomes: &[Income<T>; 2],
        assets: &Assets<T>,
        indices: Indices<T>,
    ) -> T {
        self.tax.total(&self.rules.tax, incomes, assets, indices)
    }

    /// The share of this person's opening balance that must be withdrawn.
    pub fn minimum_withdrawal(&self, person: usize) -> f64 {
        self.minimum_withdrawals[person]
    }

    pub fn access(&self, person: usize) -> Access {
        self.access[person]
    }

    /// What the household may add to its tax-free savings this year. It is 0 under `converts`.
    #[inline]
    pub fn tax_free_room<T: Amount>(&self, indices: Indices<T>) -> T {
        use RisesWith::{Nothing, Prices, Wages, WagesAlways};
        let levels = IndexLevels::new(indices);
        let part = |index: RisesWith| T::of(self.tax_free_room[index as usize]) * levels.of(index);
        part(Wages) + part(WagesAlways) + part(Prices) + part(Nothing)
    }

    /// Whether the room is instead what is drawn from the pension accounts above their minimum.
    pub fn converts(&self) -> bool {
        self.converts
    }
}
