//! What a projection is asked for. Money is yearly and in today's money. docs/api.md has each default.

use super::settings::{CustomStrategy, StrategySettings};
use super::{Country, StatePension};
use crate::market::basis::Basis;
use crate::market::planning::Assumptions;
use crate::pension::member::{CareerPeriod, DEFAULT_FEE_RATE, DEFAULT_TARGET_RATE, Index};
use crate::pension::payout::{DEFAULT_TO_AGE, LifeAnnuity};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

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
    /// Without a country: one rate of tax on pay and on retirement income.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub flat_tax: Option<f64>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub incomes: Vec<DatedIncome>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub one_offs: Vec<OneOff>,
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
            flat_tax: None,
            incomes: Vec::new(),
            one_offs: Vec::new(),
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
        if input.member.target_income.is_none() {
            input.member.target_rate.get_or_insert(DEFAULT_TARGET_RATE);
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

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Who {
    #[default]
    Member,
    Partner,
}

impl Who {
    pub(super) const BOTH: [Self; 2] = [Self::Member, Self::Partner];

    /// The person's key in the input.
    pub(super) fn field(self) -> &'static str {
        ["member", "partner"][self as usize]
    }
}

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
#[non_exhaustive]
pub struct Person {
    pub age: u32,
    /// Equal to `age` means retiring now, or already retired.
    pub retirement_age: u32,
    /// Yearly full-time pay. A household with no pay needs a `targetIncome`.
    pub salary: f64,
    pub balance: f64,
    /// The employer's and the person's together, as a share of salary.
    pub contribution_rate: f64,
    /// By default the country's, or 0 without one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub contribution_tax: Option<f64>,
    #[serde(default = "default_fee_rate")]
    #[tsify(optional)]
    pub fee_rate: f64,
    /// A yearly fee that rises with prices.
    #[serde(default)]
    pub fee_fixed: f64,
    /// A yearly income from the day of retirement. With a country, it is on top of the state pension.
    #[serde(default)]
    pub other_income: f64,
    /// What the other income rises with until retirement.
    #[serde(default)]
    pub other_income_index: Index,
    /// The member's only: the replacement rate aimed for, from all sources.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub target_rate: Option<f64>,
    /// The member's only: the yearly income aimed for, in place of `targetRate`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub target_income: Option<f64>,
    /// The member's only: whether the target is before or after tax.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub target_basis: Option<TargetBasis>,
    /// The part of `contributionRate` that comes out of the person's own pay.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub own_contribution_rate: Option<f64>,
    /// The person's own sum, paid in each working year. It rises with wages.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub contribution_amount: Option<f64>,
    /// With a country.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[tsify(type = "false | Claim")]
    pub state_pension: Option<StatePension>,
    /// Career breaks, part-time work and extra payments.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub periods: Vec<CareerPeriod>,
    /// The partner's only: their life table. By default `payout.life`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub life: Option<LifeAnnuity>,
}

fn default_fee_rate() -> f64 {
    DEFAULT_FEE_RATE
}

impl Person {
    /// The five numbers that a member types, with all else by default.
    pub fn new(
        age: u32,
        retirement_age: u32,
        salary: f64,
        balance: f64,
        contribution_rate: f64,
    ) -> Self {
        Self {
            age,
            retirement_age,
            salary,
            balance,
            contribution_rate,
            contribution_tax: None,
            fee_rate: DEFAULT_FEE_RATE,
            fee_fixed: 0.0,
            other_income: 0.0,
            other_income_index: Index::default(),
            target_rate: None,
            target_income: None,
            target_basis: None,
            own_contribution_rate: None,
            contribution_amount: None,
            state_pension: None,
            periods: Vec::new(),
            life: None,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum TargetBasis {
    #[default]
    Gross,
    Net,
}

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
#[non_exhaustive]
pub struct DatedIncome {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    pub amount: f64,
    /// The owner's age at the first payment.
    pub from_age: u32,
    /// The last payment is a year before this age. By default it is for life.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub to_age: Option<u32>,
    #[serde(default)]
    pub index: IncomeIndex,
    #[serde(default = "yes")]
    #[tsify(optional)]
    pub taxable: bool,
    #[serde(default)]
    pub owner: Who,
}

fn yes() -> bool {
    true
}

impl DatedIncome {
    /// The member's, for life, taxable and rising with prices.
    pub fn new(amount: f64, from_age: u32) -> Self {
        let (index, owner) = Default::default();
        Self { name: None, amount, from_age, to_age: None, index, taxable: true, owner }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum IncomeIndex {
    #[default]
    Prices,
    /// Wages until retirement, and prices after it.
    Wages,
    /// The amount is the sum that will be paid.
    None,
}

/// Money in, or a cost if negative, at the member's age. It is not taxed.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct OneOff {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    pub age: u32,
    pub amount: f64,
}

impl OneOff {
    pub fn new(amount: f64, age: u32) -> Self {
        Self { name: None, age, amount }
    }
}

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
#[non_exhaustive]
pub struct Payout {
    /// The age to which each person lives. With `life`, it ends only the years shown and a drawdown.
    pub to_age: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub life: Option<LifeAnnuity>,
    /// Yearly, after retirement. By default 0 for the level income, and each person's own in drawdown.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fee_rate: Option<f64>,
    /// The share of the balance that is taken as cash at retirement.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lump_sum: Option<f64>,
    /// The share of a couple's income that a survivor needs. By default 0.7.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub survivor_share: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub drawdown: Option<Drawdown>,
}

impl Default for Payout {
    fn default() -> Self {
        let (life, fee_rate, lump_sum, survivor_share, drawdown) = Default::default();
        Self { to_age: DEFAULT_TO_AGE, life, fee_rate, lump_sum, survivor_share, drawdown }
    }
}

/// The balance stays invested, and a rule sets each year's income.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
#[non_exhaustive]
pub struct Drawdown {
    pub rule: DrawdownRule,
    /// For "level" and "guardrails": the total of all sources. By default the level income.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub income: Option<f64>,
    /// Whether `income` and `minimum` are after tax.
    #[serde(default)]
    pub after_tax: bool,
    /// For "percent", the share withdrawn; for "flexible", the real return assumed.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub rate: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub minimum: Option<f64>,
    /// The rest is in bonds.
    #[serde(default = "half")]
    #[tsify(optional)]
    pub equities: f64,
    /// The share of the balance that buys a level income.
    #[serde(default)]
    pub annuity_share: f64,
}

fn half() -> f64 {
    0.5
}

impl Drawdown {
    pub fn new(rule: DrawdownRule) -> Self {
        let (income, after_tax, rate, minimum, annuity_share) = Default::default();
        Self { rule, income, after_tax, rate, minimum, equities: half(), annuity_share }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum DrawdownRule {
    Level,
    Percent,
    Flexible,
    Guardrails,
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
