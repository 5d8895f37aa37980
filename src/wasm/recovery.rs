//! The exports of Pelsser and Yang.
