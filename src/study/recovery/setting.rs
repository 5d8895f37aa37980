//! What all plans share, checked: the market, the benchmark and the assets.

use super::input::{RecoveryAssets, RecoveryPlan};
use super::market::RecoveryMarket;
use crate::InputError;
use crate::control::benchmarked::{Assets, BondChoice, Optimum};
use crate::input::count;
use crate::market::indexed_annuity::IndexedAnnuity;
use crate::market::kernel::{Kernel, RateClaim};

/// An f64 ends at e^709.
const MAX_LOG_PRICE: f64 = 700.0;

#[derive(Clone, Debug)]
pub struct Setting {
    pub kernel: Kernel,
    pub annuity: IndexedAnnuity,
    pub benchmark: RateClaim,
    pub assets: Assets,
}

impl Setting {
    pub fn new(
        market: &RecoveryMarket,
        horizon: u32,
        payout_years: u32,
        assets: &RecoveryAssets,
    ) -> Result<Self, InputError> {
        let kernel = market.kernel().map_err(|error| error.within("market"))?;
        let due = count("horizon", horizon, 1, 100)? as f64;
        let payments = count("payoutYears", payout_years, 1, 80)?;
        let bonds = assets.check().map_err(|error| error.within("assets"))?;
        let assets = Assets::new(&kernel, bonds).ok_or_else(|| why_singular(market, bonds))?;
        let annuity = IndexedAnnuity::new(kernel.market(), payments);
        let benchmark = annuity.benchmark(due, kernel.rate_at(due));
        let has_price = kernel.log_price_today(&benchmark).abs() < MAX_LOG_PRICE;
        if !has_price {
            let reason = "is too high for so slow a reversion over so many years: \
                the price of the pension is too extreme to hold";
            return Err(InputError::new("market.rateVolatility", reason).with_code("tooVolatile"));
        }
        Ok(Self { kernel, annuity, benchmark, assets })
    }

    pub fn solve(&self, funded: f64, plan: &RecoveryPlan) -> Result<Optimum<'_>, InputError> {
        Optimum::new(&self.kernel, self.benchmark, funded, plan.check()?)
    }
}

/// Names the input that is most likely at fault.
fn why_singular(market: &RecoveryMarket, bonds: BondChoice) -> InputError {
    const SMALL: f64 = 1e-6;
    let are_nominal = !bonds.is_second_indexed;
    let is_near = |a: f64, b: f64| (a - b).abs() < SMALL;
    let (field, cause) = if market.equity_volatility < SMALL {
        ("market.equityVolatility", "the stock carries no risk")
    } else if market.rate_volatility < SMALL {
        ("market.rateVolatility", "no bond carries the real rate's risk")
    } else if are_nominal && market.inflation_volatility < SMALL {
        ("market.inflationVolatility", "no nominal bond carries inflation's risk")
    } else if are_nominal && is_near(bonds.first_maturity, bonds.second_maturity) {
        ("assets.secondMaturity", "the two bonds are the same")
    } else if are_nominal && is_near(market.rate_reversion, market.inflation_reversion) {
        let cause = "it equals inflation's reversion, so two nominal bonds move as one; \
            change it, or make the second bond an indexed one";
        ("market.rateReversion", cause)
    } else {
        ("assets", "the two bonds move as one in this market")
    };
    InputError::new(field, format!("makes the assets singular: {cause}")).with_code("singular")
}
