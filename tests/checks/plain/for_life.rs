//! An income for life, which pension accounts that are open buy on the day of retirement.

use super::household::Household;
use super::pots::{Holding, Pots};
use super::year::Year;
use super::{crossing, highest};
use pensionscope::calculator::MortalityTable;
use pensionscope::internals::country::{Assets, Survivor};

impl Household<'_> {
    /// The highest income that a pool of such households could pay, with no borrowing. No year may
    /// have more other income than that.
    pub fn income_for_life(&self, mut pots: Pots, table: &MortalityTable) -> f64 {
        let price = pots.total();
        pots.untaxed_shares = self.untaxed_shares(&pots, self.retires);
        let payment = |t: usize, year: &Year, level: f64| {
            let annuity_price = price * self.market.money[t] / self.market.money[self.retires];
            crossing(0.0, 10.0 * level, |paid| {
                let assets = Assets { annuity_price, annuity_payment: paid, ..Assets::default() };
                let [own, other] = pots.pensions.map(|balance| paid * balance / price);
                year.cash(&pots, assets, [own, other, 0.0, 0.0]).net()
                    - year.costs
                    - level * year.need
            })
        };
        let years = self.years_by_chance(table);
        highest(0.0, |level| {
            let mut pool = price;
            (self.retires..).zip(&years).all(|(t, ways)| {
                pool -=
                    ways.iter().map(|(chance, year)| chance * payment(t, year, level)).sum::<f64>();
                let holding = Holding { equities: 0.0, returns: self.market.returns[t] };
                pool *= self.pension_growth(0, t, holding);
                pool >= 0.0
            })
        })
    }

    /// For each year, each way in which it can find the household, and the chance of that.
    fn years_by_chance(&self, table: &MortalityTable) -> Vec<Vec<(f64, Year)>> {
        let (mut alive, mut years) = ([1.0, (self.people.len() - 1) as f64], Vec::new());
        while alive[0] + alive[1] > 1e-7 {
            let (t, [p, q]) = (self.retires + years.len(), alive);
            let left = |person| self.input.partner.as_ref().map(|_| Survivor { person, since: t });
            let ways = [(p * q, None), (p * (1.0 - q), left(0)), ((1.0 - p) * q, left(1))];
            let ways = ways.into_iter().filter(|way| way.0 > 0.0);
            years.push(ways.map(|(chance, left)| (chance, self.year_of(t, left))).collect());
            for (i, chance) in alive.iter_mut().enumerate().take(self.people.len()) {
                let row = (self.age(i, t) - table.from_age) as usize;
                *chance *= 1.0 - table.qx.get(row).unwrap_or(&1.0);
            }
        }
        years
    }
}
