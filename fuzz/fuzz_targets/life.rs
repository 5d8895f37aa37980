#![no_main]

use pensionscope::import::inspect_life_tables;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(report) = inspect_life_tables(bytes, &Default::default()) else { return };
    for found in report.tables {
        assert!(found.expectancy.is_finite());
        assert!(found.table.qx.iter().all(|chance| (0.0..=1.0).contains(chance)));
    }
});
