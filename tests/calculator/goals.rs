//! Goals against brute force, and the worth of small changes.

use super::*;

#[derive(Debug, PartialEq)]
struct Goal {
    status: GoalStatus,
    value: Option<f64>,
    chance: f64,
}

fn solve(input: &Input, adjust: Adjust, strategy: &str, chance: f64) -> Goal {
    let target = GoalTarget::new(adjust, strategy, chance);
    let goal = Calculator::default().solve_goal(input, &target, &mut |_| {}).unwrap();
    Goal { status: goal.status, value: goal.value, chance: goal.chance }
}

#[test]
fn a_solved_value_is_the_least_that_is_enough() {
    let input = input_with(
        json!({ "member": { "age": 52, "balance": 250000 }, "simulation": { "paths": 1100 } }),
    );
    let mut calculator = Calculator::default();
    for adjust in [Adjust::ContributionRate, Adjust::RetirementAge] {
        let values: Vec<f64> = match adjust {
            Adjust::ContributionRate => (121..=500).map(|step| f64::from(step) / 1000.0).collect(),
            Adjust::RetirementAge => (68..=75).map(f64::from).collect(),
        };
        let project_at = |&value: &f64| {
            let mut input = input.clone();
            match adjust {
                Adjust::ContributionRate => input.member.contribution_rate = value,
                Adjust::RetirementAge => input.member.retirement_age = value as u32,
            }
            calculator.project(&input, &mut |_| {}).unwrap().strategies
        };
        let all: Vec<Vec<StrategyResult>> = values.iter().map(project_at).collect();
        for (i, strategy) in all[0].iter().enumerate() {
            for wanted in [0.5, 0.75, 0.9, 0.99] {
                let goal = solve(&input, adjust, &strategy.id, wanted);
                let chances = || all.iter().map(|results| results[i].chance_of_target);
                let expected = match chances().zip(&values).find(|&(chance, _)| chance >= wanted) {
                    Some((chance, &value)) => {
                        Goal { status: GoalStatus::Reachable, value: Some(value), chance }
                    }
                    None => Goal {
                        status: GoalStatus::Unreachable,
                        value: None,
                        chance: chances().fold(0.0, f64::max),
                    },
                };
                assert_eq!(goal, expected, "{} at {wanted}", strategy.id);
            }
        }
    }
}

#[test]
fn a_goal_that_is_met_gives_todays_chance() {
    let input = input_with(json!({}));
    let today = project(&input).unwrap().strategy("target").unwrap().chance_of_target;
    let met = Goal { status: GoalStatus::Met, value: None, chance: today };
    assert_eq!(solve(&input, Adjust::ContributionRate, "target", 0.5), met);
}

#[test]
fn the_search_stays_within_what_is_allowed() {
    let short = input_with(
        json!({ "member": { "targetRate": 3, "balance": 0, "contributionRate": 0.001 }, "payout": { "toAge": 70 } }),
    );
    assert_eq!(solve(&short, Adjust::RetirementAge, "cash", 0.9).status, GoalStatus::Unreachable);
    let late = input_with(json!({ "member": { "age": 80, "retirementAge": 80 } }));
    for adjust in [Adjust::ContributionRate, Adjust::RetirementAge] {
        assert_eq!(
            solve(&late, adjust, "cash", 0.9),
            Goal { status: GoalStatus::Unreachable, value: None, chance: 0.0 }
        );
    }
}

#[test]
fn each_change_is_the_difference_of_two_projections() {
    let income = |member: Value| {
        run(json!({ "member": member, "strategies": ["recovery"] })).strategies[0].income.p50
    };
    let changes = Calculator::default()
        .compare_changes(&input_with(json!({})), "recovery", &mut |_| {})
        .unwrap();
    let expected = [
        json!({ "contributionRate": 0.13 }),
        json!({ "retirementAge": 68 }),
        json!({ "feeRate": 0.001 }),
    ];
    assert_eq!(changes.changes.len(), 3);
    for (change, member) in changes.changes.iter().zip(expected) {
        assert_eq!(change.income_gain.p50, income(member) - income(json!({})));
    }
}

#[test]
fn a_change_that_cannot_be_made_is_left_out() {
    let input = input_with(json!({ "member": { "feeRate": 0 }, "payout": { "toAge": 68 } }));
    let changes =
        Calculator::default().compare_changes(&input, "cash", &mut |_| {}).unwrap().changes;
    assert_eq!(
        changes.iter().map(|change| change.adjust).collect::<Vec<_>>(),
        [ChangeKind::ContributionRate]
    );
}
