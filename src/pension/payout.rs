//! An income for life: the chance of being alive for each payment.

use super::life_tables::{NationalMortality, Sex};
use crate::input::{InputError, between};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

pub const OLDEST_AGE: u32 = 130;
/// A table that stops before this age, with people still alive, would make a pension look too cheap.
const SHORTEST_OPEN_TABLE: u32 = 99;

/// An income for life, priced on the user's own `table` or else on a country's.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
pub struct LifeAnnuity {
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "calculator", tsify(type = "CountryCode"))]
    pub country: Option<String>,
    pub sex: Sex,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub table: Option<MortalityTable>,
    /// The share by which every age's death rate falls each year from today.
    pub improvement: f64,
}

/// The chance of dying within a year, for each age from `fromAge`. It ends on a 1, or at 99 or later.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub struct MortalityTable {
    #[serde(default)]
    pub from_age: u32,
    pub qx: Vec<f64>,
}

impl LifeAnnuity {
    /// The chance of being alive on each birthday from `retirement_age`, for one who reaches it.
    /// `national` serves where the annuity has no table of its own.
    pub(crate) fn survival(
        &self,
        age: u32,
        retirement_age: u32,
        national: Option<NationalMortality>,
    ) -> Result<Vec<f64>, InputError> {
        let improvement = between("improvement", self.improvement, -0.05, 0.05)?;
        let qx = match (&self.table, national) {
            (Some(table), _) => {
                table.starting_at(retirement_age).map_err(|e| e.within("table"))?.to_vec()
            }
            (None, Some(national)) => {
                let law = national.law(self.sex);
                (retirement_age..OLDEST_AGE).map(|age| law.death_chance(age)).collect()
            }
            (None, None) => {
                let error = InputError::new("country", "is missing, and so is a table");
                return Err(error.with_code("missing"));
            }
        };
        let mut alive = vec![1.0];
        for (years_ahead, q) in (retirement_age - age..).zip(qx) {
            // The improvement scales the force of mortality, so a chance stays a chance.
            let survives = libm::pow(1.0 - q, libm::pow(1.0 - improvement, years_ahead.into()));
            alive.push(alive[alive.len() - 1] * survives);
        }
        alive.retain(|&chance| chance > 1e-9);
        Ok(alive)
    }
}

impl MortalityTable {
    pub(crate) fn starting_at(&self, retirement_age: u32) -> Result<&[f64], InputError> {
        if self.from_age > retirement_age {
            let reason = format!("must not be above the retirement age, {retirement_age}");
            return Err(InputError::new("fromAge", reason));
        }
        let end = self.from_age as usize + self.qx.len();
        if end > OLDEST_AGE as usize + 1 {
            return Err(InputError::new("qx", format!("must end by age {OLDEST_AGE}")));
        }
        for (i, &q) in self.qx.iter().enumerate() {
            between("", q, 0.0, 1.0).map_err(|error| error.within(&format!("qx[{i}]")))?;
        }
        let rest = self.qx.get((retirement_age - self.from_age) as usize..).unwrap_or_default();
        if rest.is_empty() {
            let reason = format!("must reach the retirement age, {retirement_age}");
            return Err(InputError::new("qx", reason));
        }
        if end <= SHORTEST_OPEN_TABLE as usize && !rest.contains(&1.0) {
            let reason = format!(
                "must reach age {SHORTEST_OPEN_TABLE} or end on a 1, but stops at {}",
                end - 1
            );
            return Err(InputError::new("qx", reason));
        }
        Ok(rest)
    }
}
