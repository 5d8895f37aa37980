#![cfg(not(target_arch = "wasm32"))]

mod au;
mod bad_files;
mod ca;
mod cases;
mod files;
mod format;
mod nz;
mod projections;
mod properties;
mod published;
mod support;
mod uk;
mod us;
