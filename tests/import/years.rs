//! Calendar years, the join, and the warnings of scale.

use super::support::{guessed_series, joined};
use pensionscope::import::SeriesKind::{Level, Rate, Return};
use pensionscope::import::SeriesRole::{Bonds, Cash, Equities, Inflation, Wages};
use pensionscope::import::{
    CalendarYearsInput, Frequency, ScaleFault, SeriesInput, SeriesKind, SeriesRole, SeriesUnit,
    YearlySeries, to_calendar_years,
};
use pensionscope::internals::market::var::ShippedHistory;

const US: &[u8] = include_bytes!("../../data/us-yearly.csv");

/// Fractions for the months from January 2000. NaN is a missing value.
fn monthly(
    role: SeriesRole,
    kind: SeriesKind,
    count: usize,
    value: impl Fn(usize) -> f64,
) -> SeriesInput {
    SeriesInput {
        name: "Series".into(),
        role,
        kind,
        unit: Some(SeriesUnit::Fraction),
        above_cash: false,
        frequency: Frequency::Monthly,
        dates: (0..count).map(|m| format!("{}-{:02}", 2000 + m / 12, m % 12 + 1)).collect(),
        values: (0..count).map(|m| Some(value(m)).filter(|value| !value.is_nan())).collect(),
    }
}

/// The first 28 days of each month from January 2000.
fn daily(
    role: SeriesRole,
    kind: SeriesKind,
    count: usize,
    value: impl Fn(usize) -> f64,
) -> SeriesInput {
    let date = |d: usize| format!("{}-{:02}-{:02}", 2000 + d / 336, d / 28 % 12 + 1, d % 28 + 1);
    SeriesInput {
        frequency: Frequency::Daily,
        dates: (0..count).map(date).collect(),
        ..monthly(role, kind, count, value)
    }
}

fn dropped(series: &YearlySeries) -> String {
    let spans: Vec<_> =
        series.dropped.iter().map(|s| format!("{}-{} {:?}", s.from, s.to, s.reason)).collect();
    spans.join(", ")
}

#[track_caller]
fn assert_years(series: SeriesInput, expected: &[f64]) {
    let found = joined(vec![series]).series.remove(0).values;
    let is_close = found.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-12);
    assert!(found.len() == expected.len() && is_close, "{found:?}, not {expected:?}");
}

#[test]
fn each_kind_becomes_calendar_years() {
    let year = 1.01f64.powi(12) - 1.0;
    assert_years(monthly(Equities, Return, 30, |_| 0.01), &[year, year]);
    assert_years(monthly(Cash, Rate, 12, |_| 0.12), &[year]);
    assert_years(monthly(Inflation, Level, 24, |m| 100.0 + m as f64), &[123.0 / 111.0 - 1.0]);
    assert_years(monthly(Inflation, Rate, 24, |m| m as f64 / 100.0), &[0.11, 0.23]);
    assert_years(
        SeriesInput { unit: Some(SeriesUnit::Percent), ..monthly(Equities, Return, 12, |_| 1.0) },
        &[year],
    );
    // A quarterly series in a monthly table.
    assert_years(
        monthly(Cash, Rate, 24, |m| if m % 3 == 2 { 0.04 } else { f64::NAN }),
        &[1.01f64.powi(4) - 1.0; 2],
    );
}

#[test]
fn a_yield_becomes_the_return_of_a_par_bond() {
    assert_years(monthly(Bonds, Rate, 24, |_| 0.05), &[0.05]);
    let annuity = (1.0 - 1.06f64.powi(-9)) / 0.06;
    assert_years(
        monthly(Bonds, Rate, 24, |m| if m < 12 { 0.05 } else { 0.06 }),
        &[0.05 - 0.01 * annuity],
    );
    assert_years(monthly(Bonds, Rate, 24, |m| if m < 12 { 0.01 } else { 0.0 }), &[0.10]);
}

#[test]
fn days_are_gathered_only_where_they_cover_the_year() {
    assert_years(daily(Equities, Return, 400, |_| 0.001), &[1.001f64.powi(336) - 1.0]);
    assert_years(daily(Equities, Return, 400, |d| if d == 50 { f64::NAN } else { 0.001 }), &[]);
    assert_years(
        daily(Cash, Rate, 336, |d| if d % 7 > 4 { f64::NAN } else { 0.12 }),
        &[1.01f64.powi(12) - 1.0],
    );
    assert_years(
        daily(Cash, Rate, 336, |d| if (30..50).contains(&d) { f64::NAN } else { 0.12 }),
        &[],
    );
    assert_years(daily(Equities, Level, 672, |d| 1.0 + d as f64), &[1.0]);
    // The file ends in mid-December.
    assert_years(daily(Equities, Level, 660, |d| 1.0 + d as f64), &[]);
}

