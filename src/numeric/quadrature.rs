//! Integrals of smooth functions.

/// Five-point Gauss–Legendre on [−1, 1], as (node, weight).
const RULE: [(f64, f64); 5] = [
    (-0.906_179_845_938_664, 0.236_926_885_056_189_08),
    (-0.538_469_310_105_683_1, 0.478_628_670_499_366_47),
    (0.0, 0.568_888_888_888_888_9),
    (0.538_469_310_105_683_1, 0.478_628_670_499_366_47),
    (0.906_179_845_938_664, 0.236_926_885_056_189_08),
];

/// The positive half of the ten-point rule.
const HIGH_ORDER_RULE: [(f64, f64); 5] = [
    (0.973_906_528_517_171_7, 0.066_671_344_308_688_73),
    (0.865_063_366_688_984_5, 0.149_451_349_150_580_53),
    (0.679_409_568_299_024_4, 0.219_086_362_515_982_07),
    (0.433_395_394_129_247_16, 0.269_266_719_309_996_24),
    (0.148_874_338_981_631_22, 0.295_524_224_714_752_9),
];

/// One panel that is exact to degree nineteen. It is as good as about three panels of [`nodes`].
pub fn high_order_nodes(from: f64, to: f64) -> impl Iterator<Item = (f64, f64)> {
    let (middle, half) = (0.5 * (from + to), 0.5 * (to - from));
    HIGH_ORDER_RULE.into_iter().flat_map(move |(node, weight)| {
        [-node, node].map(|node| (middle + half * node, half * weight))
    })
}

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
