//! Seeded mutations of valid files.

use super::dialects::random_file;
use super::life::life_table;
use super::support::{rounds, sheet, workbook};
use pensionscope::import::{
    CalendarYearsInput, SeriesInput, SeriesKind, SeriesRole, TableReview, inspect_life_tables,
    review_table, to_calendar_years,
};
use pensionscope::internals::market::calibration::fit_assumptions;
use pensionscope::internals::numeric::random::{Stream, stream};
use rand::Rng;

const PIECES: &str = "\"|,|;|\t|\n|\n\n|\0|%|(|)|-|−|.|:|/|é|年|0|00|13|99|255|2020|9999|0000|99999|4294967296|1e308|1e-320|Q4|M13|H2|\
    IV|Jan|Year|Month|Day|Quarter|Date|Value|Country|Total|Age|lx|qx|2020-02-30|1871.1|T00:00|-999|@1|@2|<row r=\"4294967295\">|<c r=\"ZZZZ1\">|&#0;";
const LAYOUTS: [&str; 6] = [
    "Title\n\n        A     B\n202001    1.5   2\n202002    2.5   3\n202003    3.5   4",
    "ID1,A title\n\nKEY,TITLE,UNIT,Date,Value\nID1,One,PC,20204,1\nID1,One,PC,20211,2\nID2,Two,IX,20204,3",
    "Country,Code,Year,Quarter,Value\nChile,CHL,2020,4,1\nChile,CHL,2021,1,2\nPeru,PER,2020,4,3\nPeru,PER,2021,1,4",
    "T\n,A,,Date,B\n2020 Nov,1,,1/2/99,3\nDec,2,,13/2/99,4\n\nU\n,A\n2020 Nov,5\n2019,6\n2020,7",
    "Year,Q1,Q2,Q3,Q4\n98,1,2,3,4\n99,5,6,7,8\n00,1,2,3,4",
    "Year,Month,Day,Close\n2020,1,30,1.5\n2020,1,31,2\n,2,1,3\n2020,12,31,4\n2021,12,31,5",
];

fn mutate(random: &mut Stream, bytes: &mut Vec<u8>) {
    let pieces: Vec<_> = PIECES.split('|').collect();
    for _ in 0..random.random_range(1..6) {
        let start = random.random_range(0..=bytes.len());
        let reach = [1, 5, 60][random.random_range(0..3)];
        let end = (start + random.random_range(0..=reach)).min(bytes.len());
        let new = match random.random_range(0..5) {
            0 => vec![random.random()],
            1 => Vec::new(),
            2 => bytes[start..end].repeat(3),
            _ => pieces[random.random_range(0..pieces.len())].into(),
        };
        bytes.splice(start..end, new);
    }
}

fn mutant(seed: u64) -> Vec<u8> {
    let random = &mut stream(seed, 1);
    let layout = LAYOUTS[random.random_range(0..LAYOUTS.len())];
    let mut bytes = match seed % 8 {
        0 if seed.is_multiple_of(16) => {
            let sexes = life_table("Age,Sex,Value", |age, q, _| format!("M,{q}\n{age},F,{q}"));
            sexes.into_bytes()
        }
        0 => life_table("Age,qx,lx", |_, q, alive| format!("{q},{alive}")).into_bytes(),
        1 => sheet(layout).into_bytes(),
        2 if seed % 32 == 2 => workbook("", "", &[("Data", &sheet(layout))]),
        2..=4 => layout.into(),
        _ => random_file(seed).0,
    };
    mutate(random, &mut bytes);
    // Mutated inside its zip, since a checksum stops a damaged one before its XML is read.
    if seed % 8 == 1 {
        workbook("", "", &[("Data", &String::from_utf8_lossy(&bytes))])
    } else {
        bytes
    }
}

fn check(report: TableReview, seed: u64) {
    let table = report.table;
    assert!(table.dates.windows(2).all(|pair| pair[0] < pair[1]));
    for (column, guess) in table.columns.into_iter().zip(report.guesses) {
        assert_eq!(column.values.len(), table.dates.len());
        assert!(
            !column.name.is_empty()
                && column.values.iter().flatten().all(|value| value.is_finite())
        );
        let series = SeriesInput {
            name: column.name,
            role: [
                SeriesRole::Equities,
                SeriesRole::Bonds,
                SeriesRole::Cash,
                SeriesRole::Inflation,
            ][seed as usize / 8 % 4],
            kind: [SeriesKind::Level, SeriesKind::Return, SeriesKind::Rate][seed as usize % 3],
            unit: Some(guess.unit),
            above_cash: false,
            frequency: table.frequency,
            dates: table.dates.clone(),
            values: column.values,
        };
        let Ok(years) =
            to_calendar_years(&CalendarYearsInput { series: vec![series], from: None, to: None })
        else {
            continue;
        };
        assert!(years.series[0].values.iter().all(|value| value.is_finite() && *value > -1.0));
        let estimates = fit_assumptions(&years.market).map_or(Vec::new(), |fit| fit.estimates);
        assert!(
            estimates.iter().all(|one| one.value.is_finite() && one.standard_error.is_finite())
        );
    }
}

#[test]
fn no_file_causes_a_panic_or_an_unsound_table() {
    let rounds = rounds(10_000);
    let mut tables = 0;
    for seed in 0..rounds {
        let bytes = mutant(seed);
        let run = || {
            drop(inspect_life_tables(&bytes, &Default::default()));
            review_table(&bytes, &Default::default()).map(|report| check(report, seed)).is_ok()
        };
        let outcome = std::panic::catch_unwind(run);
        tables += u64::from(
            outcome
                .unwrap_or_else(|_| panic!("seed {seed}: {:?}", String::from_utf8_lossy(&bytes))),
        );
    }
    // Mutants that were all refused at the door would test nothing.
    assert!(tables > rounds / 10, "only {tables} of {rounds} were read");
}
