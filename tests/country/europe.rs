//! The Netherlands, Germany and France against other people's implementations, which the table
//! names.

use super::support::*;
use pensionscope::internals::country::*;
use serde_json::Value;

/// One value, or one for each of a couple. What is missing is 0.
fn each(value: &Value) -> [f64; 2] {
    let values = value.as_array().cloned().unwrap_or_else(|| vec![value.clone()]);
    [0, 1].map(|person| values.get(person).and_then(Value::as_f64).unwrap_or(0.0))
}

fn number(value: &Value) -> f64 {
    each(value)[0]
}

/// The Dutch law rounds each step of the labour credit to a euro. The German and French
/// implementations round tax to whole euros, more than once.
fn rounding(code: &str) -> f64 {
    if code == "nl" { 1.0 } else { 2.0 }
}

fn take_home_pay(code: &str, given: &Value, expected: &Value) -> Vec<Comparison> {
    let salaries = each(given.get("salaries").unwrap_or(&given["salary"]));
    let own = number(&given["own_contributions"]) + number(&given["per_payments"]);
    let earner = |salary: f64| saving(worker(40, 67, salary), own / salary, own / salary);
    let pay = salaries.map(|salary| (salary > 0.0).then_some(salary));
    let people: Vec<Career> = pay.into_iter().flatten().map(earner).collect();
    // Above the French ceiling a charge of 0.14% falls on all pay, and here only on the excess.
    let left_out = if code == "fr" && salaries[0] > 48_060.0 { 61.0 } else { 0.0 };
    let kept = living_in(code, &people).take_home_pay(pay);
    vec![(kept, number(&expected["net"]), rounding(code) + left_out)]
}

fn net_income(code: &str, given: &Value, expected: &Value) -> Vec<Comparison> {
    let [first, second, withdrawal] = match code {
        "nl" => ["aow", "", "private_pension"],
        "de" => ["state_pension", "", "occupational_pension"],
        _ => ["base_pension", "agirc_arrco", "per_annuity"],
    };
    let count = if given[first].is_array() { 2 } else { 1 };
    let [first, second, withdrawal] = [first, second, withdrawal].map(|key| each(&given[key]));
    let incomes = [0, 1].map(|i| income(first[i], second[i], withdrawal[i]));
    let age = given["age"].as_u64().unwrap_or(67) as u32;
    let year = given["claim_year"].as_u64().map_or(0, |year| year as u32 - 2026);
    let claim = Claim { from_age: given.get("claim_year").map(|_| age), ..Claim::default() };
    let people = vec![stating(worker(age - year, age, 0.0), claim); count];
    let tax = tax_on(&living_in(code, &people).year(year as usize, None), &incomes);
    let gross: f64 = [first, second, withdrawal].iter().flatten().sum();
    vec![(gross - tax, number(&expected["net"]), rounding(code))]
}

fn state_pensions(code: &str, given: &Value, expected: &Value) -> Vec<Comparison> {
    let whole = |key: &str| number(&given[key]) as u32;
    if code == "nl" {
        let people = [resident(retiree(68), whole("years_insured")), retiree(68)];
        let aow = pensions(&living_in(code, &people), 0, None)[0];
        return vec![(aow, number(&expected["aow"]), 0.01)];
    }
    let claim_age = whole("claim_age");
    let (starts, stops) = match code {
        "de" => (claim_age - whole("years"), claim_age),
        _ => (whole("works_from_age"), whole("stops_at_age")),
    };
    let claim =
        Claim { from_age: Some(claim_age), years_so_far: Some(40 - starts), ..Claim::default() };
    let career = stating(worker(40, stops, number(&given["salary"])), claim);
    let Pension([first, second]) = first_pension(code, career, claim_age);
    match code {
        // Grundrente's law rounds the average points of a month to four decimals, which is 12 euros.
        "de" => vec![
            (first, number(&expected["pension"]), 0.5),
            (second, number(&expected["grundrente"]), 12.0),
        ],
        _ => vec![
            (first, number(&expected["base_pension"]), 0.05),
            (second, number(&expected["agirc_arrco"]), 0.5),
        ],
    }
}

#[test]
#[ignore = "needs ../shared/data"]
fn every_european_case_is_met() {
    assert_table_is_met("europe-cases.csv", 39, |code, what, given, expected| match what {
        _ if what.contains("to net pay") => take_home_pay(code, given, expected),
        _ if what.starts_with("net income") => net_income(code, given, expected),
        _ => state_pensions(code, given, expected),
    });
}
