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
use super::ladder::Mix;
use super::{Ladder, LevelTerms};
use crate::calculator::household::Household;
use crate::calculator::scenarios::MarketState;
use crate::calculator::year::{Order, Pots};
use crate::country::Indices;
use crate::numeric::lanes::{LANES, Lanes, Real, lane};
use std::ops::Range;
use std::sync::{Arc, Mutex};

const MAX_STRETCHES: usize = 4;
/// A smaller rise in other income, as a share of the yearly money, starts no stretch.
const LEAST_RISE: f64 = 0.04;
/// The balance's axis spans this many doublings. Beyond them, the table stays level.
const OCTAVES: usize = 16;
/// The points in each doubling. The table's error comes mostly from the corners of tax between them.
const DENSITY: usize = 2 * LANES;
/// The first of those doublings ends where the pots pay this share of the household's scale.
const FIRST_OCTAVE: f64 = 0.15;

const POINTS: usize = OCTAVES * DENSITY + LANES;

/// All that a table's cells depend on.
#[derive(PartialEq)]
pub struct TableKey {
    /// These come first because they differ soonest, and are quick to compare.
    first_octave: f32,
    /// Runs of the closed form's horizons.
    stretches: Vec<Range<usize>>,
    ladder: Ladder,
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
    /// For each stretch, once the table has been read.
    sheets: Vec<Sheet>,
    /// For each row of the last sheet's points, the order that was chosen in the central scenario.
    orders: Vec<Option<Order>>,
}

/// One stretch's cells. Its points measure the balance by what it pays until the stretch ends.
struct Sheet {
    /// By node and then by point. NaN is not yet known.
    values: Vec<[f32; 2]>,
    /// For each row of points, the slope that the search found in the central scenario.
    slopes: Vec<Lanes>,
    /// For each point.
    usual_mixes: Vec<Mix<f32>>,
}

impl TableKey {
    pub fn new(
        household: &Household,
        terms: &Arc<LevelTerms>,
        form: &ClosedForm,
        ladder: &Ladder,
    ) -> Self {
        let limit = |person| household.rules.tax_free_part(person, 1e12, Indices::TODAY);
        let (state, mut horizons) = (central_state(household), Horizons::default());
        form.price(&state, &mut horizons);
        let poor = ladder.pots_at(Lanes::splat(0.5 * ladder.lowest_total()));
        // Pay is the better scale where it will do, since an edit of the balance then keeps the table.
        let money = lane(horizons.whole().turnover(&poor) / state.indices.wages, 0);
        let scale =
            household.final_pay().min(4.0 * money).max(0.25 * money).max(1e-3 * household.scale());
        Self {
            first_octave: (FIRST_OCTAVE * scale) as f32,
            stretches: stretches(terms, form, (&state, &horizons), &poor),
            ladder: ladder.mixes_only(),
            axes: Axes::new(household, terms, ladder),
            wage_years: household.rules.wage_years().to_vec(),
            tax_free_limits: [0, household.people.len() - 1].map(limit),
            terms: terms.clone(),
        }
    }
}

impl Table {
    pub fn new(key: TableKey) -> Self {
        Self { varying: key.ladder.varying(), key, cells: Mutex::default() }
    }

    fn nodes(&self) -> usize {
        self.key.axes.count() + 2 * self.varying.len()
    }

    /// What the pots pay at a point, for each unit of the wage. Points are even within each doubling.
    fn pension_at(&self, point: usize) -> f32 {
        let (octave, step) = (point / DENSITY, point % DENSITY);
        let doubled = (1.0 + step as f32 / DENSITY as f32) * (1_u32 << octave) as f32;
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
        let place = bits.round_float() * Lanes::of(DENSITY as f64 / f64::from(1 << 23));
        let below = place.trunc_int();
        // A balance that has overflowed is refused later, and must not be read outside the table.
        let last = OCTAVES * DENSITY;
        (below.to_array().map(|point| (point as usize).min(last)), place - below.round_float())
    }
}

fn central_state(household: &Household) -> MarketState {
    MarketState::central(&household.market, household.years, household.rules.wage_years())
}

/// Cuts the horizons after the few that are followed by the largest rises in what can be spent, of
/// those at which a poor scenario's pots could run out.
fn stretches(
    terms: &LevelTerms,
    form: &ClosedForm,
    (state, horizons): (&MarketState, &Horizons),
    poor: &Pots,
) -> Vec<Range<usize>> {
    let (whole, size) = (horizons.whole().level(poor), lane(horizons.whole().turnover(poor), 0));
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
        .filter(|&i| lane(horizons.0[i].level(poor) - whole, 0) < 0.3 * size)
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
