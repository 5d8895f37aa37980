//! What one cell can be: a number, a date, or a label that says something of its row or column.

pub mod label;
pub mod number;
pub mod stamp;
