//! An input from JSON. A missing, unknown or mistyped field is named by its path.

use super::{InputError, join};
use serde::de::value::{MapAccessDeserializer, MapDeserializer, SeqDeserializer};
use serde::de::{
    DeserializeOwned, Deserializer, Error as _, IntoDeserializer, Unexpected, Visitor,
};
use serde_json::{Error, Map, Value};

pub fn from_json<T: DeserializeOwned>(json: &str) -> Result<T, InputError> {
    let value: Value = serde_json::from_str(json)
        .map_err(|error| InputError::new("", format!("is not JSON: {error}")))?;
    serde_path_to_error::deserialize(Strict(&value))
        .map_err(|error| reword(&error.path().to_string(), &error.inner().to_string()))
}

/// As serde_json reads a value, except that a list never stands for an object: serde_json would
/// take `market: [0.05]` to set the first of the market's fields.
#[derive(Clone, Copy)]
struct Strict<'a>(&'a Value);

fn entries(
    object: &Map<String, Value>,
) -> MapDeserializer<'_, impl Iterator<Item = (&str, Strict<'_>)>, Error> {
    MapDeserializer::new(object.iter().map(|(key, value)| (key.as_str(), Strict(value))))
}

impl<'a> IntoDeserializer<'a, Error> for Strict<'a> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

impl<'a> Deserializer<'a> for Strict<'a> {
    type Error = Error;

    fn deserialize_any<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Error> {
        match self.0 {
            Value::Null => visitor.visit_unit(),
            Value::Bool(value) => visitor.visit_bool(*value),
            Value::Number(number) => number.deserialize_any(visitor),
            Value::String(text) => visitor.visit_borrowed_str(text),
            Value::Array(list) => {
                SeqDeserializer::new(list.iter().map(Strict)).deserialize_any(visitor)
            }
            Value::Object(object) => visitor.visit_map(entries(object)),
        }
    }

    fn deserialize_option<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Error> {
        if self.0.is_null() { visitor.visit_none() } else { visitor.visit_some(self) }
    }

    fn deserialize_newtype_struct<V: Visitor<'a>>(
        self,
        _name: &'static str,
        visitor: V,
    ) -> Result<V::Value, Error> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_struct<V: Visitor<'a>>(
        self,
        _name: &'static str,
        _fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        match self.0 {
            Value::Object(object) => visitor.visit_map(entries(object)),
            _ => Err(expected("an object")),
        }
    }

    fn deserialize_enum<V: Visitor<'a>>(
        self,
        _name: &'static str,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        match self.0 {
            Value::String(name) => visitor.visit_enum(name.as_str().into_deserializer()),
            Value::Object(object) if object.len() == 1 => {
                visitor.visit_enum(MapAccessDeserializer::new(entries(object)))
            }
            _ => Err(expected(&format!("one of `{}`", variants.join("`, `")))),
        }
    }

    serde::forward_to_deserialize_any! {
        <W: Visitor<'a>>
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf unit unit_struct
        seq tuple tuple_struct map identifier ignored_any
    }
}

fn expected(kind: &str) -> Error {
    Error::invalid_type(Unexpected::Other("value"), &kind)
}

/// Turns serde's wording, which speaks of Rust's types, into the caller's.
fn reword(path: &str, message: &str) -> InputError {
    let path = if path == "." { "" } else { path };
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
        Some("unit") => ("takes no settings".into(), "invalid"),
        Some(kind) if kind.starts_with("struct ") || kind.ends_with(" variant") => {
            ("must be an object".into(), "invalid")
        }
        Some(kind) => (format!("must be {kind}"), "invalid"),
        None => (format!("cannot be read: {message}"), "invalid"),
    };
    InputError::new(path, reason).with_code(code)
}
