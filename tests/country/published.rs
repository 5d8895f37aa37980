//! Figures from other people's implementations, which the table names.

use super::support::*;
use pensionscope::internals::country::*;
use serde_json::Value;

/// Each figure of a row that the rules give, beside the row's own.
fn compare(code: &str, what: &str, given: &Value, expected: &Value) -> Vec<Comparison> {
    let number = |from: &Value, key: &str| from[key].as_f64().unwrap_or(0.0);
    let (input, figure) = (|key| number(given, key), |key| number(expected, key));
    let cents = |actual, wanted| vec![(actual, wanted, 0.015)];
    if what.starts_with("assets") {
        let people = vec![retiree(67); if given["couple"] == true { 2 } else { 1 }];
        // The rows leave out Rent Assistance.
        let setting =
            Setting { homeowner: given["homeowner"] == true, rent: Some(0.0), ..still(&people) };
        let without = |kind: &str| {
            let mut file = file(code);
            file["meansTest"]["rules"].as_array_mut().unwrap().retain(|rule| rule["kind"] != kind);
            let year =
                Jurisdiction::new(&read(&file).unwrap(), &people, &setting).unwrap().year(0, None);
            let assets = Assets { taxable: input("financial_assets"), ..Assets::default() };
            year.means_tested(&[Income::default(); 2], &assets, TODAY).iter().sum()
        };
        let tests =
            [("", "age_pension"), ("assetsCut", "by_income_test"), ("incomeCut", "by_assets_test")];
        return tests.iter().flat_map(|(kind, key)| cents(without(kind), figure(key))).collect();
    }
    if what.starts_with("earnings") {
        // The rules keep no table of past wages, so the career is one with the row's average.
        let career = with_years(worker(62, 62, 12.0 * figure("aime")), input("years") as u32);
        let monthly = |age| {
            let claim = Claim { from_age: Some(age), ..career.state_pension.unwrap() };
            first_pension(code, Career { state_pension: Some(claim), ..career.clone() }, age).0[0]
                / 12.0
        };
        let a_month_late = monthly(62) + (monthly(63) - monthly(62)) / 12.0;
        // The law rounds the primary amount down to ten cents, and a benefit down to a dollar.
        let benefits = [
            (a_month_late, "at_62y1m"),
            (monthly(65), "at_65"),
            (monthly(67), "at_67"),
            (monthly(70), "at_70"),
        ];
        let rounded = benefits.map(|(actual, key)| (actual, figure(key) + 0.5, 0.65));
        return [&rounded[..], &[(monthly(67), figure("pia") + 0.05, 0.051)]].concat();
    }
    if what.contains("retirement income") || what.contains("NZ Super") {
        let pension = input("state_pension") + input("social_security") + input("gross");
        let incomes =
            alone(income(pension, 0.0, input("taxable_private_pension") + input("pension")));
        let year = living_in(code, &[retiree(input("age").max(65.0) as u32)]).year(0, None);
        let key = if code == "us" { "income_tax_without_senior_deduction" } else { "income_tax" };
        return cents(year.tax(&incomes, &Assets::default(), TODAY), figure(key));
    }
    let (salary, own) = (input("salary") + input("taxable_income"), input("pre_tax_401k"));
    let people = [saving(worker(35, 67, salary), own / salary, own / salary)];
    let region = what.contains("Scotland").then_some("scotland");
    let kept = set_in(code, &people, Setting { region, ..still(&people) })
        .take_home_pay([Some(salary), None]);
    match code {
        "us" => cents(kept, salary - own - figure("income_tax") - figure("employee_fica")),
        _ => cents(kept, figure("net") + figure("take_home")),
    }
}

#[test]
#[ignore = "needs ../shared/data"]
fn every_worked_case_is_met() {
    assert_table_is_met("cases.csv", 28, compare);
}
