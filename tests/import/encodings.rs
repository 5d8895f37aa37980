//! Code pages.

use super::support::outcome;
use encoding_rs::*;

#[test]
fn names_are_read_in_the_usual_code_pages() {
    let cases = [
        (SHIFT_JIS, "消費者物価指数"),
        (EUC_JP, "消費者物価指数の総合"),
        (GBK, "居民消费价格指数"),
        (BIG5, "消費者物價指數"),
        (EUC_KR, "소비자물가지수"),
        (WINDOWS_1251, "Индекс потребительских цен"),
        (WINDOWS_1252, "Indice des prix à la consommation (€)"),
        (WINDOWS_1252, "Löhne"),
        (WINDOWS_1252, "Pay (£)"),
        (WINDOWS_1253, "Δείκτης τιμών καταναλωτή"),
    ];
    for (encoding, name) in cases {
        let file = format!("Year,{name}\n2020,1\n2021,2");
        assert_eq!(
            outcome(encoding.encode(&file).0, ""),
            format!("yearly 2020 2021 | {name}: 1 2")
        );
    }
}

#[test]
fn dates_are_read_in_shift_jis() {
    let file = SHIFT_JIS.encode("年月,指数\n2020年1月,101\n2020年2月,102").0;
    assert_eq!(outcome(file, ""), "monthly 2020-01 2020-02 | 指数: 101 102");
}

#[test]
fn western_signs_beside_numbers_are_read() {
    let cases = [
        ("Year;A\n2020;£21500\n2021;£900", "21500 900"),
        ("Year;A\n2020;1\u{a0}234,5\n2021;–2", "1234.5 -2"),
        ("Year;A\n2020;12,5 €\n2021;13\u{a0}€", "12.5 13"),
        ("Year;A\n2020;1\n2021;…", "1 -"),
    ];
    for (file, values) in cases {
        // A long column of one sign must not outweigh the words.
        let file = &format!("{file}{}", file[6..].repeat(300));
        let expected = format!("yearly 2020 2021 | A: {values}");
        assert_eq!(outcome(WINDOWS_1252.encode(file).0, ""), expected);
    }
}

#[test]
fn a_stray_byte_in_utf_8_changes_no_number() {
    let file = ["Year,A\n2020,−0.5\n2021,1\n\nSource: ".as_bytes(), b"\xa9 Office"].concat();
    assert_eq!(outcome(file, ""), "yearly 2020 2021 | A: -0.5 1");
}

#[test]
fn utf_16_without_its_mark_is_named() {
    let file: Vec<_> = "Year,A\n2020,1".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert!(outcome(file, "").contains("unmarked UTF-16. Save it as CSV in UTF-8"));
}
