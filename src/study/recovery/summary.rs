//! One plan's chances, quantiles and weights.

use super::input::{RecoveryInput, RecoveryPlan, check_levels, check_list};
use super::setting::Setting;
use crate::InputError;
use crate::control::benchmarked::{Optimum, RecoveryWeights};
use crate::input::between;
use crate::numeric::normal::quantile;
use crate::numeric::quantile::{LEVELS, Percentiles};
use serde::Serialize;
use tsify::Tsify;

/// C_T is the replacement ratio: the final wealth over the benchmark L_T.
#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct RecoveryResult {
    pub levels: Vec<f64>,
    /// The exact P(C_T ≥ level) for each level.
    pub chances: Vec<f64>,
    /// The density of C_T at each level, apart from the chance of ending exactly on a bound.
    pub densities: Vec<f64>,
    /// P(C_T < 0).
    pub chance_below_zero: f64,
    /// Of C_T.
    pub percentiles: Percentiles,
    /// The quantile of C_T for each of the input's probabilities.
    pub quantiles: Vec<f64>,
    /// Today's, unless `weightsAt` says otherwise. They sum to 1.
    pub weights: RecoveryWeights,
    /// The part of the weights that seeks return. It sums to 1 / γ or 1 / α_t.
    pub return_seeking: RecoveryWeights,
    /// The rest of the weights, which copies what the plan aims at.
    pub hedging: RecoveryWeights,
    /// The funding ratio C_t in each year from today to retirement, for a plan with the benchmark.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub path: Option<Vec<RecoveryYear>>,
    /// For a plan that has one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lower_bound: Option<RecoveryBound>,
    pub benchmark: RecoveryBenchmark,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
pub struct RecoveryYear {
    pub year: u32,
    pub funded: Percentiles,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
pub struct RecoveryBound {
    /// Of the put that enforces the bound, in the unit of `funded`. The rest of the funding buys
    /// the unbounded optimum that the put is written on.
    pub price: f64,
    /// Of ending on the bound.
    pub chance: f64,
}

/// L_T = e^(m − n r_T), for a pension of 1 a year in today's prices.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
pub struct RecoveryBenchmark {
    pub m: f64,
    pub n: f64,
    /// Today's: F(0, T, 1).
    pub price: f64,
}

/// The optimal plan from a funding ratio, and its exact chances.
///
/// ```
/// use pensionscope::{input::from_json, study::recovery::study};
///
/// let input = from_json(r#"{ "funded": 0.8, "preference": { "crra": { "gamma": 5 } } }"#)?;
/// let result = study(&input)?;
/// assert_eq!(format!("{:.4}", result.chances[0]), "0.8232");
/// assert_eq!(format!("{:.2}", result.weights.stock), "0.25");
/// # Ok::<(), pensionscope::InputError>(())
/// ```
pub fn study(input: &RecoveryInput) -> Result<RecoveryResult, InputError> {
    let setting = Setting::new(&input.market, input.horizon, input.payout_years, &input.assets)?;
    check_levels(&input.levels)?;
    check_list("probabilities", &input.probabilities, (1e-6, 0.999_999))?;
    let RecoveryInput { preference, use_benchmark, lower_bound, funded, .. } = *input;
    let plan = RecoveryPlan { preference, use_benchmark, lower_bound };
    let optimum = setting.solve(funded, &plan)?;
    let time = between("weightsAt.time", input.weights_at.time, 0.0, setting.benchmark.due)?;
    let funded = Optimum::check_funded(input.weights_at.funded.unwrap_or(funded))
        .map_err(|error| error.within("weightsAt"))?;
    let request =
        Request { levels: &input.levels, probabilities: &input.probabilities, time, funded };
    summarise(&setting, &plan, &optimum, &request)
}

/// Which figures are wanted, checked.
pub(super) struct Request<'a> {
    pub levels: &'a [f64],
    pub probabilities: &'a [f64],
    pub time: f64,
    pub funded: f64,
}

pub(super) fn summarise(
    setting: &Setting,
    plan: &RecoveryPlan,
    optimum: &Optimum,
    request: &Request,
) -> Result<RecoveryResult, InputError> {
    let allocation = optimum
        .allocation(&setting.assets, request.time, request.funded)
        .ok_or_else(|| InputError::new("weightsAt.funded", "must be above the lower bound"))?;
    let outcome = optimum.outcome();
    let (chances, densities) =
        request.levels.iter().map(|&level| outcome.chance_and_density(level)).unzip();
    let claim = &setting.benchmark;
    let result = RecoveryResult {
        levels: request.levels.to_vec(),
        chances,
        densities,
        chance_below_zero: outcome.chance_below_zero(),
        percentiles: Percentiles::from_array(LEVELS.map(|chance| outcome.quantile(chance))),
        quantiles: request.probabilities.iter().map(|&chance| outcome.quantile(chance)).collect(),
        weights: allocation.total,
        return_seeking: allocation.return_seeking,
        hedging: allocation.hedging,
        path: plan.use_benchmark.then(|| path(optimum, claim.due as u32)),
        lower_bound: plan.lower_bound.map(|_| RecoveryBound {
            price: optimum.bound_price(),
            chance: optimum.chance_at_bound(),
        }),
        benchmark: RecoveryBenchmark {
            m: claim.m,
            n: claim.n,
            price: libm::exp(setting.kernel.log_price_today(claim)),
        },
    };
    if !result.is_finite() {
        let reason = "gives figures that are too extreme to hold in this market";
        return Err(InputError::new("preference", reason).with_code("tooExtreme"));
    }
    Ok(result)
}

fn path(optimum: &Optimum, horizon: u32) -> Vec<RecoveryYear> {
    let scores = Percentiles::from_array(LEVELS.map(quantile));
    let funded = |year: u32| scores.map(|z| optimum.funding_quantile(year.into(), z));
    (0..=horizon).map(|year| RecoveryYear { year, funded: funded(year) }).collect()
}

impl RecoveryResult {
    fn is_finite(&self) -> bool {
        let lists =
            [&self.chances, &self.densities, &self.quantiles].into_iter().flatten().copied();
        let fans = self.path.iter().flatten().map(|year| year.funded).chain([self.percentiles]);
        let weights = [self.weights, self.return_seeking, self.hedging];
        lists
            .chain(fans.flat_map(Percentiles::to_array))
            .chain(weights.into_iter().flat_map(RecoveryWeights::to_array))
            .chain(self.lower_bound.iter().flat_map(|bound| [bound.price, bound.chance]))
            .chain([self.chance_below_zero])
            .all(f64::is_finite)
    }
}
