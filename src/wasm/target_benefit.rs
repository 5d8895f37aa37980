//! The exports of Chen, Yao, Yang and Zhu.

use crate::{control::lq, market::var, study::target_benefit as study};

export!(solve_target_benefit, "solveTargetBenefit", |input, _| lq::solve_target_benefit(&input));
export!(solve_target_dc, "solveTargetDc", |input, _| lq::solve_target_dc(&input));
export!(estimate_market, "estimateMarket", |input, progress| {
    var::estimate_market(&input, progress)
});
export!(study_target_benefit, "studyTargetBenefit", |input, progress| {
    study::study_target_benefit(&input, progress)
});
