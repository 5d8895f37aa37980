//! Chen, Yao, Yang and Zhu: the solvers, the autoregression and the study.

mod as_printed;
mod bad_input;
mod estimation;
mod findings;
mod forward;
mod properties;
mod replay;
mod solvers;
mod support;
