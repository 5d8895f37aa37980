//! A benefit that falls with the household's income or assets, whichever cuts it more.

use super::growth::{Growth, IndexLevels};
use super::household::{Assets, Income, Indices};
use super::prepared::PreparedRule;
use super::rule::{RuleCondition, RuleKind};
use super::scope::Standing;
use super::sources::Sources;
use super::sum::{Amounts, Line, opaque_zero};
use crate::numeric::lanes::{Amount, Figure};

/// One rule in one year.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Step {
    pub position: usize,
    /// The person whose rule it is; or else it is the household's.
    pub person: Option<usize>,
    scale: Figure,
    needs: Sources,
}

/// One year's test.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct MeansTest {
    /// The rules that add up income and assets, in order, and then the payments and their cuts.
    steps: Vec<Step>,
    first_payment: usize,
    /// Who takes the household's payments and cuts.
    pub pensioners: [bool; 2],
    /// The share of each person's benefit that is paid.
    shares: [f64; 2],
    /// Every source that some step depends on.
    needs: Sources,
    couple: bool,
    rent: f64,
}

/// The household in one year, as the test needs to know it.
pub(super) struct Claimants<'a> {
    pub standings: &'a [Option<Standing>; 2],
    /// The share of their benefit that each expects, and 0 for someone who takes no test.
    pub shares: [f64; 2],
    pub rent: f64,
}

impl MeansTest {
    pub fn new(rules: &[PreparedRule], claimants: &Claimants, growth: &Growth, year: i64) -> Self {
        use RuleCondition::{PartnerIsPensioner, Pensioner};
        let Claimants { standings, shares, rent } = *claimants;
        let pensioners =
            [0, 1].map(|i| shares[i] > 0.0 && standings[i].is_some_and(|it| it.is(Pensioner)));
        let by_age = |i: &usize| standings[*i].map(|it| it.age);
        let elder = (0..2).max_by_key(by_age).and_then(|i| standings[i]).unwrap_or_default();
        let claimant = (0..2).filter(|i| pensioners[*i]).max_by_key(by_age);
        let claimant = claimant.and_then(|i| standings[i]).unwrap_or(elder);
        // The household's rules go by the elder's age.
        let household = Standing { partner_age: claimant.partner_age, ..elder }
            .with(Pensioner, true)
            .with(PartnerIsPensioner, claimant.is(PartnerIsPensioner));

        let couple = standings.iter().all(Option::is_some);
        let mut test = Self { pensioners, shares, couple, rent, ..Self::default() };
        for (position, rule) in rules.iter().enumerate() {
            let counts = matches!(rule.kind, RuleKind::CountedIncome | RuleKind::CountedAssets);
            let applies = |person: &Option<usize>| match *person {
                None => (counts || pensioners != [false; 2]) && rule.applies(&household),
                Some(i) => {
                    (counts || shares[i] > 0.0) && standings[i].is_some_and(|it| rule.applies(&it))
                }
            };
            let takers = if rule.each { &[Some(0), Some(1)][..] } else { &[None] };
            for person in takers.iter().copied().filter(applies) {
                let scale = Figure::new(growth.factor(rule.indexation, year));
                let needs = Sources::needed_by(&rule.formula, Sources::of_line);
                let place = if counts { test.first_payment } else { test.steps.len() };
                test.steps.insert(place, Step { position, person, scale, needs });
                test.first_payment += usize::from(counts);
                test.needs = test.needs | needs;
            }
        }
        if test.is_empty() { Self::default() } else { test }
    }

    pub fn is_empty(&self) -> bool {
        self.steps.len() == self.first_payment
    }

    /// The steps that count, and those that pay or cut.
    pub fn counts_and_pays(&self) -> (&[Step], &[Step]) {
        self.steps.split_at(self.first_payment)
    }

    pub fn counts_assets(&self, rules: &[PreparedRule]) -> bool {
        let assets = [
            Line::PENSION_ACCOUNTS,
            Line::TAX_FREE_SAVINGS,
            Line::TAXABLE_SAVINGS,
            Line::ANNUITY_PRICE,
        ];
        let reads =
            |step: &Step| assets.iter().any(|line| rules[step.position].formula.reads(*line));
        self.steps.iter().any(reads)
    }

