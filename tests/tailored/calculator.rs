//! The strategy as a caller gets it.

use super::assert_close;
use pensionscope::InputError;
use pensionscope::calculator::*;
use pensionscope::input::from_json;
use pensionscope::internals::numeric::random::stream;
use rand::Rng;
use serde_json::{Value, json};

/// The reference member and the tailored strategy alone, with `changes` laid over the input.
fn input(changes: Value) -> Result<Input, InputError> {
    let mut input = json!({
        "member": { "age": 35, "retirementAge": 67, "salary": 90000, "balance": 75000, "contributionRate": 0.12 },
        "strategies": ["tailored"], "basis": "planning", "payout": { "feeRate": 0 },
    });
    for (key, value) in changes.as_object().unwrap() {
        match value.as_object().filter(|_| key == "member") {
            Some(fields) => input[key].as_object_mut().unwrap().extend(fields.clone()),
            None => input[key] = value.clone(),
        }
    }
    from_json(&input.to_string())
}

fn results(changes: Value) -> Vec<StrategyResult> {
    project(&input(changes).unwrap()).unwrap().strategies
}

fn partner() -> Value {
    json!({ "age": 50, "retirementAge": 60, "salary": 40000, "balance": 300000, "contributionRate": 0.1, "feeRate": 0.012 })
}

/// The figures come from a calculation made outside this project.
#[test]
fn the_reference_member_gets_the_reference_figures() {
    let figures = |it: &StrategyResult| {
        [it.chance_of_target, it.replacement_rate.p5, it.replacement_rate.p50]
    };
    let table = [(0, [52.0, 14.0, 41.3]), (12, [50.3, 14.4, 40.2]), (40, [39.9, 15.4, 35.4])];
    for (protection, expected) in table {
        let result =
            &results(json!({ "strategySettings": { "tailored": { "protection": protection } } }))
                [0];
        for (figure, expected) in figures(result).into_iter().zip(expected) {
            assert_close(100.0 * figure, expected, 1.5, &format!("protection {protection}"));
        }
        if protection == 0 {
            let best = &result.tailored.as_ref().unwrap().best_fixed;
            assert_eq!(best.id, "equities-100");
            assert_close(100.0 * best.chance_of_target, 46.4, 1.5, "the best fixed mix");
            assert_eq!(result.objective, Some(result.chance_of_target));
        }
    }
}

#[test]
fn it_runs_only_when_it_is_named_and_changes_no_other_result() {
    let standard = results(json!({ "strategies": null }));
    assert!(standard.iter().all(|result| result.id != "tailored"));
    let both = results(json!({ "strategies": ["tailored", "balanced"] }));
    assert_eq!((both.len(), &both[1]), (2, &standard[2]));

    let short =
        input(json!({ "strategies": null, "member": { "age": 62, "balance": 500000 } })).unwrap();
    let income = results(json!({ "member": { "age": 62, "balance": 500000 } }))[0].income.p50;
    let retirement = project_retirement(&short, "tailored", None).unwrap();
    assert_close(retirement.years[0].income.p50, income, 1e-3 * income, "the first year's income");
    let target = GoalTarget::new(Adjust::RetirementAge, "tailored", 0.7);
    let goal = Calculator::default().solve_goal(&short, &target, &mut |_| {}).unwrap();
    assert!(goal.status == GoalStatus::Reachable && goal.chance >= 0.7);
}

#[test]
fn with_one_fund_it_is_that_fund() {
    let glide = json!([{ "yearsLeft": 0, "equities": 0.1, "cash": 0.5 }, { "yearsLeft": 20, "equities": 0.9 }]);
    let [tailored, fund] = &results(json!({
        "country": "au", "partner": partner(), "strategies": ["tailored", "custom-own"],
        "customStrategies": [{ "id": "custom-own", "glidePath": glide, "feeFixed": 120 }],
        "strategySettings": { "tailored": { "funds": ["custom-own"] } },
    }))[..] else {
        panic!("there are two results")
    };
    assert_eq!((tailored.income, tailored.balance), (fund.income, fund.balance));
    assert_eq!(tailored.tailored.as_ref().unwrap().best_fixed.income, fund.income);
    assert_eq!(
        tailored.today.as_ref().map(|it| (&*it.fund, it.equities)),
        Some(("custom-own", 0.9))
    );
    let last_cash = |result: &StrategyResult| result.holdings.cash.as_ref().unwrap()[31];
    assert_close(last_cash(tailored), last_cash(fund), 1e-5, "cash");
}

#[test]
fn it_avoids_the_dearer_of_two_like_funds() {
    let fund = |id, fee| json!({ "id": id, "equities": 0.7, "feeRate": fee });
    let result = &results(json!({
        "customStrategies": [fund("custom-dear", 0.015), fund("custom-cheap", 0.002)],
        "strategySettings": { "tailored": { "funds": ["custom-dear", "custom-cheap"] } },
    }))[0];
    let rule = &result.tailored.as_ref().unwrap().rule;
    assert!(
        rule.iter().flat_map(|year| &year.bands).all(|band| band.fund == "custom-cheap"),
        "{rule:?}"
    );
}

