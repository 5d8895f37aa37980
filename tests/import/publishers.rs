//! Files laid out as central banks, statistics offices and data vendors do. The figures are made up.

use crate::support::{assert_outcomes, guessed_series, outcome};
use pensionscope::import::inspect_table;
use pensionscope::import::years::{SeriesKind, SeriesRole};

#[test]
fn dates_in_a_series_metadata_are_not_its_dates() {
    assert_outcomes(&[
        (
            "Series code,F1'A,F1'B\n\nName of time-series,Call rate,Discount rate\nUnit,percent per annum,percent per annum\nObservation,AVERAGED,END\n\
             Start of time-series,1998/01/05,1882/10/11\nEnd of time-series,2022/12/26,2022/12/27\nLast update,2022/12/28,2022/12/27\n\
             1998/01/05,1,4\n1998/01/06,NA,5\n1998/01/07,3,6",
            "daily 1998-01-05 1998-01-06 1998-01-07 | Call rate [F1'A] %: 1 - 3 | Discount rate [F1'B] %: 4 5 6",
        ),
        (
            "\"\",BB.A1,BB.A1_FLAGS,BB.B2,BB.B2_FLAGS\n\"\",Short rate,,Long rate,\nunit,PROZENT,,PROZENT,\n\
             last update,2024-03-01 10:12:44,,2024-03-04 09:00:00,\n1990-01,1.5,,3.5,\n1990-02,.,No value available,4.5,",
            "monthly 1990-01 1990-02 | Short rate [BB.A1] %: 1.5 - | Long rate [BB.B2] %: 3.5 4.5",
        ),
    ]);
}

#[test]
fn an_id_finds_its_title() {
    assert_outcomes(&[
        (
            "TERMS\nsee the site\n\nSERIES\nid,label,description\nV101,Bank,Bank rate\n\nOBSERVATIONS\ndate,V101\n\
             2020-01-01,Bank holiday\n2020-01-02,2\n\nERRORS",
            "daily 2020-01-01 2020-01-02 | Bank rate [V101]: - 2",
        ),
        (
            "Series Description,Long yield,Bill rate\nUnit:,Percent:_Per_Year,Percent:_Per_Year\nMultiplier:,1,1\n\
             Unique Identifier:,H/L_N.M,H/B_N.M\nTime Period,L_N.M,B_N.M\n1953-04,2.5,ND\n1953-05,3.5,1.5",
            "monthly 1953-04 1953-05 | Long yield [L_N.M] %: 2.5 3.5 | Bill rate [B_N.M] %: - 1.5",
        ),
        (
            "KEY,FREQ,TIME_PERIOD,OBS_VALUE,TITLE,UNIT\nFM.3M,M,2020-01,1,Three months,PCPA\nFM.3M,M,2020-02,2,Three months,PCPA\n\
             FM.1Y,M,2020-01,3,One year,PCPA\nFM.1Y,M,2020-02,4,One year,PCPA",
            "monthly 2020-01 2020-02 | Three months [FM.3M] %: 1 2 | One year [FM.1Y] %: 3 4",
        ),
        (
            "REF_AREA,Reference area,MEASURE,Measure,UNIT_MEASURE,Unit of measure,TIME_PERIOD,Time period,OBS_VALUE,Observation value,BASE_PER\n\
             AUS,Australia,IRLT,Long rates,PA,Percent per annum,2020-02,,2,,\nAUS,Australia,IRLT,Long rates,PA,Percent per annum,2020-01,,1,,\n\
             AUS,Australia,SHARE,Shares,IX,Index,2020-01,,3,,2015\nCAN,Canada,IRLT,Long rates,PA,Percent per annum,2020-01,,4,,",
            "monthly 2020-01 2020-02 | Australia · Long rates [AUS.IRLT] %: 1 2 | Australia · Shares [AUS.SHARE]: 3 - | Canada · Long rates [CAN.IRLT] %: 4 -",
        ),
        (
            "A book's data,,,\n,,,Real\n,Stock,,Total\n,Index,Real,Return\nDate,P,Price,Price\n1871.09,1,3,5\n1871.1,2,4,6\n,Sept is estimated,,",
            "monthly 1871-09 1871-10 | Stock Index P: 1 2 | Real Price: 3 4 | Real Total Return Price: 5 6",
        ),
    ]);
}

