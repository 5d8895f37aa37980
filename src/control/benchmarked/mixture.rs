//! The law of C_T for a plan that ignores the benchmark but is measured against it.
//!
//! C_T = payoff(y_T) e^h, where the mismatch h is the log of the plan's aim over L_T. The index
//! and h are jointly normal. Given w, the score of h, reaching a level is a normal event of chance
//! Φ(q(w)), so one integral over w is left. It has no closed form, and q may be as steep as a jump.

use super::payoff::Payoff;
use crate::market::kernel::Normal;
use crate::numeric::normal::{cumulative, density, quantile};
use crate::numeric::{quadrature::high_order_nodes, roots::newton};
use libm::{asinh, cosh, exp, log, sinh};

/// The normal law has 6e-16 beyond this score.
const TAIL: f64 = 8.0;
/// A change of q within this much of w counts as a jump.
const JUMP_WIDTH: f64 = 1e-9;
/// The least share of the index's deviation that is its own, which bounds the work.
const MIN_OWN_SHARE: f64 = 1e-4;

#[derive(Clone, Copy, Debug)]
pub(super) struct Mismatch {
    pub law: Normal,
    /// With the index.
    pub covariance: f64,
}

#[derive(Clone, Debug)]
pub(super) struct Mixture {
    payoff: Payoff,
    index: Normal,
    mismatch: Normal,
    /// How far the index's mean moves with w.
    tilt: f64,
    /// The index's deviation, given w.
    own_deviation: f64,
}

/// A value of w, and the least index that then reaches the level. That index is monotone in w.
#[derive(Clone, Copy)]
struct Point {
    w: f64,
    needed: f64,
}

impl Mixture {
    pub fn new(payoff: Payoff, index: Normal, mismatch: Mismatch) -> Self {
        let tilt = mismatch.covariance / mismatch.law.deviation;
        let own = (index.deviation * index.deviation - tilt * tilt).max(0.0).sqrt();
        let own_deviation = own.max(MIN_OWN_SHARE * index.deviation);
        Self { payoff, index, mismatch: mismatch.law, tilt, own_deviation }
    }

    pub fn chance_and_density(&self, level: f64) -> (f64, f64) {
        // The w at which the bound itself is worth the level. There is none if their signs differ.
        let w = (log(level / self.payoff.bound) - self.mismatch.mean) / self.mismatch.deviation;
        let (chance, density) = if w.abs() < TAIL {
            self.beside_bound(level, Point { w, needed: self.payoff.kink })
        } else {
            self.integrate(level, self.point(level, -TAIL), self.point(level, TAIL))
        };
        (chance.min(1.0), density)
    }

    /// On one side of `edge` the bound makes the level certain, which leaves the other side.
    fn beside_bound(&self, level: f64, edge: Point) -> (f64, f64) {
        let (certain, (chance, slope)) = if level > 0.0 {
            (cumulative(-edge.w), self.integrate(level, self.point(level, -TAIL), edge))
        } else {
            (cumulative(edge.w), self.integrate(level, edge, self.point(level, TAIL)))
        };
        let jump = cumulative(-self.q(edge.w, edge.needed));
        (certain + chance, slope + self.jump_density(level, edge.w, jump))
    }

    /// Raising the level moves a jump in Φ(q) along w, which is all of its density.
    fn jump_density(&self, level: f64, w: f64, jump: f64) -> f64 {
        density(w) * jump / (level.abs() * self.mismatch.deviation)
    }

    pub fn quantile(&self, chance: f64) -> f64 {
        // Each factor passes its own extreme with half of the chance at most, which brackets C_T.
        let products = |z: f64| {
            let payoff = self.payoff.at(self.index.at(z));
            [z, -z].map(|w| asinh(payoff * exp(self.mismatch.at(w))))
        };
        let [a, b] = products(quantile(0.5 * chance));
        let [c, d] = products(-quantile(0.5 * (1.0 - chance)));
        let (low, high) = (a.min(b), c.max(d));
        if !(high - low).is_finite() {
            return f64::INFINITY;
        }
        let start = self.payoff.at(self.index.at(quantile(chance)));
        if start == 0.0 {
            // The sign of C_T is the payoff's, so their zeros are the same quantile.
            return 0.0;
        }
        // Searching over asinh C_T copes with tails of any length.
        let excess = |u| {
            let (reached, density) = self.chance_and_density(sinh(u));
            (1.0 - reached - chance, density * cosh(u))
        };
        sinh(newton(excess, (low, high), asinh(start * exp(self.mismatch.mean)), 1e-11))
    }

    /// Halves the range until Φ(q) is constant on it, or smooth enough for one panel.
    fn integrate(&self, level: f64, from: Point, to: Point) -> (f64, f64) {
        let corners = [(from, from), (from, to), (to, from), (to, to)];
        let scores = corners.map(|(a, b)| self.q(a.w, b.needed));
        let least = scores.into_iter().fold(f64::INFINITY, f64::min);
        let most = scores.into_iter().fold(f64::NEG_INFINITY, f64::max);
        // What Φ(q) leaves open here has a chance of about e^(−remoteness / 2) at most.
        let nearest = |low: f64, high: f64| low.max(-high).max(0.0);
        let remoteness = nearest(from.w, to.w).powi(2) + nearest(least, most).powi(2);
        if remoteness > TAIL * TAIL {
            return (if least > 0.0 { cumulative(to.w) - cumulative(from.w) } else { 0.0 }, 0.0);
        }
        // A panel's error goes as its width to the twentieth, so a remote one may be wider.
        let slack = exp(remoteness / 45.0);
        let (width, middle) = (to.w - from.w, 0.5 * (from.w + to.w));
        let is_smooth = width.max(most - least) <= 3.2 * slack
            && (to.needed - from.needed).abs().max(width * self.mismatch.deviation) <= 1.8 * slack;
        if is_smooth {
            return self.panel(level, from.w, to.w, least > 0.0);
        }
        if width < JUMP_WIDTH {
            let (low, high) = (cumulative(least), cumulative(most));
            return (density(middle) * width * low, self.jump_density(level, middle, high - low));
        }
        let middle = self.point(level, middle);
        let (left, right) =
            (self.integrate(level, from, middle), self.integrate(level, middle, to));
        (left.0 + right.0, left.1 + right.1)
    }

    /// Where the level is likely, the rule is applied to the small chance of missing it.
    fn panel(&self, level: f64, from: f64, to: f64, is_likely: bool) -> (f64, f64) {
        let preference = self.payoff.preference;
        let (whole, sign) =
            if is_likely { (cumulative(to) - cumulative(from), -1.0) } else { (0.0, 1.0) };
        high_order_nodes(from, to).fold((whole, 0.0), |(chance, slope), (w, weight)| {
            let conversion = exp(-self.mismatch.at(w));
            let ratio = level * conversion;
            let (q, mass) = (self.q(w, preference.index(ratio)), weight * density(w));
            // g′(y) = a / A(g(y)), which costs less than cosh y.
            let spread = self.own_deviation * preference.aversion()
                / preference.absolute_risk_aversion(ratio);
            (
                chance + sign * mass * cumulative(sign * q),
                slope + mass * density(q) * conversion / spread,
            )
        })
    }

    fn point(&self, level: f64, w: f64) -> Point {
        Point { w, needed: self.payoff.least_index(level * exp(-self.mismatch.at(w))) }
    }

    fn q(&self, w: f64, needed: f64) -> f64 {
        (self.index.mean + self.tilt * w - needed) / self.own_deviation
    }
}
