//! Luo and Peng: a minimum guarantee under hidden regimes.
