use crate::cohorts::{Career, forecasts};
use crate::history::read;
use crate::report::{Report, Tally, Trial};
use pensionscope::internals::market::basis::Basis;

const HEADINGS: &str = "country,year,equity_return,bond_return,cash_return,wage_growth\n";

#[test]
fn the_score_is_the_log_width_plus_twenty_times_the_log_miss() {
    let trials = [0.5, 1.5, 2.0, 8.0].map(|outcome| Trial { outcome, range: (1.0, 2.0) });
    // ln 2 + 20 (ln 2 + ln 4) / 4 = 16 ln 2.
    assert_eq!(Tally::new(&[trials.into()]), Tally { inside: 0.5, below: 0.25, score: 11.0904 });
}

#[test]
fn a_career_earns_its_mix_against_wages_and_does_not_span_a_gap() {
    let rows = "A,2000,0.2,0.1,0,0.17\nA,2001,-0.1,0,0,0\nA,2002,,0,0,0\nA,2003,0,0,0,0\n";
    let history = &read(&format!("{HEADINGS}{rows}")).unwrap()["A"];
    let balanced = &forecasts(Basis::Planning, Career { years: 2, balance: 1.0 }).unwrap()[2];
    let expected = (0.994 + 0.12) * 0.93 * 0.994 + 0.12;
    assert!((balanced.outcome(history, 2000).unwrap() - expected).abs() < 1e-6);
    assert_eq!(balanced.outcome(history, 2001), None);
}

#[test]
fn a_file_that_cannot_be_used_says_why() {
    let faults = [
        ("A,2000,0,0,0,0\nA,2000,0,0,0,0", "line 3: the year 2000 is given twice"),
        ("A,2000,7%,0,0,0", "line 2: equity_return must be a fraction"),
        ("A,2000,0,NaN,0,0", "line 2: bond_return must be a fraction"),
        ("A,2000-01,0,0,0,0", "line 2: year must be a year"),
        ("A,2000,12.5,4.1,3,3.5", "look like percentages"),
    ];
    for (rows, reason) in faults {
        let message = read(&format!("{HEADINGS}{rows}")).unwrap_err();
        assert!(message.contains(reason), "{message}");
    }
    assert!(read("year,equity_return\n").unwrap_err().contains("no column \"bond_return\""));
}

#[test]
fn the_calibrated_range_holds_the_united_states_and_keeps_the_typical_outcome() {
    let report =
        Report::new(&read(include_str!("../../data/us-yearly.csv")).unwrap(), 1950).unwrap();
    let (all, (low, high)) = (report.all.calibrated, report.median_ratios);
    assert!(all.inside >= 0.83 && all.below <= 0.09 && all.score <= 2.25, "{all:?}");
    assert!(0.93 <= low && high <= 1.07, "{low} to {high}");
}

#[test]
#[ignore = "needs ../shared/data"]
fn the_calibrated_range_holds_eight_countries_as_the_method_page_says() {
    let file = concat!(env!("CARGO_MANIFEST_DIR"), "/../shared/data/history/eight-countries.csv");
    let report =
        Report::new(&read(&std::fs::read_to_string(file).unwrap()).unwrap(), 1950).unwrap();
    let all = &report.all.calibrated;
    assert!(all.inside >= 0.83 && all.below <= 0.09 && all.score <= 2.25, "{all:?}");
    let shown = include_str!("../../www/views/method/ranges.json");
    let shown: serde_json::Value = serde_json::from_str(shown).unwrap();
    assert_part_of(&shown, &serde_json::to_value(&report).unwrap());
}

/// The page keeps only the figures that it shows.
fn assert_part_of(shown: &serde_json::Value, written: &serde_json::Value) {
    if let Some(entries) = shown.as_object() {
        entries.iter().for_each(|(key, part)| assert_part_of(part, &written[key]));
    } else if let Some(items) = shown.as_array() {
        items.iter().enumerate().for_each(|(index, part)| assert_part_of(part, &written[index]));
    } else {
        assert_eq!(shown, written, "copy it again from --json");
    }
}
