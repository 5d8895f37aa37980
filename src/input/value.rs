//! JSON as a tree. The calculator's module has its host parse it, which keeps a parser out of the
//! first download. That is slower for long lists of numbers, so the other modules bring their own.

use super::InputError;

pub enum Value {
    Null,
    Bool(bool),
    Whole(u64),
    Number(f64),
    Text(String),
    List(Vec<Value>),
    /// In the order of the keys, so that the first fault found does not depend on how they were written.
    Object(Vec<(String, Value)>),
}

impl Value {
    #[inline(never)]
    pub fn parse(json: &str) -> Result<Self, InputError> {
        parse(json).map_err(|cause| InputError::new("", format!("is not JSON: {cause}")))
    }

    pub fn as_bool(&self) -> Option<bool> {
        if let Self::Bool(value) = *self { Some(value) } else { None }
    }

    pub fn as_u64(&self) -> Option<u64> {
        if let Self::Whole(value) = *self { Some(value) } else { None }
    }

    pub fn as_i64(&self) -> Option<i64> {
        match *self {
            Self::Whole(value) => value.try_into().ok(),
            Self::Number(value) => Some(value as i64).filter(|&it| it < 0 && it as f64 == value),
            _ => None,
        }
    }

    pub fn as_f64(&self) -> Option<f64> {
        match *self {
            Self::Whole(value) => Some(value as f64),
            Self::Number(value) => Some(value),
            _ => None,
        }
    }

    pub fn as_str(&self) -> Option<&str> {
        if let Self::Text(text) = self { Some(text) } else { None }
    }
}

#[cfg(any(not(any(target_arch = "wasm32", clippy)), feature = "papers", feature = "reader"))]
fn parse(json: &str) -> Result<Value, String> {
    use serde_json::Value as Json;
    fn tree(json: Json) -> Value {
        match json {
            Json::Null => Value::Null,
            Json::Bool(value) => Value::Bool(value),
            Json::Number(number) => match number.as_u64() {
                Some(whole) => Value::Whole(whole),
                None => number.as_f64().map_or(Value::Null, Value::Number),
            },
            Json::String(text) => Value::Text(text),
            Json::Array(items) => Value::List(items.into_iter().map(tree).collect()),
            Json::Object(entries) => {
                Value::Object(entries.into_iter().map(|(key, it)| (key, tree(it))).collect())
            }
        }
    }
    serde_json::from_str(json).map(tree).map_err(|error| error.to_string())
}

#[cfg(all(any(target_arch = "wasm32", clippy), not(any(feature = "papers", feature = "reader"))))]
fn parse(json: &str) -> Result<Value, String> {
    use js_sys::{Array, Error, JSON, Object, Reflect};
    use wasm_bindgen::{JsCast, JsValue};
    fn tree(json: JsValue) -> Value {
        if let Some(number) = json.as_f64() {
            let whole = number as u64;
            let is_whole = whole as f64 == number && whole < u64::MAX;
            if is_whole { Value::Whole(whole) } else { Value::Number(number) }
        } else if let Some(text) = json.as_string() {
            Value::Text(text)
        } else if let Some(items) = json.dyn_ref::<Array>() {
            Value::List(items.iter().map(tree).collect())
        } else if json.is_object() {
            let entry = |key: JsValue| {
                let value = Reflect::get(&json, &key).map_or(Value::Null, tree);
                (key.as_string().unwrap_or_default(), value)
            };
            Value::Object(
                Object::keys(json.unchecked_ref::<Object>()).sort().iter().map(entry).collect(),
            )
        } else {
            json.as_bool().map_or(Value::Null, Value::Bool)
        }
    }
    JSON::parse(json).map(tree).map_err(|error| error.unchecked_into::<Error>().message().into())
}
