//! The one definition of a scenario's income, and of whether it reaches the target.

use crate::calculator::level::Priced;
use crate::calculator::target::Target;
use crate::numeric::lanes::{Amount, Lanes, Real};

/// A row's level income in its first year. Each is divided by the real wage at retirement.
#[derive(Clone, Copy, Default)]
pub struct Outcome {
    pub gross: Lanes,
    pub net: Lanes,
    /// What is set against the target's income. It is negative where the target is missed whatever that is.
    pub judged: Lanes,
}

impl Outcome {
    /// `missed` is 1 on the paths that were short before retirement.
    #[inline(always)]
    pub fn new(target: &Target, priced: Priced, wage: Lanes, missed: Lanes) -> Self {
        let (level, need) = (priced.net.fast_max(Lanes::ZERO).abs(), Lanes::of(target.first_need));
        let (net, per_wage) = (level * need, Lanes::ONE / wage);
        let gross = net + priced.tax;
        let income = if target.is_net { level } else { gross / need };
        let judged = if target.follows_wages { income * per_wage } else { income };
        let has_failed = missed + priced.leaves_unpaid(target.scale);
        let judged = has_failed.if_above(Lanes::ZERO, -Lanes::ONE, judged);
        Self { gross: gross * per_wage, net: net * per_wage, judged }
    }
}
