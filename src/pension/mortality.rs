//! The Gompertz–Makeham law of mortality, and its fit to a life table.

use libm::{exp, expm1, log1p};
use nalgebra::{Matrix3, Vector3};

/// The force of mortality at age x is `background` + `ageing` × e^(`growth` × (x − 80)).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct GompertzMakeham {
    pub background: f64,
    pub ageing: f64,
    pub growth: f64,
}

const CENTRE: f64 = 80.0;

impl GompertzMakeham {
    /// q_x: the chance that someone who has just turned `age` dies within a year.
    pub fn death_chance(&self, age: u32) -> f64 {
        -expm1(-self.hazard(age))
    }

    /// The force of mortality, integrated over the year of age.
    fn hazard(&self, age: u32) -> f64 {
        let at_birthday = exp(self.growth * (f64::from(age) - CENTRE));
        self.background + self.ageing * at_birthday * expm1(self.growth) / self.growth
    }

    /// The law under which the table's own deaths are most likely, by Fisher scoring. `qx` starts at
    /// `from_age`, and holds no 1. None if the table is not of a shape that the law can take.
    pub fn fit(from_age: u32, qx: &[f64]) -> Option<Self> {
        let mut law = Self { background: 0.001, ageing: 0.04, growth: 0.11 };
        for _ in 0..200 {
            let (mut score, mut information, mut alive) = (Vector3::zeros(), Matrix3::zeros(), 1.0);
            for (age, &q) in (from_age..).zip(qx) {
                let (observed, hazard) = (-log1p(-q), law.hazard(age));
                let ageing = hazard - law.background;
                let by_growth =
                    f64::from(age) - CENTRE - 1.0 / expm1(-law.growth) - 1.0 / law.growth;
                let slope = Vector3::new(1.0, ageing / law.ageing, ageing * by_growth);
                let exposure = alive * (1.0 - 0.5 * q);
                score += slope * (exposure * (observed / hazard - 1.0));
                information += slope * slope.transpose() * (exposure / hazard);
                alive *= 1.0 - q;
            }
            let step = information.cholesky()?.solve(&score);
            law.background += step.x;
            law.ageing += step.y;
            law.growth += step.z;
            if step.norm() < 1e-12 {
                return Some(law);
            }
        }
        None
    }
}
