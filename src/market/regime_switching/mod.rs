//! CIR rates with hidden regimes: the market of Luo and Peng.
