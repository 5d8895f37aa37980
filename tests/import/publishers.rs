//! Files laid out as central banks, statistics offices and data vendors do. The figures are made up.

use super::support::{assert_outcomes, outcome, read_with};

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
            "The file has the date 2021 twice with different values, in line 3 and line 4. Remove one.",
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
            "The file has fewer cells in line 3 than in line 2. Mark each missing value with NA, or save the file as CSV.",
        ),
    ]);
}

#[test]
fn headings_stand_over_their_columns_and_numbers_may_touch() {
    assert_outcomes(&[
        (
            "                           Real\n             Stock        Total\n             Index       Return\n   \
             Date          P        Price\n1871.09        1.5          3.5\n 1871.1        2.5          4.5",
            "monthly 1871-09 1871-10 | Stock Index P: 1.5 2.5 | Real Total Return Price: 3.5 4.5",
        ),
        (
            "        Food   Beer   Toys\n192607   1.50   2.50   3.50\n192608  -1.25 -10.25 -11.25",
            "monthly 1926-07 1926-08 | Food: 1.5 -1.25 | Beer: 2.5 -10.25 | Toys: 3.5 -11.25",
        ),
    ]);
}

#[test]
fn a_legend_makes_letters_flags() {
    assert_outcomes(&[
        (
            "Industry,January 2023,February 2023,March 2023\nAll,\"1,100.5A\",\"1,200.5B\",F\n\n\
             Symbol legend:\nA,data quality: excellent\nB,data quality: very good",
            "monthly 2023-01 2023-02 2023-03 | All: 1100.5 1200.5 -",
        ),
        ("Year,Pay\n2020,5 C\n2021,6\n\nC = use with care", "yearly 2020 2021 | Pay: 5 6"),
    ]);
}

#[test]
fn years_may_have_fractions() {
    assert_outcomes(&[
        ("t,A\n2020,1\n2020.5,2\n2021,3", "half-yearly 2020-01 2020-07 2021-01 | A: 1 2 3"),
        ("t;A\n2021;3\n2020,75;2\n2020,5;1", "quarterly 2020-Q3 2020-Q4 2021-Q1 | A: 1 2 3"),
        ("t,A\n1871.88,1\n1871.96,2\n1872.04,3", "monthly 1871-11 1871-12 1872-01 | A: 1 2 3"),
        (
            "Date,A,Date Fraction\n1871.11,1,1871.88\n1871.12,2,1871.96\n1872.01,3,1872.04",
            "monthly 1871-11 1871-12 1872-01 | A: 1 2 3",
        ),
        (
            "Year,Index\n2001,2000.25\n2002,2000.5\n2003,2000.75",
            "yearly 2001 2002 2003 | Index: 2000.25 2000.5 2000.75",
        ),
    ]);
    for decimals in [2, 3, 9] {
        let line = |month| format!("{:.decimals$},{month}\n", 1950.0 + f64::from(month) / 12.0);
        let table = read_with((0..600).map(line).collect::<String>(), "").unwrap();
        assert_eq!((table.dates.len(), &*table.dates[1]), (600, "1950-02"));
        assert_eq!((&*table.dates[599], table.columns[0].values[599]), ("1999-12", Some(599.0)));
    }
}

#[test]
fn a_heading_may_end_in_its_date() {
    assert_outcomes(&[
        (
            "group;Index (2015=100) 2023M01;Index (2015=100) 2023M02\nTotal;1,5;2,5",
            "monthly 2023-01 2023-02 | Total: 1.5 2.5",
        ),
        (
            "region,Index Jan 2020,Change Jan 2020,Index Feb 2020,Change Feb 2020\nNorth,1,2,3,4",
            "monthly 2020-01 2020-02 | North · Index: 1 3 | North · Change: 2 4",
        ),
        ("Year,Base 2019,Base 2020\n2001,1,2", "yearly 2001 | Base 2019: 1 | Base 2020: 2"),
    ]);
}

#[test]
fn names_and_units_come_from_the_right_lines() {
    assert_outcomes(&[
        (
            "CÓDIGO DE LA SERIE,D_A1\nNÚMERO SECUENCIAL,1148\nDESCRIPCIÓN DE LA SERIE,Tipo a 3 meses\n\
             DESCRIPCIÓN DE LAS UNIDADES,Porcentaje\nFRECUENCIA,MENSUAL\nENE 2024,1.5\nFEB 2024,_\nFUENTE,Banco",
            "monthly 2024-01 2024-02 | Tipo a 3 meses [D_A1] %: 1.5 -",
        ),
        (
            "Serie,Kort,Lang\nHyppighed,Årlig,Årlig\n2020,1,2\n2021,3,4",
            "yearly 2020 2021 | Kort: 1 3 | Lang: 2 4",
        ),
        (
            "Series Id:,CU00\nNot Seasonally Adjusted\nSeries Title:,All items\n\nYear,Q1,Q2,Q3,Q4\n2024,1,2,3,4",
            "quarterly 2024-Q1 2024-Q2 2024-Q3 2024-Q4 | All items [CU00]: 1 2 3 4",
        ),
        (
            "id,label,description\nC_T,CPI-trim,CPI-trim\nC_X,Core CPI,The CPI without food.\n\ndate,C_T,C_X\n2020,1,2\n2021,3,4",
            "yearly 2020 2021 | CPI-trim [C_T]: 1 3 | Core CPI [C_X]: 2 4",
        ),
        (
            "Interest Rate,,(Unit : %)\nDate,1Y,10Y\n2020,1,2\n2021,3,4",
            "yearly 2020 2021 | 1Y %: 1 3 | 10Y %: 2 4",
        ),
        (
            "Returns\n,A\n192607,1\n192608,2\n\nYearly returns\n,A\n1927,3\n\nFirms\n,A\n192607,4\n192608,5",
            "monthly 1926-07 1926-08 | A · Returns: 1 2 | A · Firms: 4 5",
        ),
    ]);
}

#[test]
fn what_is_no_series_is_left_out() {
    assert_outcomes(&[
        (
            "TLIST(M1),Month,VALUE\n197511,1975 November,1.5\n197512,1975 December,2.5",
            "monthly 1975-11 1975-12 | VALUE: 1.5 2.5",
        ),
        (
            "Date\tOpen\tHigh\tClose\nJan 1, 2024\t4\t5\t6\nDec 15, 2023\t0.5 Dividend\nDec 1, 2023\t1\t2\t3",
            "monthly 2023-12 2024-01 | Open: 1 4 | High: 2 5 | Close: 3 6",
        ),
        ("Year,A,\n2019,1.5,7\n2020,2.5,8", "yearly 2019 2020 | A: 1.5 2.5 | Column C: 7 8"),
    ]);
}
