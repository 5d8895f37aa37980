//! Inputs that are a plain value or an object. serde's untagged enums, and the serde-untagged crate,
//! would lose the path of an error inside the object.

use crate::calculator::History;
use crate::country::{Claim, CountryRules};
use serde::de::value::MapAccessDeserializer;
use serde::de::{Deserialize, Deserializer, Error, MapAccess, Unexpected, Visitor};
use serde::{Serialize, Serializer};
use std::fmt;
use std::marker::PhantomData;

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum Country {
    /// One of [`CountryRules::CODES`].
    Code(String),
    Rules(Box<CountryRules>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum StatePension {
    /// In JSON, `false`.
    Off,
    Claimed(Claim),
}

impl Serialize for StatePension {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Off => serializer.serialize_bool(false),
            Self::Claimed(claim) => claim.serialize(serializer),
        }
    }
}

impl<'de> Deserialize<'de> for Country {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        const EXPECTED: &str = "a country's code or an object of rules";
        match deserializer.deserialize_any(UnionVisitor(EXPECTED, PhantomData))? {
            Union::Text(code) => Ok(Self::Code(code)),
            Union::Object(rules) => Ok(Self::Rules(Box::new(rules))),
            Union::False => Err(Error::invalid_type(Unexpected::Bool(false), &EXPECTED)),
        }
    }
}

impl<'de> Deserialize<'de> for StatePension {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        const EXPECTED: &str = "false or an object";
        match deserializer.deserialize_any(UnionVisitor(EXPECTED, PhantomData))? {
            Union::False => Ok(Self::Off),
            Union::Object(claim) => Ok(Self::Claimed(claim)),
            Union::Text(_) => Err(Error::invalid_type(Unexpected::Other("text"), &EXPECTED)),
        }
    }
}

impl<'de> Deserialize<'de> for History {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        const EXPECTED: &str = "\"us\" or an object of series";
        match deserializer.deserialize_any(UnionVisitor(EXPECTED, PhantomData))? {
            Union::Text(name) if name == "us" => Ok(Self::Us),
            Union::Object(series) => Ok(Self::Series(series)),
            _ => Err(Error::invalid_value(Unexpected::Other("value"), &EXPECTED)),
        }
    }
}

enum Union<T> {
    False,
    Text(String),
    Object(T),
}

struct UnionVisitor<T>(&'static str, PhantomData<T>);

impl<'de, T: Deserialize<'de>> Visitor<'de> for UnionVisitor<T> {
    type Value = Union<T>;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.0)
    }

    fn visit_bool<E: Error>(self, value: bool) -> Result<Union<T>, E> {
        if value { Err(E::invalid_type(Unexpected::Bool(true), &self)) } else { Ok(Union::False) }
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<Union<T>, E> {
        Ok(Union::Text(text.into()))
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Union<T>, A::Error> {
        T::deserialize(MapAccessDeserializer::new(map)).map(Union::Object)
    }
}
