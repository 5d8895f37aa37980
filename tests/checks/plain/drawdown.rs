//! The four drawdown rules, under a fixed order of withdrawals.

use super::household::{Household, Market, Returns};
use super::level::{Purse, Retirement, YearLived};
use super::pots::{Holding, Pots};
use super::year::{Cash, Policy};
use pensionscope::calculator::{Drawdown, DrawdownRule};

/// What guardrails carry from one year to the next.
struct Rails {
    asked: f64,
    first_rate: f64,
    last: Option<Holding>,
}

impl Retirement<'_> {
    /// Each year, and the pots at the end.
    pub fn draw_down(&self, pots: Pots, rule: &Drawdown) -> (Vec<YearLived>, Pots) {
        let (household, mut purse) = (self.household, self.purse(pots));
        let (unit, policy) = (household.unit(self.first), Policy::fixed(household.order()));
        let mut rails =
            Rails { asked: rule.income.unwrap_or(0.0) * unit, first_rate: 0.0, last: None };
        let mut lived = Vec::new();
        for (k, year) in self.years.iter().enumerate() {
            let (opening, holding) =
                (purse, Holding { equities: rule.equities, ..self.in_bonds(k) });
            let wanted = |pots: &Pots| {
                let net_of = |amount: f64| match rule.after_tax {
                    true => amount * year.need,
                    false => year.worth(pots, policy, |_| amount * year.need),
                };
                let asked = match rule.rule {
                    DrawdownRule::Percent => {
                        let drawn = rule.rate.unwrap_or(0.04) * pots.total();
                        year.worth(pots, policy, |cash: &Cash| cash.gross - cash.drawn + drawn)
                    }
                    DrawdownRule::Flexible => self.flexible(k, opening, rule) * year.need,
                    DrawdownRule::Guardrails => net_of(self.guard(k, pots.total(), &mut rails)),
                    _ => net_of(rails.asked),
                };
                asked.max(rule.minimum.map_or(0.0, |minimum| net_of(minimum * unit))).max(0.0)
            };
            lived.push(self.pass(k, &mut purse, policy, holding, wanted));
            rails.asked = rails.asked.max(rule.minimum.unwrap_or(0.0) * unit);
            rails.last = Some(holding);
        }
        (lived, purse.pots)
    }

    /// The household as it sees the years from `k`: prices rise as assumed, and the pots earn `real`.
    fn looking_ahead(&self, k: usize, real: f64) -> Household<'_> {
        let (now, input) = (self.first + k, self.household.input);
        let inflation = input.assumptions().inflation;
        let bonds = (1.0 + real) * (1.0 + inflation) - 1.0;
        let returns = |t| match t < now {
            true => self.household.market.returns[t],
            false => Returns { equities: bonds, bonds, inflation },
        };
        let mut ahead = self.household.clone();
        ahead.market = Market::of(input, returns);
        ahead
    }

    /// The level income, worked out afresh.
    fn flexible(&self, k: usize, purse: Purse, rule: &Drawdown) -> f64 {
        let usual_rate = 0.05 * rule.equities + 0.019 * (1.0 - rule.equities);
        let mut ahead = self.looking_ahead(k, rule.rate.unwrap_or(usual_rate));
        ahead.is_charged = false;
        ahead.retirement_from(self.first + k).solve(purse).0
    }

    /// Guyton and Klinger's three steps, on the part of the income that the pots must pay.
    fn guard(&self, k: usize, balance: f64, rails: &mut Rails) -> f64 {
        let ahead = self.looking_ahead(k, 0.0);
        let years = ahead.retirement_from(self.first + k).years;
        let to_come = years.iter().map(|year| {
            year.cash(&Pots::default(), Default::default(), [0.0; 4]).gross + year.receipts
                - year.costs
        });
        let average = to_come.sum::<f64>() / years.len() as f64;
        let mut own = rails.asked - average;
        let Some(Holding { equities, returns }) = rails.last else {
            rails.first_rate = own / balance;
            return rails.asked;
        };
        if own > 0.0 && rails.first_rate > 0.0 {
            let rail = rails.first_rate * balance;
            let earned = equities * returns.equities + (1.0 - equities) * returns.bonds;
            if earned < 0.0 && own > rail {
                own /= 1.0 + returns.inflation;
            }
            if own > 1.2 * rail && years.len() > 15 {
                own *= 0.9;
            } else if own < 0.8 * rail {
                own *= 1.1;
            }
        }
        rails.asked = average + own;
        rails.asked
    }
}
