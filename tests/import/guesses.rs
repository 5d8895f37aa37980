//! The first guess at each series' role and kind. The figures are made up.

use super::support::{guessed_series, joined};
use pensionscope::import::{SeriesKind::*, SeriesRole::*, review_table};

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
        ("Inflation indexed bond", None),
        ("Index-linked gilt yield", None),
        ("10-year breakeven inflation rate", None),
        ("Inflation expectations", None),
        ("Inflation bond 2044", None),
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

/// Each column's role, kind and unit, with "?" for what is asked.
fn guesses(file: &str) -> String {
    let review = review_table(file.as_bytes(), &Default::default()).unwrap();
    let describe = |(column, guess): (usize, &pensionscope::import::SeriesGuess)| {
        let asked = review.questions.iter().find(|question| question.column == column);
        assert!(asked.is_none() || guess.role.is_none(), "a doubtful series has no role");
        let role = guess.role.or(asked.and_then(|question| question.role));
        let role = role.map_or("-".into(), |role| format!("{role:?}"));
        match asked {
            Some(question) if question.asks_kind => format!("{role} ?"),
            Some(_) => format!("{role} {:?} ?", guess.kind),
            None if guess.kind == Level => format!("{role} Level"),
            None => format!("{role} {:?} {:?}", guess.kind, guess.unit),
        }
    };
    review.guesses.iter().enumerate().map(describe).collect::<Vec<_>>().join(", ")
}

#[test]
fn a_kind_or_a_unit_is_guessed_only_where_the_file_supports_it() {
    let cases = [
        ("Inflation", "12.3 19.6 72.3 54.0", "Inflation Return Percent"),
        ("Wage growth", "41 52 66 85", "Wages Return Percent"),
        ("Equity return", "31.5 18.4 28.7", "Equities Return Percent"),
        ("Equity total return", "100 112 81 130", "Equities Level"),
        ("Inflation", "100 102.5 104.1", "Inflation Level"),
        ("CPI", "48.4 50.1 52.9", "Inflation Level"),
        ("CPI", "12.3 19.6 72.3 54.0", "Inflation ?"),
        ("CPI", "9.9 0 10.1 0 10.9 10.4", "Inflation ?"),
        ("CPI", "61.2 0 0 63.5 64.1", "Inflation Level"),
        ("Inflation", "1.2 0 2.5 0 3.1", "Inflation Return Percent"),
        ("Hourly wage", "21.5 22.1 22.9", "Wages ?"),
        ("Inflation", "0.021 0.034 0.018", "Inflation Return Fraction"),
        ("Inflation", "0.3 0.2 0.1 -0.3", "Inflation Return ?"),
        ("Inflation (%)", "0.3 0.2 0.1 -0.3", "Inflation Return Percent"),
        ("Cash rate", "0.1 0.1 0.05", "Cash Rate ?"),
        ("Cash rate", "0.0435 0.041 0.0385", "Cash Rate Fraction"),
        ("Equities", "0.21 -0.12 0.07", "Equities Return Fraction"),
    ];
    for (name, values, expected) in cases {
        let rows = (2001..).zip(values.split(' ')).map(|(year, value)| format!("\n{year},{value}"));
        let file = format!("Year,{name}{}", rows.collect::<String>());
        assert_eq!(guesses(&file), expected, "{name}: {values}");
    }
}

#[test]
fn a_tables_series_share_a_unit() {
    let cases = [
        (
            "geo,2011,2012,2013\nXA,1.9,2.4,1.1\nXB,0.3,0.2,-0.1",
            "- Return Percent, - Return Percent",
        ),
        (
            "Annual change\ngeo,2011,2012,2013\nXA,1.9,2.4,1.1\nXB,45,52,66",
            "- Return Percent, - Return Percent",
        ),
        (
            "Year,Equities,Cash\n2011,12.5,0.05\n2012,-8.1,0.1",
            "Equities Return Percent, Cash Rate Percent",
        ),
        // No market moves by a fifth of a percent in a year.
        (
            "Year,Equities,10-year yield\n2011,0.21,4.5\n2012,-0.12,4.1",
            "Equities Return Fraction, Bonds Rate Percent",
        ),
    ];
    for (file, expected) in cases {
        assert_eq!(guesses(file), expected, "{file}");
    }
}

#[test]
fn a_subject_in_every_row_names_the_role_and_a_note_gives_the_choice() {
    let rows =
        ["Ruritania", "Freedonia"].map(|it| format!("{it},Wages,2020,101\n{it},Wages,2021,104\n"));
    let review =
        review_table(format!("Country,Subject,Time,Value\n{}", rows.concat()), &Default::default());
    let review = review.unwrap();
    assert_eq!([review.guesses[0].role, review.guesses[1].role], [Some(Wages), None]);
    assert!(review.notes[0].starts_with(r#"2 series seem to be wages. "Ruritania" was taken"#));
}

#[test]
fn a_funds_price_is_asked_about_unless_the_file_says_what_it_holds() {
    let prices =
        "Date,Open,Close,Adj Close,Volume\n2020-01,10.5,10.6,9.1,0\n2020-02,10.6,10.7,9.3,0";
    let review = review_table(prices, &Default::default()).unwrap();
    assert!(review.guesses.iter().all(|guess| guess.role.is_none()));
    let [question] = review.questions.into_iter().filter(|it| it.asks_role).collect::<Vec<_>>()[..]
    else {
        panic!("one column is asked about")
    };
    assert_eq!((question.column, question.role, review.guesses[2].kind), (2, None, Level));
    let titled = guessed_series(&[format!("MSCI World\n\n{prices}").as_bytes()]);
    assert_eq!((&*titled[0].name, titled[0].role, titled.len()), ("Adj Close", Equities, 1));
}

#[test]
fn a_markets_wildest_month_is_no_slip_but_a_misplaced_point_is() {
    let warning = |jump: f64| {
        let level = |month: i32| 100.0 * 1.01f64.powi(month) * if month < 8 { 1.0 } else { jump };
        let rows: String =
            (1..=12).map(|month| format!("\n1932-{month:02},{}", level(month))).collect();
        joined(guessed_series(&[format!("Date,Stocks{rows}").as_bytes()])).series.remove(0).warning
    };
    assert_eq!(warning(1.52), None);
    assert_eq!(warning(10.0).unwrap().date, "1932-08");
}
