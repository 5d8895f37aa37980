//! Where dates, names and values stand in a file. The figures are made up.

use super::support::{assert_outcomes, outcome};

#[test]
fn titles_metadata_and_footers_are_passed_over() {
    assert_outcomes(&[
        (
            "Interest rates, 1990 to 2024\nLast updated,2024-03-05\n\nYear,Rate\n2020,1\n\n2021,2\nAverage,1.5\n\n2024\nSource: a bank",
            "yearly 2020 2021 | Rate: 1 2",
        ),
        ("sep=;\n;;\n;Jahr;;Zins\n;2020;;1,5\n;2021;;2,5", "yearly 2020 2021 | Zins: 1.5 2.5"),
        (
            ";BB.SU01;BB.SU01_FLAGS\n;Geldmarktsätze;\nEinheit;% p.a.;\nDimension;Eins;\nStand vom;02.01.2024 09:00:00 Uhr;\n2020-01;1,5;\n2020-02;.;Kein Wert\n2020-03;1,7;\n;Bemerkung: vorläufig;",
            "monthly 2020-01 2020-02 2020-03 | Geldmarktsätze [BB.SU01] %: 1.5 - 1.7",
        ),
        (
            "Libellé;Indice des prix;Codes\nidBank;001759970;\nDernière mise à jour;15/02/2024 08:45;\nPériode;;\n2020-02;104.5;A\n2020-01;104.2;A",
            "monthly 2020-01 2020-02 | Indice des prix [001759970]: 104.2 104.5",
        ),
        ("2020,1\n2021,2", "yearly 2020 2021 | Column B: 1 2"),
        ("Date,1,10\n2020,1,3\n2021,2,4", "yearly 2020 2021 | 1: 1 2 | 10: 3 4"),
        ("Date,A\n,%\n2020,1\n2021,2", "yearly 2020 2021 | A %: 1 2"),
        ("Year,A\n2020,1\n2021,2\n\n1928-2021,1.5", "yearly 2020 2021 | A: 1 2"),
        ("\"Year,A\"\n\"2020,1\"\n\"2021,2\"", "yearly 2020 2021 | A: 1 2"),
        (
            "Year,\"Two\nlines\",=cmd|<b>\n2020,1,2\n2021,3,4",
            "yearly 2020 2021 | Two lines: 1 3 | =cmd|<b>: 2 4",
        ),
        (
            ",Equities,,Bonds,\nYear,Price,Yield,Price,Yield\n2020,1,2,3,4\n2021,5,6,7,8",
            "yearly 2020 2021 | Equities · Price: 1 5 | Equities · Yield: 2 6 | Bonds · Price: 3 7 | Bonds · Yield: 4 8",
        ),
    ]);
}

#[test]
fn the_dates_need_not_come_first_or_in_order() {
    assert_outcomes(&[
        ("A,Year\n2,2021\n1,2020", "yearly 2020 2021 | A: 1 2"),
        (",Year,A\n0,2020,5\n1,2021,6", "yearly 2020 2021 | A: 5 6"),
        (
            "Date,A\n2020-03,3\n2020-01,1\n2020-02,2\n2020-02,2",
            "monthly 2020-01 2020-02 2020-03 | A: 1 2 3",
        ),
        (
            "Index,Date\n2000,2020-01-31\n2001,2020-02-29",
            "monthly 2020-01 2020-02 | Index: 2000 2001",
        ),
        (
            "Year,A,B\n2019,1999,2000\n2020,2000,2001\n2021,2001,2002",
            "yearly 2019 2020 2021 | A: 1999 2000 2001 | B: 2000 2001 2002",
        ),
        (
            "DATE,TIME PERIOD,Rate\n2020-01-31,2020Jan,1\n2020-02-29,2020Feb,2",
            "monthly 2020-01 2020-02 | Rate: 1 2",
        ),
        (
            "Year,Date,Month,A\n2020,2020-12-01,12,1\n2021,2021-01-01,1,2\n2021,2021-02-01,2,3",
            "monthly 2020-12 2021-01 2021-02 | A: 1 2 3",
        ),
        (
            "realtime_start,date,value\n2024-05-06,2020-01-01,1\n2024-05-06,2020-04-01,2",
            "quarterly 2020-Q1 2020-Q2 | value: 1 2",
        ),
        (
            "Month,A,Release date,B\n2020-01,1,2020-02-14,3\n2020-02,2,2020-03-13,4",
            "monthly 2020-01 2020-02 | A: 1 2 | B: 3 4",
        ),
        ("Year,A\n1990,1\n1995,2\n2005,3", "yearly 1990 1995 2005 | A: 1 2 3"),
        ("Year,A\n2022,1\n2023,2\n2024-06,3", "yearly 2022 2023 | A: 1 2"),
    ]);
}

