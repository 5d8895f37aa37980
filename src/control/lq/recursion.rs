//! Recursions (3.4) and (4.6), with the square completed.
//!
//! Both value functions are a (x + h y − g)² + ψ y² + f. Here h y is the price of the contributions
//! to come, and g that of the benefits and the final target. As printed, the recursions subtract
//! nearly equal matrices, and lose every digit over a long horizon. In this form nothing cancels.

use super::Hedge;

/// The least expected cost from some year on.
#[derive(Clone, Copy, Debug)]
pub struct Cost {
    a: f64,
    h: f64,
    g: f64,
    psi: f64,
    f: f64,
}

/// What the plan wants of the benefit at the end of a year.
#[derive(Clone, Copy, Debug)]
pub struct Payout {
    /// B*.
    pub target: f64,
    /// λ₁.
    pub weight: f64,
    /// ρ.
    pub discount: f64,
}

/// The optimal rule of one year: Theorem 2, or (4.8) when there is no payout.
#[derive(Clone, Copy, Debug)]
pub struct Step<'a> {
    hedge: &'a Hedge,
    /// c A + h: what a unit of next year's wage is worth to the fund.
    wage_worth: f64,
    /// B* + λ₁, the benefit when the fund is on course.
    full_benefit: f64,
    /// The share of a gap that is taken from the benefit.
    cut: f64,
    /// The cost from the start of this year.
    pub cost: Cost,
}

impl Cost {
    /// `weight` × (x − `target`)², at the horizon: (3.5).
    pub fn terminal(weight: f64, target: f64) -> Self {
        Self { a: weight, h: 0.0, g: target, psi: 0.0, f: 0.0 }
    }

    pub fn at(&self, wage: f64, fund: f64) -> f64 {
        let surplus = fund + self.h * wage - self.g;
        self.a * surplus * surplus + self.psi * wage * wage + self.f
    }

    /// The rule of each year that leads up to this cost, the earliest first. `flows` gives year k's
    /// contribution c A, which is paid on the wage at its end, and its payout if it has one.
    pub fn steps(
        mut self,
        hedges: &[Hedge],
        flows: impl Fn(usize) -> (f64, Option<Payout>),
    ) -> Vec<Step<'_>> {
        let mut steps = Vec::with_capacity(hedges.len());
        for (k, hedge) in hedges.iter().enumerate().rev() {
            let (contribution, payout) = flows(k);
            let step = self.year_before(hedge, contribution, payout);
            self = step.cost;
            steps.push(step);
        }
        steps.reverse();
        steps
    }

    fn year_before<'a>(
        &self,
        hedge: &'a Hedge,
        contribution: f64,
        payout: Option<Payout>,
    ) -> Step<'a> {
        let Self { a, h, g, psi, f } = *self;
        let (r, wage_worth) = (hedge.cash, contribution + h);
        let invested = a * hedge.gap_left;
        let (full_benefit, cut, lambda, rho) = match payout {
            Some(Payout { target, weight, discount }) => {
                (target + weight, invested / (1.0 + invested), weight, discount)
            }
            None => (0.0, 0.0, 0.0, 1.0),
        };
        let left = if payout.is_some() { cut } else { invested };
        let cost = Self {
            a: rho * r * r * left,
            h: wage_worth * hedge.hedged_growth / r,
            g: (g + full_benefit) / r,
            psi: rho * (psi * hedge.wage_square + a * wage_worth * wage_worth * hedge.wage_risk),
            f: rho * (f - lambda * lambda),
        };
        Step { hedge, wage_worth, full_benefit, cut, cost }
    }
}

impl Step<'_> {
    /// The benefit that is declared at the start of the year, and paid at its end.
    pub fn benefit(&self, wage: f64, fund: f64) -> f64 {
        self.benefit_of([1.0, wage, fund])
    }

    /// The amount in each risky asset.
    pub fn invest(&self, wage: f64, fund: f64) -> impl Iterator<Item = f64> {
        self.invest_of([1.0, wage, fund])
    }

    /// The rules are linear in (1, y, x), so a unit vector picks out a coefficient.
    pub(super) fn benefit_of(&self, state: [f64; 3]) -> f64 {
        self.full_benefit * state[0] - self.cut * self.gap(state)
    }

    pub(super) fn invest_of(&self, state: [f64; 3]) -> impl Iterator<Item = f64> {
        let (gap, wages) = ((1.0 - self.cut) * self.gap(state), self.wage_worth * state[1]);
        let assets = self.hedge.per_gap.as_slice().iter().zip(self.hedge.like_wage.as_slice());
        assets.map(move |(per_gap, like_wage)| gap * per_gap - wages * like_wage)
    }

    /// By how much the fund would be short at the year's end, if it only hedged wages.
    fn gap(&self, [one, wage, fund]: [f64; 3]) -> f64 {
        self.hedge.cash * (self.cost.g * one - self.cost.h * wage - fund)
    }
}
