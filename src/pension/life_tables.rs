//! A nation's mortality, as laws that are fitted to its period life table. Each rule file has its own.

use super::mortality::GompertzMakeham;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Sex {
    Male,
    Female,
    /// Men and women together, in equal numbers at 65.
    #[default]
    Unisex,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct NationalMortality([GompertzMakeham; 3]);

impl NationalMortality {
    /// Each law is `[background, ageing, growth]`, in the order of `Sex`.
    pub fn new(laws: [[f64; 3]; 3]) -> Self {
        Self(laws.map(|[background, ageing, growth]| GompertzMakeham {
            background,
            ageing,
            growth,
        }))
    }

    pub fn law(&self, sex: Sex) -> GompertzMakeham {
        self.0[sex as usize]
    }
}
