//! One year's income and tax, for any amount that is drawn from the accounts.

use crate::calculator::household::Household;
use crate::country::{Assets, Income, Indices, RulesYear};
use crate::numeric::lane_roots::rising_root;
use crate::numeric::lanes::{Amount, Lanes, Real};

/// How closely a withdrawal is matched to the income that is asked for, as a share of that income.
const TOLERANCE: f64 = 2e-6;

/// Whose money is drawn, and how much of it is taxable.
#[derive(Clone, Copy)]
pub struct Accounts {
    /// The member's share of the balance.
    pub first_share: Lanes,
    pub taxable: [Lanes; 2],
    /// What the law makes each of them withdraw.
    pub minimums: [Lanes; 2],
}

/// An income for life or for a term, that was bought on the day of retirement.
#[derive(Clone, Copy, Default)]
pub struct Annuity {
    /// In today's prices, so it falls as prices rise.
    pub price: Lanes,
    pub payment: Lanes,
    pub first_share: Lanes,
}

pub struct Budget<'a> {
    pub rules: Option<&'a RulesYear>,
    pub flat_tax: f64,
    /// The sum of the listed incomes and the state pensions that have no means test.
    pub known: Lanes,
    /// A means-tested benefit that does not depend on what is drawn.
    pub assessed: Lanes,
    pub indices: Indices<Lanes>,
    pub accounts: Accounts,
    /// The opening balance, for a means test.
    pub assets: Lanes,
    pub annuity: Annuity,
    /// Whether what is drawn is itself an annuity's payment.
    pub draws_annuity: bool,
    /// The least that counts as withdrawn. It is 0, except where a table reaches past an empty account.
    pub least_withdrawal: Lanes,
    /// As of the last amount drawn.
    pub receipts: Receipts,
}

/// A year's income, source by source.
#[derive(Clone, Copy, Default)]
pub struct Receipts {
    pub incomes: [Income<Lanes>; 2],
    /// From the accounts. It is negative when a surplus is saved.
    pub drawn: Lanes,
    /// To live on, before tax.
    pub gross: Lanes,
}

impl Accounts {
    /// All in the member's name, and all taxable.
    pub const POOLED: Self =
        Self { first_share: Lanes::ONE, taxable: [Lanes::ONE; 2], minimums: [Lanes::ZERO; 2] };

    /// On the day of retirement, from the balances before any lump sum.
    #[inline(always)]
    pub fn new(household: &Household, balances: [Lanes; 2], indices: Indices<Lanes>) -> Self {
        let mut accounts = Self::POOLED;
        if household.is_couple() {
            accounts.first_share = first_share(balances);
        }
        if let Some(country) = &household.country {
            for (taxable, balance) in
                accounts.taxable.iter_mut().zip(balances).take(household.people.len())
            {
                *taxable = {
                    let (balance, lump) = (balance.fast_max(Lanes::ONE), household.lump_sum);
                    let free =
                        country.tax_free_part(0, balance, indices) / balance - Lanes::of(lump);
                    Lanes::ONE
                        - (free / Lanes::of((1.0 - lump).max(1e-9)))
                            .fast_max(Lanes::ZERO)
                            .fast_min(Lanes::ONE)
                };
            }
        }
        accounts
    }

    /// The same money, in the survivor's name.
    pub fn left_to(self, survivor: Option<usize>) -> Self {
        let Some(survivor) = survivor else { return self };
        let [first, second] = self.taxable;
        let taxable = second + self.first_share * (first - second);
        Self { first_share: Lanes::of((1 - survivor) as f64), taxable: [taxable; 2], ..self }
    }

    pub fn holding(self, balances: [Lanes; 2]) -> Self {
        Self { first_share: first_share(balances), ..self }
    }

    #[inline(always)]
    pub fn in_proportion(&self, amount: Lanes) -> [Lanes; 2] {
        let first = amount * self.first_share;
        [first, amount - first]
    }

    /// Each account's part of a withdrawal: in proportion, as far as the minimums allow.
    #[inline(always)]
    pub fn split(&self, drawn: Lanes) -> [Lanes; 2] {
        let [least_first, least_second] = self.minimums;
        let in_proportion = drawn * self.first_share;
        let lawful = in_proportion.fast_min(drawn - least_second).fast_max(least_first);
        let first = drawn.if_above(Lanes::ZERO, lawful.fast_min(drawn), in_proportion);
        [first, drawn - first]
    }
}

/// Two empty accounts share alike.
#[inline(always)]
fn first_share([first, second]: [Lanes; 2]) -> Lanes {
    let total = first + second;
    total.if_above(Lanes::ZERO, first / total, Lanes::HALF)
}

impl<'a> Budget<'a> {
    /// With no income, assets or rules yet. A budget is large, so it is filled in place and reused.
    pub fn blank(flat_tax: f64) -> Self {
        let (known, assessed, assets, annuity, least_withdrawal, receipts) = Default::default();
        Self {
            rules: None,
            flat_tax,
            known,
            assessed,
            indices: Indices { wages: Lanes::ONE, money: Lanes::ONE },
            accounts: Accounts::POOLED,
            assets,
            annuity,
            draws_annuity: false,
            least_withdrawal,
            receipts,
        }
    }

    /// All that comes in whatever is drawn.
    #[inline(always)]
    pub fn certain(&self) -> Lanes {
        self.known + self.assessed + self.annuity.payment
    }

