//! An .xls workbook. `tests/fixtures/formats.xls` is its seed.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        pensionscope_fuzz::check_table(bytes);
    }
});
