//! One working year of one account: its return, then its fees, then what is paid in.

use crate::calculator::working::{BASES, YieldTax};
use crate::numeric::lanes::{LANES, Lanes, Real, hoisted, sum};

/// What one account meets in a year. Returns are gross, real, and after tax on the fund's earnings.
#[derive(Clone, Copy)]
pub struct AccountYear<'a> {
    pub equities: &'a [Lanes],
    pub bonds: &'a [Lanes],
    pub cash: &'a [Lanes],
    pub matching: &'a [Lanes],
    /// 1 − the percentage fee.
    pub after_fee: Lanes,
    pub fixed_fee: Lanes,
    /// What is paid in at the year's end: `payment` × `wage` + `subsidy`.
    pub contribution: &'a [Lanes],
    pub payment: Lanes,
    pub subsidy: &'a [Lanes],
    pub opening_wage: &'a [Lanes],
    pub wage: &'a [Lanes],
    /// What 1 of the year's opening money is worth at its end. Empty where nothing needs it.
    pub erosion: &'a [Lanes],
}

/// One strategy's mix on each row of paths, for the year that is being lived.
#[derive(Default)]
pub struct Holding {
    pub equities: Vec<Lanes>,
    pub cash: Vec<Lanes>,
    /// For the tailored strategy.
    pub funds: Vec<[usize; LANES]>,
    /// What the taxable pot is taxed on, at today's wages, and what it owes.
    yields: [Vec<Lanes>; BASES],
    pub tax: Vec<Lanes>,
}

impl Holding {
    pub fn fill(&mut self, rows: usize, equities: f64, cash: f64) {
        for (shares, share) in [(&mut self.equities, equities), (&mut self.cash, cash)] {
            shares.clear();
            shares.resize(rows, Lanes::of(share));
        }
    }

    /// The sums over paths of the shares in equities and in cash.
    pub fn sums(&self) -> (f64, f64) {
        let total = |shares: &[Lanes]| sum(shares.iter().fold(Lanes::ZERO, |sum, &it| sum + it));
        (total(&self.equities), total(&self.cash))
    }
}

/// The rest is in bonds.
#[derive(Clone, Copy)]
pub struct Mix {
    pub equities: f64,
    pub cash: f64,
}

impl Mix {
    #[inline(never)]
    pub fn earn(self, year: &AccountYear, balance: &mut [Lanes]) {
        let rows = balance.len();
        if self.cash > 0.0 {
            return year.earn(balance, self.returns(year, rows));
        }
        // Most mixes hold no cash, and need not read it.
        let [in_equities, in_bonds] = [self.equities, (1.0 - self.equities).max(0.0)].map(hoisted);
        let (equities, bonds) = (&year.equities[..rows], &year.bonds[..rows]);
        year.earn(balance, |i| in_equities * equities[i] + in_bonds * bonds[i]);
    }

    /// The gross return on each row.
    #[inline(always)]
    pub fn returns<'a>(
        self,
        year: &AccountYear<'a>,
        rows: usize,
    ) -> impl Fn(usize) -> Lanes + use<'a> {
        let Self { equities, cash } = self;
        let [in_equities, in_cash, in_bonds] =
            [equities, cash, (1.0 - equities - cash).max(0.0)].map(hoisted);
        let (equities, cash, bonds) =
            (&year.equities[..rows], &year.cash[..rows], &year.bonds[..rows]);
        #[inline(always)]
        move |i| in_equities * equities[i] + in_cash * cash[i] + in_bonds * bonds[i]
    }
}

impl AccountYear<'_> {
    /// The gross return with a `share` in equities, and the rest in the matching asset.
    #[inline(always)]
    pub fn beside_matching(&self, row: usize, share: Lanes) -> Lanes {
        self.matching[row] + share * (self.equities[row] - self.matching[row])
    }

    /// Works out the tax on the taxable pot's yield, and its cost at the year's end. What is left of
    /// the yield is put back, and so is not taxed again as a gain.
    #[inline(never)]
    pub fn tax_yield(
        &self,
        holding: &mut Holding,
        holds_matching: bool,
        tax: &YieldTax,
        opening: &[Lanes],
        cost_basis: &mut [Lanes],
    ) {
        let rows = opening.len();
        let Holding { equities, cash, yields, tax: due, .. } = holding;
        yields.iter_mut().chain([&mut *due]).for_each(|it| it.resize(rows, Lanes::ZERO));
        let [interest, dividends, lesser, balances] = yields.each_mut().map(|it| &mut it[..rows]);
        let rest = if holds_matching { self.matching } else { self.bonds };
        let [equities, cash, rest, on_cash, erosion, wage, contribution] =
            [equities, cash, rest, self.cash, self.erosion, self.wage, self.contribution]
                .map(|it| &it[..rows]);
        let (due, cost_basis, dividend) =
            (&mut due[..rows], &mut cost_basis[..rows], hoisted(tax.dividend_yield));
        let (zero, one) = (hoisted(0.0), hoisted(1.0));
        // Each loop reads few enough series that their addresses stay in registers.
        for i in 0..rows {
            let earned = cash[i] * (on_cash[i] - erosion[i])
                + (one - equities[i] - cash[i]) * (rest[i] - erosion[i]);
            interest[i] = earned.fast_max(zero);
        }
        for i in 0..rows {
            let balance = opening[i] / wage[i];
            (interest[i], balances[i]) = (balance * interest[i], balance * erosion[i]);
        }
        for i in 0..rows {
            (dividends[i], due[i]) = (balances[i] * equities[i] * dividend, zero);
            lesser[i] = interest[i].fast_min(dividends[i]);
        }
        tax.add(yields, due);
        let [interest, dividends, ..] = yields.each_ref().map(|it| &it[..rows]);
        for i in 0..rows {
            let kept = (interest[i] + dividends[i] - due[i]) * wage[i];
            cost_basis[i] = (cost_basis[i] * erosion[i] + kept).fast_max(zero) + contribution[i];
            due[i] *= wage[i];
        }
    }

    #[inline(always)]
    pub fn close(&self, balance: Lanes, gross_return: Lanes, contribution: Lanes) -> Lanes {
        (balance * (gross_return * self.after_fee) + (contribution - self.fixed_fee))
            .fast_max(Lanes::ZERO)
    }

    #[inline(always)]
    pub fn earn(&self, balance: &mut [Lanes], gross_return: impl Fn(usize) -> Lanes) {
        let (year, contribution) = (*self, &self.contribution[..balance.len()]);
        // Rows come in fours, and a loop's own steps would cost as much as one row.
        debug_assert!(balance.len().is_multiple_of(4));
        for first in (0..balance.len() / 4).map(|group| 4 * group) {
            for i in [first + 3, first + 2, first + 1, first] {
                balance[i] = year.close(balance[i], gross_return(i), contribution[i]);
            }
        }
    }
}
