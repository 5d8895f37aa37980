//! CRRA and SAHARA optima against a benchmark: Pelsser and Yang, section 4.
