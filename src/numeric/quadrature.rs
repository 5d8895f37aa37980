//! Integrals of smooth functions.

/// Five-point Gauss–Legendre on [−1, 1], as (node, weight).
const RULE: [(f64, f64); 5] = [
    (-0.906_179_845_938_664, 0.236_926_885_056_189_08),
    (-0.538_469_310_105_683_1, 0.478_628_670_499_366_47),
    (0.0, 0.568_888_888_888_888_9),
    (0.538_469_310_105_683_1, 0.478_628_670_499_366_47),
    (0.906_179_845_938_664, 0.236_926_885_056_189_08),
];

/// The (point, weight) pairs of a rule with `panels` equal panels, each exact to degree nine.
pub fn nodes(from: f64, to: f64, panels: usize) -> impl Iterator<Item = (f64, f64)> {
    let half = 0.5 * (to - from) / panels as f64;
    (0..panels).flat_map(move |panel| {
        let middle = from + (2 * panel + 1) as f64 * half;
        RULE.map(|(node, weight)| (middle + half * node, half * weight))
    })
}

pub fn integrate(f: impl Fn(f64) -> f64, from: f64, to: f64, panels: usize) -> f64 {
    nodes(from, to, panels).map(|(x, weight)| weight * f(x)).sum()
}
