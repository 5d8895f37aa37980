//! What the strategies that hold the matching asset share on each path.

use super::Opening;
use crate::calculator::scenarios::MarketYear;
use crate::calculator::strategy::{Standing, TargetPension, YearValuation};
use crate::numeric::lanes::{Lanes, hoisted};

pub struct PathState {
    pub standing: Standing,
    pub matching_return: Vec<Lanes>,
    /// The pension's price, over that price at r = r̄.
    pension_price: Vec<Lanes>,
    scratch: Vec<Lanes>,
}

impl PathState {
    pub fn new(rows: usize) -> Self {
        let zeros = || vec![Lanes::ZERO; rows];
        Self {
            standing: Standing {
                still_to_come: zeros(),
                target_cost: zeros(),
                pension_cost: zeros(),
            },
            matching_return: zeros(),
            pension_price: vec![Lanes::ONE; rows],
            scratch: zeros(),
        }
    }

    /// Values each path's position at the start of a year. It then moves the pension's price to the
    /// year's end, which gives the matching asset's return.
    #[inline(never)]
    pub(super) fn value(
        &mut self,
        valuation: &YearValuation,
        target_pension: &TargetPension,
        opening: Opening,
        market: &MarketYear,
    ) {
        let rows = opening.wage.len();
        let Standing { still_to_come, target_cost, pension_cost } = &mut self.standing;
        let (to_come, target, pension) =
            (&mut still_to_come[..rows], &mut target_cost[..rows], &mut pension_cost[..rows]);
        valuation.contributions.evaluate(opening.rate_gap, to_come);
        target_pension.evaluate(valuation.wage_growth, opening.wage, target);
        let (cost, price) = (hoisted(valuation.pension_cost), &self.pension_price[..rows]);
        for i in 0..rows {
            to_come[i] *= opening.wage[i];
            pension[i] = cost * price[i];
            target[i] *= pension[i];
        }
        if let Some(fixed_fees) = &valuation.fixed_fees {
            fixed_fees.evaluate(opening.rate_gap, &mut self.scratch);
            to_come.iter_mut().zip(&self.scratch).for_each(|(value, &fees)| *value -= fees);
        }
        valuation.closing_price.evaluate(&market.rate_gap, &mut self.scratch);
        let at_mean = hoisted(valuation.matching_return);
        let prices = self.scratch.iter().zip(&self.pension_price);
        for (gross, (&closing, &opening)) in self.matching_return.iter_mut().zip(prices) {
            *gross = at_mean * closing / opening;
        }
        std::mem::swap(&mut self.pension_price, &mut self.scratch);
    }
}
