//! The household's years of retirement: who may be alive in each, and what comes in.

use crate::calculator::household::{Household, Indexed, Lives};
use crate::calculator::scenarios::MarketState;
use crate::calculator::year::Situation;
use crate::numeric::lanes::{Lanes, lane};

/// An income for life is followed until this is the chance that anyone is alive.
const LEAST_ALIVE: f64 = 1e-9;
const LEAST_JUMP: f64 = 0.03;

#[derive(PartialEq)]
pub struct Timeline {
    pub years: Vec<TimelineYear>,
}

#[derive(PartialEq)]
pub struct TimelineYear {
    /// With fixed lives there is one. Otherwise both may be alive, or either alone.
    pub situations: Vec<Situation>,
    /// These four are weighted by the situations' chances.
    pub alive: f64,
    pub need: f64,
    /// All that comes in, with the highest means-tested benefit. It is exact with no country, and
    /// otherwise a straight line through the central scenario.
    pub income: Indexed,
    pub costs: Indexed,
    /// Whether `income` or `need` jumps from the year before, rather than merely drifts.
    pub is_new_stage: bool,
}

impl Timeline {
    pub fn new(household: &Household, lives: &Lives) -> Self {
        let (mut years, mut lump_sums) = (Vec::new(), [household.lump_sum; 2]);
        let probe = probe(household);
        for year in household.years.. {
            let situation = |case| Situation::new(household, year, case, lives.are_by_chance());
            let mut situations: Vec<Situation> = lives.cases(year).map(situation).collect();
            let alive: f64 = situations.iter().map(|it| it.chance).sum();
            if alive < LEAST_ALIVE {
                break;
            }
            for (i, lump_sum) in lump_sums.iter_mut().enumerate() {
                let share =
                    if situations[0].accounts[i].is_open { std::mem::take(lump_sum) } else { 0.0 };
                situations.iter_mut().for_each(|it| it.accounts[i].lump_sum = share);
            }
            let (mut need, mut income, mut costs) = (0.0, Indexed::default(), Indexed::default());
            for it in &situations {
                let listed = it.incomes[0].total() + it.incomes[1].total() + it.receipts;
                need += it.chance * it.need;
                income += (listed + from_state(it, &probe)) * it.chance;
                costs += it.costs * it.chance;
            }
            let jumps = |before: &TimelineYear| {
                let [was, is] = [before.income, income].map(|it| lane(it.at(probe.indices), 0));
                (is - was).abs() > LEAST_JUMP * was || before.need != need
            };
            let is_new_stage = years.last().is_none_or(jumps);
            years.push(TimelineYear { situations, alive, need, income, costs, is_new_stage });
        }
        Self { years }
    }

    /// Whether money that is not needed at once may come in from year `from` on, and so be saved.
    pub fn may_save(&self, from: usize) -> bool {
        let years = &self.years[from..];
        let spare = |year: &TimelineYear| {
            let Indexed { prices, wages, money } = year.income + year.costs * -1.0;
            (prices + wages + money) / year.need
        };
        years.iter().flat_map(|year| &year.situations).any(Situation::has_minimum)
            || years.windows(2).any(|pair| spare(&pair[1]) < (1.0 - LEAST_JUMP) * spare(&pair[0]))
    }

    /// Whether any income or cost from year `from` on is fixed in money.
    pub fn uses_money(&self, from: usize) -> bool {
        self.years[from..].iter().any(|year| year.income.money != 0.0 || year.costs.money != 0.0)
    }
}

/// The day of retirement in the central scenario, and beside it days of lower and of higher wages.
fn probe(household: &Household) -> MarketState {
    let mut state =
        MarketState::central(&household.market, household.years, household.rules.wage_years());
    let by = Lanes::from_array([1.0, 0.75, 1.25, 1.0]);
    state.indices.wages *= by;
    state.earlier_wages = state.earlier_wages.map(|wage| wage * by);
    state
}

/// The state pensions and the highest benefit, as a straight line in the wage.
fn from_state(situation: &Situation, probe: &MarketState) -> Indexed {
    let flows = situation.flows(probe);
    let [first, second] = flows.incomes.map(|income| income.pension.total());
    let (paid, wages) = (first + second + flows.highest_benefit(), probe.indices.wages);
    let slope = (lane(paid, 2) - lane(paid, 1)) / (lane(wages, 2) - lane(wages, 1));
    let slope = slope.clamp(0.0, lane(paid, 0).max(0.0) / lane(wages, 0));
    Indexed { prices: lane(paid, 0) - slope * lane(wages, 0), wages: slope, money: 0.0 }
}
