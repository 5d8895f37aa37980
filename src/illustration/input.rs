//! What an illustration is asked for, and the checks that hold under every scheme.

use crate::input::{InputError, between, count};
use crate::pension::member::{DEFAULT_FEE_RATE, MAX_AGE, MAX_FEE_RATE, MAX_MONEY, check_ages};
use crate::pension::payout::MortalityTable;
use serde::Deserialize;
use tsify::Tsify;

/// Wide enough for any real assumption, and narrow enough to refuse a percentage given as 6.5.
pub(super) const RATES: (f64, f64) = (-0.2, 0.3);

#[derive(Clone, Debug, PartialEq, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct IllustrationInput {
    pub member: IllustratedMember,
    pub scheme: Scheme,
    #[serde(default)]
    pub settings: SchemeSettings,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum Scheme {
    Asic,
    AsTm1,
    Cobs,
    Dol,
    Kiwisaver,
}

/// As in the calculator. What a scheme does not use may be left out.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Tsify)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub struct IllustratedMember {
    pub age: u32,
    #[tsify(optional)]
    pub retirement_age: Option<u32>,
    #[tsify(optional)]
    pub salary: Option<f64>,
    pub balance: f64,
    #[tsify(optional)]
    pub contribution_rate: Option<f64>,
    /// A yearly sum on top of `contributionRate`. It rises with the salary.
    #[serde(default)]
    pub contribution_amount: f64,
    /// The yearly pay to which `contributionRate` does not apply. It rises with the salary.
    #[serde(default)]
    pub contribution_offset: f64,
    #[serde(default = "default_fee_rate")]
    #[tsify(optional)]
    pub fee_rate: f64,
    /// A yearly fee that rises with prices.
    #[serde(default)]
    pub fee_fixed: f64,
}

fn default_fee_rate() -> f64 {
    DEFAULT_FEE_RATE
}

impl IllustratedMember {
    pub(super) fn check(&self) -> Result<(), InputError> {
        count("age", self.age, 0, MAX_AGE)?;
        between("salary", self.salary.unwrap_or_default(), 0.0, MAX_MONEY)?;
        between("balance", self.balance, 0.0, MAX_MONEY)?;
        between("contributionRate", self.contribution_rate.unwrap_or_default(), 0.0, 1.0)?;
        between("contributionAmount", self.contribution_amount, 0.0, MAX_MONEY)?;
        between("contributionOffset", self.contribution_offset, 0.0, MAX_MONEY)?;
        between("feeRate", self.fee_rate, 0.0, MAX_FEE_RATE)?;
        between("feeFixed", self.fee_fixed, 0.0, MAX_MONEY).map(drop)
    }

    /// The member's own, or else the scheme's `default`.
    pub(super) fn retires_at(&self, default: Option<u32>) -> Result<u32, InputError> {
        let default = default.map(|age| age.max(self.age));
        let age = required("member.retirementAge", self.retirement_age.or(default))?;
        check_ages(self.age, age).map_err(|error| error.within("member"))?;
        Ok(age)
    }

    /// What a year's work at today's salary pays in, before any tax.
    pub(super) fn contribution(&self) -> Result<f64, InputError> {
        let salary = required("member.salary", self.salary)?;
        let rate = required("member.contributionRate", self.contribution_rate)?;
        Ok(rate * self.pensionable(salary) + self.contribution_amount)
    }

    pub(super) fn pensionable(&self, salary: f64) -> f64 {
        (salary - self.contribution_offset).max(0.0)
    }
}

/// What the host supplies. Each scheme takes only its own.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, Tsify)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub struct SchemeSettings {
    /// "asic" and "cobs": the yearly return until retirement, before `feeRate`.
    #[serde(rename = "return")]
    #[tsify(optional)]
    pub saving_return: Option<f64>,
    /// "asic": by default `return`.
    #[tsify(optional)]
    pub retirement_return: Option<f64>,
    #[tsify(optional)]
    pub wage_growth: Option<f64>,
    #[tsify(optional)]
    pub inflation: Option<f64>,
    #[tsify(optional)]
    pub contribution_tax: Option<f64>,
    #[tsify(optional)]
    pub to_age: Option<u32>,
    /// "as-tm1": from 1 to 4.
    #[tsify(optional)]
    pub volatility_group: Option<u32>,
    /// "cobs": for the lower, the intermediate and the higher row.
    #[tsify(optional, type = "number[]")]
    pub wage_growths: Option<[f64; 3]>,
    /// "as-tm1", "cobs" and "dol": with `table`, it prices the income.
    #[tsify(optional)]
    pub interest_rate: Option<f64>,
    #[tsify(optional)]
    pub table: Option<MortalityTable>,
    #[tsify(optional)]
    pub fund: Option<KiwiSaverFund>,
    /// "kiwisaver": last year's government contribution.
    #[tsify(optional)]
    pub government: Option<f64>,
    /// "kiwisaver": last year's voluntary contributions.
    #[tsify(optional)]
    pub voluntary: Option<f64>,
    /// "kiwisaver": the part of `contributionRate` from which ESCT is still to be taken.
    #[tsify(optional)]
    pub employer_rate: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum KiwiSaverFund {
    Defensive,
    Conservative,
    Balanced,
    Growth,
    Aggressive,
}

impl SchemeSettings {
    pub(super) fn check(&self, scheme: Scheme) -> Result<(), InputError> {
        use Scheme::{AsTm1, Asic, Cobs, Dol, Kiwisaver};
        let owners: [(&str, bool, &[Scheme]); 14] = [
            ("return", self.saving_return.is_some(), &[Asic, Cobs]),
            ("retirementReturn", self.retirement_return.is_some(), &[Asic]),
            ("wageGrowth", self.wage_growth.is_some(), &[Asic]),
            ("inflation", self.inflation.is_some(), &[Asic]),
            ("contributionTax", self.contribution_tax.is_some(), &[Asic]),
            ("toAge", self.to_age.is_some(), &[Asic]),
            ("volatilityGroup", self.volatility_group.is_some(), &[AsTm1]),
            ("wageGrowths", self.wage_growths.is_some(), &[Cobs]),
            ("interestRate", self.interest_rate.is_some(), &[AsTm1, Cobs, Dol]),
            ("table", self.table.is_some(), &[AsTm1, Cobs, Dol]),
            ("fund", self.fund.is_some(), &[Kiwisaver]),
            ("government", self.government.is_some(), &[Kiwisaver]),
            ("voluntary", self.voluntary.is_some(), &[Kiwisaver]),
            ("employerRate", self.employer_rate.is_some(), &[Kiwisaver]),
        ];
        match owners.iter().find(|(_, is_given, schemes)| *is_given && !schemes.contains(&scheme)) {
            Some((name, ..)) => {
                Err(InputError::new(*name, "is not a setting of this scheme").with_code("unknown"))
            }
            None => Ok(()),
        }
    }
}

pub(super) fn required<T>(field: &str, value: Option<T>) -> Result<T, InputError> {
    value.ok_or_else(|| InputError::new(field, "is missing").with_code("missing"))
}

/// Passes a yearly rate.
pub(super) fn rate(field: &str, value: f64) -> Result<f64, InputError> {
    between(field, value, RATES.0, RATES.1)
}
