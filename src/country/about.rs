//! What a rule file tells a page. No figure depends on it.

use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// Words and hints for a page.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub(super) struct About {
    pub name: String,
    /// An ISO 4217 code.
    pub currency: String,
    /// An ISO 3166 code, by which a browser's region is recognised.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub iso_region: Option<String>,
    /// What the retirement account is called.
    pub account: String,
    /// What the state pension is called.
    pub pension: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub means_tested: Option<String>,
    /// What tax-free savings are called, where there are any.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub tax_free_savings: Option<String>,
    /// Where a member gets their government's forecast.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub forecast: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub forecast_url: Option<String>,
    /// Pairs of a language and the region that its speakers start in.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub region_by_language: Vec<[String; 2]>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub asks: Vec<CountryQuestion>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub usual_costs: Vec<UsualCost>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub shortfall: Option<FundShortfall>,
    /// The usual pay that bears no contribution.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub contribution_offset: Option<f64>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub omissions: Vec<Omission>,
    #[serde(default)]
    pub rulings: Vec<String>,
    #[serde(default)]
    pub left_out: Vec<String>,
    #[serde(default)]
    pub unconfirmed: Vec<String>,
}

/// An input that matters in some countries only.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub(super) enum CountryQuestion {
    Region,
    Homeowner,
    Rent,
    LocalTax,
    ResidenceYears,
    YearsSoFar,
    FlatFromAge,
    TaxFreeCashTaken,
    StatementPension,
    Forecast,
    ContributionOffset,
}

/// A yearly cost that most people have, which a page can offer.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub(super) struct UsualCost {
    pub id: String,
    pub amount: f64,
    pub from_age: u32,
}

/// When the state pension's fund is expected to run out, and the share that could then be paid.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub(super) struct FundShortfall {
    pub year: u32,
    pub payable_share: f64,
}

/// Something that is left out, to be said beside the answer of a household that it could matter to.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(deny_unknown_fields)]
pub(super) struct Omission {
    pub id: String,
    pub text: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub when: Option<OmissionScope>,
}

/// All that are given must hold.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub(super) struct OmissionScope {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub couple: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub renter: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub retired: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub savings: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub salary_over: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub salary_under: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub balance_over: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub balance_under: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub retires_before: Option<f64>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub regions: Vec<String>,
}
