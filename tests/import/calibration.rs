//! The fit of the planning market, checked on histories that the market itself has made.

use super::support::{guessed_series, joined, outside};
use pensionscope::internals::market::calibration::{
    AssumptionName, MarketHistory, fit_assumptions,
};
use pensionscope::internals::market::exact_step::{ExactStep, Gaps};
use pensionscope::internals::market::planning::{Assumptions, PlanningMarket, YearStep};
use pensionscope::internals::numeric::random::{normal, stream};
use serde_json::{Value, json};

/// Far from the defaults, so that returning those would fail.
const TRUTH: Assumptions = Assumptions {
    inflation: 0.04,
    wage_growth: 0.055,
    cash_return: 0.06,
    equity_return: 0.11,
    term_premium: 0.02,
    equity_volatility: 0.22,
    rate_volatility: 0.018,
    inflation_volatility: 0.014,
    wage_volatility: 0.025,
};

fn simulate(years: usize, seed: u64) -> MarketHistory {
    let market = PlanningMarket::new(&TRUTH).unwrap();
    let (step, exact) = (YearStep::<f64>::new(&market), ExactStep::<f64>::new(&market.model, 1.0));
    let (random, mut gaps) = (&mut stream(seed, 0), Gaps::default());
    let mut draw = || {
        let shocks = step.correlate(std::array::from_fn(|_| normal(random)));
        let (real, period) = (step.advance(gaps, shocks), exact.advance(gaps, shocks.0));
        gaps = real.end;
        let prices = period.log_price_growth;
        [
            real.equities + prices,
            real.bonds + prices,
            period.nominal_interest,
            prices,
            real.wage + prices,
        ]
    };
    // The first years let the states forget that they started at their means.
    let rows: Vec<_> = (0..years + 40).map(|_| draw()).collect();
    let series = |column: usize| Some(rows[40..].iter().map(|row| row[column].exp_m1()).collect());
    MarketHistory {
        years: (1000..).take(years).collect(),
        equity_return: series(0),
        bond_return: series(1),
        cash_return: series(2),
        inflation: series(3),
        wage_growth: series(4),
    }
}

#[test]
fn sixty_years_give_back_the_market_with_honest_errors() {
    let fits: Vec<_> =
        (0..1000).map(|seed| fit_assumptions(&simulate(60, seed)).unwrap()).collect();
    let truth = json!(TRUTH);
    let mut faults = Vec::new();
    for index in 0..9 {
        let all = || fits.iter().map(|fit| fit.estimates[index]);
        let name = json!(fits[0].estimates[index].name);
        let truth = truth[name.as_str().unwrap()].as_f64().unwrap();
        let average = |values: Vec<f64>| values.iter().sum::<f64>() / values.len() as f64;
        let mean = average(all().map(|one| one.value).collect());
        let spread = average(all().map(|one| (one.value - mean).powi(2)).collect()).sqrt();
        let ratio = average(all().map(|one| one.standard_error).collect()) / spread;
        let covered = average(
            all()
                .map(|one| f64::from((one.value - truth).abs() < 2.0 * one.standard_error))
                .collect(),
        );
        let bias = (mean - truth) / spread;
        let line = format!(
            "{name}: bias {bias:.2} of the spread, error {ratio:.2} of it, covered {covered:.3}"
        );
        println!("{line}");
        if bias.abs() > 0.25 || !(0.75..1.33).contains(&ratio) || covered < 0.8 {
            faults.push(line);
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

fn assert_preset_is_the_fit(name: &str, file: &[u8]) {
    let presets: Value =
        serde_json::from_str(include_str!("../../www/views/calculator/history-presets.json"))
            .unwrap();
    let fit = fit_assumptions(&joined(guessed_series(&[file])).market).unwrap();
    assert_eq!(presets[name], json!({ "from": fit.from, "to": fit.to, "market": fit.market }));
}

#[test]
fn the_us_preset_is_the_fit_of_its_history() {
    assert_preset_is_the_fit("us", include_bytes!("../../data/us-yearly.csv"));
}

#[test]
#[ignore = "needs ../shared/data"]
fn the_australian_preset_is_the_fit_of_its_history() {
    assert_preset_is_the_fit("au", &outside("history/au-yearly.csv"));
}

#[test]
fn only_what_the_series_bear_on_is_fitted() {
    use AssumptionName::*;
    let whole = simulate(30, 1);
    let history = MarketHistory { bond_return: None, inflation: None, ..whole };
    let names: Vec<_> = fit_assumptions(&history).unwrap().market.into_keys().collect();
    assert_eq!(names, [WageGrowth, CashReturn, EquityReturn, EquityVolatility]);
}

#[test]
fn an_estimate_outside_the_calculators_range_is_reported_and_not_capped() {
    let history = MarketHistory {
        years: (2000..2010).collect(),
        inflation: Some(vec![0.6; 10]),
        ..Default::default()
    };
    let fit = fit_assumptions(&history).unwrap();
    let inflation = fit.estimates[0];
    assert!(
        (inflation.value - 0.6).abs() < 1e-12
            && !inflation.usable
            && inflation.standard_error < 1e-12
    );
    assert!(!fit.market.contains_key(&AssumptionName::Inflation));
}

#[test]
fn bad_histories_name_their_fault() {
    let error = |history: MarketHistory| fit_assumptions(&history).unwrap_err();
    assert_eq!(
        error(simulate(9, 1)).to_string(),
        "years needs at least 10 years to fit the assumptions, but has 9."
    );
    let good = || simulate(10, 1);
    assert_eq!(
        error(MarketHistory { years: (0..20).step_by(2).collect(), ..good() }).field,
        "years[1]"
    );
    assert_eq!(
        error(MarketHistory { inflation: Some(vec![0.02; 9]), ..good() }).field,
        "inflation"
    );
    assert_eq!(
        error(MarketHistory { cash_return: Some(vec![3.5; 10]), ..good() }).field,
        "cashReturn[0]"
    );
    assert_eq!(error(MarketHistory { years: good().years, ..Default::default() }).code, "missing");
}
