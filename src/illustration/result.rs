//! What an illustration gives, and how each scheme rounds it.

use serde::Serialize;
use tsify::Tsify;

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct Illustration {
    /// Yearly, and not rounded.
    pub rows: Vec<IllustrationRow>,
    /// The same rows, as the scheme has them shown.
    pub shown: Vec<ShownRow>,
    pub assumptions: SchemeAssumptions,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
pub struct IllustrationRow {
    pub id: &'static str,
    pub balance: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub income: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
pub struct ShownRow {
    pub id: &'static str,
    pub balance: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub income: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub per: Option<IncomePeriod>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum IncomePeriod {
    Year = 1,
    Month = 12,
    Week = 52,
}

/// The values that were used, whether prescribed or supplied. A list has one for each row.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct SchemeAssumptions {
    /// The age at which the income starts.
    pub from_age: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub to_age: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub returns: Option<Vec<f64>>,
    /// The same after inflation, where the scheme lets only these be quoted.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub real_returns: Option<Vec<f64>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub retirement_return: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub wage_growths: Option<Vec<f64>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub inflation: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub contribution_tax: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fee_rate: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fee_fixed: Option<f64>,
    /// The government's yearly contribution.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub government: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub interest_rates: Option<Vec<f64>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub years_certain: Option<u32>,
    /// The annuity's expenses, as a share of its value.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub expenses: Option<f64>,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Rounding {
    /// To the nearest multiple, with halves rounded up.
    Nearest(f64),
    /// Down to a whole number with so many significant figures.
    Down(u32),
}

impl Rounding {
    fn apply(self, amount: f64) -> f64 {
        // A return that equals inflation leaves 99,999.99999999999, which must not be shown as 99,900.
        let amount = amount * (1.0 + 1e-13);
        match self {
            Self::Nearest(step) => (amount / step + 0.5).floor() * step,
            Self::Down(figures) => {
                let (limit, mut step) = (f64::from(10u32.pow(figures)), 1.0);
                while amount / step >= limit {
                    step *= 10.0;
                }
                (amount / step).floor() * step
            }
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Presentation {
    pub balance: Rounding,
    pub income: Rounding,
    pub per: IncomePeriod,
}

impl Presentation {
    pub fn of(self, rows: Vec<IllustrationRow>, assumptions: SchemeAssumptions) -> Illustration {
        let show = |row: &IllustrationRow| ShownRow {
            id: row.id,
            balance: self.balance.apply(row.balance),
            income: row.income.map(|yearly| self.income.apply(yearly / f64::from(self.per as u8))),
            per: row.income.map(|_| self.per),
        };
        Illustration { shown: rows.iter().map(show).collect(), rows, assumptions }
    }
}
