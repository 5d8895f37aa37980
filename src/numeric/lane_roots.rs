//! The root of a rising function, on four paths at once.

use super::lanes::{Amount, Lanes, Real};

/// Enough for bisection to exhaust an `f32`. Piecewise straight functions need one to five.
const MAX_STEPS: usize = 60;
/// The least slope that is believed, as a share of the first guess at it.
const FLATTEST: f64 = 0.02;

/// Where a search ended. The function was last called at `x`, and gave `y`.
#[derive(Clone, Copy)]
pub struct Root {
    pub x: Lanes,
    pub y: Lanes,
    pub slope: Lanes,
    tolerance: Lanes,
}

impl Root {
    /// One more secant step, which costs no call. At a jump in the function it is `x`.
    #[inline(always)]
    pub fn refined(&self) -> Lanes {
        self.y.abs().if_above(self.tolerance, self.x, self.x - self.y / self.slope)
    }

    /// `y` where the function jumps over zero, and elsewhere 0.
    #[inline(always)]
    pub fn miss(&self) -> Lanes {
        self.y.abs().if_above(self.tolerance, self.y, Lanes::ZERO)
    }
}

/// An x at which `f` is within `tolerance` of zero. Secant steps from `guess` start with the slope
/// `slope`, and a step that would leave the interval known to hold the root halves it instead.
#[inline(always)]
pub fn rising_root(
    f: &mut dyn FnMut(Lanes) -> Lanes,
    guess: Lanes,
    slope: Lanes,
    tolerance: Lanes,
) -> Root {
    // Most guesses are near enough, and then cost no further call.
    let mut root = Root { x: guess, y: f(guess), slope, tolerance };
    if root.y.abs().any_above(tolerance) {
        close_in(f, &mut root);
    }
    root
}

#[inline(never)]
fn close_in(f: &mut dyn FnMut(Lanes) -> Lanes, root: &mut Root) {
    let Root { mut x, mut y, mut slope, tolerance } = *root;
    let flattest = slope * Lanes::of(FLATTEST);
    let (mut low, mut high) = (Lanes::splat(f32::MIN), Lanes::splat(f32::MAX));
    for _ in 0..MAX_STEPS {
        if !y.abs().any_above(tolerance) {
            break;
        }
        low = y.if_above(Lanes::ZERO, low, x);
        high = y.if_above(Lanes::ZERO, x, high);
        let secant = x - y / slope;
        let middle =
            (low.fast_max(secant.fast_min(x)) + high.fast_min(secant.fast_max(x))) * Lanes::HALF;
        let inside = secant.if_above(low, high.if_above(secant, secant, middle), middle);
        // A path that has arrived stays, so that its result does not depend on its neighbours.
        let next = y.abs().if_above(tolerance, inside, x);
        if !(next - x).abs().any_above(Lanes::ZERO) {
            break;
        }
        let next_y = f(next);
        let measured = ((next_y - y) / (next - x)).fast_max(flattest);
        slope = (next - x).abs().if_above(Lanes::ZERO, measured, slope);
        (x, y) = (next, next_y);
    }
    (root.x, root.y, root.slope) = (x, y, slope);
}
