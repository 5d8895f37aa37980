//! From paths to the figures that a caller gets.

mod distribution;
mod holdings;
mod projection;
mod record;
mod replay;
mod retirement;
mod tailored;
mod typical;

pub use projection::project_strategies;
pub use replay::{Replay, ReplayRequest, ReplayStart, ReplayYear, replay};
pub use retirement::{
    Death, Retirement, RetirementYearResult, for_each_retirement, project_retirement,
};
pub use tailored::describe_tailored;
pub use typical::{BetweenYear, FirstYear, IncomeKind, IncomeLine, PensionStart, Sources, Step};
