//! The engine agrees with the plain calculation, in every country.

use super::plain::{Household, Market, Pots, Returns, YearLived};
use super::random::Dice;
use super::support::*;
use pensionscope::calculator::*;
use pensionscope::input::from_json;
use pensionscope::internals::{RetirementDay, retirement_days};

const EQUITIES: f64 = 0.7;
const PLAIN_SCENARIOS: usize = 6;

/// Half a percent, and a few units for amounts near nothing.
fn allowed(amount: f64) -> f64 {
    0.005 * amount.abs() + 5.0
}

fn with_fixed_order(dice: &mut Dice, plan: &Value) -> Value {
    with(plan, json!({ "payout": { "order": dice.pick(&ORDERS[1..]) } }))
}

/// The engine's own pots on the day of retirement, so that a miss in saving is not reported twice.
fn pots_of(day: &RetirementDay) -> Pots {
    let RetirementDay { pensions, tax_free, taxable, cost_basis: cost, .. } = *day;
    Pots { pensions, tax_free, taxable, cost, ..Pots::default() }
}

fn first_day(input: &Input) -> RetirementDay {
    retirement_days(input, STRATEGY).unwrap().remove(0)
}

fn compare_pots(input: &Input, misses: &mut Misses) {
    let household = Household::new(input, Market::certain(input));
    let (saved, day) = (household.save(EQUITIES), first_day(input));
    let (plain, found) = (saved.pots[household.retires], pots_of(&day));
    let each = |it: Pots| [it.pensions[0], it.pensions[1], it.tax_free, it.taxable, it.total()];
    let names = ["the member's pension", "the partner's", "tax-free", "taxable", "the total"];
    let most = saved.pots.iter().map(Pots::total).fold(0.0, f64::max);
    for (i, name) in names.iter().enumerate() {
        misses.near(name, each(found)[i], each(plain)[i], allowed(most));
    }
    misses.require(day.missed == saved.missed, format_args!("missed is {}", day.missed));
}

#[test]
fn the_pots_at_retirement() {
    for_plans(360, Dice::calm_household, compare_pots);
}

#[test]
fn the_same_where_sales_and_dividends_share_one_allowance() {
    let saver = |age: u32, stops: u32| json!({ "age": age, "retirementAge": stops, "salary": 120e3, "balance": 40e3, "contributionRate": 0.1 });
    let savings = json!({ "savings": { "taxable": { "balance": 290e3, "gainShare": 0.8 } } });
    let plan = json!({
        "country": "uk", "member": saver(61, 62), "partner": with(&saver(55, 65), savings),
        "market": calm(0.06, 0.025, 0.035), "strategies": [STRATEGY], "simulation": { "paths": 1 },
    });
    for_plans(1, |_| plan.clone(), compare_pots);
}

fn compare_level(input: &Input, misses: &mut Misses) {
    let household = Household::new(input, Market::certain(input));
    let (saved, unit) = (household.save(EQUITIES), household.unit(household.retires));
    let level = household.retirement().level_income(saved.pots[household.retires]) / unit;
    let target = household.target(household.retires) / unit;
    let projection = project(input).unwrap();
    let result = &projection.strategies[0];
    misses.near("netIncome", result.net_income.p50, level, allowed(level));
    misses.near("targetIncome", projection.target_income, target, 1.0);
    if household.target_is_net() && (level - target).abs() > allowed(target) {
        let chance = f64::from(level >= target && !saved.missed);
        misses.near("chanceOfTarget", result.chance_of_target, chance, 0.0);
    }
}

#[test]
fn the_level_income_and_the_target_from_today() {
    for_plans(270, Dice::calm_household, compare_level);
}

/// Any risk at all brings in the quicker search that many scenarios need.
#[test]
fn the_same_for_a_couple_who_draw_on_savings_between_their_retirements() {
    let make = |dice: &mut Dice| {
        let saver = |dice: &mut Dice, age: u32, stops: u32| {
            let taxable =
                json!({ "balance": dice.amount(300e3), "gainShare": dice.rate(0.0, 1.0) });
            json!({
                "age": age, "retirementAge": stops, "salary": 20e3 + dice.amount(150e3),
                "balance": dice.amount(600e3), "contributionRate": 0.1,
                "savings": { "taxFree": { "balance": dice.amount(200e3) }, "taxable": taxable },
            })
        };
        let stops = dice.whole(57, 64);
        json!({
            "country": dice.country(), "member": saver(dice, stops - 1, stops), "partner": saver(dice, 55, 65),
            "market": with(&calm(0.06, 0.025, 0.035), json!({ "equityVolatility": 1e-7 })),
            "strategies": [STRATEGY], "simulation": { "paths": 4 },
        })
    };
    for_plans(90, make, compare_level);
}

