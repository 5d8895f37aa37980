//! Loops over a block's rows, a few at a time.

use crate::numeric::lanes::Lanes;

/// Rows come in fours, which suits both the antithetic pairs and the polynomials.
pub const ROW_GROUP: usize = 4;
pub type RowGroup = [Lanes; ROW_GROUP];

/// Unlike `array::from_fn`, it is always unrolled.
#[inline(always)]
pub fn each_row(value: impl Fn(usize) -> Lanes) -> RowGroup {
    [value(0), value(1), value(2), value(3)]
}

/// Changes each of `rows` by the same row of `other`. A loop's own steps would cost as much as one row.
#[inline(always)]
pub fn update(rows: &mut [Lanes], other: &[Lanes], change: impl Fn(Lanes, Lanes) -> Lanes) {
    for (rows, other) in rows.as_chunks_mut().0.iter_mut().zip(other.as_chunks::<ROW_GROUP>().0) {
        *rows = each_row(|row| change(rows[row], other[row]));
    }
}
