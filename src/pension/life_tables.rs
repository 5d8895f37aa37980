//! Gompertz–Makeham laws fitted to national period life tables. docs/method.md credits the tables,
//! and tests/calculator/life.rs repeats the fit.

use super::mortality::GompertzMakeham;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Country {
    Au,
    Ca,
    Uk,
    Us,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Sex {
    Male,
    Female,
    /// Men and women together, in equal numbers at 65.
    #[default]
    Unisex,
}

pub fn national_law(country: Country, sex: Sex) -> GompertzMakeham {
    let [background, ageing, growth] = match (country, sex) {
        (Country::Au, Sex::Male) => [0.002270, 0.040632, 0.121879],
        (Country::Au, Sex::Female) => [0.001622, 0.027397, 0.136924],
        (Country::Au, Sex::Unisex) => [0.002025, 0.033523, 0.127822],
        (Country::Ca, Sex::Male) => [0.002718, 0.045768, 0.115808],
        (Country::Ca, Sex::Female) => [0.001669, 0.031604, 0.122769],
        (Country::Ca, Sex::Unisex) => [0.002105, 0.038287, 0.116763],
        (Country::Uk, Sex::Male) => [0.003054, 0.051235, 0.118444],
        (Country::Uk, Sex::Female) => [0.002237, 0.036318, 0.127966],
        (Country::Uk, Sex::Unisex) => [0.002637, 0.043257, 0.121327],
        (Country::Us, Sex::Male) => [0.005981, 0.048857, 0.114606],
        (Country::Us, Sex::Female) => [0.003340, 0.036544, 0.121219],
        (Country::Us, Sex::Unisex) => [0.004662, 0.042176, 0.116472],
    };
    GompertzMakeham { background, ageing, growth }
}
