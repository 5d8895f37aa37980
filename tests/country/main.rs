#![cfg(not(target_arch = "wasm32"))]

mod au;
mod bad_files;
mod ca;
mod cases;
mod de;
mod europe;
mod files;
mod format;
mod fr;
mod nl;
mod nz;
mod oecd;
mod projections;
mod properties;
mod published;
mod support;
mod uk;
mod us;
