//! Four paths at a time. Nothing here fuses a multiplication with an addition, so every processor,
//! and the build without SIMD, gives the same bits.

use std::ops::{Add, Div, Mul, Neg, Sub};
use wide::{f32x4, i32x4};

pub type Lanes = f32x4;
pub const LANES: usize = 4;

/// A number or a row of numbers, so that one formula serves a study and the calculator's paths.
pub trait Real:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Neg<Output = Self>
{
    fn of(value: f64) -> Self;
    fn sqrt(self) -> Self;
}

impl Real for f64 {
    #[inline(always)]
    fn of(value: f64) -> Self {
        value
    }

    #[inline(always)]
    fn sqrt(self) -> Self {
        f64::sqrt(self)
    }
}

impl Real for Lanes {
    #[inline(always)]
    fn of(value: f64) -> Self {
        Lanes::splat(value as f32)
    }

    #[inline(always)]
    fn sqrt(self) -> Self {
        Lanes::sqrt(self)
    }
}

/// A constant in both precisions, so that a loop over paths need not round it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Figure(f64, f32);

impl Figure {
    pub fn new(value: f64) -> Self {
        Self(value, value as f32)
    }
}

/// A [`Real`] that can be compared, for rules with thresholds. No value is NaN.
pub trait Amount: Real {
    fn from_figure(figure: &Figure) -> Self;
    fn max(self, other: Self) -> Self;
    fn min(self, other: Self) -> Self;
    /// `then` where this is above `line`, and `otherwise` elsewhere.
    fn if_above(self, line: Self, then: Self, otherwise: Self) -> Self;
    fn any_above(self, line: Self) -> bool;
}

impl Amount for f64 {
    #[inline(always)]
    fn from_figure(figure: &Figure) -> Self {
        figure.0
    }

    #[inline(always)]
    fn max(self, other: Self) -> Self {
        if self > other { self } else { other }
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        if self < other { self } else { other }
    }

    #[inline(always)]
    fn if_above(self, line: Self, then: Self, otherwise: Self) -> Self {
        if self > line { then } else { otherwise }
    }

    #[inline(always)]
    fn any_above(self, line: Self) -> bool {
        self > line
    }
}

impl Amount for Lanes {
    #[inline(always)]
    fn from_figure(figure: &Figure) -> Self {
        Lanes::splat(figure.1)
    }

    #[inline(always)]
    fn max(self, other: Self) -> Self {
        self.fast_max(other)
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        self.fast_min(other)
    }

    #[inline(always)]
    fn if_above(self, line: Self, then: Self, otherwise: Self) -> Self {
        let above = self.simd_gt(line);
        (above & then) | (!above & otherwise)
    }

    #[inline(always)]
    fn any_above(self, line: Self) -> bool {
        self.simd_gt(line).any()
    }
}

/// A constant for a loop over paths. A browser's compiler would otherwise build it again in every
/// round, from the number; read from memory, it stays in a register.
#[inline(always)]
pub fn hoisted(value: f64) -> Lanes {
    std::hint::black_box(Lanes::of(value))
}

/// e^x, to 1.5e-7 of its size, for x from −87 to 87; beyond them, the value at the nearer one.
#[inline(always)]
pub fn exp(x: Lanes) -> Lanes {
    exp_from(Lanes::of)(x)
}

/// [`exp`], for a loop over paths.
#[inline(always)]
pub fn hoisted_exp() -> impl Fn(Lanes) -> Lanes {
    exp_from(hoisted)
}

#[inline(always)]
fn exp_from(constant: impl Fn(f64) -> Lanes) -> impl Fn(Lanes) -> Lanes {
    use std::f64::consts::{LN_2, LOG2_E};
    // Adding 1.5 × 2²³ rounds to a whole number, and leaves that number in the low bits.
    let rounder = constant(12_582_912.0);
    // Few enough bits that its product with a whole number is exact.
    const LN_2_HIGH: f64 = 355.0 / 512.0;
    let (least, most, log2_e) = (constant(-87.0), constant(87.0), constant(LOG2_E));
    let (ln_2_high, ln_2_low) = (constant(LN_2_HIGH), constant(LN_2 - LN_2_HIGH));
    let (one, half, c3, c4) =
        (constant(1.0), constant(0.5), constant(1.0 / 6.0), constant(1.0 / 24.0));
    let (c5, c6, c7) = (constant(1.0 / 120.0), constant(1.0 / 720.0), constant(1.0 / 5040.0));
    #[inline(always)]
    move |x| {
        let x = x.fast_max(least).fast_min(most);
        let rounded = x * log2_e + rounder;
        let whole = rounded - rounder;
        let rest = x - whole * ln_2_high - whole * ln_2_low;
        let mut series = c7;
        for term in [c6, c5, c4, c3, half, one, one] {
            series = series * rest + term;
        }
        // The bits of 1 are the exponent's bias.
        let power_of_two =
            (bytemuck::cast::<_, i32x4>(rounded) << 23) + bytemuck::cast::<_, i32x4>(one);
        series * bytemuck::cast::<_, Lanes>(power_of_two)
    }
}

/// Brings series into the processor's cache together, which is quicker than a loop waiting for each.
#[inline(never)]
pub fn fetch(series: [&[Lanes]; 3]) {
    const ROWS_IN_LINE: usize = 4;
    let [a, b, c] = series.map(|rows| rows.as_chunks::<ROWS_IN_LINE>().0);
    let lines = a.iter().zip(b).zip(c);
    std::hint::black_box(lines.fold(Lanes::ZERO, |all, ((a, b), c)| all | a[0] | b[0] | c[0]));
}

/// `part` over `whole`, or 0 where the whole is nothing.
#[inline(always)]
pub fn share_of(part: Lanes, whole: Lanes) -> Lanes {
    part / whole.fast_max(Lanes::splat(1e-30))
}

/// One path of a row.
#[inline(always)]
pub fn lane(row: Lanes, index: usize) -> f64 {
    row.to_array()[index].into()
}

/// The sum of the lanes, in a fixed order.
#[inline(always)]
pub fn sum(lanes: Lanes) -> f64 {
    lanes.to_array().into_iter().map(f64::from).sum()
}

/// Rows of lanes as one run of paths.
pub fn flat(rows: &[Lanes]) -> &[f32] {
    bytemuck::cast_slice(rows)
}
