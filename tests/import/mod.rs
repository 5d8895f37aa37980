//! Users' own data: reading files, calendar years, the fit of the assumptions and life tables.

mod calibration;
mod cells;
mod dates;
mod dialects;
mod encodings;
mod financial_years;
mod fuzz;
mod guesses;
mod layouts;
mod life;
mod other_workbooks;
mod published;
mod publishers;
mod records;
mod refusals;
mod support;
mod workbooks;
mod years;
