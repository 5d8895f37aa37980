//! The files of data/schemes, in which each value stands beside its dated source.

use serde::Deserialize;

#[derive(Deserialize)]
pub struct Prescribed<T> {
    pub value: T,
}

/// `scheme_file!(Values, "asic")` is that file as a `&'static Values`, read once.
macro_rules! scheme_file {
    ($values:ty, $name:literal) => {{
        static VALUES: std::sync::LazyLock<$values> = std::sync::LazyLock::new(|| {
            let text = include_str!(concat!("../../data/schemes/", $name, ".json"));
            serde_json::from_str(text).expect("a file of data/schemes lacks a value")
        });
        &*VALUES
    }};
}

pub(super) use scheme_file;
