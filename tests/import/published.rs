//! Files byte for byte as their publishers offer them.

use super::support::{guessed_series, joined, outcome, outside, read_with};
use pensionscope::import::{
    SeriesKind, SeriesRole, SeriesUnit, inspect_life_tables, list_sheets, review_table,
};
use pensionscope::internals::market::calibration::MarketHistory;

fn published(name: &str) -> Vec<u8> {
    outside(&format!("as-published/{name}"))
}

fn us_history() -> MarketHistory {
    joined(guessed_series(&[include_bytes!("../../data/us-yearly.csv")])).market
}

#[test]
#[ignore = "needs ../shared/data"]
fn each_file_gives_its_expected_series() {
    let expected = outside("as-published/expected.csv");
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
#[ignore = "needs ../shared/data"]
fn the_guesses_are_right_and_raise_no_warning() {
    use {SeriesKind::*, SeriesRole::*};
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
#[ignore = "needs ../shared/data"]
fn three_fred_files_are_within_a_point_of_the_shipped_history() {
    let bills = outside("as-published/fred-TB3MS.csv");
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
#[ignore = "needs ../shared/data"]
fn monthly_excess_returns_compound_to_the_publishers_years() {
    let file = outside("as-published/french-F-F_Research_Data_Factors.csv");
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

#[test]
#[ignore = "needs ../shared/data"]
fn shillers_workbook_is_read() {
    let table = read_with(published("shiller-ie_data.xls"), "").unwrap();
    assert_eq!((&*table.dates[0], &*table.dates[9]), ("1871-01", "1871-10"));
    assert_eq!(table.columns[0].values[..2], [Some(4.44), Some(4.5)]);
    let years = joined(guessed_series(&[&published("shiller-ie_data.xls")]));
    assert!(
        years.market.equity_return.is_some() && years.series.iter().all(|it| it.warning.is_none())
    );
}

#[test]
#[ignore = "needs ../shared/data"]
fn files_that_are_easily_misread_are_read() {
    let fault = |name: &str| outside(&format!("faults/{name}"));
    let tables = [
        ("7-names-above-codes.csv", "| Core measure [ABC@XYZ.demo{K1}] %: 1.1"),
        ("8-footnote-on-number.xlsx", " 103 104 105 "),
        ("9-footnote-on-year.xlsx", " 2013 2014 "),
        ("10-formulas-never-calculated.xlsx", "The file has formulas that were never calculated"),
        ("11-shift-jis.csv", "2020-12 | 指数: 101"),
        ("12-one-stray-byte.csv", "Return: -0.5 -1.5"),
        ("13-open-document.ods", "R: 0.011 0.017"),
        ("14-partly-formatted.xlsx", " 1.1 1.7 2.3 1.4"),
        ("15-bold-last-digit.xls", " 101.5 102.25 103.5 "),
        ("18-percent-in-second-section.xlsx", "%: 5.1 3.2 -1.4 4.7"),
    ];
    for (name, part) in tables {
        let found = outcome(fault(name), "");
        assert!(found.contains(part), "{name}: {found}");
    }

    let zipped = fault("16-names-in-gbk.zip");
    let chosen = |name: String| outcome(&zipped, &format!(r#"{{"sheet":"{name}"}}"#));
    let chosen: Vec<_> = list_sheets(&zipped).unwrap().into_iter().map(chosen).collect();
    assert!(chosen[0].ends_with("1 2 3 4") && chosen[1].ends_with("50 51 52 53"), "{chosen:?}");
    let review = |name| review_table(fault(name), &Default::default()).unwrap();
    assert!(review("17-formulas-never-calculated.xls").notes[0].contains("never calculated"));
    let index = review("19-index-with-zeros.csv").guesses[0];
    assert_eq!((index.role, index.kind), (Some(SeriesRole::Inflation), SeriesKind::Level));
    let subject = review("20-subject-in-a-constant-column.csv").guesses[0];
    assert_eq!(subject.role, Some(SeriesRole::Inflation));

    let life = |name| inspect_life_tables(fault(name), &Default::default()).unwrap();
    let periods = life("1-life-second-period-lost.csv").tables;
    assert_eq!(periods.iter().map(|one| one.table.qx[0]).collect::<Vec<_>>(), [0.1836, 0.1728]);
    assert!(periods[1].name.starts_with("2032/34 · männlich"), "{}", periods[1].name);
    let short = life("2-life-one-short-table.csv");
    assert!(short.tables[0].name.contains("2041/43") && short.notes[0].contains("2031/33"));
    assert_eq!(life("3-life-lx-to-99.csv").tables[0].table.from_age, 88);

    let changes = String::from_utf8(fault("4-rate-changes.csv")).unwrap();
    let cash = joined(guessed_series(&[changes.replace("Rate", "Bank Rate").as_bytes()]));
    let returns = &cash.series[0].values;
    assert_eq!(cash.years, [2019, 2020, 2021, 2022, 2023]);
    assert!((returns[1] - 0.0202).abs() < 1e-4 && (returns[4] - 0.0407).abs() < 1e-4);

    let roles = |name| guessed_series(&[&fault(name)]).into_iter().map(|one| one.role);
    assert!(roles("5-indexed-bond.csv").eq([SeriesRole::Cash, SeriesRole::Bonds]));
    assert!(roles("7-names-above-codes.csv").eq([SeriesRole::Inflation]));
    let low = review_table(fault("6-low-inflation.tsv"), &Default::default()).unwrap();
    assert!(low.guesses.iter().all(|guess| guess.unit == SeriesUnit::Percent));
}
