//! One working year of one account: its return, then its fees, then what is paid in.

use crate::calculator::scenarios::{ROW_GROUP, each_row};
use crate::calculator::working::YieldTax;
use crate::numeric::lanes::{LANES, Lanes, hoisted, sum};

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
    /// What the taxable pot owes.
    pub tax: Vec<Lanes>,
}

impl Holding {
    pub fn fill(&mut self, rows: usize, equities: f64, cash: f64) {
        for (shares, share) in [(&mut self.equities, equities), (&mut self.cash, cash)] {
            shares.resize(rows, Lanes::ZERO);
            shares.as_chunks_mut().0.fill([hoisted(share); ROW_GROUP]);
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
        (opening, realised): (&[Lanes], &[Lanes]),
        cost_basis: &mut [Lanes],
    ) {
        let Holding { equities, cash, tax: due, .. } = holding;
        due.resize(opening.len(), Lanes::ZERO);
        let groups = opening.len() / ROW_GROUP;
        let rest = if holds_matching { self.matching } else { self.bonds };
        let [opening, equities, cash, rest, on_cash, erosion, wage, contribution] =
            [opening, equities, cash, rest, self.cash, self.erosion, self.wage, self.contribution]
                .map(|it| &it.as_chunks::<ROW_GROUP>().0[..groups]);
        let [due, cost_basis] = [due, cost_basis].map(|it| &mut it.as_chunks_mut().0[..groups]);
        let (zero, one, dividend) = (hoisted(0.0), hoisted(1.0), hoisted(tax.dividend_yield));
        for i in 0..groups {
            let (equities, cash, erosion, wage) = (&equities[i], &cash[i], &erosion[i], &wage[i]);
            let balance = each_row(
                #[inline(always)]
                |row| opening[i][row] / wage[row],
            );
            let interest = each_row(
                #[inline(always)]
                |row| {
                    let earned = cash[row] * (on_cash[i][row] - erosion[row])
                        + (one - equities[row] - cash[row]) * (rest[i][row] - erosion[row]);
                    balance[row] * earned.fast_max(zero)
                },
            );
            let held = each_row(
                #[inline(always)]
                |row| balance[row] * erosion[row],
            );
            let dividends = each_row(
                #[inline(always)]
                |row| held[row] * equities[row] * dividend,
            );
            // Gains that the year has already realised have used up allowances and bands.
            let (mut gains, mut paid) = (dividends, [zero; ROW_GROUP]);
            if let Some(realised) = realised.as_chunks::<ROW_GROUP>().0.get(i) {
                let realised = each_row(|row| realised[row] / wage[row]);
                (gains, paid) =
                    (each_row(|row| gains[row] + realised[row]), tax.on_gains(realised));
            }
            let all = tax.due(interest, gains, held);
            let owed = each_row(|row| all[row] - paid[row]);
            cost_basis[i] = each_row(
                #[inline(always)]
                |row| {
                    let kept = (interest[row] + dividends[row] - owed[row]) * wage[row];
                    (cost_basis[i][row] * erosion[row] + kept).fast_max(zero) + contribution[i][row]
                },
            );
            due[i] = each_row(
                #[inline(always)]
                |row| owed[row] * wage[row],
            );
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
        debug_assert!(balance.len().is_multiple_of(ROW_GROUP));
        for first in (0..balance.len() / ROW_GROUP).map(|group| ROW_GROUP * group) {
            for i in [first + 3, first + 2, first + 1, first] {
                balance[i] = year.close(balance[i], gross_return(i), contribution[i]);
            }
        }
    }
}
