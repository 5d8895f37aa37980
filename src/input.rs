//! Reading inputs, and the one error that says which of them is wrong and why.

use serde::{Serialize, de::DeserializeOwned};
use std::fmt;

/// The largest whole number that JavaScript holds exactly.
pub const MAX_SEED: u64 = (1 << 53) - 1;

/// An input that cannot be used. It displays as its field followed by its reason.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct InputError {
    /// The path of the input at fault, such as `member.retirementAge` or `market.mean[2]`.
    pub field: String,
    /// What follows the field's name in the message, such as "must be above 0".
    pub reason: String,
    /// The kind of fault, for a page that words it in its own language and units.
    pub code: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub min: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max: Option<f64>,
}

impl InputError {
    pub fn new(field: impl Into<String>, reason: impl Into<String>) -> Self {
        Self { field: field.into(), reason: reason.into(), code: "invalid", min: None, max: None }
    }

    pub fn with_code(self, code: &'static str) -> Self {
        Self { code, ..self }
    }

    pub fn with_limits(self, min: Option<f64>, max: Option<f64>) -> Self {
        Self { min, max, ..self }
    }

    /// The same fault, for an input that is part of `parent`.
    pub fn within(self, parent: &str) -> Self {
        Self { field: join(parent, &self.field), ..self }
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let field = if self.field.is_empty() { "The input" } else { &self.field };
        write!(f, "{field} {}.", self.reason)
    }
}

impl std::error::Error for InputError {}

/// Passes a value that lies from `min` to `max`, both included. NaN lies nowhere.
pub fn between(field: &str, value: f64, min: f64, max: f64) -> Result<f64, InputError> {
    if (min..=max).contains(&value) {
        return Ok(value);
    }
    let reason = format!("must be from {min} to {max}, but is {}", brief(value));
    Err(InputError::new(field, reason).with_code("range").with_limits(Some(min), Some(max)))
}

/// Passes a value that is above `min` and at most `max`.
pub fn above(field: &str, value: f64, min: f64, max: f64) -> Result<f64, InputError> {
    if value > min && value <= max {
        return Ok(value);
    }
    let reason = format!("must be above {min} and at most {max}, but is {}", brief(value));
    Err(InputError::new(field, reason).with_code("above").with_limits(Some(min), Some(max)))
}

/// Passes a count that lies from `min` to `max`, both included.
pub fn count(field: &str, value: u32, min: u32, max: u32) -> Result<usize, InputError> {
    between(field, value.into(), min.into(), max.into()).map(|_| value as usize)
}

pub fn seed(field: &str, value: u64) -> Result<u64, InputError> {
    between(field, value as f64, 0.0, MAX_SEED as f64).map(|_| value)
}

/// Reads an input from JSON. A missing, unknown or mistyped field is named by its path.
pub fn from_json<T: DeserializeOwned>(json: &str) -> Result<T, InputError> {
    let mut reader = serde_json::Deserializer::from_str(json);
    let input = serde_path_to_error::deserialize(&mut reader)
        .map_err(|error| reword(&error.path().to_string(), &error.inner().to_string()))?;
    reader.end().map_err(|_| InputError::new("", "has text after its end"))?;
    Ok(input)
}

/// Turns serde's wording, which speaks of Rust's types, into the caller's.
fn reword(path: &str, message: &str) -> InputError {
    let path = if path == "." { "" } else { path };
    let message = message.rsplit_once(" at line ").map_or(message, |(text, _)| text);
    let expected = message.rsplit_once(", expected ").map(|(_, text)| text.replace('`', "\""));
    if let Some(name) = message.strip_prefix("missing field `") {
        let field = join(path, name.trim_end_matches('`'));
        return InputError::new(field, "is missing").with_code("missing");
    }
    if message.starts_with("unknown field") {
        let hint = expected.map_or(String::new(), |names| format!("; expected {names}"));
        return InputError::new(path, format!("is not a known input{hint}")).with_code("unknown");
    }
    let (reason, code) = match expected.as_deref() {
        Some("u8" | "u16" | "u32" | "u64" | "usize") => {
            ("must be a whole number, neither negative nor huge".into(), "whole")
        }
        Some("i32" | "i64") => ("must be a whole number".into(), "whole"),
        Some("f64") => ("must be a number".into(), "number"),
        Some("a sequence") => ("must be a list".into(), "invalid"),
        Some(kind) if kind.starts_with("struct ") => ("must be an object".into(), "invalid"),
        Some(kind) => (format!("must be {kind}"), "invalid"),
        None if message == "expected value" => ("is not one of its choices".into(), "invalid"),
        None => (format!("cannot be read: {message}"), "invalid"),
    };
    InputError::new(path, reason).with_code(code)
}

fn join(parent: &str, child: &str) -> String {
    let dot =
        if parent.is_empty() || child.is_empty() || child.starts_with('[') { "" } else { "." };
    format!("{parent}{dot}{child}")
}

/// Rust writes 1e300 with all of its zeros.
fn brief(value: f64) -> String {
    let is_long = value != 0.0 && !(1e-9..1e16).contains(&value.abs());
    if is_long { format!("{value:e}") } else { value.to_string() }
}
