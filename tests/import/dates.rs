//! Dates that lack a year, count it by an era, or mark the days on which a rate changed.

use super::support::{assert_outcomes, guessed_series, joined, outcome, read_with};

#[test]
fn a_day_without_a_year_is_not_taken_for_a_year() {
    for file in ["Date,A\n02-Jan,1\n03-Jan,2", "Date,A\nJan 02,1\nJan 03,2"] {
        let error = read_with(file, "").unwrap_err();
        assert_eq!((error.code, &*error.field), ("ambiguous", "frequency"));
        assert_eq!(outcome(file, r#"{"frequency":"yearly"}"#), "yearly 2002 2003 | A: 1 2");
        assert!(outcome(file, r#"{"frequency":"daily"}"#).contains("gives no year"));
    }
    assert!(outcome("Date,A\n30-Jan,1\n31-Jan,2\n01-Feb,3", "").contains("gives no year"));
}

#[test]
fn a_yearly_date_that_may_be_in_july_or_january_is_asked_about() {
    let error = read_with("Date,A\n07/01/2019,1\n07/01/2020,2", "").unwrap_err();
    assert_eq!((error.code, &*error.field), ("ambiguous", "dateOrder"));
}

#[test]
fn japanese_eras_and_full_width_digits_are_read() {
    assert_outcomes(&[
        ("基準日,A\nH31.4.26,1\nR1.5.7,2", "daily 2019-04-26 2019-05-07 | A: 1 2"),
        ("基準日,A\nS64.1.6,1\nH1.1.9,2", "daily 1989-01-06 1989-01-09 | A: 1 2"),
        ("年月,A\n平成31年4月,1\n令和元年5月,2", "monthly 2019-04 2019-05 | A: 1 2"),
        ("年月,A\nH30.12,1\nH31.1,2", "monthly 2018-12 2019-01 | A: 1 2"),
        ("年,A\n平成30年,1\n令和元年,2", "yearly 2018 2019 | A: 1 2"),
        ("年,A\n２０１９,１．５％\n２０２０,－２％", "yearly 2019 2020 | A %: 1.5 -2"),
        ("Half,A\nH1 2020,1\nH2 2020,2", "half-yearly 2020-01 2020-07 | A: 1 2"),
    ]);
}

fn cash_by_year(file: &str) -> Vec<(i32, f64)> {
    let years = joined(guessed_series(&[file.as_bytes()]));
    years.years.into_iter().zip(years.market.cash_return.unwrap()).collect()
}

#[test]
fn in_a_list_of_changes_each_rate_holds_until_the_next() {
    let month = |percent: f64| 1.0 + percent / 1200.0;
    // June 2020 has ten days at 3% and twenty at 6%.
    let mixed = month(3.0).powi(5) * month(5.0) * month(6.0).powi(6);
    let halves = month(3.0).powi(6) * month(6.0).powi(6);
    let cases = [
        ("Date,Cash rate\n2022-03-17,1\n2020-06-11,6\n2019-11-25,3\n2019-02-04,2", mixed),
        ("Effective date,Cash rate\n2019-11-01,3\n2020-07-01,6\n2022-03-01,1", halves),
    ];
    for (file, first) in cases {
        let [(2020, a), (2021, b)] = cash_by_year(file)[..] else { panic!("{file}") };
        assert!((1.0 + a - first).abs() < 1e-12 && (1.0 + b - month(6.0).powi(12)).abs() < 1e-12);
    }
}

#[test]
fn a_month_that_is_missing_is_not_filled() {
    let months = (0..24).filter(|&month| month != 5);
    let rows = months.map(|month| format!("\n{}-{:02}-28,3", 2020 + month / 12, month % 12 + 1));
    let years = cash_by_year(&format!("Date,Cash rate{}", rows.collect::<String>()));
    assert_eq!(years.iter().map(|&(year, _)| year).collect::<Vec<_>>(), [2021]);
}
