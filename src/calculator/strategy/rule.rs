//! What a strategy holds in one year. The optimal rules come from `control`, with the matching
//! asset as the unit of account, and are clipped to between none and all of the balance.

use super::catalogue::{BALANCED_EQUITIES, Kind, mix_at};
use super::valuations::YearValuation;
use crate::control::risk_tolerance::{above_guarantee, crra, sahara, sahara_scale};
use crate::control::tracking::Tracking;
use crate::numeric::lanes::{Lanes, hoisted};
use libm::{exp, expm1};
use nalgebra::{DMatrix, DVector};

/// Stands for the limit as the variance vanishes: large enough to clip, and small enough that zero
/// times it is still zero.
const UNBOUNDED: f64 = 1e15;
/// An excess return this small is rounding error.
const NO_PREMIUM: f64 = 1e-12;

#[derive(Clone, Copy, Debug)]
pub enum Rule {
    /// The rest is in bonds.
    Mix {
        equities: f64,
        cash: f64,
    },
    Matching,
    /// The rest is in the matching asset.
    Optimal(Optimal),
    /// The fund that the strategy's solved rule names for the balance.
    Tailored,
}

#[derive(Clone, Copy, Debug)]
pub enum Optimal {
    /// Chen et al. (4.8).
    Target { aim: f64, gain: f64 },
    /// Pelsser and Yang (27).
    Steady { gamma: f64, merton: f64 },
    /// Pelsser and Yang (33).
    Recovery { aim: f64, alpha: f64, beta: f64, merton: f64 },
    /// Luo and Peng, Theorem 3, corrected.
    Floor { income: f64, risk_aversion: f64, merton: f64 },
}

/// Where a member stands at the start of a year.
#[derive(Clone, Copy)]
pub struct Position {
    pub balance: Lanes,
    /// W − balance.
    pub still_to_come: Lanes,
    /// G.
    pub target_cost: Lanes,
    /// What a pension of 1 costs.
    pub pension_cost: Lanes,
}

impl Rule {
    pub fn new(kind: &Kind, year: &YearValuation, floor_income: f64) -> Self {
        let (mu, v) = (year.excess_mean, year.excess_variance);
        let merton = (mu / v).min(UNBOUNDED);
        let optimal = match *kind {
            Kind::Mix(ref points) => {
                let (equities, cash) = mix_at(points, year.years_left);
                return Self::Mix { equities, cash };
            }
            Kind::Collective => return Self::Mix { equities: BALANCED_EQUITIES, cash: 0.0 },
            Kind::Matching => return Self::Matching,
            Kind::Tailored(_) => return Self::Tailored,
            _ if mu <= NO_PREMIUM => return Self::Matching,
            Kind::Target(tuning) => Optimal::Target { aim: tuning.aim, gain: tracking_gain(mu, v) },
            Kind::Steady(tuning) => Optimal::Steady { gamma: tuning.risk_aversion, merton },
            Kind::Recovery(tuning) => {
                let (aim, alpha) = (tuning.aim, tuning.risk_aversion);
                let c2 = 0.5 * mu * merton * year.years_left as f64;
                let beta = sahara_scale(alpha, tuning.risk_at_aim, c2).min(UNBOUNDED);
                Optimal::Recovery { aim, alpha, beta, merton }
            }
            Kind::Floor(tuning) => {
                Optimal::Floor { income: floor_income, risk_aversion: tuning.risk_aversion, merton }
            }
        };
        Self::Optimal(optimal)
    }
}

/// E[θ] / E[θ²] for a lognormal 1 + θ.
fn tracking_gain(mu: f64, v: f64) -> f64 {
    let mean = expm1(mu);
    let mean_square = mean * mean + exp(2.0 * mu) * expm1(v);
    let tracking = Tracking::new(DMatrix::from_element(1, 1, mean_square));
    tracking.map_or(0.0, |tracking| tracking.amounts(&DVector::from_element(1, mean))[0])
}

/// Work to be done with a rule's formula. Each formula gets a loop of its own, with no branch in it.
pub trait WithShare {
    type Output;
    fn run(self, share: impl Fn(Position) -> Lanes) -> Self::Output;
}

impl Optimal {
    /// Hands `work` the function that gives the share of the balance in equities.
    #[inline(always)]
    pub fn apply<Work: WithShare>(self, work: Work) -> Work::Output {
        // Each formula is inversely proportional to its risk aversion, which is kept out of the loop.
        let of = hoisted;
        match self {
            Self::Target { aim, gain } => {
                let (aim, gain) = (of(aim), of(gain));
                work.run(clipped(move |wealth, at| (aim * at.target_cost - wealth) * gain))
            }
            Self::Steady { gamma, merton } => {
                let (per_gamma, merton) = (of(1.0 / gamma), of(merton));
                work.run(clipped(move |wealth, _| crra(wealth, 1.0) * per_gamma * merton))
            }
            Self::Recovery { aim, alpha, beta, merton } => {
                // In this unit, the squares of the largest amounts still fit in an `f32`.
                const UNIT: f64 = 16_777_216.0;
                let (aim, beta, merton) = (of(aim / UNIT), of(beta), of(merton));
                let (per_unit, per_alpha) = (of(1.0 / UNIT), of(UNIT / alpha));
                work.run(clipped(move |wealth, at| {
                    let threshold = aim * at.target_cost;
                    sahara(wealth * per_unit, threshold, threshold * beta, 1.0) * per_alpha * merton
                }))
            }
            Self::Floor { income, risk_aversion, merton } => {
                let (income, per_aversion, merton) =
                    (of(income), of(1.0 / risk_aversion), of(merton));
                work.run(clipped(move |wealth, at| {
                    above_guarantee(wealth, income * at.pension_cost, 1.0) * per_aversion * merton
                }))
            }
        }
    }
}

/// Turns a formula for the amount in equities, given W, into a share from 0 to 1.
#[inline(always)]
fn clipped(amount: impl Fn(Lanes, Position) -> Lanes) -> impl Fn(Position) -> Lanes {
    let (first_coin, all) = (hoisted(1e-20), hoisted(1.0));
    #[inline(always)]
    move |at| {
        // An empty account takes the share that its first coin would get.
        let share = amount(at.balance + at.still_to_come, at) / at.balance.fast_max(first_coin);
        share.fast_max(Lanes::ZERO).fast_min(all)
    }
}
