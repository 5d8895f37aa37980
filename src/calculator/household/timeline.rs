//! The household's retirement, year by year: who is alive, what they need and what they receive.

use super::{Household, Indexed, OwnIncomes};
use crate::country::{Assets, Income, Indices, RulesYear, Survivor};
use libm::log1p;

/// Two lives drift apart every year. Under a means test, where each possible step costs a table,
/// a step that is due to that alone is looked for this often.
const GRADUAL_STEP_YEARS: usize = 6;

/// How long each person lives.
#[derive(Clone, Copy, Default)]
pub struct Lives {
    /// By the life tables, if the payout has them. Otherwise each lives to `toAge`.
    pub by_chance: bool,
    /// The other dies sooner than that.
    pub survivor: Option<Survivor>,
}

#[derive(Default)]
pub struct Timeline {
    pub years: Vec<TimelineYear>,
    /// For each year, and one more.
    pub bonds: Vec<YearBonds>,
    pub stages: Vec<Stage>,
    /// Whether the account is spent on an income for life.
    pub is_annuity: bool,
    /// Whether any amount is fixed in money.
    pub uses_money: bool,
    /// Whether a means test counts what is withdrawn, and whether it ignores what is drawn in any form.
    pub tests_withdrawals: bool,
    pub tests_assets_alone: bool,
    /// The highest means-tested benefit of any year, at today's wages.
    pub highest_benefit: f64,
}

pub struct TimelineYear {
    /// With fixed lives there is one. Otherwise both may be alive, or either alone.
    pub situations: Vec<Situation>,
    /// These three are weighted by the situations' chances.
    pub alive: f64,
    pub need: f64,
    pub one_off: Indexed,
    /// Whether other income may be higher from the next year, so that the account could run out here.
    pub may_end_step: bool,
    /// Whether there is a means test in this year or an earlier one.
    pub tested_by_now: bool,
    /// Whether all that comes in, apart from any benefit, is as in the year before.
    pub repeats_inflow: bool,
    /// Whether any level income gets the same benefit as in the year before, whatever the balance.
    pub repeats_benefit: bool,
}

pub struct Situation {
    pub chance: f64,
    /// The share of the household's level income that is needed.
    pub need: f64,
    pub survivor: Option<usize>,
    pub stage: usize,
    pub rules: Option<RulesYear>,
}

/// Incomes and state pensions that several years share, so that a path works them out once.
pub struct Stage {
    pub incomes: [OwnIncomes; 2],
    pub rules: Option<RulesYear>,
    survivor: Option<usize>,
    /// Their sum on a path of low wages and on one of high, which between them show any change.
    pub pensions: [f64; 2],
}

/// The log prices, on the day of retirement and at average rates, of 1 paid in a later year.
#[derive(Clone, Copy)]
pub struct YearBonds {
    /// In today's prices, with the fees until then.
    pub indexed: f64,
    pub rate_duration: f64,
    /// In money, less the same in today's prices.
    pub nominal_gap: f64,
    pub inflation_duration: f64,
}

impl Timeline {
    pub fn new(household: &Household, lives: Lives) -> Self {
        let is_annuity = lives.by_chance && household.survival.is_some();
        let mut timeline = Self { is_annuity, ..Self::default() };
        loop {
            let k = timeline.years.len();
            timeline.bonds.push(YearBonds::new(household, k));
            let situations = timeline.situations(household, lives, k);
            if situations.is_empty() {
                break;
            }
            let alive = situations.iter().map(|situation| situation.chance).sum();
            let Indexed { prices, wages, money } = household.flows.one_off(k);
            let tested_before = timeline.years.last().is_some_and(|year| year.tested_by_now);
            timeline.years.push(TimelineYear {
                alive,
                need: situations.iter().map(|situation| situation.chance * situation.need).sum(),
                one_off: Indexed { prices: prices * alive, wages: wages * alive, money },
                may_end_step: true,
                repeats_inflow: false,
                repeats_benefit: false,
                tested_by_now: tested_before || situations.iter().any(|it| it.test().is_some()),
                situations,
            });
        }
        timeline.uses_money = timeline.stages.iter().any(Stage::uses_money);
        timeline.rule_out_steps();
        timeline.describe_tests();
        timeline
    }

