//! A member's claim on the collective plan, which takes the place of their account.

use super::account_year::{AccountYear, Mix};
use super::catalogue::BALANCED_EQUITIES;
use crate::control::fixed_investment::benefit_gain;
use crate::country::FundTax;
use crate::market::planning::PlanningMarket;
use crate::numeric::lanes::{Amount, Lanes, Real, hoisted, share_of};
use crate::pension::collective::CollectivePlan;
use libm::expm1;

/// The plan's λ₂, ρ and horizon: the base case of Chen et al., section 5.2.
const OBJECTIVE: (f64, f64, usize) = (10.0, 0.95, 54);
const LEAST_PRICE: f64 = 0.1;

#[derive(Clone, Copy)]
pub struct Membership {
    plan: CollectivePlan,
    /// g.
    gain: f64,
}

/// On each path of a block: x / x*, and the claim in wages if B were B*.
pub struct ClaimState {
    pub funding: Vec<Lanes>,
    claim: Vec<Lanes>,
    /// B / B* times the wage, which is what 1 of the claim was last worth.
    worth: Vec<Lanes>,
}

impl ClaimState {
    pub fn new(balance: f64, rows: usize) -> Self {
        let ones = || vec![Lanes::ONE; rows];
        Self { funding: ones(), claim: vec![Lanes::of(balance); rows], worth: ones() }
    }

    /// Takes in what has been drawn from the balance or added to it since the claim was valued.
    fn follow(&mut self, balance: &[Lanes], wage: &[Lanes]) {
        for (i, (claim, &worth)) in self.claim.iter_mut().zip(&self.worth).enumerate() {
            let change = balance[i] - *claim * worth;
            // Money that comes in while the plan pays next to nothing buys no windfall.
            let price = change.if_above(
                Lanes::ZERO,
                worth.fast_max(wage[i] * Lanes::of(LEAST_PRICE)),
                worth,
            );
            *claim = (*claim + share_of(change, price)).fast_max(Lanes::ZERO);
        }
    }
}

impl Membership {
    pub fn new(market: &PlanningMarket, fee_rate: f64, tax: FundTax) -> Self {
        // The plan budgets for the tax on its earnings as it does for a fee.
        let year = market.typical_year();
        let inflation = market.model.dynamics.inflation_mean;
        let [shares, bonds] =
            [year.equities, year.bonds].map(|it| expm1(it.log_mean_exp() + inflation));
        let mix = |shares: f64| BALANCED_EQUITIES * shares + (1.0 - BALANCED_EQUITIES) * bonds;
        let taxed = mix(tax.deemed_share_return.unwrap_or(shares)) / (1.0 + mix(shares));
        let plan = CollectivePlan::new(market, BALANCED_EQUITIES, fee_rate + tax.rate * taxed);
        let (fund_weight, discount, horizon) = OBJECTIVE;
        let (m1, m2) = (plan.mean_return, plan.mean_square_return);
        Self { plan, gain: benefit_gain(m1, m2, fund_weight, discount, horizon) }
    }

    /// The plan earns its return and declares its benefit, and the claim is valued at that benefit.
    #[inline(never)]
    pub fn advance(
        &self,
        state: &mut ClaimState,
        year: &AccountYear,
        balance: &mut [Lanes],
        may_have_changed: bool,
    ) {
        if may_have_changed {
            state.follow(balance, year.opening_wage);
        }
        let rows = balance.len();
        let gross = Mix { equities: BALANCED_EQUITIES, cash: 0.0 }.returns(year, rows);
        let (plan_year, credited) = (self.plan.year(self.gain), hoisted(self.plan.mean_return));
        let (funding, claim) = (&mut state.funding[..rows], &mut state.claim[..rows]);
        let (opening_wage, wage) = (&year.opening_wage[..rows], &year.wage[..rows]);
        let (subsidy, worth) = (&year.subsidy[..rows], &mut state.worth[..rows]);
        for i in 0..rows {
            let per_wage = Lanes::ONE / wage[i];
            let against_wages = gross(i) * year.after_fee * (opening_wage[i] * per_wage);
            let benefit_level;
            (funding[i], benefit_level) = plan_year(funding[i], against_wages);
            let paid_in = year.payment - (year.fixed_fee - subsidy[i]) * per_wage;
            claim[i] = (claim[i] * credited + paid_in).fast_max(Lanes::ZERO);
            worth[i] = benefit_level * wage[i];
            balance[i] = claim[i] * worth[i];
        }
    }
}
