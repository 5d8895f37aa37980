//! G, for the optimal strategies: the pension at which the level income meets the target.

use super::{Foresight, Outcome};
use crate::calculator::level::Priced;
use crate::calculator::scenarios::{MarketState, wage_deviation};
use crate::calculator::strategy::{TargetPension, Valuations};
use crate::numeric::lane_roots::rising_root;
use crate::numeric::lanes::{LANES, Lanes, Real, lane};

/// In standard deviations of the log wage at retirement.
const KNOTS: [[f32; LANES]; 2] = [[-2.5, -1.5, -0.8, -0.25], [0.25, 0.8, 1.5, 2.5]];

impl Foresight<'_> {
    pub fn target_pension(&self, valuations: &Valuations) -> TargetPension {
        let Self { household, target, .. } = *self;
        let (market, years) = (&household.market, household.years);
        let (mean, deviation) =
            (market.planning.wage_drift * years as f64, wage_deviation(market, years));
        let (price, aim) = (Lanes::of(valuations.balance_per_pension), Lanes::of(target.income));
        let (mut pricer, mut points) = (self.level.pricer(household), Vec::new());
        for knots in KNOTS {
            let log_wage =
                Lanes::of(mean) + Lanes::from_array(knots) * Lanes::of(deviation.clamp(0.02, 2.0));
            let state = MarketState::steady(market, years, household.rules.wage_years(), log_wage);
            let wage = state.indices.wages;
            pricer.move_to(&state);
            let slope = if target.follows_wages { Lanes::ONE / wage } else { Lanes::ONE };
            // Below zero it goes on straight, to show by how much other income passes the target.
            let excess = &mut |pension: Lanes| {
                let priced = pricer
                    .estimate(&self.typical.ladder.pots_at(pension.fast_max(Lanes::ZERO) * price));
                let paid = Priced { net: priced.net.fast_max(Lanes::ZERO), ..priced };
                let below = pension.fast_min(Lanes::ZERO) + priced.net.fast_min(Lanes::ZERO);
                Outcome::new(target, paid, wage, Lanes::ZERO).judged + below * slope - aim
            };
            let tolerance = Lanes::of(1e-5 * target.income + 1e-7 * target.scale);
            let most = Lanes::of(100.0) * (aim / slope + Lanes::of(target.scale));
            // Where no balance is enough, as when it is all locked, the aim is merely out of reach.
            let bounded = &mut |pension: Lanes| {
                excess(pension.fast_min(most)) + (pension - most).fast_max(Lanes::ZERO) * slope
            };
            let pensions = rising_root(bounded, aim / slope, slope, tolerance).refined();
            points.extend((0..LANES).map(|i| (lane(wage, i), lane(pensions, i))));
        }
        TargetPension::through(&points)
    }
}