    fn situations(&mut self, household: &Household, lives: Lives, k: usize) -> Vec<Situation> {
        let year = household.years + k;
        let has_died =
            |person| lives.survivor.is_some_and(|s| s.person != person && s.since <= year);
        let alive = |person: usize| match &household.survival {
            _ if has_died(person) => 0.0,
            Some(chances) if self.is_annuity => chances[person].get(k).copied().unwrap_or(0.0),
            _ => f64::from(household.age_in_retirement(person, k) < household.to_age),
        };
        let cases = if household.is_couple() {
            let (a, b) = (alive(0), alive(1));
            vec![(a * b, None), (a * (1.0 - b), Some(0)), ((1.0 - a) * b, Some(1))]
        } else {
            vec![(alive(0), None)]
        };
        let situation = |(chance, survivor): (f64, Option<usize>)| {
            let since = |person: usize| {
                let term = household.to_age.saturating_sub(household.people[1 - person].age);
                let early = lives.survivor.filter(|s| s.person == person).map_or(year, |s| s.since);
                let due = if self.is_annuity { year } else { term as usize };
                Survivor { person, since: early.min(due).min(year) }
            };
            let rules = household.country.as_ref().map(|it| it.year(year, survivor.map(since)));
            let stage = Stage::new(household, k, survivor, rules.clone());
            let known = self.stages.iter().rposition(|other| other.is_same(&stage));
            let stage = known.unwrap_or_else(|| {
                self.stages.push(stage);
                self.stages.len() - 1
            });
            let need = if survivor.is_some() { household.survivor_share } else { 1.0 };
            Situation { chance, need, survivor, stage, rules }
        };
        cases.into_iter().filter(|(chance, _)| *chance > 0.0).map(situation).collect()
    }

    fn describe_tests(&mut self) {
        let rules = self.stages.iter().filter_map(|stage| stage.rules.as_ref());
        let tests: Vec<&RulesYear> = rules.filter(|rules| rules.has_means_test()).collect();
        self.highest_benefit = tests.iter().map(|it| benefit_on(it, 0.0, 1.0)).fold(0.0, f64::max);
        self.tests_withdrawals = tests.iter().any(|rules| !rules.tests_assets());
        self.tests_assets_alone = !self.tests_withdrawals && !self.is_annuity;
        let tests_assets = tests.iter().any(|rules| rules.tests_assets());
        for k in 1..self.years.len() {
            let (before, year) = (&self.years[k - 1], &self.years[k]);
            let repeats = match (&before.situations[..], &year.situations[..]) {
                ([before], [now]) => (before.stage, before.chance) == (now.stage, now.chance),
                _ => false,
            } && !self.uses_money;
            self.years[k].repeats_inflow = repeats && before.one_off == year.one_off;
            self.years[k].repeats_benefit = repeats && !tests_assets;
        }
    }

    /// While no source of income rises against the need, the account cannot run out before the end.
    fn rule_out_steps(&mut self) {
        let sources: Vec<[f64; 8]> = (0..self.years.len()).map(|k| self.per_need(k)).collect();
        for k in 1..self.years.len() {
            let rises =
                (0..8).any(|i| sources[k][i] > sources[k - 1][i] + 1e-9 * sources[k - 1][i].abs());
            let (before, year) = (&self.years[k - 1], &self.years[k]);
            let is_gradual = year.situations.len() > 1
                && before.situations[0].stage == year.situations[0].stage
                && [before, year].iter().all(|year| year.one_off == Indexed::default());
            let is_skipped = is_gradual && before.tested_by_now && k % GRADUAL_STEP_YEARS != 0;
            self.years[k - 1].may_end_step = rises && !is_skipped;
        }
    }

