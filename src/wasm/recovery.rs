//! The exports of Pelsser and Yang.

use crate::study::recovery::{compare, study};

export!(study_recovery, "studyRecovery", |input, _| study(&input));
export!(compare_recovery, "compareRecovery", |input, _| compare(&input));
