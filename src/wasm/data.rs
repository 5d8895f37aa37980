//! The exports that read and use market history.
