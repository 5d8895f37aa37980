//! The linear–quadratic problems of Chen et al.: the target benefit plan and the individual account.
//!
//! The fund x and the wage y move by x′ = r x + θ′u − B + c A p y and y′ = p y, where u holds the
//! amounts in n risky assets and θ their excess returns. The plan (2.2) chooses u and the benefit B
//! to minimise E[Σ ρ^k ((B − B*)² − 2 λ₁ (B − B*)) + λ₂ ρ^T (x_T − x*)²]. The account (4.2) pays no
//! benefit, and minimises E[(x_T − d)²].

mod hedge;
mod recursion;
mod solve;
mod yearly;

pub use hedge::Hedge;
pub use recursion::{Cost, Payout, Step};
pub use solve::{
    LinearRule, MAX_HORIZON, TargetBenefitDecision, TargetBenefitInput, TargetBenefitRule,
    TargetBenefitSolution, TargetDcDecision, TargetDcInput, TargetDcRule, TargetDcSolution,
    solve_target_benefit, solve_target_dc,
};
pub use yearly::Yearly;
