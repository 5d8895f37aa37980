//! Luo and Peng's study.

use crate::study::guarantee;

export!(fit_regimes, "fitRegimes", |input, progress| guarantee::fit_regimes(input, progress));
export!(study_guarantee, "studyGuarantee", |input, progress| guarantee::study_guarantee(
    input, progress
));