    /// The year's means test, if what is drawn changes it.
    #[inline(always)]
    fn test_of_drawn(&self) -> Option<&'a RulesYear> {
        let counts_drawn = |rules: &RulesYear| self.draws_annuity || !rules.tests_assets();
        self.rules.filter(|rules| rules.has_means_test() && counts_drawn(rules))
    }

    /// Works out any benefit that is the same whatever is drawn. Call it once the assets are set.
    #[inline(always)]
    pub fn assess(&mut self) {
        let test = self.rules.filter(|it| it.has_means_test() && self.test_of_drawn().is_none());
        self.assessed = test.map_or(Lanes::ZERO, |rules| self.apply_test(rules, Lanes::ZERO));
    }

    /// Gives each person their benefit, and returns the sum.
    #[inline(always)]
    fn apply_test(&mut self, rules: &RulesYear, withdrawn: Lanes) -> Lanes {
        let annuity_payment = if self.draws_annuity { withdrawn } else { self.annuity.payment };
        let assets = Assets {
            tax_free: self.assets,
            annuity_price: self.annuity.price,
            annuity_payment,
            ..Assets::default()
        };
        let incomes = &mut self.receipts.incomes;
        [incomes[0].means_tested, incomes[1].means_tested] =
            rules.means_tested(incomes, assets, self.indices);
        self.receipts.means_tested()
    }

    /// Draws an amount from the accounts, and so sets `receipts`.
    #[inline(never)]
    pub fn draw(&mut self, drawn: Lanes) {
        (self.receipts.drawn, self.receipts.gross) = (drawn, self.certain() + drawn);
        if self.rules.is_none() {
            return;
        }
        let withdrawn = drawn.fast_max(self.least_withdrawal);
        let annuity_first = self.annuity.payment * self.annuity.first_share;
        let from_annuity = [annuity_first, self.annuity.payment - annuity_first];
        let from_accounts = self.accounts.split(withdrawn);
        for (i, income) in self.receipts.incomes.iter_mut().enumerate() {
            income.withdrawal = from_accounts[i] + from_annuity[i];
            income.taxable_withdrawal = income.withdrawal * self.accounts.taxable[i];
        }
        if let Some(rules) = self.test_of_drawn() {
            let benefit = self.apply_test(rules, withdrawn);
            self.receipts.gross += benefit;
        }
    }

    #[inline(never)]
    pub fn tax(&self) -> Lanes {
        let receipts = &self.receipts;
        let gross = receipts.gross.fast_max(Lanes::ZERO);
        let tax = match self.rules {
            Some(rules) => rules.tax(&receipts.incomes, Assets::default(), self.indices),
            None => {
                let untaxed = receipts.incomes[0].other_untaxed + receipts.incomes[1].other_untaxed;
                (gross - untaxed).fast_max(Lanes::ZERO) * Lanes::of(self.flat_tax)
            }
        };
        // A cost can take the whole of a pension, and with it the tax that was due. It leaves no debt.
        tax.fast_min(gross)
    }

    /// Draws what makes up `income` before tax. `benefit` is a guess at a benefit that depends on it.
    #[inline(always)]
    pub fn draw_for_gross(&mut self, income: Lanes, benefit: Lanes) {
        let rest = income - self.certain();
        if self.test_of_drawn().is_none() {
            self.draw(rest);
        } else {
            self.draw(rest - benefit);
            if (self.receipts.gross - income).abs().any_above(self.tolerance(income)) {
                let drawn = self.needed_for_gross(income, rest - self.receipts.means_tested());
                self.draw(drawn);
            }
        }
        self.receipts.gross = income;
    }

    /// What must be drawn for `income` before tax.
    #[inline(never)]
    pub fn needed_for_gross(&mut self, income: Lanes, guess: Lanes) -> Lanes {
        if self.test_of_drawn().is_none() {
            return income - self.certain();
        }
        let tolerance = self.tolerance(income);
        let excess = &mut |drawn| {
            self.draw(drawn);
            self.receipts.gross - income
        };
        rising_root(excess, guess, Lanes::ONE, tolerance)
    }

    /// What must be drawn to leave `income` after tax.
    pub fn needed_for_net(&mut self, income: Lanes, guess: Lanes) -> Lanes {
        let tolerance = self.tolerance(income);
        let excess = &mut |drawn| {
            self.draw(drawn);
            self.receipts.gross - self.tax() - income
        };
        rising_root(excess, guess, Lanes::of(0.85), tolerance)
    }

    #[inline(always)]
    fn tolerance(&self, income: Lanes) -> Lanes {
        (income.abs() + self.certain()) * Lanes::of(TOLERANCE) + Lanes::of(1e-9)
    }
}

impl Receipts {
    #[inline(always)]
    pub fn means_tested(&self) -> Lanes {
        self.incomes[0].means_tested + self.incomes[1].means_tested
    }

    pub fn state_pension(&self) -> Lanes {
        let [a, b] = self.incomes.map(|own| own.pension.total());
        a + b + self.means_tested()
    }

    pub fn other(&self) -> Lanes {
        let [a, b] = self.incomes.map(|own| own.other_taxable + own.other_untaxed);
        a + b
    }
}

#[inline(always)]
pub fn total_known([a, b]: &[Income<Lanes>; 2]) -> Lanes {
    let total = |own: &Income<Lanes>| own.pension.total() + own.other_taxable + own.other_untaxed;
    total(a) + total(b)
}
