//! Life tables.

use super::support::outside;
use pensionscope::InputError;
use pensionscope::import::{FoundLifeTable, inspect_life_tables};

fn chance(age: u32) -> f64 {
    (0.00002 * 1.1f64.powi(age as i32) * 1e6).round() / 1e6
}

/// A made-up table for ages 0 to 105. `cells` is given each age, its chance and its survivors.
pub fn life_table(header: &str, cells: impl Fn(u32, f64, f64) -> String) -> String {
    let mut alive = 100_000.0;
    let row = |age| {
        let line = format!("\n{age},{}", cells(age, chance(age), alive));
        alive *= 1.0 - chance(age);
        line
    };
    header.to_owned() + &(0..=105).map(row).collect::<String>()
}

fn read(file: impl AsRef<[u8]>) -> Result<Vec<FoundLifeTable>, InputError> {
    inspect_life_tables(file, &Default::default()).map(|report| report.tables)
}

#[test]
fn every_layout_gives_the_same_chances() {
    let plain = life_table("Age,qx", |_, q, _| q.to_string());
    let columns = |cell: usize| {
        plain.lines().map(|line| line.split(',').nth(cell).unwrap()).collect::<Vec<_>>().join(",")
    };
    let each_line = |header: &str, line: &dyn Fn(&str, &str) -> String| {
        let rows = plain.lines().skip(1).filter_map(|row| row.split_once(','));
        header.to_owned() + &rows.map(|(age, q)| format!("\n{}", line(age, q))).collect::<String>()
    };
    let lined_up = |year| each_line("", &|age, q| format!("  {year}  {age:>5}   0.5{age}   {q}"));
    let cases: [(String, &[&str]); 17] = [
        (each_line("qx,age", &|age, q| format!("{q},{age}")), &["qx"]),
        (
            each_line("No,Ikä,qx", &|age, q| {
                format!("{},{age},{q}", age.parse::<u32>().unwrap() + 1)
            }),
            &["qx"],
        ),
        (
            each_line("age,sex,qx", &|age, q| format!("{age},M,{q}\n{age},F,{q}")),
            &["M · qx", "F · qx"],
        ),
        (
            each_line("Age group,Element,VECTOR,VALUE,DECIMALS", &|age, q| {
                format!(
                    "{age} years,Death probability (qx),v1{age},{q},5\n{age} years,Life expectancy (ex),v2{age},1.{age},1"
                )
            }),
            &["VALUE"],
        ),
        (
            format!(
                "Land, Males\tLast modified: 03 Jun 2022\n\n  Year    Age   mx   qx{}{}",
                lined_up(2019),
                lined_up(2020)
            ),
            &["Land, Males · 2019 · qx", "Land, Males · 2020 · qx"],
        ),
        (
            life_table(",Males,,Females\nAge,lx,qx,lx,qx", |_, q, alive| {
                format!("{alive},{q},{alive},{q}")
            }),
            &["Males · qx", "Females · qx"],
        ),
        (
            life_table("Age,Quotient pour 100 000", |_, q, _| format!("{:.1}", q * 1e5)),
            &["Quotient pour 100 000"],
        ),
        (life_table("Age,TH 00-02", |_, _, alive| alive.to_string()), &["TH 00-02"]),
        (plain.replace(',', ";").replace('.', ","), &["qx"]),
        (plain.replace("\n105,", "\n105+,"), &["qx"]),
        (format!("{}\n{}", columns(0), columns(1)), &["qx"]),
        (life_table("x,Male,Survivors so far", |_, q, _| format!("{q},")), &["Male"]),
        (
            life_table("Age,lx,Lx", |_, q, alive| format!("{alive},{}", alive * (1.0 - q / 2.0))),
            &["lx"],
        ),
        (
            life_table("Age,Deaths per 1000 (qx)", |_, q, _| format!("{:.5}", q * 1000.0)),
            &["Deaths per 1000 (qx)"],
        ),
        (life_table("Age,q(x)", |_, q, _| format!("{}%", q * 100.0)), &["q(x)"]),
        (
            life_table("Males,,,,,Females\nage,mx,qx,lx,,age,mx,qx", |age, q, alive| {
                format!("{0},{q},{alive},,{age},{0},{q}", q * 1.1)
            }),
            &["Males · qx", "Females · qx"],
        ),
        (format!("Men\n{plain}\n\nWomen\n{plain}"), &["Men · qx", "Women · qx"]),
    ];
    for (file, names) in cases {
        let tables = read(&file).unwrap_or_else(|error| panic!("{names:?}: {error}"));
        assert_eq!(tables.iter().map(|found| found.name.as_str()).collect::<Vec<_>>(), names);
        for FoundLifeTable { table, .. } in tables {
            assert!(table.from_age == 0 && table.qx.len() >= 105, "{names:?}");
            assert!(
                (0..).zip(table.qx).all(|(age, q)| (q - chance(age)).abs() < 1e-12),
                "{names:?}"
            );
        }
    }
}

