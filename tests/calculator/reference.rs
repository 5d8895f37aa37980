//! The reference member. The figures came with the model's specification, from a NumPy program with
//! 1,000,000 scenarios that is not in this project. For a comparison that can be run again, use
//! `npm run bench -- baseline`.

use super::*;

/// Replacement rates at p5, p25, p50, p75 and p95, then the chance of 40%, in percent.
const ROWS: [(&str, [f64; 6]); 11] = [
    ("cash", [13.0, 16.3, 19.1, 22.6, 28.9, 0.2]),
    ("conservative", [17.0, 21.5, 25.4, 30.3, 39.3, 4.4]),
    ("balanced", [15.8, 23.9, 32.6, 45.2, 74.6, 33.5]),
    ("growth", [14.9, 24.3, 35.2, 52.1, 95.3, 41.1]),
    ("lifecycle", [16.5, 23.9, 31.8, 43.2, 69.9, 30.5]),
    ("matching", [18.4, 19.7, 20.7, 21.7, 23.4, 0.0]),
    ("target", [14.1, 26.1, 41.5, 48.5, 52.3, 53.4]),
    ("steady", [16.3, 25.1, 34.1, 46.8, 74.3, 36.7]),
    ("recovery", [14.6, 28.6, 36.9, 42.2, 47.5, 35.9]),
    ("floor", [17.8, 21.4, 26.4, 36.2, 68.4, 19.8]),
    ("collective", [23.8, 28.5, 33.7, 41.7, 62.1, 29.0]),
];

#[test]
fn every_row_holds_within_sampling_error() {
    let projection = run(json!({ "simulation": { "paths": 200_000 } }));
    assert_eq!(projection.strategies.len(), ROWS.len());
    let mut misses = Vec::new();
    for (result, (id, row)) in projection.strategies.iter().zip(ROWS) {
        assert_eq!(result.id, id);
        let error = result.sampling_error;
        let figures =
            result.replacement_rate.to_array().into_iter().chain([result.chance_of_target]);
        let errors = error.replacement_rate.to_array().into_iter().chain([error.chance_of_target]);
        for ((figure, error), expected) in figures.zip(errors).zip(row) {
            // The reference is rounded to a tenth of a point.
            if (100.0 * figure - expected).abs() > 0.05 + 400.0 * error {
                misses.push(format!(
                    "{id}: {:.2} ± {:.2} is not {expected}",
                    100.0 * figure,
                    100.0 * error
                ));
            }
        }
    }
    assert!(misses.is_empty(), "{misses:#?}");

    let balanced = projection.strategy("balanced").unwrap();
    assert_close(balanced.income.p50, 29_300.0, 0.005, "income");
    assert_close(balanced.balance.p50, 628_000.0, 0.005, "balance");
    let floor = projection.strategy("floor").unwrap();
    assert_close(floor.floor_income.unwrap(), 21_900.0, 0.003, "floor");
    assert_close(floor.chance_below_floor.unwrap(), 0.013, 0.1, "failures of the floor");
    let funding = projection.strategy("collective").unwrap().plan_funding.unwrap();
    for (figure, expected) in [(funding.p5, 0.27), (funding.p50, 0.79), (funding.p95, 2.43)] {
        assert_close(figure, expected, 0.02, "funding");
    }
    assert_close(projection.compound_equity_return, 0.070, 0.005, "compound return");
}

#[test]
fn a_target_strategy_aimed_at_the_target_itself_seldom_reaches_it() {
    let projection =
        run(json!({ "strategySettings": { "target": { "aim": 1 } }, "strategies": ["target"] }));
    assert_close(projection.strategies[0].chance_of_target, 0.12, 0.12, "chance");
}

#[test]
fn the_stated_sampling_error_is_about_the_spread_between_seeds() {
    let runs: Vec<StrategyResult> = (0..60)
        .map(|seed| json!({ "simulation": { "paths": 2000, "seed": seed }, "strategies": ["balanced"] }))
        .map(|changes| run(changes).strategies.remove(0))
        .collect();
    let mean =
        |f: &dyn Fn(&StrategyResult) -> f64| runs.iter().map(f).sum::<f64>() / runs.len() as f64;
    let centre = mean(&|result| result.income.p5);
    let spread = mean(&|result| (result.income.p5 - centre).powi(2)).sqrt();
    assert_close(mean(&|result| result.sampling_error.income.p5), spread, 0.3, "standard error");
}
