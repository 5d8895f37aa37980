//! The projections that regulators prescribe. Each is one deterministic path, on the scheme's own
//! assumptions, and shares nothing with the calculator's scenarios. docs/illustrations.md defines them.
//!
//! ```
//! use pensionscope::illustration::illustrate;
//!
//! let input = r#"{
//!     "member": { "age": 23, "salary": 52000, "balance": 6500, "contributionRate": 0.05475 },
//!     "scheme": "kiwisaver",
//!     "settings": { "fund": "growth", "government": 521.43 }
//! }"#;
//! let illustration = illustrate(&pensionscope::input::from_json(input)?)?;
//! assert_eq!(illustration.shown[0].balance, 316_000.0);
//! # Ok::<(), pensionscope::InputError>(())
//! ```

mod annuity;
mod asic;
mod dol;
mod input;
mod kiwisaver;
mod prescribed;
mod result;
mod saving;
mod uk;

pub use input::{IllustratedMember, IllustrationInput, KiwiSaverFund, Scheme, SchemeSettings};
pub use result::{Illustration, IllustrationRow, IncomePeriod, SchemeAssumptions, ShownRow};

use crate::InputError;

/// One member's figures under one scheme.
pub fn illustrate(input: &IllustrationInput) -> Result<Illustration, InputError> {
    let IllustrationInput { member, scheme, settings } = input;
    member.check().map_err(|error| error.within("member"))?;
    settings.check(*scheme).map_err(|error| error.within("settings"))?;
    match scheme {
        Scheme::Asic => asic::illustrate(member, settings),
        Scheme::AsTm1 => uk::statutory(member, settings),
        Scheme::Cobs => uk::three_rates(member, settings),
        Scheme::Dol => dol::illustrate(member, settings),
        Scheme::Kiwisaver => kiwisaver::illustrate(member, settings),
    }
}
