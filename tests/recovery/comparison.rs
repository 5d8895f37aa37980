//! The curves of the figures agree with the single plans and with one another.

use super::support::*;
use pensionscope::InputError;
use pensionscope::input::from_json;
use pensionscope::study::recovery::{RecoveryComparison, compare};
use serde_json::{Value, json};

fn compared(kappa: f64, plans: Value) -> Result<RecoveryComparison, InputError> {
    let input = json!({ "market": { "rateReversion": kappa }, "funded": 0.6, "plans": plans });
    compare(&from_json(&input.to_string())?)
}

fn area(x: &[f64], y: &[Option<f64>]) -> f64 {
    (1..x.len()).map(|i| 0.5 * (x[i] - x[i - 1]) * (y[i].unwrap() + y[i - 1].unwrap())).sum()
}

#[test]
fn curves_pass_through_the_single_results() {
    for input in every_plan(0.1) {
        let mut plan = input.clone();
        plan.as_object_mut().unwrap().retain(|key, _| key != "market" && key != "funded");
        let RecoveryComparison { axes, plans, .. } = compared(0.1, json!([plan])).unwrap();
        let curves = &plans[0];
        assert_eq!(curves.result, run(&input));
        assert_eq!(curves.weights_by_year.cash[0], Some(curves.result.weights.cash));

        let at = |time| run(&with(&input, json!({ "weightsAt": { "time": time, "funded": 1.5 } })));
        let i = axes.ratios.iter().position(|&ratio| ratio == 1.5).unwrap();
        assert_eq!(curves.weights_by_ratio.first_bond[i], Some(at(20).weights.first_bond));
        assert_eq!(curves.final_stock[i], Some(at(40).weights.stock));
        assert_eq!(curves.weights_by_ratio.stock[0].is_none(), !input["lowerBound"].is_null());

        let i = axes.outcomes.iter().position(|&outcome| outcome == 1.0).unwrap();
        assert_eq!(curves.chance[i], curves.result.chances[0]);
    }
}

#[test]
fn the_axis_is_fine_enough_for_a_narrow_peak() {
    for preference in [crra(5.0), crra(200.0), sahara(2.0, 0.1), sahara(2.0, 0.01)] {
        let comparison = compared(0.6, json!([{ "preference": preference }])).unwrap();
        let plan = &comparison.plans[0];
        let mass = plan.chance[0] - plan.chance.last().unwrap();
        assert_near(area(&comparison.axes.outcomes, &plan.density), mass, 0.02, &preference);
    }
}

#[test]
fn the_annuity_and_the_benchmark_have_proper_densities_with_one_mean() {
    for kappa in [0.6, 0.1] {
        let fit = compared(kappa, json!([])).unwrap().benchmark_fit;
        let means = [&fit.annuity_density, &fit.benchmark_density].map(|density| {
            assert_near(area(&fit.prices, density), 1.0, 0.002, kappa);
            let weighted = density.iter().zip(&fit.prices).map(|(f, x)| f.map(|f| f * x));
            area(&fit.prices, &weighted.collect::<Vec<_>>())
        });
        assert_near(means[0] / means[1], 1.0, 0.003, kappa);
    }
}

#[test]
fn a_fault_names_its_plan() {
    let plans =
        json!([{ "preference": crra(5.0) }, { "preference": crra(5.0), "lowerBound": 0.7 }]);
    assert_eq!(compared(0.6, plans).unwrap_err().field, "plans[1].lowerBound");
}
