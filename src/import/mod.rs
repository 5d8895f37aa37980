//! A table from a file's bytes.
