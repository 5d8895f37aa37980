//! The two families of utility: Pelsser and Yang, section 3 and appendix 1.

use crate::InputError;
use crate::input::{above, between};
use libm::{asinh, cosh, exp, expm1, hypot, log, sinh};
use std::f64::consts::LN_2;

/// Beyond this, e^(−y) is lost in the rounding of e^y.
const FAR: f64 = 20.0;
/// For γ, α and β. It is high enough to reach the paper's limiting cases.
const MAX_PARAMETER: f64 = 1e6;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Preference(pub(super) Family);

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Family {
    Crra { gamma: f64 },
    Sahara { alpha: f64, beta: f64, threshold: f64 },
}

impl Preference {
    pub fn crra(gamma: f64) -> Result<Self, InputError> {
        Ok(Self(Family::Crra { gamma: aversion("crra.gamma", gamma)? }))
    }

    pub fn sahara(alpha: f64, beta: f64, threshold: f64) -> Result<Self, InputError> {
        Ok(Self(Family::Sahara {
            alpha: aversion("sahara.alpha", alpha)?,
            beta: above("sahara.beta", beta, 0.0, MAX_PARAMETER)?,
            threshold: between("sahara.threshold", threshold, -10.0, 10.0)?,
        }))
    }

    /// A(x) of (17) and (35), for a `ratio` above 0.
    pub fn absolute_risk_aversion(&self, ratio: f64) -> f64 {
        match self.0 {
            Family::Crra { gamma } => gamma / ratio,
            Family::Sahara { alpha, beta, threshold } => alpha / hypot(beta, ratio - threshold),
        }
    }

    /// U(x) of (18) and (34), shifted and scaled so that U(1) = 0 and U′(1) = 1. That changes no
    /// choice, lets preferences share a chart, and needs no special case at γ = 1 or α = 1.
    pub fn utility(&self, ratio: f64) -> f64 {
        let origin = self.index(1.0);
        let rise = self.index(ratio) - origin;
        // U′ = e^(−a (y − origin)) by (19), and dx = g′(y) dy.
        let integral = |k: f64| if k == 0.0 { rise } else { expm1(k * rise) / k };
        match self.0 {
            Family::Crra { gamma } => integral(1.0 - gamma),
            Family::Sahara { alpha, beta, .. } => {
                half_exp(beta, origin) * integral(1.0 - alpha)
                    + half_exp(beta, -origin) * integral(-1.0 - alpha)
            }
        }
    }

    /// γ or α.
    pub(super) fn aversion(&self) -> f64 {
        match self.0 {
            Family::Crra { gamma } => gamma,
            Family::Sahara { alpha, .. } => alpha,
        }
    }

    /// g(y): the inverse marginal utility, (20) or (35), in terms of the index.
    pub(super) fn ratio(&self, index: f64) -> f64 {
        match self.0 {
            Family::Crra { .. } => exp(index),
            Family::Sahara { beta, threshold, .. } => threshold + scaled_sinh(beta, index),
        }
    }

    /// g′(y).
    pub(super) fn ratio_slope(&self, index: f64) -> f64 {
        match self.0 {
            Family::Crra { .. } => exp(index),
            Family::Sahara { beta, .. } if index.abs() < FAR => beta * cosh(index),
            Family::Sahara { beta, .. } => half_exp(beta, index.abs()),
        }
    }

    /// The y with g(y) = `ratio`, or −∞ if g is always above it.
    pub(super) fn index(&self, ratio: f64) -> f64 {
        match self.0 {
            Family::Crra { .. } => log(ratio.max(0.0)),
            Family::Sahara { beta, threshold, .. } => scaled_asinh(beta, ratio - threshold),
        }
    }
}

fn aversion(field: &str, value: f64) -> Result<f64, InputError> {
    between(field, value, 0.01, MAX_PARAMETER)
}

// The paper's limit β → 0 makes e^y overflow where β e^y does not. These three allow for that.

/// scale × e^y / 2.
pub(super) fn half_exp(scale: f64, y: f64) -> f64 {
    exp(log(scale) + y - LN_2)
}

/// scale × sinh y.
pub(super) fn scaled_sinh(scale: f64, y: f64) -> f64 {
    if y.abs() < FAR { scale * sinh(y) } else { half_exp(scale, y.abs()).copysign(y) }
}

/// The inverse of [`scaled_sinh`].
pub(super) fn scaled_asinh(scale: f64, x: f64) -> f64 {
    let y = asinh(x / scale);
    if y.is_finite() { y } else { (log(x.abs()) - log(scale) + LN_2).copysign(x) }
}