fn compare_years(found: &Retirement, plain: &[YearLived], unit: f64, misses: &mut Misses) {
    misses.near("the number of years", found.years.len() as f64, plain.len() as f64, 0.0);
    let most = plain.iter().map(|year| year.opening.total() / unit).fold(0.0, f64::max);
    for (year, plain) in found.years.iter().zip(plain) {
        let (age, net) = (year.age, plain.net_income / unit);
        misses.near(format_args!("at {age} netIncome"), year.net_income.p50, net, allowed(net));
        let balance = plain.opening.total() / unit;
        misses.near(format_args!("at {age} balance"), year.balance.p50, balance, allowed(most));
    }
    // Tax jumps in the year when a pot runs out, so it is compared over all the years.
    let (tax, gross) = plain.iter().fold((0.0, 0.0), |(tax, gross), year| {
        (tax + year.tax / unit, gross + (year.net_income + year.tax) / unit)
    });
    misses.near(
        "all the tax",
        found.years.iter().map(|it| it.sources.tax).sum(),
        tax,
        allowed(gross),
    );
    let cash: f64 = plain.iter().map(|year| year.lump_sum / unit).sum();
    misses.near("lump sums", found.lump_sums.iter().map(|it| it.cash).sum(), cash, allowed(cash));
}

/// Under `best`, two plans can pay the same first step and differ afterwards.
#[test]
fn each_year_of_a_fixed_order_with_its_steps_and_a_death() {
    let make = |dice: &mut Dice| {
        let plan = dice.calm_household();
        with_fixed_order(dice, &plan)
    };
    for_plans(180, make, |input, misses| {
        let household = Household::new(input, Market::certain(input));
        let (dead, age) =
            (input.simulation.seed as usize % 4, 76 + input.simulation.seed as u32 % 9);
        let death = (dead < 2 && input.partner.is_some())
            .then_some((dead, age))
            .filter(|_| household.people[1 - dead].age + age < household.people[dead].age + 86);
        let plain = household.retirement().live(pots_of(&first_day(input)), death);
        let death = death.map(|_| Death::new([Who::Member, Who::Partner][dead], age));
        let found = project_retirement(input, STRATEGY, death).unwrap();
        compare_years(&found, &plain, household.unit(household.retires), misses);
        misses.0.iter_mut().take(1).for_each(|miss| *miss = format!("with {death:?}, {miss}"));
    });
}

/// Gompertz's law, from 50 to 110.
fn life_table() -> Value {
    let hazard = |age: u32| ((f64::from(age) - 88.0) / 9.5).exp();
    let dies = |age| if age < 110 { 1.0 - (hazard(age) - hazard(age + 1)).exp() } else { 1.0 };
    json!({ "fromAge": 50, "qx": (50..=110).map(dies).collect::<Vec<_>>() })
}

#[test]
fn an_income_for_life() {
    let make = |dice: &mut Dice| {
        let person = |dice: &mut Dice| {
            let (age, pension) = (dice.whole(65, 72), json!({ "amount": dice.amount(9_000.0) }));
            json!({
                "age": age, "retirementAge": age, "salary": 0, "contributionRate": 0,
                "balance": 200_000.0 + dice.amount(1e6), "statePension": dice.country().map(|_| pension),
            })
        };
        let usual = json!({
            "member": with(&person(dice), json!({ "targetIncome": 40_000 })),
            "partner": dice.maybe(0.5, person), "payout": { "life": { "table": life_table() } },
        });
        let none = json!({ "member": null, "partner": null, "incomes": null, "oneOffs": null, "payout": null });
        with(&with(&dice.calm_household(), none), usual)
    };
    for_plans(36, make, |input, misses| {
        let household = Household::new(input, Market::certain(input));
        let table = input.payout.life.as_ref().and_then(|life| life.table.as_ref()).unwrap();
        let level = household.income_for_life(household.save(EQUITIES).pots[0], table);
        let found = project(input).unwrap().strategies[0].net_income.p50;
        misses.near("netIncome", found, level, allowed(level));
    });
}

