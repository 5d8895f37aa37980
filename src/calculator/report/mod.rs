//! From paths to the figures that a caller gets.

mod central;
mod distribution;
mod holdings;
mod projection;
mod reader;
mod record;
mod replay;
mod retirement;
mod tailored;

pub use central::Medians;
pub use projection::{Headline, headline, project};
pub use replay::replay;
pub use retirement::{Coverage, for_each_retirement, project_retirement};