    #[inline(never)]
    pub fn benefits<T: Amount>(
        &self,
        rules: &[PreparedRule],
        incomes: &[Income<T>; 2],
        assets: &Assets<T>,
        indices: Indices<T>,
    ) -> [T; 2] {
        let (zero, levels) = (opaque_zero::<T>(), IndexLevels::new(indices));
        let mut means = Means { test: self, incomes, assets, counted: [zero; 2], person: None };
        // The payment, its cut for income, its cut for assets and the separate payments: each person's
        // own, and then the household's.
        let mut sums = [[zero; 4]; 3];
        let present = self.needs.present_in(incomes, assets);
        for step in &self.steps {
            if !step.needs.meets(present) {
                continue;
            }
            let rule = &rules[step.position];
            let index = levels.of(rule.indexation.rises_with) * T::from_figure(&step.scale);
            means.person = step.person;
            let value = rule.formula.value(&means, index);
            let sums = &mut sums[step.person.unwrap_or(2)];
            let sum = match rule.kind {
                RuleKind::CountedIncome => &mut means.counted[0],
                RuleKind::CountedAssets => &mut means.counted[1],
                RuleKind::IncomeCut => &mut sums[1],
                RuleKind::AssetsCut => &mut sums[2],
                _ if rule.separate => &mut sums[3],
                _ => &mut sums[0],
            };
            *sum = *sum + value;
        }
        let benefit = |person: usize| {
            let (own, shared) =
                (sums[person], if self.pensioners[person] { sums[2] } else { [zero; 4] });
            let cut = (own[1] + shared[1]).max(own[2] + shared[2]);
            ((own[0] + shared[0] - cut).max(zero) + own[3] + shared[3]) * T::of(self.shares[person])
        };
        [benefit(0), benefit(1)]
    }
}

struct Means<'a, T> {
    test: &'a MeansTest,
    incomes: &'a [Income<T>; 2],
    assets: &'a Assets<T>,
    /// The income and the assets that have been counted so far.
    counted: [T; 2],
    person: Option<usize>,
}

impl<T: Amount> Amounts<T> for Means<'_, T> {
    #[inline(always)]
    fn read(&self, line: Line, of_household: bool) -> T {
        let Self { incomes: [first, second], assets, .. } = self;
        let halves = |pooled: T| [pooled * T::of(0.5); 2];
        let amounts = match line {
            Line::COUNTED_INCOME => return self.counted[0],
            Line::COUNTED_ASSETS => return self.counted[1],
            Line::PAY => [first.pay, second.pay],
            Line::OWN_CONTRIBUTIONS => [first.own_contributions, second.own_contributions],
            Line::WITHDRAWALS => [first.withdrawal, second.withdrawal],
            Line::OTHER_PENSION => [first.other_pension, second.other_pension],
            Line::OTHER_INCOME => [first.other_taxable, second.other_taxable],
            Line::OTHER_UNTAXED => [first.other_untaxed, second.other_untaxed],
            Line::FIRST_PENSION => [first.pension.0[0], second.pension.0[0]],
            Line::SECOND_PENSION => [first.pension.0[1], second.pension.0[1]],
            Line::INTEREST => [first.interest, second.interest],
            Line::GAINS => [first.gains, second.gains],
            Line::PENSION_ACCOUNTS => assets.pensions,
            Line::TAX_FREE_SAVINGS => halves(assets.tax_free),
            Line::TAXABLE_SAVINGS => halves(assets.taxable),
            Line::ANNUITY_PRICE => halves(assets.annuity_price),
            Line::ANNUITY_PAYMENTS => halves(assets.annuity_payment),
            Line::RENT => halves(T::of(self.test.rent)),
            _ => return T::of(0.0),
        };
        match self.person {
            // Someone who is alone has everything, a late partner's account too.
            Some(person) if self.test.couple && !of_household => amounts[person & 1],
            _ => amounts[0] + amounts[1],
        }
    }
}