#[test]
fn the_map_is_in_todays_money_and_agrees_with_what_is_held_today() {
    for (deflator, balance) in [("wages", 300_000), ("prices", 700_000), ("wages", 1_500_000)] {
        let result =
            &results(json!({ "deflator": deflator, "member": { "age": 57, "balance": balance } }))
                [0];
        let (today, rule) =
            (result.today.as_ref().unwrap(), &result.tailored.as_ref().unwrap().rule);
        let band = rule[0].bands.iter().rfind(|band| band.from <= balance.into()).unwrap();
        assert_eq!((rule[0].age, rule.len(), &band.fund), (57, 10, &today.fund));
        assert_close(result.holdings.equities[0], today.equities, 1e-5, "the first year's share");
    }
    let last_edge = |deflator| {
        let result = results(json!({ "deflator": deflator, "member": { "age": 57 } })).remove(0);
        result.tailored.unwrap().rule[9].bands[1].from
    };
    assert_close(
        last_edge("prices") / last_edge("wages"),
        (1.037_f64 / 1.025).powi(9),
        1e-9,
        "wages",
    );
}

#[test]
fn no_fixed_fund_beats_it_for_random_households() {
    let funds = ["cash", "conservative", "balanced", "growth", "lifecycle"];
    for case in 0..12 {
        let random = &mut stream(8, case);
        let (age, salary) = (random.random_range(35..66), random.random_range(25_000..150_000));
        let mut member = json!({
            "age": age, "salary": salary, "balance": salary * random.random_range(0..(age - 20) / 4),
            "targetBasis": (["gross", "net"][random.random_range(0..2)]),
        });
        let share = random.random_range(0.3..0.9);
        match random.random_bool(0.7) {
            true => member["targetRate"] = json!(share),
            false => member["targetIncome"] = json!(share * f64::from(salary)),
        }
        let mut changes = json!({
            "member": member, "partner": random.random_bool(0.4).then(partner),
            "country": (CountryRules::CODES.get(random.random_range(0..9))),
            "basis": (["planning", "calibrated"][random.random_range(0..2)]),
            "deflator": (["wages", "prices"][random.random_range(0..2)]),
        });
        let protection = [0, 12, 40][random.random_range(0..3)];
        let mut run = |funds: &[&str]| {
            changes["strategySettings"] =
                json!({ "tailored": { "funds": funds, "protection": protection } });
            results(changes.clone()).remove(0)
        };
        let tailored = run(&funds);
        let allowed = tailored.sampling_error.chance_of_target + 2e-4;
        let own = tailored.objective.unwrap();
        for fund in funds {
            let fixed = run(&[fund]).objective.unwrap();
            assert!(own >= fixed - allowed, "case {case}: {fund} has {fixed}, against {own}");
        }
    }
}

#[test]
fn it_gives_finite_figures_at_the_edges() {
    let calm = json!({ "equityVolatility": 0, "rateVolatility": 0, "inflationVolatility": 0, "wageVolatility": 0 });
    let wild = json!({ "equityVolatility": 0.8, "rateVolatility": 0.05, "inflationVolatility": 0.05, "wageVolatility": 0.2 });
    let edges = [
        json!({ "member": { "age": 67 } }),
        json!({ "member": { "age": 66, "targetRate": 0 } }),
        json!({ "member": { "age": 60, "balance": 0, "contributionRate": 0, "feeFixed": 100 } }),
        json!({ "member": { "age": 60, "balance": 1e12 } }),
        json!({ "member": { "age": 60, "salary": 0, "targetIncome": 5000 } }),
        json!({ "member": { "age": 60 }, "payout": { "lumpSum": 1 } }),
        json!({ "member": { "age": 57 }, "market": wild, "basis": "calibrated" }),
        json!({ "market": calm }),
    ];
    for changes in edges {
        let result = &results(changes.clone())[0];
        let text = format!("{result:?}");
        assert!(!text.contains("NaN") && !text.contains("inf,"), "{changes}");
        assert_eq!(result.today.is_none(), changes["member"]["age"] == 67);
        let best = &result.tailored.as_ref().unwrap().best_fixed;
        assert!(result.objective >= best.objective.map(|it| it - 0.01), "{changes}");
    }
}

#[test]
fn bad_settings_are_named() {
    let faults = [
        (json!({ "protection": -1 }), "protection", "must be from 0 to 1000"),
        (json!({ "funds": [] }), "funds", "at least one"),
        (json!({ "funds": ["cash", "cash"] }), "funds[1]", "twice"),
        (json!({ "funds": ["cash", "floor"] }), "funds[1]", "fixed mix or a glide path"),
        (json!({ "funds": ["custom-none"] }), "funds[0]", "one of cash, conservative"),
    ];
    for (settings, field, reason) in faults {
        let error = check(&input(json!({ "strategySettings": { "tailored": settings } })).unwrap())
            .unwrap_err();
        assert_eq!(error.field, format!("strategySettings.tailored.{field}"));
        assert!(error.reason.contains(reason), "{error}");
    }
}
