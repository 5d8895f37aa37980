//! The stock, two bonds and cash, and the two portfolios that every optimum mixes.

use crate::market::brennan_xia::{INFLATION, RATE, STOCK};
use crate::market::kernel::Kernel;
use nalgebra::{Matrix3, Vector3};
use serde::Serialize;
use tsify::Tsify;

/// Assets are as good as singular if a unit of some shock takes this many times the wealth to copy.
const MAX_LEVERAGE: f64 = 1e9;

/// The bonds held, by the years that they have to run. They are rolled, so those stay the same.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BondChoice {
    pub first_maturity: f64,
    pub second_maturity: f64,
    pub is_second_indexed: bool,
}

/// Shares of wealth. A negative one is borrowed or sold short.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct RecoveryWeights {
    pub stock: f64,
    pub first_bond: f64,
    pub second_bond: f64,
    pub cash: f64,
}

impl RecoveryWeights {
    /// `share` of the wealth, in the portfolio with these weights on the three risky assets.
    fn of(share: f64, portfolio: Vector3<f64>) -> Self {
        let risky = share * portfolio;
        // Adding 0 turns −0 into 0.
        let [stock, first_bond, second_bond, cash] =
            [risky[0], risky[1], risky[2], share - risky.sum()].map(|weight| weight + 0.0);
        Self { stock, first_bond, second_bond, cash }
    }

    pub fn to_array(self) -> [f64; 4] {
        [self.stock, self.first_bond, self.second_bond, self.cash]
    }
}

/// θ* and its two terms.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Allocation {
    /// 1 / γ or 1 / α_t.
    pub return_seeking_share: f64,
    /// These sum to that share.
    pub return_seeking: RecoveryWeights,
    /// These sum to the rest.
    pub hedging: RecoveryWeights,
    pub total: RecoveryWeights,
}

/// Assets that span the three shocks.
///
/// Their exposures σ are then square and regular, so Ω⁻¹σρ = σ′⁻¹, and Ω⁻¹Λ = σ′⁻¹(ξ − ω).
#[derive(Clone, Debug)]
pub struct Assets {
    tangency: Vector3<f64>,
    price_hedge: Vector3<f64>,
    /// For each year of real duration.
    rate_hedge: Vector3<f64>,
}

impl Assets {
    /// None if the assets are singular.
    pub fn new(kernel: &Kernel, bonds: BondChoice) -> Option<Self> {
        let market = kernel.market();
        let (sigma, xi) = (market.dynamics.volatility, market.dynamics.price_loading);
        let exposure = |maturity, is_indexed| {
            let (bond, indexation) = if is_indexed {
                (market.indexed_bond(maturity), xi)
            } else {
                (market.nominal_bond(maturity), Vector3::zeros())
            };
            let rate = bond.rate_duration * sigma[RATE];
            indexation - Vector3::new(0.0, rate, bond.inflation_duration * sigma[INFLATION])
        };
        let exposures = Matrix3::from_columns(&[
            Vector3::new(sigma[STOCK], 0.0, 0.0),
            exposure(bonds.first_maturity, false),
            exposure(bonds.second_maturity, bonds.is_second_indexed),
        ]);
        // Column i is the portfolio that copies shock i.
        let copies = exposures.try_inverse()?;
        copies.iter().all(|weight| weight.abs() < MAX_LEVERAGE).then(|| Self {
            tangency: copies * (xi - kernel.loading()),
            price_hedge: copies * xi,
            rate_hedge: copies.column(RATE) * -sigma[RATE],
        })
    }

    /// (27), (28) and (33), for a benchmark of the given real duration.
    pub(super) fn allocate(&self, return_seeking_share: f64, rate_duration: f64) -> Allocation {
        let share = return_seeking_share;
        let hedge = self.price_hedge + rate_duration * self.rate_hedge;
        Allocation {
            return_seeking_share,
            return_seeking: RecoveryWeights::of(share, self.tangency),
            hedging: RecoveryWeights::of(1.0 - share, hedge),
            total: RecoveryWeights::of(1.0, share * self.tangency + (1.0 - share) * hedge),
        }
    }
}
