//! The fast calculator against a plain one: one path at a time, in `f64`, summing every bond. The
//! member has everything that the reference member lacks.

use super::*;
use pensionscope::internals::market::exact_step::Gaps;
use pensionscope::internals::market::planning::{PlanningMarket, YearStep};
use pensionscope::internals::numeric::random::{normal, stream};

const PATHS: usize = 1024;
const YEARS: usize = 14;
const KEPT: f64 = 0.989;

#[test]
fn the_dynamic_strategies_match_a_plain_simulation() {
    let input = input_with(json!({
        "member": {
            "age": 50, "retirementAge": 64, "balance": 260000, "feeRate": 0.011, "feeFixed": 900,
            "contributionTax": 0.15, "otherIncome": 14000, "otherIncomeIndex": "prices", "targetRate": 0.45,
            "periods": [{ "fromAge": 55, "toAge": 58, "workShare": 0 }, { "fromAge": 60, "toAge": 61, "extraPayment": 45000 }]
        },
        "market": { "rateVolatility": 0.02, "wageVolatility": 0.04, "equityVolatility": 0.22 },
        "payout": { "toAge": 84 }, "simulation": { "paths": PATHS, "seed": 9 }
    }));
    let market = PlanningMarket::new(&input.assumptions()).unwrap();
    let step = YearStep::<f64>::new(&market);
    let bonds: Vec<_> = (0..40).map(|years| market.model.indexed_bond(years.into())).collect();
    let pension =
        |left: usize, gap| (left..left + 20).map(|j| bonds[j].price(gap, 0.0)).sum::<f64>();
    let payment = |year: usize| match 50 + year {
        55..58 => 0.0,
        60 => 0.102 + 0.5,
        _ => 0.102,
    };
    let to_come = |year: usize, wage: f64, gap: f64| -> f64 {
        let value = |j: usize| {
            let net = payment(year + j - 1) * wage * market.expected_wage(j) - 0.01;
            net * bonds[j].price(gap, 0.0) / KEPT.powi(j as i32)
        };
        (1..=YEARS - year).map(value).sum()
    };
    // μ and v by simulation of the exact return, not from the duration.
    let excess: Vec<(f64, f64)> = (0..YEARS)
        .map(|year| {
            let mut random = stream(5, 0);
            let logs: Vec<f64> = (0..20_000)
                .flat_map(|_| {
                    let draws = std::array::from_fn(|_| normal(&mut random));
                    [draws, draws.map(|x| -x)]
                })
                .map(|draws| step.advance(Gaps::default(), step.correlate(draws)))
                .map(|next| {
                    next.equities
                        - (pension(YEARS - year - 1, next.end.rate) / pension(YEARS - year, 0.0))
                            .ln()
                })
                .collect();
            let mean = logs.iter().sum::<f64>() / logs.len() as f64;
            let variance = logs.iter().map(|x| (x - mean).powi(2)).sum::<f64>() / logs.len() as f64;
            (mean + variance / 2.0, variance)
        })
        .collect();
    // The calculator's own draws: for each year, pairs of rows of four paths.
    let draws: Vec<Vec<f64>> = (0..YEARS as u64)
        .map(|year| {
            let mut random = stream(9, year);
            (0..PATHS * 3).map(|_| normal(&mut random)).collect()
        })
        .collect();
    let cost = |year: usize, gap| pension(YEARS - year, gap) / KEPT.powi((YEARS - year) as i32);
    let (start, other) = (260.0 / 90.0, 14.0 / 90.0);
    let floor = 0.8 * (start + to_come(0, 1.0, 0.0)) / cost(0, 0.0);

    let projection = project(&input).unwrap();
    assert_close(
        projection.strategy("floor").unwrap().floor_income.unwrap(),
        floor * 90_000.0,
        1e-9,
        "floor",
    );
    for id in ["matching", "target", "steady", "recovery", "floor"] {
        let rate = |path: usize| {
            let (mut balance, mut wage, mut gaps) = (start, 1.0, Gaps::default());
            for year in 0..YEARS {
                let (left, (mu, v)) = (YEARS - year, excess[year]);
                let w = balance + to_come(year, wage, gaps.rate);
                let g = (0.45 * wage * market.expected_wage(left) - other).max(0.0)
                    * cost(year, gaps.rate);
                let beta = 0.1 * (mu * mu * left as f64 / (2.0 * v) / 4.0).exp();
                let amount = match id {
                    "target" => {
                        (1.3 * g - w) * mu.exp_m1() / ((2.0 * mu + v).exp() - 2.0 * mu.exp() + 1.0)
                    }
                    "steady" => w * mu / v / 3.0,
                    "recovery" => mu / v / 2.0 * (1.2 * g * beta).hypot(w - 1.2 * g),
                    "floor" => (w - floor * cost(year, gaps.rate)) * mu / v / 1.5,
                    _ => 0.0,
                }
                .clamp(0.0, balance);
                let sign = if path % 8 < 4 { 1.0 } else { -1.0 };
                let normals =
                    std::array::from_fn(|k| sign * draws[year][path / 8 * 24 + k * 4 + path % 4]);
                let next = step.advance(gaps, step.correlate(normals));
                let matching = pension(left - 1, next.end.rate) / pension(left, gaps.rate);
                (wage, gaps) = (wage * next.wage.exp(), next.end);
                let grown = amount * next.equities.exp() + (balance - amount) * matching;
                balance = (grown * KEPT + payment(year) * wage - 0.01).max(0.0);
            }
            (balance / pension(0, gaps.rate) + other) / wage
        };
        let plain = Percentiles::of(&mut (0..PATHS).map(rate).collect::<Vec<_>>());
        // Only the simulated μ and v differ between the two, and `matching` uses neither.
        let tolerance = if id == "matching" { 1e-5 } else { 5e-3 };
        for (fast, plain) in projection
            .strategy(id)
            .unwrap()
            .replacement_rate
            .to_array()
            .into_iter()
            .zip(plain.to_array())
        {
            assert_close(fast, plain, tolerance, id);
        }
    }
}
