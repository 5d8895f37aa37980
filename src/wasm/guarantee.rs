//! Luo and Peng's study.

use crate::study::guarantee;

export!(fit_regimes, "fitRegimes", |input, progress| guarantee::fit_regimes(input, progress));
