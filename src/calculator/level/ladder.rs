//! How a household's money is usually spread over its pots, for poor returns and for good ones.

use crate::calculator::year::Pots;
use crate::numeric::lanes::{LANES, Lanes, lane, share_of};

/// The shares of the two pensions, the tax-free pot and the taxable pot in their total, and then
/// the part of the taxable pot that is gain.
pub type Mix<T> = [T; 5];
pub const GAIN: usize = 4;

#[inline(always)]
pub fn mix_of(pots: &Pots) -> Mix<Lanes> {
    let per_total = share_of(Lanes::ONE, pots.total().fast_max(Lanes::splat(1e-20)));
    let gain = share_of(pots.taxable - pots.cost_basis, pots.taxable).fast_max(Lanes::ZERO);
    let [a, b, c, d] = [pots.pensions[0], pots.pensions[1], pots.tax_free, pots.taxable];
    [a * per_total, b * per_total, c * per_total, d * per_total, gain]
}

pub fn pots_of(total: Lanes, mix: Mix<Lanes>) -> Pots {
    let [first, second, tax_free, taxable] = [0, 1, 2, 3].map(|pot| total * mix[pot]);
    let cost_basis = taxable * (Lanes::ONE - mix[GAIN]);
    Pots { pensions: [first, second], tax_free, taxable, cost_basis, ..Pots::default() }
}

/// The total and the mix of some pots, by rising total.
#[derive(Clone, PartialEq)]
pub struct Ladder {
    rungs: Vec<(f32, Mix<f32>)>,
}

impl Ladder {
    /// `rows` are by rising returns. If they are all empty, the mix is `otherwise`'s.
    pub fn new(rows: &[Pots], otherwise: Option<&Self>) -> Self {
        let mut rungs: Vec<(f32, Mix<f32>)> = Vec::new();
        for (pots, i) in rows.iter().flat_map(|pots| (0..LANES).map(move |i| (pots, i))) {
            let total = lane(pots.total(), i) as f32;
            if total.is_finite() && total > rungs.last().map_or(1e-9, |(last, _)| last * 1.001) {
                rungs.push((total, mix_of(pots).map(|share| lane(share, i) as f32)));
            }
        }
        if rungs.is_empty() {
            rungs.push((0.0, otherwise.map_or([1.0, 0.0, 0.0, 0.0, 0.0], |it| it.mix_at(0.0))));
        }
        Self { rungs }
    }

    /// The same mixes. Where there is only one, the totals are forgotten, so that households which
    /// differ in nothing else can share a table.
    pub fn mixes_only(&self) -> Self {
        let rounded = |mix: Mix<f32>| mix.map(|share| (share * 1e5).round() / 1e5);
        let first = rounded(self.rungs[0].1);
        let is_fixed = self.rungs.iter().all(|(_, mix)| rounded(*mix) == first);
        if is_fixed { Self { rungs: vec![(0.0, first)] } } else { self.clone() }
    }

    pub fn lowest_total(&self) -> f32 {
        self.rungs[0].0
    }

    /// Beyond the ladder's ends, the mix stays as it is there.
    pub fn mix_at(&self, total: f32) -> Mix<f32> {
        let above = self.rungs.partition_point(|(rung, _)| *rung <= total);
        let (low, high) =
            (self.rungs[above.saturating_sub(1)], self.rungs[above.min(self.rungs.len() - 1)]);
        let along =
            if high.0 > low.0 { (total - low.0) / (high.0 - low.0) * high.0 / total } else { 0.0 };
        std::array::from_fn(|i| low.1[i] + along * (high.1[i] - low.1[i]))
    }

    pub fn pots_at(&self, totals: Lanes) -> Pots {
        let mixes = totals.to_array().map(|total| self.mix_at(total));
        pots_of(totals, std::array::from_fn(|i| Lanes::from_array(mixes.map(|mix| mix[i]))))
    }

    /// The parts of the mix that can differ between paths.
    pub fn varying(&self) -> Vec<usize> {
        let held = |&pot: &usize| self.rungs.iter().any(|(_, mix)| mix[pot] > 0.0);
        let mut parts: Vec<usize> = (0..GAIN).filter(held).collect();
        let has_taxable = parts.contains(&3);
        if parts.len() == 1 {
            parts.clear();
        }
        parts.extend(has_taxable.then_some(GAIN));
        parts
    }
}
