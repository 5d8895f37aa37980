//! The export of the regulators' illustrations.

export!(illustrate, "illustrate", |input, _| crate::illustration::illustrate(&input));
