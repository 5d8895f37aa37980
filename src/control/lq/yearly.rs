//! An input that is one value for all years, or one for each.

use crate::InputError;
use serde::de::value::{MapAccessDeserializer, SeqAccessDeserializer};
use serde::de::{Error, IntoDeserializer, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};
use std::{fmt, marker::PhantomData};
use tsify::Tsify;

/// The same in every year, or a list with one entry a year.
#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
#[serde(untagged)]
pub enum Yearly<T> {
    Same(T),
    Each(Vec<T>),
}

impl<T> Yearly<T> {
    /// One checked value for each year. `check` names a fault within its value.
    pub(super) fn checked<U: Clone>(
        &self,
        field: &str,
        years: usize,
        mut check: impl FnMut(&T) -> Result<U, InputError>,
    ) -> Result<Vec<U>, InputError> {
        match self {
            Self::Same(value) => Ok(vec![check(value).map_err(|e| e.within(field))?; years]),
            Self::Each(values) if values.len() == years => values
                .iter()
                .enumerate()
                .map(|(k, value)| check(value).map_err(|e| e.within(&format!("{field}[{k}]"))))
                .collect(),
            Self::Each(values) => {
                let reason =
                    format!("must have {years} entries, one a year, but has {}", values.len());
                Err(InputError::new(field, reason))
            }
        }
    }
}

/// Written out because a derived `untagged` loses the path of a field at fault.
impl<'de, T: Deserialize<'de>> Deserialize<'de> for Yearly<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(OneOrList(PhantomData))
    }
}

struct OneOrList<T>(PhantomData<T>);

impl<'de, T: Deserialize<'de>> Visitor<'de> for OneOrList<T> {
    type Value = Yearly<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("one value for all years, or a list with one a year")
    }

    fn visit_f64<E: Error>(self, value: f64) -> Result<Yearly<T>, E> {
        T::deserialize(value.into_deserializer()).map(Yearly::Same)
    }

    fn visit_i64<E: Error>(self, value: i64) -> Result<Yearly<T>, E> {
        self.visit_f64(value as f64)
    }

    fn visit_u64<E: Error>(self, value: u64) -> Result<Yearly<T>, E> {
        self.visit_f64(value as f64)
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Yearly<T>, A::Error> {
        T::deserialize(MapAccessDeserializer::new(map)).map(Yearly::Same)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, list: A) -> Result<Yearly<T>, A::Error> {
        Vec::deserialize(SeqAccessDeserializer::new(list)).map(Yearly::Each)
    }
}
