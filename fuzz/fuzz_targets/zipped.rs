//! An .xlsx or .ods workbook, or a zip of text files.
#![no_main]

use pensionscope_fuzz::{check_table, zip};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| zip(bytes).iter().for_each(|file| check_table(file)));
