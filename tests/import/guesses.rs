//! The first guess at each series' role and kind. The figures are made up.

use crate::support::guessed_series;
use pensionscope::import::years::{SeriesKind::*, SeriesRole::*};

#[test]
fn a_guess_is_not_misled_by_one_word() {
    let cases = [
        ("Euribor 3-month - Historical close", Some((Cash, Rate))),
        ("HICP - Overall index (ICP.M.4.ANR)", Some((Inflation, Rate))),
        ("Percentage change from previous period; CPI", Some((Inflation, Return))),
        ("Federal funds effective rate", Some((Cash, Rate))),
        ("10 Yr", Some((Bonds, Rate))),
        ("Term structure of interest rates / maturity of 10.0 years", Some((Bonds, Rate))),
        ("Government bond yields 2 year", None),
        ("Volume ($Billions)", None),
        ("Earnings E", None),
        ("Real stock return", None),
    ];
    for (name, expected) in cases {
        let file = format!("Date,{name}\n2020-01,1.5\n2020-02,1.6\n2020-03,1.4");
        let guessed = guessed_series(&[file.as_bytes()]);
        assert_eq!(guessed.first().map(|one| (one.role, one.kind)), expected, "{name}");
    }
}

#[test]
fn a_title_or_a_key_gives_the_role_that_no_name_does() {
    let cases: [(_, &[_]); 5] = [
        (
            "Consumer Price Index\n\nGroup,2020-01,2020-02\nAll-items excluding food,101,102\nAll-items,103,104\nFood,105,106",
            &[("All-items", Inflation, Level)],
        ),
        (
            "DATAFLOW,unit,TIME_PERIOD,OBS_VALUE\nPRC_HICP,RCH_A,2020-01,1.5\nPRC_HICP,RCH_A,2020-02,2.5",
            &[("OBS_VALUE", Inflation, Rate)],
        ),
        (
            "Measure,TIME_PERIOD,OBS_VALUE\nLong-term interest rates,2020,1.5\nLong-term interest rates,2021,2.5",
            &[("OBS_VALUE", Bonds, Rate)],
        ),
        ("Inflation\n\nCountry,2020,2021\nAruba,1,2\nBelgium,3,4", &[]),
        (
            "Stock market data\n\nYear,Dividend,CPI\n2020,1,101\n2021,2,102",
            &[("CPI", Inflation, Level)],
        ),
    ];
    for (file, expected) in cases {
        let guessed = guessed_series(&[file.as_bytes()]);
        let found: Vec<_> = guessed.iter().map(|one| (&*one.name, one.role, one.kind)).collect();
        assert_eq!(found, expected, "{file}");
    }
}