#[test]
fn a_table_that_cannot_be_used_says_why() {
    let plain = life_table("Age,qx", |_, q, _| q.to_string());
    let abridged: Vec<_> = plain.lines().step_by(5).collect();
    let cases = [
        (plain.lines().take(86).collect::<Vec<_>>().join("\n"), "stops at age 84"),
        (plain.replace(&format!("\n70,{}", chance(70)), "\n70,"), "no value for age 70"),
        (life_table("Age,qx", |_, q, _| format!("{:.2}", q * 1000.0)), "a chance is from 0 to 1"),
        (life_table("Age,px,mx", |_, q, _| format!("{},{q}", 1.0 - q)), "no life table"),
        (life_table("Age,Male", |_, q, _| (1.0 - q).to_string()), "no life table"),
        (plain.replace("Age,qx", "Land, Death rates\n\nAge,Male"), "(mx) will not do"),
        (life_table("Age,Male", |age, _, _| format!("0.01{age:03}")), "no life table"),
        (
            plain.lines().take(86).collect::<Vec<_>>().join("\n") + "\n85+,1",
            "ends on the ages \"85+\"",
        ),
        (abridged.join("\n"), "single years of age"),
    ];
    for (file, words) in cases {
        let error = read(file).expect_err(words).to_string();
        assert!(error.contains(words), "{error}");
    }
}

#[test]
fn tables_one_under_another_share_their_headings_and_keep_their_labels() {
    let block = |label: &str, share: f64| {
        let row = |age| {
            format!("{};{age} Jahre;{}\n", if age == 90 { label } else { "" }, share * chance(age))
        };
        (90..=100).map(row).collect::<String>()
    };
    let blocks = [
        block("männlich", 1.0),
        block("weiblich", 0.9),
        block("männlich", 0.8),
        block("weiblich", 0.7),
    ];
    let [a, b, c, d] = &blocks;
    let tables = read(format!(";;q(x)\n2011/13;;\n{a}{b}2012/14;;\n{c}{d}")).unwrap();
    let found: Vec<_> = tables.iter().map(|one| (&*one.name, one.table.qx[0])).collect();
    let expected = [
        ("2011/13 · männlich · q(x)", chance(90)),
        ("2011/13 · weiblich · q(x)", 0.9 * chance(90)),
        ("2012/14 · männlich · q(x)", 0.8 * chance(90)),
        ("2012/14 · weiblich · q(x)", 0.7 * chance(90)),
    ];
    assert_eq!(found, expected);
}

#[test]
fn headings_on_each_page_do_not_part_a_table() {
    let file =
        life_table("Age,qx", |_, q, _| q.to_string()).replace("\n50,", "\n\nPage 2\nAge,qx\n50,");
    let tables = read(file).unwrap();
    assert_eq!((tables.len(), tables[0].table.qx.len()), (1, 106));
}

#[test]
fn a_faulty_table_is_named_and_the_others_are_offered() {
    let file = life_table("Age,Old qx,Holed qx,New qx", |age, q, _| {
        let unless = |is_missing| if is_missing { "-".into() } else { q.to_string() };
        format!("{},{},{q}", unless(age > 97), unless(age == 70))
    });
    let report = inspect_life_tables(file.as_bytes(), &Default::default()).unwrap();
    assert_eq!(report.tables.iter().map(|one| &*one.name).collect::<Vec<_>>(), ["New qx"]);
    let [short, holed] = &report.notes[..] else { panic!("{:?}", report.notes) };
    assert!(short.contains("Old qx") && short.contains("stops at age 97"), "{short}");
    assert!(holed.contains("Holed qx") && holed.contains("no value for age 70"), "{holed}");
    assert!(
        read(file.replace("\n60,", "\n60,about ")).unwrap_err().reason.contains("not a number")
    );
}

#[test]
fn survivors_to_99_are_enough() {
    let rows = (88..=99).map(|age| format!("\n{age},{}", 1 << (100 - age)));
    let tables = read(format!("age,lx{}", rows.collect::<String>())).unwrap();
    assert_eq!((tables[0].table.from_age, &tables[0].table.qx[..]), (88, &[0.5; 12][..]));
}

/// The expectancies at 65 are those that the data's own notes give.
#[test]
#[ignore = "needs ../shared/data"]
fn national_tables_give_their_life_expectancies() {
    let tables = [
        ("au-2020-22", [20.30, 22.90]),
        ("us-2023", [18.17, 20.65]),
        ("uk-2021-23", [18.50, 20.94]),
        ("ca-2022-23", [19.33, 22.10]),
    ];
    for (name, expected) in tables {
        let file = outside(&format!("life-tables/{name}.csv"));
        let found: Vec<_> = read(file).unwrap().iter().map(|table| table.expectancy).collect();
        assert!(
            found.len() == 2 && (0..2).all(|i| (found[i] - expected[i]).abs() <= 0.005),
            "{name}: {found:?}"
        );
    }
}
