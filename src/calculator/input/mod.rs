//! What a projection is asked for. Money is yearly and in today's money. docs/api.md has each default.

mod amounts;
mod payout;
mod person;
mod strategies;
mod unions;

pub use amounts::*;
pub use payout::*;
pub use person::*;
pub use strategies::*;
pub use unions::{Country, StatePension};

use crate::country::LocalTax;
use crate::market::basis::Basis;
use crate::market::planning::Assumptions;
use crate::pension::member::Index;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// Of take-home pay. It suits a whole income after tax.
pub(super) const NET_TARGET_RATE: f64 = 0.7;
const GROSS_TARGET_RATE: f64 = 0.4;
const DEFAULT_SURVIVOR_SHARE: f64 = 0.7;
const DEFAULT_TO_AGE: u32 = 92;
/// The fewest years of retirement that the default `toAge` leaves.
const LEAST_DEFAULT_YEARS: u32 = 7;

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
#[non_exhaustive]
pub struct Input {
    pub member: Person,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub partner: Option<Person>,
    /// Whose state pension and tax apply: a built-in country, or the content of a rule file.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[tsify(type = "CountryCode | CountryRules")]
    pub country: Option<Country>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub region: Option<String>,
    /// For a means test. True by default.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub homeowner: Option<bool>,
    /// Yearly, for the benefits that depend on it. By default enough for the most help.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub rent: Option<f64>,
    /// A further flat tax beside the country's, such as a US state's.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub local_tax: Option<LocalTax>,
    /// Without a country: one rate of tax on pay and on retirement income.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub flat_tax: Option<f64>,
    /// Without a country: the rate on retirement income, in place of `flatTax`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub retirement_tax: Option<f64>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub incomes: Vec<DatedIncome>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub one_offs: Vec<OneOff>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub costs: Vec<Cost>,
    /// Where the defaults of `market` come from.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub basis: Option<Basis>,
    #[serde(default)]
    #[tsify(type = "Assumptions")]
    pub market: MarketInput,
    #[serde(default)]
    pub payout: Payout,
    /// What "today's money" is measured against until retirement.
    #[serde(default)]
    pub deflator: Index,
    #[serde(default)]
    pub simulation: Simulation,
    /// The strategies to project, in order. By default, every built-in one and then the custom ones.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[tsify(type = "StrategyId[]")]
    pub strategies: Option<Vec<String>>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub custom_strategies: Vec<CustomStrategy>,
    #[serde(default)]
    pub strategy_settings: StrategySettings,
}

impl Input {
    /// This member, with all else by default.
    pub fn new(member: Person) -> Self {
        Self {
            member,
            partner: None,
            country: None,
            region: None,
            homeowner: None,
            rent: None,
            local_tax: None,
            flat_tax: None,
            retirement_tax: None,
            incomes: Vec::new(),
            one_offs: Vec::new(),
            costs: Vec::new(),
            basis: None,
            market: MarketInput::default(),
            payout: Payout::default(),
            deflator: Index::default(),
            simulation: Simulation::default(),
            strategies: None,
            custom_strategies: Vec::new(),
            strategy_settings: StrategySettings::default(),
        }
    }

    /// The same input, with the defaults that depend on its other settings filled in.
    pub fn with_defaults(&self) -> Self {
        let mut input = self.clone();
        input.market = self.assumptions().into();
        input.basis.get_or_insert_default();
        if self.member.target_income.is_none() {
            input.member.target_rate = Some(self.target_rate());
        }
        if self.target_is_net() {
            input.member.target_basis = Some(TargetBasis::Net);
        }
        let to_age = self.to_age(&self.member);
        if self.people().all(|(_, person)| self.to_age(person) == to_age) {
            input.payout.to_age = Some(to_age);
        }
        if self.partner.is_some() {
            input.payout.survivor_share = Some(self.survivor_share());
        }
        // With a country, no value means that the country's tax applies.
        if input.country.is_none() {
            for person in [&mut input.member].into_iter().chain(&mut input.partner) {
                person.contribution_tax.get_or_insert(0.0);
            }
        }
        input
    }

    /// The market's assumptions, with the basis's where none is given.
    pub fn assumptions(&self) -> Assumptions {
        self.market.over(self.basis.unwrap_or_default().defaults())
    }

    /// With a country, a target that is left out altogether is a share of take-home pay.
    pub(super) fn target_is_net(&self) -> bool {
        let Person { target_rate, target_income, target_basis, .. } = self.member;
        let by_default = self.country.is_some() && target_rate.or(target_income).is_none();
        target_basis.map_or(by_default, |basis| basis == TargetBasis::Net)
    }

    pub(super) fn target_rate(&self) -> f64 {
        let is_net = self.country.is_some() && self.target_is_net();
        self.member.target_rate.unwrap_or(if is_net { NET_TARGET_RATE } else { GROSS_TARGET_RATE })
    }

    pub(super) fn to_age(&self, person: &Person) -> u32 {
        let late = person.retirement_age.saturating_add(LEAST_DEFAULT_YEARS);
        self.payout.to_age.unwrap_or(DEFAULT_TO_AGE.max(late))
    }

    pub(super) fn survivor_share(&self) -> f64 {
        self.payout.survivor_share.unwrap_or(DEFAULT_SURVIVOR_SHARE)
    }

    pub(super) fn people(&self) -> impl Iterator<Item = (Who, &Person)> {
        Who::BOTH.into_iter().zip([&self.member].into_iter().chain(&self.partner))
    }

    pub(super) fn person_mut(&mut self, who: Who) -> Option<&mut Person> {
        match who {
            Who::Member => Some(&mut self.member),
            Who::Partner => self.partner.as_mut(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(default, deny_unknown_fields)]
pub struct Simulation {
    /// The number of scenarios.
    pub paths: u32,
    pub seed: u64,
}

impl Default for Simulation {
    fn default() -> Self {
        Self { paths: 10_000, seed: 1 }
    }
}

macro_rules! market_input {
    ($($field:ident),*) => {
        /// The [`Assumptions`] that differ from the basis's.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize, Serialize)]
        #[serde(default, deny_unknown_fields, rename_all = "camelCase")]
        #[non_exhaustive]
        pub struct MarketInput {
            $(#[serde(skip_serializing_if = "Option::is_none")] pub $field: Option<f64>,)*
        }

        impl MarketInput {
            fn over(self, defaults: Assumptions) -> Assumptions {
                Assumptions { $($field: self.$field.unwrap_or(defaults.$field),)* }
            }
        }

        impl From<Assumptions> for MarketInput {
            fn from(assumptions: Assumptions) -> Self {
                Self { $($field: Some(assumptions.$field),)* }
            }
        }
    };
}

market_input!(
    inflation,
    wage_growth,
    cash_return,
    equity_return,
    term_premium,
    equity_volatility,
    rate_volatility,
    inflation_volatility,
    wage_volatility
);