#[test]
fn a_date_can_take_several_columns() {
    assert_outcomes(&[
        ("Year,Month,A\n2020,12,1\n2021,1,2", "monthly 2020-12 2021-01 | A: 1 2"),
        ("Month,Year,A\nDec,2020,1\nJan,2021,2", "monthly 2020-12 2021-01 | A: 1 2"),
        (
            "Year,Quarter,A\n2020,3,1\n,4,2\n2021,1,3",
            "quarterly 2020-Q3 2020-Q4 2021-Q1 | A: 1 2 3",
        ),
        ("Year,Month,Day,A\n2020,1,30,1\n2020,1,31,2", "daily 2020-01-30 2020-01-31 | A: 1 2"),
        (
            "Vuosi,Kk,A\n2020,10,1\n2020,11,2\n2020,12,3\n2021,1,4",
            "monthly 2020-10 2020-11 2020-12 2021-01 | A: 1 2 3 4",
        ),
        (";;Index\n2020;März;1,5\n;April;2,5", "monthly 2020-03 2020-04 | Index: 1.5 2.5"),
        (
            "Period,A\n2020 Nov,1\nDec,2\n2021 Jan,3\nFeb,4",
            "monthly 2020-11 2020-12 2021-01 2021-02 | A: 1 2 3 4",
        ),
        (
            "Period,A\n2020,\nQ3,1\nQ4,2\n2021,\nQ1,3",
            "quarterly 2020-Q3 2020-Q4 2021-Q1 | A: 1 2 3",
        ),
        (
            "Series ID,Year,Period,Value\nCU00,2020,M11,1\nCU00,2020,M12,2\nCU00,2020,M13,9\nCU00,2021,M01,3",
            "monthly 2020-11 2020-12 2021-01 | Value [CU00]: 1 2 3",
        ),
        ("Year,A,Note\n2020,1,\n2021,2,March\n2022,3,", "yearly 2020 2021 2022 | A: 1 2 3"),
        ("Year,Data\n2020,45000\n2021,45300", "yearly 2020 2021 | Data: 45000 45300"),
        ("Year,When,A\n2020,Jan 30,1\n2020,Jan 31,2", "daily 2020-01-30 2020-01-31 | A: 1 2"),
        (
            "Year,Count,A\n2020,3,1\n2021,4,2\n2022,5,3",
            "yearly 2020 2021 2022 | Count: 3 4 5 | A: 1 2 3",
        ),
    ]);
}

#[test]
fn dates_can_run_across_the_top() {
    assert_outcomes(&[
        (
            "Series,2020,2021\nA,1,2\nB,3,..\n\nSource: an office",
            "yearly 2020 2021 | A: 1 2 | B: 3 -",
        ),
        (
            "Series Name,Series Code,Country Name,Country Code,2020 [YR2020],2021 [YR2021]\nInflation (annual %),FP.X,Chile,CHL,1,2\nInflation (annual %),FP.X,Peru,PER,3,4",
            "yearly 2020 2021 | Chile [CHL] %: 1 2 | Peru [PER] %: 3 4",
        ),
        (
            "unit,geo\\time\t2020M02 \t2020M01 \nI15,AT\t2.5 p\t: \nI15,BE\t4 \t3 e",
            "monthly 2020-01 2020-02 | I15,AT: - 2.5 | I15,BE: 3 4",
        ),
        (
            "GEO,2020,,2021,\nBelgium,1,p,2,\nSpain,3,,4,e",
            "yearly 2020 2021 | Belgium: 1 2 | Spain: 3 4",
        ),
        (
            "Released,5 March 2024\n\n,Year,1963,1963,1963\n,Month,April,May,June\n,A,1,2,3",
            "monthly 1963-04 1963-05 1963-06 | A: 1 2 3",
        ),
        (",2020,,2021\n,Q3,Q4,Q1\nA,1,2,3", "quarterly 2020-Q3 2020-Q4 2021-Q1 | A: 1 2 3"),
        (
            "Land,2019,2020,2021\nA,1,2,3\n\nLand,2020,2021,2022\nB,4,5,6",
            "yearly 2019 2020 2021 2022 | A: 1 2 3 - | B: - 4 5 6",
        ),
    ]);
}

#[test]
fn a_row_for_each_observation_is_sorted_into_series() {
    assert_outcomes(&[
        (
            "Entity,Code,Year,CPI\nChile,CHL,2020,1\nChile,CHL,2021,2\nPeru,PER,2021,4",
            "yearly 2020 2021 | Chile [CHL]: 1 2 | Peru [PER]: - 4",
        ),
        (
            "Country,Year,CPI\nChile,2019,1\nChile,2020,2\nPeru,2021,3",
            "yearly 2019 2020 2021 | Chile: 1 2 - | Peru: - - 3",
        ),
        (
            "Date;D0;Value\n2020-01;1J;1\n2020-01;10J;2\n2020-02;1J;3\n2020-02;10J;4",
            "monthly 2020-01 2020-02 | 1J: 1 3 | 10J: 2 4",
        ),
        (
            "REF_DATE,GEO,Products,UOM,UOM_ID,VECTOR,COORDINATE,VALUE,STATUS,DECIMALS\n2020-01,Canada,All,Percent,17,v1,2.2,1.5,,1\n2020-01,Canada,Food,Percent,17,v2,2.3,2.5,E,1\n2020-02,Canada,All,Percent,17,v1,2.2,3.5,,1\n2020-02,Canada,Food,Percent,17,v2,2.3,,..,1",
            "monthly 2020-01 2020-02 | All [v1] %: 1.5 3.5 | Food [v2] %: 2.5 -",
        ),
        (
            "KEY,FREQ,TIME_PERIOD,OBS_VALUE,OBS_STATUS,DECIMALS,TITLE\nFM.M.U2,M,2020-01,1.5,A,4,Euribor\nFM.M.U2,M,2020-02,2.5,P,4,Euribor",
            "monthly 2020-01 2020-02 | Euribor [FM.M.U2]: 1.5 2.5",
        ),
        (
            "LOCATION,SUBJECT,TIME,Value\nAUS,TOT,2020,1\nAUS,TOT,2021,2\nAUS,FOOD,2020,3\nNZL,TOT,2020,4",
            "yearly 2020 2021 | AUS · TOT: 1 2 | AUS · FOOD: 3 - | NZL · TOT: 4 -",
        ),
        ("Year,Note,A\n2020,first,1\n2021,second,2", "yearly 2020 2021 | A: 1 2"),
    ]);
}

