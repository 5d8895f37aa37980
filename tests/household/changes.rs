//! Goals, and "what you can change": each must be borne out by projecting the changed plan.

use super::support::*;
use pensionscope::calculator::Calculator;

/// Each example on few scenarios, alone and with a partner who stops work a year later.
fn plans() -> impl Iterator<Item = Value> {
    COUNTRIES.map(Some).into_iter().chain([None]).flat_map(|country| {
        let single = with(&example(country), json!({ "simulation": { "paths": 200 } }));
        let partner = json!({
            "age": 32, "retirementAge": number(&single["member"]["retirementAge"]) as u32 - 2,
            "salary": 35_000, "balance": 10_000, "contributionRate": 0.08, "ownContributionRate": 0.03
        });
        [with(&single, json!({ "partner": partner })), single]
    })
}

/// The plan, with each path of a change's or a goal's `set` given its value.
fn applied(plan: &Value, change: &Value) -> Value {
    assert!(!list(&change["set"]).is_empty(), "{change}");
    list(&change["set"]).iter().fold(plan.clone(), |plan, setting| {
        let (field, value) = (setting["field"].as_str().unwrap(), number(&setting["value"]));
        let value = if field.ends_with("Age") { json!(value as u32) } else { json!(value) };
        with(&plan, field.rsplit('.').fold(value, |inner, key| json!({ key: inner })))
    })
}

#[test]
fn each_change_gains_and_costs_what_it_says() {
    for plan in plans() {
        let input = read(&plan).unwrap();
        let result = Calculator::default().compare_changes(&input, "balanced", &mut |_| {});
        let (changes, before) = (written(result.unwrap())["changes"].take(), project(&plan));
        let moved_contributions =
            list(&changes).iter().filter(|c| c["adjust"] == "contributionRate");
        assert_eq!(moved_contributions.count(), 1 + usize::from(plan.get("partner").is_some()));
        for change in list(&changes) {
            let (after, what) = (project(&applied(&plan, change)), format!("{change} of {plan}"));
            let gain = |path: &str| {
                number(after.pointer(path).unwrap()) - number(before.pointer(path).unwrap())
            };
            let (gross, net) = (&change["incomeGain"]["p50"], &change["netIncomeGain"]["p5"]);
            assert_within(number(gross), gain("/strategies/0/income/p50"), 0.05, &what);
            assert_within(number(net), gain("/strategies/0/netIncome/p5"), 0.05, &what);
            assert_eq!(
                change["chanceOfTarget"], after["strategies"][0]["chanceOfTarget"],
                "{what}"
            );
            if change["adjust"] == "contributionRate" {
                let cost = number(&change["takeHomeCost"]);
                assert_within(cost, -gain("/takeHomePay"), 0.005, &what);
                let salary = number(&plan[change["of"].as_str().unwrap_or("member")]["salary"]);
                assert!(0.005 * salary < cost && cost < 0.0101 * salary, "{what}");
            }
        }
    }
}

#[test]
fn a_goal_is_the_least_value_that_is_enough() {
    let chance_of = |plan: &Value| number(&project(plan)["strategies"][0]["chanceOfTarget"]);
    for plan in plans() {
        let of = if plan.get("partner").is_some() { "partner" } else { "member" };
        // A target that is out of reach today, but not by much.
        let typical = number(&project(&plan)["strategies"][0]["netIncome"]["p50"]);
        let target = json!({ "targetRate": null, "targetIncome": (1.02 * typical).round() });
        let plan = with(&plan, json!({ "member": target }));
        for (adjust, step) in [("contributionRate", 0.001), ("retirementAge", 1.0)] {
            let wanted =
                json!({ "adjust": adjust, "strategy": "balanced", "chance": 0.55, "of": of });
            let (input, wanted) = (read(&plan).unwrap(), read(&wanted).unwrap());
            let mut goal =
                written(Calculator::default().solve_goal(&input, &wanted, &mut |_| {}).unwrap());
            let what = format!("{goal} of {plan}");
            assert_eq!(goal["status"], "reachable", "{what}");
            let chance = chance_of(&applied(&plan, &goal));
            assert!(chance >= 0.55 && goal["chance"] == chance, "{chance}: {what}");
            for setting in goal["set"].as_array_mut().unwrap() {
                setting["value"] = json!(number(&setting["value"]) - step);
            }
            assert!(chance_of(&applied(&plan, &goal)) < 0.55, "{what}");
        }
    }
}

#[test]
fn a_goal_raises_the_members_own_contributions_and_says_what_that_costs() {
    let plan = with(&example(Some("uk")), json!({ "simulation": { "paths": 200 } }));
    let wanted = json!({ "adjust": "contributionRate", "strategy": "balanced", "chance": 0.6 });
    let (input, wanted) = (read(&plan).unwrap(), read(&wanted).unwrap());
    let goal = written(Calculator::default().solve_goal(&input, &wanted, &mut |_| {}).unwrap());
    let after = applied(&plan, &goal);
    let employers = |plan: &Value| {
        number(&plan["member"]["contributionRate"]) - number(&plan["member"]["ownContributionRate"])
    };
    assert_within(employers(&after), employers(&plan), 1e-9, &goal);
    let [before, after] = [&plan, &after].map(|plan| number(&project(plan)["takeHomePay"]));
    assert_within(number(&goal["takeHomeCost"]), before - after, 0.005, &goal);
}

#[test]
fn each_claim_that_is_compared_is_a_projection_of_that_claim() {
    let partner = with(&retiree(63, 1e5), json!({ "statePension": { "amount": 12_000 } }));
    let changes = json!({
        "country": "us", "member": { "statePension": { "amount": 30_000 } }, "partner": partner
    });
    let couple = retired(66, 6e5, changes);
    let single = with(&example(Some("ca")), json!({ "simulation": { "paths": 100 } }));
    let no_choice = with(&single, json!({ "country": "nz" }));
    for (plan, count) in [(couple, 5 * 8), (single, 11), (no_choice, 0)] {
        let found =
            Calculator::default().compare_claims(&read(&plan).unwrap(), "balanced", &mut |_| {});
        let claims = written(found.unwrap())["claims"].take();
        assert_eq!(list(&claims).len(), count, "{plan}");
        for claim in list(&claims) {
            let changed = applied(&plan, claim);
            assert_eq!(changed["member"]["statePension"]["fromAge"], claim["member"]);
            let result = project(&changed)["strategies"][0].take();
            assert_eq!(claim["netIncome"], result["netIncome"], "{changed}");
            assert_eq!(claim["chanceOfTarget"], result["chanceOfTarget"], "{changed}");
        }
    }
}
