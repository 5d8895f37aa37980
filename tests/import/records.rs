//! Lists with a row for each record.

use pensionscope::import::{RecordDay, Records, read_records};
use pensionscope::{InputError, input::from_json};

fn read(file: &str, options: &str) -> Result<Records, InputError> {
    read_records(file, &from_json(options)?)
}

#[test]
fn records_are_found_below_a_title_and_read_in_the_files_notation() {
    let file = "Members;2026\n\nId;Salary;Rate;Note\n007;52.000;4,5 %\n;;;\nId;Salary;Rate;Note\n1.10;n/a;(2);x;y";
    let Records { headings, rows } = read(file, r#"{"text":["ID"]}"#).unwrap();
    assert_eq!(headings, ["Id", "Salary", "Rate", "Note"]);
    let cells = |row: usize| -> Vec<_> {
        rows[row].cells.iter().map(|it| (&*it.text, it.number, it.is_percent)).collect()
    };
    assert_eq!(rows.iter().map(|row| row.line).collect::<Vec<_>>(), [4, 7]);
    let first = [
        ("007", None, false),
        ("52.000", Some(52e3), false),
        ("4,5 %", Some(4.5), true),
        ("", None, false),
    ];
    assert_eq!(cells(0), first);
    assert_eq!(cells(1)[1..3], [("n/a", None, false), ("(2)", Some(-2.0), false)]);
    assert_eq!(cells(1).len(), 5);
}

#[test]
fn an_id_does_not_settle_the_decimal_mark() {
    let file = "Id;Salary\n1.10;52.000\n1.11;48.500";
    let error = read(file, r#"{"text":["id"]}"#).unwrap_err();
    assert_eq!((error.code, &*error.field), ("ambiguous", "decimal"));
    let answered = read(file, r#"{"text":["id"],"decimal":","}"#).unwrap();
    assert_eq!(answered.rows[1].cells[1].number, Some(48_500.0));
}

#[test]
fn a_day_says_what_it_leaves_open() {
    let rows = read("Birth date,Pay\n1980-02-01,1\n01/02/80,2", r#"{"text":["birth-date"]}"#)
        .unwrap()
        .rows;
    let day = |year, is_open| RecordDay {
        year,
        month: 2,
        day: 1,
        is_short_year: is_open,
        may_be_swapped: is_open,
    };
    assert_eq!(rows[0].cells[0].day, Some(day(1980, false)));
    assert_eq!(rows[1].cells[0].day, Some(day(80, true)));
}

#[test]
fn a_list_needs_headings_and_a_record() {
    for file in ["Id,Salary", "1,2\n3,4", ",,,", ""] {
        assert_eq!(read(file, "{}").unwrap_err().code, "noTable", "{file}");
    }
}
