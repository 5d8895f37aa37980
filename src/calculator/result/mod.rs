//! What the calculator gives. Money is in today's money, by the input's deflator.

mod projection;
mod replay;
mod retirement;

pub use crate::numeric::quantile::Percentiles;
pub use projection::*;
pub use replay::*;
pub use retirement::*;
