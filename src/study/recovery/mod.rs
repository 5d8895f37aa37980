//! Pelsser and Yang: recovering from underfunding.
