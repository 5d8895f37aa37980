//! How far the exact level income is from the closed form, tabulated so that no path needs a search.
//!
//! A cell holds that gap and the first year's tax, each as a share of the yearly money. Its axes are
//! the balance, the scenario's market, and how the balance is spread over the pots. A cell is worked
//! out when a path first needs it, and does not depend on which path that was.
//!
//! The income has a corner where the pots just bridge the gap to a later pension, which a table would
//! round off. So the years are cut into a few stretches, each with cells of its own for the highest
//! level that leaves none of its years short. The level income is the least of those.

mod fill;
mod reader;

pub use reader::Reader;

use super::axes::Axes;
use super::closed_form::{ClosedForm, Horizons};
use super::{Ladder, LevelTerms};
use crate::calculator::household::Household;
use crate::calculator::scenarios::{MarketState, wage_deviation};
use crate::calculator::year::Order;
use crate::country::Indices;
use crate::numeric::lanes::{LANES, Lanes, Real, lane};
use std::ops::Range;
use std::sync::{Arc, Mutex};

const MAX_STRETCHES: usize = 4;
/// A smaller rise in other income, as a share of the yearly money, starts no stretch.
const LEAST_RISE: f64 = 0.04;
/// The balance's axis spans this many doublings. Beyond them, the table stays level.
const OCTAVES: usize = 16;
/// The first of those doublings ends where the pots pay this share of the household's scale.
const FIRST_OCTAVE: f64 = 0.15;

/// All that a table's cells depend on.
#[derive(PartialEq)]
pub struct TableKey {
    /// These come first because they differ soonest, and are quick to compare.
    first_octave: f32,
    /// Runs of the closed form's horizons.
    stretches: Vec<Range<usize>>,
    ladder: Ladder,
    /// The points in each doubling of the balance.
    density: usize,
    axes: Axes,
    wage_years: Vec<usize>,
    /// The most of each pension that is free of tax.
    tax_free_limits: [f64; 2],
    terms: Arc<LevelTerms>,
}

pub struct Table {
    pub key: TableKey,
    /// The parts of the mix that have nodes: one for more of each, and one for less.
    varying: Vec<usize>,
    cells: Mutex<Cells>,
}

#[derive(Default)]
struct Cells {
    /// By stretch, then by node and then by point. NaN is not yet known.
    values: Vec<Vec<[f32; 2]>>,
    /// For each row of points, the order that was chosen in the central scenario.
    orders: Vec<Option<Order>>,
}

impl TableKey {
    pub fn new(
        household: &Household,
        terms: &Arc<LevelTerms>,
        form: &ClosedForm,
        ladder: &Ladder,
        scale: f64,
    ) -> Self {
        let (market, years, wage_years) =
            (&household.market, household.years, household.rules.wage_years());
        let limit = |person| household.rules.tax_free_part(person, 1e12, Indices::TODAY);
        let on_bonds = terms.bonds[1].rate_duration > 0.0;
        Self {
            first_octave: (FIRST_OCTAVE * scale) as f32,
            stretches: stretches(household, terms, form, ladder),
            ladder: ladder.mixes_only(),
            // Where wages differ widely, they blur the corners of tax between the points.
            density: if wage_deviation(market, years) > 0.2 { LANES } else { 2 * LANES },
            axes: Axes::new(market, (years, terms.from), wage_years, on_bonds),
            wage_years: wage_years.to_vec(),
            tax_free_limits: [0, household.people.len() - 1].map(limit),
            terms: terms.clone(),
        }
    }
}

impl Table {
    pub fn new(key: TableKey) -> Self {
        Self { varying: key.ladder.varying(), key, cells: Mutex::default() }
    }

    fn points(&self) -> usize {
        OCTAVES * self.key.density + LANES
    }

    fn nodes(&self) -> usize {
        self.key.axes.count() + 2 * self.varying.len()
    }

    /// What the pots pay at a point, for each unit of the wage. Points are even within each doubling.
    fn pension_at(&self, point: usize) -> f32 {
        let (octave, step) = (point / self.key.density, point % self.key.density);
        let doubled = (1.0 + step as f32 / self.key.density as f32) * (1_u32 << octave) as f32;
        (doubled - 1.0) * self.key.first_octave
    }

    /// The point below each pension, and how far it is towards the next. A float's bits count its
    /// doublings, and then go evenly through the last.
    #[inline(always)]
    fn locate(&self, pension: Lanes) -> ([usize; LANES], Lanes) {
        let doubled = pension / Lanes::splat(self.key.first_octave) + Lanes::ONE;
        let doubled = doubled.fast_max(Lanes::ONE).fast_min(Lanes::of((1_u32 << OCTAVES).into()));
        let bits = bytemuck::cast::<_, wide::i32x4>(doubled)
            - bytemuck::cast::<_, wide::i32x4>(Lanes::ONE);
        let place = bits.round_float() * Lanes::of(self.key.density as f64 / f64::from(1 << 23));
        let below = place.trunc_int();
        // A balance that has overflowed is refused later, and must not be read outside the table.
        let last = OCTAVES * self.key.density;
        (below.to_array().map(|point| (point as usize).min(last)), place - below.round_float())
    }
}

fn central_state(household: &Household) -> MarketState {
    MarketState::central(&household.market, household.years, household.rules.wage_years())
}

/// Cuts the horizons after the few that are followed by the largest rises in what can be spent, of
/// those at which a poor scenario's pots could run out.
fn stretches(
    household: &Household,
    terms: &LevelTerms,
    form: &ClosedForm,
    ladder: &Ladder,
) -> Vec<Range<usize>> {
    let (state, mut horizons) = (central_state(household), Horizons::default());
    form.price(&state, &mut horizons);
    let poor = ladder.pots_at(Lanes::splat(0.5 * ladder.lowest_total()));
    let (whole, size) = (horizons.whole().level(&poor), lane(horizons.whole().turnover(&poor), 0));
    let spare = |k: usize| {
        let year = &terms.timeline.years[k];
        let state = state
            .with_money(state.indices.money * Lanes::of(libm::exp(terms.bonds[k].nominal_gap)));
        let open = year.situations[0].accounts.iter().filter(|account| account.is_open).count();
        lane((year.income + year.costs * -1.0).at(state.indices), 0) / year.need
            + open as f64 * size
    };
    let count = horizons.0.len();
    let mut rises: Vec<(f64, usize)> = (0..count - 1)
        .filter(|&i| lane(horizons.0[i].level(&poor) - whole, 0) < 0.3 * size)
        .map(|i| (spare(form.last_years[i] + 1) - spare(form.last_years[i]), i + 1))
        .filter(|(rise, _)| *rise > LEAST_RISE * size)
        .collect();
    let mut ends = vec![count];
    while ends.len() < MAX_STRETCHES && !rises.is_empty() {
        let largest =
            (1..rises.len()).fold(0, |best, i| if rises[i].0 > rises[best].0 { i } else { best });
        let end = rises.remove(largest).1;
        ends.insert(ends.partition_point(|other| *other < end), end);
    }
    (0..ends.len()).map(|i| if i == 0 { 0 } else { ends[i - 1] }..ends[i]).collect()
}