    /// Each kind of income in a year, over the need. Any one path has them in other proportions.
    fn per_need(&self, k: usize) -> [f64; 8] {
        let year = &self.years[k];
        let money = libm::exp(self.bonds[k].nominal_gap);
        let mut sources = [0.0; 8];
        for situation in &year.situations {
            let stage = &self.stages[situation.stage];
            let [a, b] = stage.incomes.map(OwnIncomes::total);
            let tested = stage.rules.as_ref().map_or(0.0, |rules| benefit_on(rules, 0.0, 1.0));
            let [first, second] = stage.pensions;
            let indexed = [a.prices + b.prices, a.wages + b.wages, (a.money + b.money) * money];
            for (sum, amount) in
                sources.iter_mut().zip(indexed.into_iter().chain([first, second, tested]))
            {
                *sum += situation.chance * amount;
            }
        }
        [sources[6], sources[7]] = [year.one_off.prices, year.one_off.wages];
        sources.map(|amount| amount / year.need)
    }
}

impl Situation {
    /// The year's rules, if they have a means test.
    #[inline(always)]
    pub fn test(&self) -> Option<&RulesYear> {
        self.rules.as_ref().filter(|rules| rules.has_means_test())
    }
}

impl Stage {
    fn new(
        household: &Household,
        k: usize,
        survivor: Option<usize>,
        rules: Option<RulesYear>,
    ) -> Self {
        let incomes = [0, 1].map(|person| {
            if person >= household.people.len() || survivor == Some(1 - person) {
                return OwnIncomes::default();
            }
            household.flows.incomes_at(person, household.age_in_retirement(person, k))
        });
        let pensions = [0.4, 2.5].map(|growth: f64| {
            let wage = |year: usize| libm::pow(growth, year as f64 / household.years.max(1) as f64);
            let wages: Vec<f64> = household.wage_years().iter().map(|&year| wage(year)).collect();
            let indices = Indices { wages: wage(household.years), money: 1.0 };
            let pensions = rules.iter().flat_map(|rules| rules.pensions(indices, &wages));
            pensions.map(|pension| pension.total()).sum()
        });
        Self { incomes, rules, survivor, pensions }
    }

    fn is_same(&self, other: &Self) -> bool {
        let tests = self.rules.as_ref().zip(other.rules.as_ref());
        (self.survivor, self.incomes, self.pensions)
            == (other.survivor, other.incomes, other.pensions)
            && tests.is_none_or(|(own, other)| !own.has_means_test() && !other.has_means_test())
    }

    fn uses_money(&self) -> bool {
        let test_does = |rules: &RulesYear| {
            let most = benefit_on(rules, 0.0, 1.0);
            let mut means = [0.0, 0.5, 1.0, 2.0].into_iter().map(|share| share * most);
            means.any(|means| benefit_on(rules, means, 1.0) != benefit_on(rules, means, 0.5))
        };
        self.incomes.iter().any(|own| own.total().money > 0.0)
            || self.rules.as_ref().is_some_and(test_does)
    }
}

/// The means-tested benefit beside an income of `means`, and assets of twenty times that.
fn benefit_on(rules: &RulesYear, means: f64, money: f64) -> f64 {
    if !rules.has_means_test() {
        return 0.0;
    }
    let incomes = [Income { other_taxable: means, ..Income::default() }, Income::default()];
    let assets = Assets { taxable: 20.0 * means, ..Assets::default() };
    rules.means_tested(&incomes, assets, Indices { wages: 1.0, money }).iter().sum()
}

impl YearBonds {
    fn new(household: &Household, k: usize) -> Self {
        let model = &household.market.planning.model;
        let (indexed, nominal) = (model.indexed_bond(k as f64), model.nominal_bond(k as f64));
        Self {
            indexed: indexed.log_price_at_means - k as f64 * log1p(-household.payout_drag),
            rate_duration: indexed.rate_duration,
            nominal_gap: nominal.log_price_at_means - indexed.log_price_at_means,
            inflation_duration: nominal.inflation_duration,
        }
    }
}
