//! The price of a level income of 1 a year.

use super::input::{SchemeSettings, rate, required};
use crate::InputError;
use libm::pow;

/// For `years`, in `per_year` equal payments in advance, discounted by `v` a year.
pub fn certain(v: f64, years: u32, per_year: u32) -> f64 {
    let per_year_as_float = f64::from(per_year);
    let payment = |j: u32| pow(v, f64::from(j) / per_year_as_float) / per_year_as_float;
    (0..years * per_year).map(payment).sum()
}

/// The host's interest rate and life table, from the age at which the income starts.
pub struct AnnuityBasis {
    pub interest_rate: f64,
    /// S_k: the chance that the income is still paid after k years, up to the table's last age.
    survival: Vec<f64>,
}

impl AnnuityBasis {
    pub fn new(settings: &SchemeSettings, from_age: u32) -> Result<Self, InputError> {
        let field = "settings.interestRate";
        let interest_rate = rate(field, required(field, settings.interest_rate)?)?;
        let table = required("settings.table", settings.table.as_ref())?;
        let qx = table.starting_at(from_age).map_err(|error| error.within("settings.table"))?;
        let live = |alive: &mut f64, q: &f64| Some(std::mem::replace(alive, *alive * (1.0 - q)));
        Ok(Self { interest_rate, survival: qx.iter().scan(1.0, live).collect() })
    }

    /// None where the host gives neither the rate nor the table.
    pub fn if_given(settings: &SchemeSettings, from_age: u32) -> Result<Option<Self>, InputError> {
        let is_given = settings.interest_rate.is_some() || settings.table.is_some();
        is_given.then(|| Self::new(settings, from_age)).transpose()
    }

    /// Paid while either of two independent lives of the same age lasts.
    pub fn last_survivor(&self) -> Self {
        let survival = self.survival.iter().map(|s| 2.0 * s - s * s).collect();
        Self { survival, ..*self }
    }

    /// Paid monthly in advance, for `years_certain` and then for life. The years for life take the
    /// first two terms of Woolhouse's formula: the yearly annuity-due, less 11/24.
    pub fn price(&self, interest_rate: f64, years_certain: u32) -> f64 {
        let v = 1.0 / (1.0 + interest_rate);
        let endowment = |(k, s): (u32, &f64)| pow(v, k.into()) * s;
        let mut for_life = (0..).zip(&self.survival).skip(years_certain as usize).map(endowment);
        let first = for_life.next().unwrap_or_default();
        certain(v, years_certain, 12) + first * (1.0 - 11.0 / 24.0) + for_life.sum::<f64>()
    }
}