/// A simulated scenario, as that day's bonds foresee it.
fn foreseen(household: &Household, day: &RetirementDay) -> Market {
    let (mut market, first) = (household.market.clone(), household.retires);
    market.wages[first] = day.wage;
    for (&year, &wage) in household.law.wage_years().iter().zip(&day.earlier_wages) {
        market.wages[year] = wage;
    }
    for k in 0..household.end() - first {
        let prices = day.money[k] / day.money[k + 1];
        let bonds = prices * day.bond_prices[k] / day.bond_prices[k + 1] - 1.0;
        market.returns[first + k] = Returns { equities: bonds, bonds, inflation: prices - 1.0 };
        market.money[first + k] = day.money[k];
    }
    market
}

/// The plain calculation is too slow for every scenario. So it checks the engine's exact search on a
/// few, and that search then checks the table from which `project` reads its percentiles.
fn compare_scenarios(input: &Input, bounds: [f64; 5], misses: &mut Misses) {
    let usual = Household::new(input, Market::certain(input));
    let (mut household, mut incomes, mut reached) = (usual.clone(), Vec::new(), 0.0);
    for (path, day) in retirement_days(input, STRATEGY).unwrap().iter().enumerate() {
        household.market = foreseen(&usual, day);
        let (exact, year) = (day.exact[0], household.retires);
        if path < PLAIN_SCENARIOS {
            let level = household.retirement().level_income(pots_of(day));
            misses.near("a scenario's exact income", exact, level, allowed(level) / 5.0);
        }
        incomes.push(exact / household.unit(year));
        reached += f64::from(!day.missed && exact >= household.target(year));
    }
    incomes.sort_by(f64::total_cmp);
    let result = project(input).unwrap().strategies.remove(0);
    let found = result.net_income.to_array().into_iter().zip(bounds);
    for ((found, bound), percent) in found.zip([5, 25, 50, 75, 95]) {
        let level = incomes[percent * (incomes.len() - 1) / 100];
        misses.near(format_args!("p{percent}"), found, level, bound * level + 5.0);
    }
    if usual.target_is_net() {
        let chance = 100.0 * reached / incomes.len() as f64;
        misses.near("the chance in percent", 100.0 * result.chance_of_target, chance, 0.5);
    }
}

/// The bounds that docs/method.md gives for unusual households, which are hard to tabulate in the tails.
fn within_documented_bounds(input: &Input, misses: &mut Misses) {
    compare_scenarios(input, [0.03, 0.01, 0.005, 0.01, 0.03], misses);
}

fn within_half_a_percent(input: &Input, misses: &mut Misses) {
    compare_scenarios(input, [0.005; 5], misses);
}

/// With one scenario more than a round number, each percentile is one of them.
fn on_scenarios(count: u32, plan: &Value, seed: u64) -> Value {
    with(
        plan,
        json!({ "strategies": [STRATEGY], "simulation": { "paths": count + 1, "seed": seed } }),
    )
}

#[test]
fn each_percentile_and_the_chance_in_a_risky_market() {
    let make = |dice: &mut Dice| on_scenarios(2_000, &dice.household(), dice.seed);
    for_plans(18, make, within_documented_bounds);
}

#[test]
fn the_same_for_three_households_that_are_hard_to_tabulate() {
    let saver = |age: u32, stops: u32, salary: f64, [pension, tax_free, taxable]: [f64; 3]| {
        json!({
            "age": age, "retirementAge": stops, "salary": salary, "balance": pension,
            "contributionRate": 0.1, "ownContributionRate": 0.05,
            "savings": {
                "taxFree": { "balance": tax_free, "contribution": 3_000 },
                "taxable": { "balance": taxable, "gainShare": 0.3 },
            },
        })
    };
    let make = |dice: &mut Dice| {
        let plan = match dice.seed % 3 {
            0 => json!({ "country": "us", "member": saver(45, 62, 120e3, [400e3, 80e3, 150e3]),
                "partner": saver(43, 60, 70e3, [150e3, 40e3, 20e3]) }),
            1 => json!({ "country": "ca", "member": saver(50, 65, 30e3, [30e3, 40e3, 0.0]) }),
            _ => json!({ "country": "au", "member": saver(45, 56, 100e3, [300e3, 0.0, 120e3]) }),
        };
        on_scenarios(10_000, &plan, dice.seed)
    };
    for_plans(3, make, within_half_a_percent);
}

