//! The exports: the only code that knows of JavaScript.
//!
//! Every export takes its input as JSON, a progress callback and, if it reads a file, the bytes.
//! It returns a plain object, or throws the fields of an [`InputError`]. Inputs come as JSON
//! because serde-wasm-bindgen lets unknown keys through.

use crate::{InputError, Progress, input};
use serde::{Serialize, de::DeserializeOwned};
use wasm_bindgen::prelude::*;

/// `export!(name, "jsName", |input, progress| …)`, or with a third argument for a file's bytes.
macro_rules! export {
    ($name:ident, $js:literal, |$input:pat_param, $progress:pat_param| $body:expr) => {
        export!($name, $js, |$input, $progress, _| $body);
    };
    ($name:ident, $js:literal, |$input:pat_param, $progress:pat_param, $bytes:pat_param| $body:expr) => {
        #[wasm_bindgen::prelude::wasm_bindgen(js_name = $js)]
        pub fn $name(
            json: &str,
            report: &js_sys::Function,
            bytes: &[u8],
        ) -> Result<wasm_bindgen::JsValue, wasm_bindgen::JsValue> {
            let $bytes = bytes;
            $crate::wasm::to_js(&$crate::wasm::run(json, report, |$input, $progress| $body)?)
        }
    };
}

#[cfg(feature = "calculator")]
pub mod calculator;
#[cfg(feature = "reader")]
pub mod data;
#[cfg(feature = "papers")]
pub mod guarantee;
#[cfg(feature = "papers")]
pub mod illustration;
#[cfg(feature = "papers")]
pub mod recovery;
#[cfg(feature = "papers")]
pub mod target_benefit;

/// A panic reaches JavaScript as a bare trap, so its message goes to the console first.
#[wasm_bindgen(start)]
fn report_panics() {
    std::panic::set_hook(Box::new(|panic| web_sys::console::error_1(&panic.to_string().into())));
}

fn run<Input: DeserializeOwned, Output>(
    json: &str,
    report: &js_sys::Function,
    function: impl FnOnce(Input, Progress) -> Result<Output, InputError>,
) -> Result<Output, JsValue> {
    // A listener's own fault must not stop the calculation.
    let mut progress = |done: f64| drop(report.call1(&JsValue::NULL, &done.into()));
    input::from_json(json).and_then(|input| function(input, &mut progress)).map_err(thrown)
}

fn thrown(error: InputError) -> JsValue {
    to_js(&error).unwrap_or_else(|failure| failure)
}

fn to_js(value: &impl Serialize) -> Result<JsValue, JsValue> {
    Ok(value.serialize(&serde_wasm_bindgen::Serializer::json_compatible())?)
}