#[test]
fn keys_part_series_and_remarks_do_not() {
    assert_outcomes(&[
        (
            "REF_DATE,GEO,UOM,VECTOR,VALUE,STATUS,SYMBOL\n2020-01,Canada,Percent,v1,1,,\n2020-02,Canada,Percent,v1,2,,\n2020-03,Canada,Percent,v1,3,E,p",
            "monthly 2020-01 2020-02 2020-03 | VALUE [v1] %: 1 2 3",
        ),
        (
            "unit,geo,TIME_PERIOD,OBS_VALUE\nI05,AT,2013,120\nI05,AT,2014,122\nI15,AT,2015,100\nI15,AT,2016,101",
            "yearly 2013 2014 2015 2016 | I05: 120 122 - - | I15: - - 100 101",
        ),
        (
            "2010=100\nYear,CPI\n2013,105\n2014,107\n\n2015=100\nYear,CPI\n2015,100\n2016,101",
            "yearly 2013 2014 2015 2016 | CPI · 2010=100: 105 107 - - | CPI · 2015=100: - - 100 101",
        ),
        (
            "MEASURE,INDEX,REGION,TIME_PERIOD,OBS_VALUE\n1,10001,50,2020-Q1,1.5\n1,10001,50,2020-Q2,2.5\n1,20001,50,2020-Q1,3.5\n1,20001,50,2020-Q2,4.5",
            "quarterly 2020-Q1 2020-Q2 | 10001: 1.5 2.5 | 20001: 3.5 4.5",
        ),
        (
            "Year,OBS_STATUS,Value\n2020,final,1\n2021,final,2\n2021,provisional,3\n2022,provisional,4",
            "bytes has the date 2021 twice with different values, in line 3 and line 4. Remove one.",
        ),
        (
            "TIME,2020,,2021,\nGEO (Labels),,,,\nBelgium,1,,2,p\n,,,,\nSpecial value,,,,\n:,not available,,,",
            "yearly 2020 2021 | Belgium: 1 2",
        ),
        (
            "ID;Perioden;CPI\n0;1996MM12;  1.5\n1;1996JJ00;  9.5\n2;1997MM01;  2.5",
            "monthly 1996-12 1997-01 | CPI: 1.5 2.5",
        ),
    ]);
}

#[test]
fn periods_are_what_the_publisher_meant() {
    assert_outcomes(&[
        (
            "Statistik_Code;Zeit;1_Code;1_Label;2_Merkmal;2_Code;2_Label;Index\n61;2020;DG;Land;MONAT;MONAT12;Dezember;1,5\n\
             61;2021;DG;Land;MONAT;MONAT01;Januar;2,5\n61;2021;DG;Land;MONAT;MONAT02;Februar;3,5",
            "monthly 2020-12 2021-01 2021-02 | Index: 1.5 2.5 3.5",
        ),
        (
            "yyyyq,A\n18711,1\n18712,2\n18713,3\n18714,4\n18721,5",
            "quarterly 1871-Q1 1871-Q2 1871-Q3 1871-Q4 1872-Q1 | A: 1 2 3 4 5",
        ),
        (
            "Year,Mar,Jun,Sep,Dec\n2021,1,2,3,4\n2022,5,6,7,8",
            "quarterly 2021-Q1 2021-Q2 2021-Q3 2021-Q4 2022-Q1 2022-Q2 2022-Q3 2022-Q4 | Value: 1 2 3 4 5 6 7 8",
        ),
        ("Jahr;A\n2019;1\n2020 1);2²", "yearly 2019 2020 | A: 1 2"),
        ("時点,総合\n2020年1月,1\n2020年2月,2", "monthly 2020-01 2020-02 | 総合: 1 2"),
        ("Date,A\nJan-99,1\nJan-00,2\n\nJan-01,3", "yearly 1999 2000 2001 | A: 1 2 3"),
    ]);
    assert!(outcome("Period,A\n2020-W01,1\n2020-W02,2", "").contains("numbered weeks"));
    assert!(outcome("Year,Week,A\n2020,1,1\n2020,2,2\n2020,3,3", "").contains("2020 twice"));
    for heading in ["Financial year", "Year ended 30 June"] {
        let file = format!("{heading},A\n2019,1\n2020,2");
        let report = inspect_table(file.as_bytes(), &Default::default()).unwrap();
        assert!(report.notes[0].contains("financial years"));
    }
}

#[test]
fn columns_can_be_lined_up_with_spaces() {
    assert_outcomes(&[
        (
            "Made from a database, in 2024.\n\n        Mkt-RF      RF\n192607    1.5    0.25\n192608   -2.5    0.75",
            "monthly 1926-07 1926-08 | Mkt-RF: 1.5 -2.5 | RF: 0.25 0.75",
        ),
        (
            "Series ID:     TB3\nUnits:         Percent\n\nDATE        VALUE\n1934-01-01   1.5\n1934-02-01     .\n1934-03-01   2.5",
            "monthly 1934-01 1934-02 1934-03 | VALUE [TB3] %: 1.5 - 2.5",
        ),
        ("Jahr   Index\n2020   1 234,5\n2021   1 300,5", "yearly 2020 2021 | Index: 1234.5 1300.5"),
        ("Year,  A,  B\n2020,  1,  2\n2021,   ,  4", "yearly 2020 2021 | A: 1 - | B: 2 4"),
        (
            "Year   A   B\n2020   1   2\n2021       4\n2022   5   6",
            "bytes has fewer cells in line 3 than in line 2. Mark each missing value with NA, or save the file as CSV.",
        ),
    ]);
}

#[test]
fn a_guess_is_not_misled_by_one_word() {
    use {SeriesKind::*, SeriesRole::*};
    let cases = [
        ("Euribor 3-month - Historical close", Some((Cash, Rate))),
        ("HICP - Overall index (ICP.M.4.ANR)", Some((Inflation, Rate))),
        ("Percentage change from previous period; CPI", Some((Inflation, Return))),
        ("Earnings E", None),
        ("Real stock return", None),
    ];
    for (name, expected) in cases {
        let file = format!("Date,{name}\n2020-01,1.5\n2020-02,1.6\n2020-03,1.4");
        let guessed = guessed_series(&[file.as_bytes()]);
        assert_eq!(guessed.first().map(|one| (one.role, one.kind)), expected, "{name}");
    }
}
