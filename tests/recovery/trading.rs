//! A fund that trades by the weights, at simulated prices, ends with the closed-form wealth.

use super::support::*;
use pensionscope::internals::market::brennan_xia::Bond;
use pensionscope::internals::numeric::random::stream;
use pensionscope::study::recovery::Setting;
use serde_json::{Value, json};

const YEARS: u32 = 8;
const PATHS: u32 = 60;

/// The root mean square of the final miss, as a share of the benchmark. The fund sees only its own
/// wealth and market prices, never the kernel.
fn miss(input: &Value, steps_a_year: u32) -> f64 {
    let setting = setting(input);
    let Setting { kernel, benchmark, assets, .. } = &setting;
    let (optimum, market) = (solve(&setting, input), kernel.market());
    let aim = if input["useBenchmark"] == true { *benchmark } else { kernel.forward(benchmark) };
    let length = 1.0 / f64::from(steps_a_year);
    let is_indexed = input["assets"]["secondBond"] == "indexed";
    let first = [5.0, 5.0 - length].map(|tau| market.nominal_bond(tau));
    let second = if is_indexed {
        [5.0, 5.0 - length].map(|tau| market.indexed_bond(tau))
    } else {
        [30.0, 30.0 - length].map(|tau| market.nominal_bond(tau))
    };
    let stepper = Stepper::new(kernel, length);
    let mut stream = stream(11, 0);
    let mut squares = 0.0;
    for _ in 0..PATHS {
        let mut now = stepper.start();
        let mut wealth = 0.6 * kernel.log_price_today(benchmark).exp();
        for _ in 0..YEARS * steps_a_year {
            let next = stepper.advance(&now, &mut stream);
            let bond = |[bought, sold]: [Bond; 2]| {
                sold.price(next.gaps.rate, next.gaps.inflation)
                    / bought.price(now.gaps.rate, now.gaps.inflation)
            };
            let indexation =
                if is_indexed { (next.log_prices - now.log_prices).exp() } else { 1.0 };
            let returns = [
                (next.log_stock - now.log_stock).exp(),
                bond(first),
                bond(second) * indexation,
                (next.log_bank - now.log_bank).exp(),
            ];
            let funding =
                wealth / (now.log_prices + kernel.log_price(&aim, now.time, now.rate)).exp();
            // A fund that has slipped through its bound between trades only hedges.
            let least = input["lowerBound"].as_f64().map_or(f64::MIN, |bound| bound + 1e-9);
            let weights = optimum.allocation(assets, now.time, funding.max(least)).unwrap().total;
            wealth *= weights.to_array().iter().zip(returns).map(|(w, r)| w * r).sum::<f64>();
            now = next;
        }
        let exact = optimum.real_wealth(YEARS.into(), now.log_kernel, now.rate);
        squares += ((wealth / now.log_prices.exp() - exact) / benchmark.payoff(now.rate)).powi(2);
    }
    (squares / f64::from(PATHS)).sqrt()
}

#[test]
fn the_miss_shrinks_with_the_step() {
    let loaded = json!({ "rateReversion": 0.1, "priceLoading": { "stock": 0.01, "rate": 0.004 } });
    for (market, second_bond) in [(json!({}), "nominal"), (loaded, "indexed")] {
        for input in every_plan(0.6) {
            let assets = json!({ "secondBond": second_bond });
            let input =
                with(&input, json!({ "horizon": YEARS, "market": market, "assets": assets }));
            let (coarse, fine) = (miss(&input, 4), miss(&input, 64));
            // Sixteen times the trades should leave a quarter of the miss.
            assert!(fine < 0.45 * coarse && fine < 0.008, "{coarse}, then {fine}: {input}");
        }
    }
}
