//! A local minimum of a smooth function of several variables, by the BFGS method.

use nalgebra::{DMatrix, DVector};

const MAX_STEPS: usize = 1000;
/// No coordinate moves further in one step. Coordinates should be of order one.
const MAX_MOVE: f64 = 2.0;
/// The search goes on until no derivative is above this, or until rounding stops it.
const FLAT: f64 = 1e-7;
/// Where it stops, no derivative may be above this for it to have converged.
const FLAT_ENOUGH: f64 = 1e-3;

/// A function's value and gradient at a point, or None where it has none.
pub type Objective<'a> = &'a dyn Fn(&DVector<f64>) -> Option<(f64, DVector<f64>)>;

#[derive(Clone, Debug)]
pub struct Minimum {
    pub point: DVector<f64>,
    pub value: f64,
    pub converged: bool,
}

/// None if the function has no value at the start.
pub fn minimise(objective: Objective, mut point: DVector<f64>) -> Option<Minimum> {
    let (mut value, mut slope) = objective(&point)?;
    let mut inverse_hessian = DMatrix::identity(point.len(), point.len());
    for _ in 0..MAX_STEPS {
        if slope.amax() < FLAT {
            break;
        }
        let mut step = -(&inverse_hessian * &slope);
        step *= (MAX_MOVE / step.amax()).min(1.0);
        let accepted = (0..40).find_map(|_| {
            let enough = value.min(value + 1e-4 * slope.dot(&step));
            let trial = objective(&(&point + &step)).filter(|(next, _)| *next < enough);
            if trial.is_none() {
                step *= 0.5;
            }
            trial
        });
        let Some((next_value, next_slope)) = accepted else { break };
        let change = &next_slope - &slope;
        let curvature = step.dot(&change);
        // Without curvature along the step, the update would lose positive definiteness.
        if curvature > 1e-10 * step.norm() * change.norm() {
            let bent = &inverse_hessian * &change;
            let stretch = 1.0 + change.dot(&bent) / curvature;
            inverse_hessian += DMatrix::from_fn(point.len(), point.len(), |j, k| {
                (stretch * step[j] * step[k] - step[j] * bent[k] - bent[j] * step[k]) / curvature
            });
        }
        point += step;
        (value, slope) = (next_value, next_slope);
    }
    Some(Minimum { point, value, converged: slope.amax() < FLAT_ENOUGH })
}
