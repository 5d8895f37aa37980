//! Financial years never pass for calendar years unasked.

use super::support::{assert_outcomes, outcome, read_with};

const AS_CALENDAR: &str = r#"{"financialYears":"asCalendar"}"#;

#[test]
fn they_are_asked_about_and_take_the_year_of_their_end() {
    let cases = [
        ("Year,A\n2008-09,1\n2009-10,2", "2009 2010"),
        ("Year,A\n2019/20,1\n2020/21,2", "2020 2021"),
        ("Year,A\n1999-00,1\n2000-01,2", "2000 2001"),
        ("Year,A\n2019/2020,1\n2020/2021,2", "2020 2021"),
        ("Year,A\nFY99,1\nFY00,2", "1999 2000"),
        ("Item,2018-19,2019-20\nA,1,2", "2019 2020"),
        ("Financial year,A\n2019,1\n2020,2", "2019 2020"),
        ("Year ended 30 June,A\n2019,1\n2020,2", "2019 2020"),
        ("Wages by fiscal year\n\nYear,A\n2019,1\n2020,2", "2019 2020"),
        ("Date,A\n30/06/2019,1\n30/06/2020,2", "2019 2020"),
        ("Date,A\nMar 2019,1\nMar 2020,2", "2019 2020"),
        ("Year,A\n2019年度,1\n2020年度,2", "2019 2020"),
        ("Years ending March\n\nItem,2019,2020\nA,1,2", "2019 2020"),
    ];
    for (file, years) in cases {
        let error = read_with(file, "").expect_err(file);
        assert_eq!((error.code, &*error.field), ("ambiguous", "financialYears"), "{file}");
        assert_eq!(outcome(file, AS_CALENDAR), format!("yearly {years} | A: 1 2"), "{file}");
    }
}

#[test]
fn their_months_and_quarters_are_refused() {
    let cases = [
        ("Fiscal year,Month,A\n2020,Dec,1\n2020,Jan,2", "as \"Fiscal year\" shows"),
        ("Fiscal year,Quarter,A\n2020,Q1,1\n2020,Q2,2", "as \"Fiscal year\" shows"),
        ("Year,Sep,Dec,Mar,Jun\n2020,1,2,3,4\n2021,5,6,7,8", "as \"Sep, Dec, Mar, Jun\" shows"),
        ("Period,A\n2019 Q1,1\n2019 Q2,2\n2019/20,3\n2019 Q3,4", "among other dates"),
    ];
    for (file, words) in cases {
        let found = outcome(file, AS_CALENDAR);
        assert!(found.contains(words), "{file} gave {found}");
    }
}

#[test]
fn calendar_dates_are_not_asked_about() {
    assert_outcomes(&[
        ("Financial markets\nYear,A\n2019,1\n2020,2", "yearly 2019 2020 | A: 1 2"),
        ("Year ended 31 December,A\n2019,1\n2020,2", "yearly 2019 2020 | A: 1 2"),
        ("Fiscal year report\nMonth,A\n2008-09,1\n2008-10,2", "monthly 2008-09 2008-10 | A: 1 2"),
        (
            "Date,Financial year,A\n2019-06,2018-19,1\n2019-07,2019-20,2",
            "monthly 2019-06 2019-07 | A: 1 2",
        ),
    ]);
}