/// Tax falls on the nominal yield, and a high real rate tends to come with low inflation.
#[test]
fn the_same_where_most_savings_are_taxable() {
    let plan = json!({
        "country": "au", "deflator": "prices", "payout": { "toAge": 97 },
        "member": { "age": 50, "retirementAge": 60, "salary": 44e3, "balance": 150e3, "contributionRate": 0.1,
            "savings": { "taxable": { "balance": 800e3 } } },
    });
    for_plans(1, |dice| on_scenarios(10_000, &plan, dice.seed), within_half_a_percent);
}

/// Before tax, the years of waiting look far better paid than the later ones.
#[test]
fn the_same_where_heavily_taxed_savings_bridge_to_an_untaxed_income() {
    let plan = json!({
        "flatTax": 0.3, "retirementTax": 0.85,
        "member": { "age": 55, "retirementAge": 60, "salary": 60e3, "balance": 400e3, "contributionRate": 0.1 },
        "incomes": [{ "amount": 20e3, "fromAge": 64, "taxable": false }],
    });
    for_plans(1, |dice| on_scenarios(2_000, &plan, dice.seed), within_documented_bounds);
}

#[test]
fn the_same_for_each_example() {
    let make = |dice: &mut Dice| {
        let plan = written(example(dice.country()).unwrap());
        on_scenarios(10_000, &with(&plan, json!({ "payout": { "life": null } })), dice.seed)
    };
    for_plans(9, make, within_half_a_percent);
}

/// A drawdown from today, on a history of crashes and inflation.
fn compare_replay(input: &Input, misses: &mut Misses) {
    let history = Dice::new(input.simulation.seed).history(131);
    let rate = |series: &str, year: usize| history[series][year].as_f64().unwrap();
    let returns = |t| Returns {
        equities: rate("equities", t),
        bonds: rate("bonds", t),
        inflation: rate("inflation", t),
    };
    let household = Household::new(input, Market::of(input, returns));
    let pots = household.save(EQUITIES).pots[0];
    let (plain, left) = household.retirement().draw_down(pots, &input.payout.drawdown.unwrap());

    let cut = |series: &str| json!(history[series].as_array().unwrap()[..household.end()]);
    let needed = json!({ "equities": cut("equities"), "bonds": cut("bonds"), "inflation": cut("inflation") });
    let request =
        json!({ "strategy": STRATEGY, "history": with(&history, needed), "detail": 1900 });
    let found = replay_history(input, &from_json(&request.to_string()).unwrap()).unwrap();
    let most = plain.iter().map(|year| year.opening.total()).fold(0.0, f64::max);
    let mut was_short = false;
    for (year, plain) in found.detail.unwrap().iter().zip(&plain) {
        let (age, net, balance) = (year.age, plain.net_income, plain.opening.total());
        misses.near(format_args!("at {age} balance"), year.balance, balance, allowed(most));
        // The year in which a pot runs out pays what is left of it.
        let room = allowed(if plain.is_short && !was_short { most.max(net) } else { net });
        misses.near(format_args!("at {age} netIncome"), year.net_income, net, room);
        was_short = plain.is_short;
    }
    misses.near("finalBalance", found.starts[0].final_balance, left.total(), allowed(most));
}

fn drawing(dice: &mut Dice, rule: &str) -> Value {
    let plan = dice.household_retiring_in(0);
    let plan = with(&plan, json!({ "payout": { "drawdown": dice.drawdown(rule) } }));
    with_fixed_order(dice, &plan)
}

#[test]
fn a_level_drawdown() {
    for_plans(180, |dice| drawing(dice, "level"), compare_replay);
}

#[test]
fn a_drawdown_of_a_share_of_the_balance() {
    for_plans(180, |dice| drawing(dice, "percent"), compare_replay);
}

#[test]
fn a_flexible_drawdown() {
    for_plans(18, |dice| drawing(dice, "flexible"), compare_replay);
}

/// For one person with no tax, as the rule's authors have it.
#[test]
fn a_drawdown_with_guardrails() {
    let make = |dice: &mut Dice| {
        let untaxed = json!({
            "country": null, "region": null, "homeowner": null, "rent": null, "localTax": null,
            "flatTax": null, "member": { "statePension": null, "targetIncome": 30_000 },
        });
        let mut plan = drawing(dice, "guardrails");
        while plan.get("partner").is_some() {
            plan = drawing(dice, "guardrails");
        }
        with(&plan, untaxed)
    };
    for_plans(60, make, compare_replay);
}
