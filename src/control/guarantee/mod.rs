//! The optimum above a minimum guarantee: Luo and Peng.
