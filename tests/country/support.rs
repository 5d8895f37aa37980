use pensionscope::InputError;
use pensionscope::calculator::{Projection, project};
use pensionscope::input::from_json;
use pensionscope::internals::country::*;
use serde_json::Value;

pub const TODAY: Indices<f64> = Indices::TODAY;

pub fn file(code: &str) -> Value {
    let path = format!("{}/data/rules/{code}.json", env!("CARGO_MANIFEST_DIR"));
    serde_json::from_str(&std::fs::read_to_string(path).unwrap()).unwrap()
}

pub fn read(file: &Value) -> Result<CountryRules, InputError> {
    let rules: CountryRules = from_json(&file.to_string())?;
    rules.check().map(|()| rules)
}

pub fn run(input: &Value) -> Result<Projection, InputError> {
    project(&from_json(&input.to_string())?)
}

/// Full time, with no contributions and the default state pension.
pub fn worker(age: u32, retirement_age: u32, salary: f64) -> Career {
    Career {
        age,
        retirement_age,
        salary,
        work_shares: vec![1.0; retirement_age as usize],
        state_pension: Some(Claim::default()),
        ..Career::default()
    }
}

pub fn retiree(age: u32) -> Career {
    worker(age, age, 0.0)
}

pub fn saving(career: Career, contribution_rate: f64, own_contribution_rate: f64) -> Career {
    Career { contribution_rate, own_contribution_rate, ..career }
}

pub fn stating(career: Career, claim: Claim) -> Career {
    Career { state_pension: Some(claim), ..career }
}

pub fn receiving(career: Career, amount: f64) -> Career {
    stating(career, Claim { receiving: Some(amount), ..Claim::default() })
}

pub fn resident(career: Career, years: u32) -> Career {
    stating(career, Claim { residence_years: Some(years), ..Claim::default() })
}

pub fn claiming(career: Career, age: u32, amount: Option<f64>) -> Career {
    stating(career, Claim { from_age: Some(age), amount, ..Claim::default() })
}

pub fn with_years(career: Career, years: u32) -> Career {
    stating(career, Claim { years_so_far: Some(years), ..Claim::default() })
}

/// Homeowners, with no growth in wages or prices.
pub fn still(people: &[Career]) -> Setting<'static> {
    let years = people.iter().map(|one| one.retirement_age - one.age).max().unwrap() as usize;
    Setting {
        region: None,
        homeowner: true,
        rent: None,
        local_tax: LocalTax::default(),
        wage_growth: 0.0,
        inflation: 0.0,
        years,
    }
}

/// Real wages grow by 1% a year, and prices by 2%.
pub fn growing(people: &[Career]) -> Setting<'static> {
    Setting { wage_growth: 1.01 * 1.02 - 1.0, inflation: 0.02, ..still(people) }
}

pub fn set_in(code: &str, people: &[Career], setting: Setting) -> Jurisdiction {
    Jurisdiction::new(CountryRules::built_in(code).unwrap(), people, &setting).unwrap()
}

pub fn living_in(code: &str, people: &[Career]) -> Jurisdiction {
    set_in(code, people, still(people))
}

pub fn take_home(code: &str, career: Career) -> f64 {
    let salary = career.salary;
    living_in(code, &[career]).take_home_pay([Some(salary), None])
}

/// Each person's state pensions together, where real wages do not grow.
pub fn pensions(rules: &Jurisdiction, year: usize, survivor: Option<Survivor>) -> [f64; 2] {
    rules.year(year, survivor).pensions(TODAY, &[1.0; 4]).map(|one| one.total())
}

pub fn first_pension(code: &str, career: Career, age: u32) -> Pension<f64> {
    let year = (age - career.age) as usize;
    living_in(code, &[career]).year(year, None).pensions(TODAY, &[1.0; 4])[0]
}

/// The country's first and second state pension, and a withdrawal that is wholly taxable.
pub fn income(first: f64, second: f64, withdrawal: f64) -> Income<f64> {
    let pension = Pension([first, second]);
    Income { pension, withdrawal, taxable_withdrawal: withdrawal, ..Income::default() }
}

pub fn alone(income: Income<f64>) -> [Income<f64>; 2] {
    [income, Income::default()]
}

/// The member's pension account, and nothing else.
pub fn accounts(balance: f64) -> Assets<f64> {
    Assets { pensions: [balance, 0.0], ..Assets::default() }
}

/// At today's wages and prices, with no assets.
pub fn tax_on(year: &RulesYear, incomes: &[Income<f64>; 2]) -> f64 {
    year.tax(incomes, &Assets::default(), TODAY)
}

pub fn warnings(code: &str, people: &[Career]) -> Vec<(String, &'static str, Option<f64>)> {
    let all = living_in(code, people).warnings();
    all.into_iter().map(|warning| (warning.field, warning.code, warning.limit)).collect()
}

#[track_caller]
pub fn assert_within(actual: f64, expected: f64, allowed: f64) {
    assert!((actual - expected).abs() <= allowed, "{actual} is not {expected} ± {allowed}");
}

/// To the cent.
#[track_caller]
pub fn assert_money(actual: f64, expected: f64) {
    assert_within(actual, expected, 0.01);
}

/// A figure that the rules give, an outside one, and the difference that is allowed.
pub type Comparison = (f64, f64, f64);

/// Each row has a country, a year and what is worked out, and then the inputs and figures as JSON.
pub fn assert_table_is_met(
    name: &str,
    least_rows: usize,
    compare: impl Fn(&str, &str, &Value, &Value) -> Vec<Comparison>,
) {
    let path = format!("{}/../shared/data/countries/{name}", env!("CARGO_MANIFEST_DIR"));
    let text = std::fs::read_to_string(path).unwrap();
    assert!(text.lines().count() > least_rows);
    let mut missed = Vec::new();
    for row in text.lines().skip(1) {
        let cells: Vec<&str> = row.split(['{', '}']).collect();
        let what = cells[0].splitn(3, ',').last().unwrap().trim_matches('"');
        let json = |cell: &str| format!("{{{}}}", cell.replace("\"\"", "\""));
        let [given, expected] = [1, 3].map(|i| serde_json::from_str(&json(cells[i])).unwrap());
        for (actual, wanted, allowed) in compare(&row[..2], what, &given, &expected) {
            let is_met = (actual - wanted).abs() <= allowed;
            missed.extend((!is_met).then(|| format!("{actual} is not {wanted} in {row}")));
        }
    }
    assert!(missed.is_empty(), "{}", missed.join("\n"));
}

pub fn config(cases: u32) -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(13);
    proptest::test_runner::Config {
        cases,
        rng_seed,
        failure_persistence: None,
        ..Default::default()
    }
}
