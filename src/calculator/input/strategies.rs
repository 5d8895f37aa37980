//! The inputs that tune a strategy, or add a host's own.

use serde::{Deserialize, Serialize};
use tsify::Tsify;

const DEFAULT_PROTECTION: f64 = 12.0;

#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct StrategySettings {
    pub target: TargetTuning,
    pub steady: SteadyTuning,
    pub recovery: RecoveryTuning,
    pub floor: FloorTuning,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tailored: Option<TailoredTuning>,
}

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct TailoredTuning {
    /// The fixed mixes and glide paths to choose among. By default, shares and bonds in steps of 10%.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[tsify(type = "StrategyId[]")]
    pub funds: Option<Vec<String>>,
    /// The weight on a deep shortfall. At 0 only the chance of the target counts.
    pub protection: f64,
}

impl Default for TailoredTuning {
    fn default() -> Self {
        Self { funds: None, protection: DEFAULT_PROTECTION }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(default, deny_unknown_fields)]
pub struct TargetTuning {
    /// The multiple of the target aimed at. A quadratic loss seldom passes its aim.
    pub aim: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
pub struct SteadyTuning {
    /// γ.
    pub risk_aversion: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
pub struct RecoveryTuning {
    /// The multiple of the target at which it is most cautious.
    pub aim: f64,
    /// α.
    pub risk_aversion: f64,
    /// β: the lower it is, the less risk is kept at the aim.
    pub risk_at_aim: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
pub struct FloorTuning {
    /// A yearly income in today's prices. By default, 80% of what could be locked in today.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub income: Option<f64>,
    pub risk_aversion: f64,
}

impl Default for TargetTuning {
    fn default() -> Self {
        Self { aim: 1.3 }
    }
}

impl Default for SteadyTuning {
    fn default() -> Self {
        Self { risk_aversion: 3.0 }
    }
}

impl Default for RecoveryTuning {
    fn default() -> Self {
        Self { aim: 1.2, risk_aversion: 2.0, risk_at_aim: 0.1 }
    }
}

impl Default for FloorTuning {
    fn default() -> Self {
        Self { income: None, risk_aversion: 1.5 }
    }
}

/// A host's own fixed mix or glide path. What is in neither equities nor cash is in bonds.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub struct CustomStrategy {
    #[tsify(type = "`custom-${string}`")]
    pub id: String,
    /// A fixed mix's share in equities. Give this or `glidePath`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub equities: Option<f64>,
    /// A fixed mix's share in cash.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cash: Option<f64>,
    /// Mixes by years left to retirement, joined by straight lines and level beyond the ends.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub glide_path: Option<Vec<GlidePoint>>,
    /// In place of each person's.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub fee_rate: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub fee_fixed: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub struct GlidePoint {
    pub years_left: u32,
    pub equities: f64,
    #[serde(default)]
    pub cash: f64,
}
