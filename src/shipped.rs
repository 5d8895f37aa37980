//! The text of the publishers' files in `data/`.
//!
//! They are compiled in, except in the web build. That asks its runner for each file when it is first
//! needed, so that a host can leave out those whose terms do not suit it.

/// `shipped_text!("us-yearly.csv")` is that file as a `String`.
#[cfg(not(all(any(target_arch = "wasm32", clippy), feature = "separate-data")))]
macro_rules! shipped_text {
    ($file:expr) => {
        String::from(include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/data/", $file)))
    };
}

#[cfg(all(any(target_arch = "wasm32", clippy), feature = "separate-data"))]
macro_rules! shipped_text {
    ($file:expr) => {
        $crate::shipped::from_runner($file)
    };
}

pub(crate) use shipped_text;

#[cfg(all(any(target_arch = "wasm32", clippy), feature = "separate-data"))]
#[wasm_bindgen::prelude::wasm_bindgen]
extern "C" {
    /// `www/worker/runner.ts` supplies it. Where it has no such file yet, it abandons the call.
    #[wasm_bindgen(js_name = shippedFile)]
    pub(crate) fn from_runner(file: &str) -> String;
}
