//! Pelsser and Yang: published figures, and every closed form by a second route.

mod bad_input;
mod closed_forms;
mod comparison;
mod properties;
mod published;
mod simulation;
mod support;
mod trading;
