//! The calculator, checked from outside on seeded random households: against a plain calculation that
//! shares none of its code, and for properties that hold whatever the law says.
//! `CHECK_TIMES=20` tries twenty times as many households.

mod agreement;
mod plain;
mod properties;
mod random;
mod support;
mod sweep;
