//! What one cell can be: a number, a date, or a label that says something of its row or column.

mod date;
mod label;
mod number;

pub use {date::*, label::*, number::*};
