//! What must hold over the whole valid range.

use super::*;
use proptest::prelude::*;

/// Each end of a range as often as its inside.
fn span(low: f64, high: f64) -> impl Strategy<Value = f64> {
    prop_oneof![Just(low), Just(high), low..high, low..high]
}

fn amount() -> impl Strategy<Value = f64> {
    prop_oneof![Just(0.0), span(-6.0, 1.5).prop_map(|power| 10_f64.powf(power)), Just(9e7)]
}

prop_compose! {
    fn any_input()(
        (age, years, payout) in (0..=100_u32, prop_oneof![0..4_u32, 0..=80_u32, Just(80)], 1..=130_u32),
        (salary, balance, fee_fixed, other, extra) in (span(-3.0, 6.0), amount(), amount(), amount(), amount()),
        rates in [span(0.0, 1.0), span(0.0, 1.0), span(0.0, 0.1), span(0.0, 3.0), span(0.0, 1.0), span(-0.05, 0.05)],
        market in [
            span(-0.05, 0.3), span(-0.05, 0.3), span(-0.05, 0.3), span(-0.1, 0.3), span(-0.05, 0.05),
            span(0.0, 0.8), span(0.0, 0.05), span(0.0, 0.05), span(0.0, 0.2),
        ],
        tuning in [span(0.5, 3.0), span(0.1, 100.0), span(1e-9, 2.0)],
        switches: [bool; 3],
        (paths, seed) in (1..70_u32, 0..1_u64 << 53),
    ) -> Input {
        let (retirement_age, salary) = (100.min(age + years), 10_f64.powf(salary));
        let index = |by_wages| if by_wages { "wages" } else { "prices" };
        let life = switches[2].then(|| json!({ "country": "uk", "improvement": rates[5] }));
        input_with(json!({
            "member": {
                "age": age, "retirementAge": retirement_age, "salary": salary, "balance": balance * salary,
                "contributionRate": rates[0], "contributionTax": rates[1], "feeRate": rates[2],
                "targetRate": rates[3], "feeFixed": fee_fixed * salary, "otherIncome": other * salary,
                "otherIncomeIndex": index(switches[0]),
                "periods": [{ "fromAge": 30, "toAge": 40, "workShare": rates[4], "extraPayment": extra * salary }]
            },
            "market": {
                "inflation": market[0], "wageGrowth": market[1], "cashReturn": market[2], "equityReturn": market[3],
                "termPremium": market[4], "equityVolatility": market[5], "rateVolatility": market[6],
                "inflationVolatility": market[7], "wageVolatility": market[8]
            },
            "strategySettings": {
                "target": { "aim": tuning[0] }, "steady": { "riskAversion": tuning[1] }, "floor": { "riskAversion": tuning[1] },
                "recovery": { "aim": tuning[0], "riskAversion": tuning[1], "riskAtAim": tuning[2] }
            },
            "payout": { "toAge": 130.min(retirement_age + payout), "life": life },
            "deflator": index(switches[1]), "simulation": { "paths": paths, "seed": seed }
        }))
    }
}

/// serde_json writes NaN and infinity as null.
fn has_null(value: &Value) -> bool {
    match value {
        Value::Array(items) => items.iter().any(has_null),
        Value::Object(map) => map.values().any(has_null),
        other => other.is_null(),
    }
}

proptest! {
    #![proptest_config(config(1000))]

    #[test]
    fn results_are_finite_and_ordered(input in any_input()) {
        let projection = project(&input).unwrap();
        prop_assert!(!has_null(&json!(projection)));
        prop_assert_eq!(projection.strategies.len(), 11);
        for result in projection.strategies {
            let fan = result.path.iter().map(|point| point.balance);
            for figures in fan.chain([result.replacement_rate, result.income]).chain(result.plan_funding) {
                prop_assert!(figures.p5 >= 0.0 && figures.to_array().is_sorted(), "{}: {figures:?}", result.id);
            }
            let mut shares = result.holdings.equities.into_iter().chain([result.chance_of_target]).chain(result.chance_below_floor);
            prop_assert!(shares.all(|share| (0.0..=1.0).contains(&share)));
        }
    }

    #[test]
    fn more_contributions_never_lower_a_fixed_mix(mut input in any_input(), more in 0.0..1.0) {
        input.strategies = Some(["cash", "conservative", "balanced", "growth", "lifecycle", "matching"].map(String::from).into());
        let before = project(&input).unwrap();
        input.member.contribution_rate += more * (1.0 - input.member.contribution_rate);
        for (before, after) in before.strategies.iter().zip(project(&input).unwrap().strategies) {
            prop_assert!(after.chance_of_target >= before.chance_of_target);
            prop_assert!(after.income.to_array().into_iter().zip(before.income.to_array()).all(|(a, b)| a >= b));
        }
    }

    #[test]
    fn scaling_all_money_scales_the_income(mut input in any_input(), doublings in -10..4) {
        // Any other factor would round differently, which some extreme inputs magnify.
        let scale = 2_f64.powi(doublings);
        let before = project(&input).unwrap();
        let member = &mut input.member;
        for money in [
            &mut member.salary, &mut member.balance, &mut member.fee_fixed, &mut member.other_income,
            &mut member.periods[0].extra_payment,
        ] {
            *money *= scale;
        }
        for (before, after) in before.strategies.iter().zip(project(&input).unwrap().strategies) {
            assert_close(after.income.p50, before.income.p50 * scale, 1e-5, &before.id);
        }
    }
}
