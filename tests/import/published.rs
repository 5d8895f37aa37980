//! Files byte for byte as their publishers offer them.

use crate::support::{guessed_series, joined, outside, read_with};
use pensionscope::import::years::{SeriesKind, SeriesRole, SeriesUnit};
use pensionscope::market::calibration::MarketHistory;

fn published(name: &str) -> Vec<u8> {
    outside(&format!("as-published/{name}")).unwrap()
}

fn us_history() -> MarketHistory {
    joined(guessed_series(&[include_bytes!("../../data/us-yearly.csv")])).market
}

#[test]
fn each_file_gives_its_expected_series() {
    let Some(expected) = outside("as-published/expected.csv") else { return };
    let expected = String::from_utf8(expected).unwrap();
    assert!(expected.lines().count() > 10);
    for line in expected.lines().skip(1) {
        let row: Vec<_> = line.split(',').collect();
        let table = read_with(published(row[0]), "").unwrap();
        let mut columns = table.columns.iter();
        let column =
            columns.find(|c| c.name == row[1] || c.code.as_deref() == Some(row[1])).unwrap();
        let points = table.dates.iter().zip(&column.values);
        let points: Vec<_> =
            points.filter_map(|(date, value)| Some((date.as_str(), (*value)?))).collect();
        assert_eq!(table.frequency.name(), row[2], "{line}");
        assert_eq!(points.len().to_string(), row[5], "{line}");
        assert_eq!(points[0], (row[3], row[6].parse().unwrap()), "{line}");
        assert_eq!(points[points.len() - 1], (row[4], row[7].parse().unwrap()), "{line}");
    }
}

#[test]
fn the_guesses_are_right_and_raise_no_warning() {
    use {SeriesKind::*, SeriesRole::*};
    if outside("as-published/expected.csv").is_none() {
        return;
    }
    let expected: [(_, &[_]); 9] = [
        ("fred-TB3MS.csv", &[("TB3MS", Cash, Rate)]),
        ("fred-GS10.csv", &[("GS10", Bonds, Rate)]),
        ("fred-CPIAUCSL.csv", &[("CPIAUCSL", Inflation, Level)]),
        ("ons-d7bt.csv", &[("CPI INDEX", Inflation, Level)]),
        ("rba-g1-data.csv", &[("Consumer price index", Inflation, Level)]),
        ("rba-f1.1-data.csv", &[("3-month BABs", Cash, Rate)]),
        ("destatis-61111-0002.csv", &[("Consumer price index", Inflation, Level)]),
        ("abs-6302002.xlsx", &[("Earnings; Persons", Wages, Level)]),
        (
            "french-F-F_Research_Data_Factors.csv",
            &[("Mkt-RF", Equities, Return), ("RF", Cash, Return)],
        ),
    ];
    for (file, wanted) in expected {
        let series = guessed_series(&[&published(file)]);
        assert_eq!(series.len(), wanted.len(), "{file}");
        for (one, &(name, role, kind)) in series.iter().zip(wanted) {
            assert!(one.name.starts_with(name), "{file}: {}", one.name);
            assert_eq!(
                (one.role, one.kind, one.above_cash),
                (role, kind, name == "Mkt-RF"),
                "{file}"
            );
            assert!(kind == Level || one.unit == Some(SeriesUnit::Percent), "{file}");
        }
        let years = joined(series);
        assert!(
            years.years.len() >= 10 && years.series.iter().all(|one| one.warning.is_none()),
            "{file}"
        );
    }
}

#[test]
fn three_fred_files_are_within_a_point_of_the_shipped_history() {
    let Some(bills) = outside("as-published/fred-TB3MS.csv") else { return };
    let files = [&bills[..], &published("fred-GS10.csv"), &published("fred-CPIAUCSL.csv")];
    let (ours, theirs) = (joined(guessed_series(&files)).market, us_history());
    assert_eq!((ours.years[0], ours.years[ours.years.len() - 1]), (1954, 2025));
    let worst = |ours: Option<Vec<f64>>, theirs: Option<Vec<f64>>| {
        let gaps = ours.unwrap().into_iter().zip(theirs.unwrap().split_off(2));
        gaps.map(|(a, b)| (a - b).abs()).fold(0.0, f64::max)
    };
    let cash = worst(ours.cash_return, theirs.cash_return);
    let inflation = worst(ours.inflation, theirs.inflation);
    println!("worst gaps: cash {cash:.4}, inflation {inflation:.4}");
    assert!(cash < 0.01 && inflation < 0.01, "cash {cash}, inflation {inflation}");
}

/// The file's own yearly block is an independent answer.
#[test]
fn monthly_excess_returns_compound_to_the_publishers_years() {
    let Some(file) = outside("as-published/french-F-F_Research_Data_Factors.csv") else { return };
    let ours = joined(guessed_series(&[&file]));
    let yearly = read_with(&file, r#"{"frequency":"yearly"}"#).unwrap();
    assert_eq!(ours.years.len(), yearly.dates.len());
    for (i, equities) in ours.series[0].values.iter().enumerate() {
        let theirs = yearly.columns[0].values[i].unwrap() + yearly.columns[3].values[i].unwrap();
        // Twelve returns, each rounded to a hundredth of a percent.
        assert!((100.0 * equities - theirs).abs() < 0.1, "{}: {equities}", yearly.dates[i]);
    }
    assert_eq!(ours.returns.unwrap().returns.len(), 1153);
}
