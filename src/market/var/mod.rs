//! The Bayesian VAR of Chen et al., Appendix G.