#[test]
fn blocks_and_panels_keep_their_own_dates() {
    assert_outcomes(&[
        (
            "Date,A,,Date,B\n2020-01,1,,2020-02,3\n2020-02,2,,2020-03,4",
            "monthly 2020-01 2020-02 2020-03 | A: 1 2 - | B: - 3 4",
        ),
        ("Year,A\n2019,1\n2020,2\n\nYear,A\n2021,3", "yearly 2019 2020 2021 | A: 1 2 3"),
        (
            "Year,A\n2019,1\n2020,2\n\nYear,B\n2020,3\n2021,4",
            "yearly 2019 2020 2021 | A: 1 2 - | B: - 3 4",
        ),
        (
            "Year,A,B\n2019,1,2\n2020,3,4\nYear,B,A\n2021,6,5",
            "yearly 2019 2020 2021 | A: 1 3 5 | B: 2 4 6",
        ),
        (
            "Missing data are -99.99.\n\nBy value\n,A\n202001,-60\n202002,-99.99\n\nEqually\n,A\n202001,3\n202002,4",
            "monthly 2020-01 2020-02 | A · By value: -60 - | A · Equally: 3 4",
        ),
        (
            "Year,Q1,Q2,Q3,Q4,Annual\n2020,1,2,3,4,9\n2021,5,,,,",
            "quarterly 2020-Q1 2020-Q2 2020-Q3 2020-Q4 2021-Q1 2021-Q2 2021-Q3 2021-Q4 | Value: 1 2 3 4 5 - - -",
        ),
    ]);
}

#[test]
fn each_stacked_frequency_can_be_asked_for() {
    let file = "Title,A\n2019,1\n2020,2\n2020 Q1,3\n2020 Q2,4\n2020 JAN,5\n2020 FEB,6";
    assert_eq!(outcome(file, ""), "monthly 2020-01 2020-02 | A: 5 6");
    assert_eq!(outcome(file, r#"{"frequency":"quarterly"}"#), "quarterly 2020-Q1 2020-Q2 | A: 3 4");
    assert_eq!(outcome(file, r#"{"frequency":"yearly"}"#), "yearly 2019 2020 | A: 1 2");
    assert_eq!(
        outcome(file, r#"{"frequency":"daily"}"#),
        r#"frequency must be "monthly" or "quarterly" or "yearly" for this file, but is "daily"."#
    );
}

#[test]
fn a_key_that_is_written_once_holds_for_the_rows_below() {
    assert_outcomes(&[
        (
            "Country,Year,Rate\nChile,2001,1\n,2002,2\nPeru,2001,3\n,2002,4",
            "yearly 2001 2002 | Chile: 1 2 | Peru: 3 4",
        ),
        (
            "Country,Year,Rate\nChile,2001,1\n,2002,2\nPeru,2003,3\n,2004,4",
            "yearly 2001 2002 2003 2004 | Chile: 1 2 - - | Peru: - - 3 4",
        ),
        (
            "Place,Sex,Year,Pay\nChile,Men,2001,1\n,,2002,2\n,Women,2001,3\n,,2002,4\nPeru,Men,2001,5\n,,2002,6",
            "yearly 2001 2002 | Chile · Men: 1 2 | Chile · Women: 3 4 | Peru · Men: 5 6",
        ),
    ]);
}

#[test]
fn plain_names_above_codes_name_the_series() {
    assert_outcomes(&[
        (
            "Unit,In percent,\nOverview,Core,Headline\n,A@B.c{K},A@B.c{T}\n2031-01,1,2\n2031-02,3,4",
            "monthly 2031-01 2031-02 | Core [A@B.c{K}] %: 1 3 | Headline [A@B.c{T}] %: 2 4",
        ),
        (
            ",Bank rate,Prices\nDate,v122530,v41690973\n2031-01,1,2\n2031-02,3,4",
            "monthly 2031-01 2031-02 | Bank rate [v122530]: 1 3 | Prices [v41690973]: 2 4",
        ),
    ]);
}