#[test]
fn a_gap_is_never_filled_and_each_dropped_year_has_its_reason() {
    let cash = monthly(Cash, Rate, 126, |m| if m == 40 { f64::NAN } else { 0.03 });
    // A level needs only its year ends.
    let prices =
        monthly(Inflation, Level, 108, |m| if m == 70 { f64::NAN } else { 100.0 + m as f64 });
    let years = joined(vec![cash.clone(), prices.clone()]);
    assert_eq!(years.years, [2004, 2005, 2006, 2007, 2008]);
    assert_eq!(
        dropped(&years.series[0]),
        "2000-2000 Unmatched, 2001-2002 Detached, 2003-2003 Incomplete, 2009-2009 Unmatched, 2010-2010 Incomplete"
    );
    assert_eq!(
        dropped(&years.series[1]),
        "2000-2000 NoStart, 2001-2002 Detached, 2003-2003 Unmatched"
    );
    assert!(years.history.is_none() && years.returns.is_none());

    let early = to_calendar_years(&CalendarYearsInput {
        series: vec![cash, prices],
        from: None,
        to: Some(2004),
    })
    .unwrap();
    assert_eq!(early.years, [2001, 2002]);
    assert!(dropped(&early.series[1]).ends_with("2005-2008 Excluded"));

    let ruin = joined(vec![monthly(Equities, Return, 12, |m| if m < 2 { -3.0 } else { 0.0 })]);
    assert_eq!(dropped(&ruin.series[0]), "2000-2000 Impossible");
}

#[test]
fn the_studies_get_the_history_and_the_finest_returns() {
    let (ours, shipped) =
        (joined(guessed_series(&[US])).history.unwrap(), ShippedHistory::Us.load());
    assert_eq!(
        (&ours.years, &ours.risk_free, &ours.wage_growth),
        (&shipped.years, &shipped.risk_free, &shipped.wage_growth)
    );
    assert!(ours.assets.iter().map(|a| &a.returns).eq(shipped.assets.iter().map(|a| &a.returns)));

    let prices =
        monthly(Equities, Level, 30, |m| if m == 4 { f64::NAN } else { 2f64.powi(m as i32) });
    let returns = joined(vec![prices]).returns.unwrap();
    assert_eq!((returns.dates[0].as_str(), returns.returns), ("2000-07", vec![1.0; 24]));
}

#[test]
fn returns_above_cash_get_each_periods_cash_back() {
    let excess = SeriesInput { above_cash: true, ..monthly(Equities, Return, 12, |_| 0.01) };
    let years = joined(vec![excess.clone(), monthly(Cash, Rate, 12, |_| 0.12)]);
    assert!((years.series[0].values[0] - (1.02f64.powi(12) - 1.0)).abs() < 1e-12);
    let alone =
        to_calendar_years(&CalendarYearsInput { series: vec![excess], from: None, to: None });
    assert_eq!(alone.unwrap_err().field, "series[0].aboveCash");
}

#[test]
fn a_factor_of_100_raises_a_warning() {
    let fault = |series: SeriesInput| {
        joined(vec![series]).series.remove(0).warning.map(|warning| warning.fault)
    };
    for series in guessed_series(&[US]) {
        let scaled = |factor: f64| {
            let values = series.values.iter().map(|value| value.map(|value| value * factor));
            fault(SeriesInput { values: values.collect(), ..series.clone() })
        };
        let faults = [scaled(1.0), scaled(100.0), scaled(0.01)];
        assert_eq!(
            faults,
            [None, Some(ScaleFault::TooLarge), Some(ScaleFault::TooSmall)],
            "{}",
            series.name
        );
        let mut slip = series.clone();
        slip.values[30] = slip.values[30].map(|value| value * 100.0);
        assert_eq!(fault(slip), Some(ScaleFault::Outlier), "{}", series.name);
    }
    let rebased =
        monthly(Wages, Level, 60, |m| (500.0 + m as f64) / if m < 30 { 1.0 } else { 100.0 });
    assert_eq!(fault(rebased), Some(ScaleFault::Outlier));
}

#[test]
fn bad_input_names_its_field() {
    let good = || monthly(Cash, Rate, 2, |_| 0.03);
    let dated = |dates: [&str; 2]| SeriesInput { dates: dates.map(String::from).into(), ..good() };
    let cases = [
        (vec![], "series"),
        (vec![good(), good()], "series[1].role"),
        (vec![SeriesInput { unit: None, ..good() }], "series[0].unit"),
        (vec![SeriesInput { values: vec![], ..good() }], "series[0].values"),
        (vec![dated(["2000-02", "2000-01"])], "series[0].dates[1]"),
        (vec![dated(["2000", "2001"])], "series[0].dates[0]"),
        (
            vec![SeriesInput { frequency: Frequency::Quarterly, ..dated(["2000-Q9", "2001-Q1"]) }],
            "series[0].dates[0]",
        ),
    ];
    for (series, field) in cases {
        let result = to_calendar_years(&CalendarYearsInput { series, from: None, to: None });
        assert_eq!(result.unwrap_err().field, field);
    }
}
