//! State pensions, tax and the rules of a retirement account, as data.
//!
//! [`CountryRules`] is a rule file, which docs/rule-files.md describes. [`Jurisdiction`] applies it
//! to one household, and [`RulesYear`] to one year of their lives. The code knows kinds of rule,
//! and no country.
//!
//! Money is in today's prices. People are numbered 0 (the member) and 1 (the partner), and years
//! count from today. Whatever is generic over `Amount` runs on every scenario, so it allocates nothing.

mod about;
mod account;
mod built_in;
mod check;
mod contributions;
mod file;
mod formula;
mod growth;
mod household;
mod jurisdiction;
mod means_test;
mod pension;
mod prepared;
mod rule;
mod scope;
mod sources;
mod sum;
mod tax;
mod year;

pub use account::{Access, FundTax};
pub use built_in::life_table_for;
pub use contributions::PaidIn;
pub use file::{CountryRules, ExampleMember};
pub use household::{
    Assets, Career, Claim, Income, Indices, LocalTax, Pension, Setting, Survivor, Warning,
};
pub use jurisdiction::Jurisdiction;
pub use year::RulesYear;
