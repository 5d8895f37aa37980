//! The lives of one retirement, as they are foreseen and as they turn out.

use crate::calculator::level::{
    Ladder, LevelIncome, LevelPayout, LevelTerms, Outlook, TableCache, Timeline,
};
use crate::calculator::plan::{Plan, SpendingRule};
use crate::calculator::saving::Saving;
use crate::calculator::scenarios::MarketState;
use crate::calculator::working::WorkingYears;
use crate::calculator::year::{Pots, Settlement};
use std::sync::Arc;

pub struct Lifetimes {
    /// As it is lived.
    pub lived: Arc<Timeline>,
    /// The first year of retirement without one who dies early, and the survivor's level income.
    pub(super) widowed: Option<(usize, LevelTerms)>,
    /// The working years, if that death falls in them.
    working: Option<WorkingYears>,
    /// How a drawdown rule looks ahead: before that death, and from it on.
    pub(super) ahead: Vec<LevelTerms>,
    /// The flexible rule's income from each year, where paths read it from tables.
    pub(super) flexible: Vec<LevelIncome>,
}

impl Lifetimes {
    /// `death` is a person, and the first year from today without them.
    pub fn new(plan: &Plan, death: Option<(usize, usize)>) -> Self {
        let (household, priced) = (&plan.household, &plan.level().terms);
        let lives = death
            .map_or(household.lives.clone(), |(dead, year)| household.lives.with_death(dead, year));
        let timeline = |lives: &_| Arc::new(Timeline::new(household, lives));
        let by_chance = household.lives.are_by_chance();
        let foreseen =
            if by_chance { timeline(&household.lives.to_term()) } else { priced.timeline.clone() };
        let lived = if death.is_some() { timeline(&lives.to_term()) } else { foreseen.clone() };
        let widowed = death.map(|(_, year)| {
            let timeline = if by_chance { timeline(&lives) } else { lived.clone() };
            let terms = LevelTerms::on_bonds(household, timeline, priced.charges.clone());
            (year.saturating_sub(household.years), terms)
        });
        let rate = plan.spending.and_then(|spending| match spending.rule {
            SpendingRule::Flexible(rate) => Some(rate),
            SpendingRule::Guardrails(_) => Some(0.0),
            _ => None,
        });
        let timelines = [foreseen].into_iter().chain(death.map(|_| lived.clone()));
        let is_early = death.is_some_and(|(_, year)| year < household.years);
        Self {
            working: is_early.then(|| WorkingYears::new(household, &lives)),
            ahead: timelines
                .filter_map(|it| Some(LevelTerms::at_return(household, it, rate?)))
                .collect(),
            flexible: Vec::new(),
            lived,
            widowed,
        }
    }

    /// The same, ready for many paths. An annuity beside the pots would need further axes, so the
    /// flexible rule then searches on each path.
    pub fn tabulated(self, plan: &Plan) -> Self {
        let is_tabulated = plan.spending.is_some_and(|it| {
            matches!(it.rule, SpendingRule::Flexible(_)) && it.annuity_share == 0.0
        });
        if !is_tabulated {
            return self;
        }
        let (household, terms) = (&plan.household, &self.ahead[0]);
        let state =
            MarketState::central(&household.market, household.years, household.rules.wage_years());
        let outlook = Outlook::new(terms, &state);
        let mut payouts = plan.typical.rungs.map(|pots| {
            let settlement = Settlement::new(household, &pots, state.indices, household.lump_sum);
            LevelPayout::new(&outlook, 0, pots, settlement, None)
        });
        let mut ladder = plan.typical.ladder.clone();
        let level = |k: usize| {
            let rows: [Pots; 2] = payouts.each_ref().map(|payout| *payout.pots());
            ladder = Ladder::new(&rows, Some(&ladder));
            for payout in payouts.iter_mut().filter(|_| k < terms.end()) {
                payout.open_year(&outlook, k);
                payout.pay(&outlook, k, &outlook.flows(k)[0], &mut |_, _| {});
            }
            let terms = self.ahead_in(k).starting_in(k);
            LevelIncome::new(household, terms, &ladder, &mut TableCache::default())
        };
        Self { flexible: (0..self.lived.years.len()).map(level).collect(), ..self }
    }

    /// A death is not foreseen, so the rules look ahead on both lives until it comes.
    pub(super) fn ahead_index(&self, k: usize) -> usize {
        usize::from(self.widowed.as_ref().is_some_and(|(since, _)| k >= *since))
    }

    fn ahead_in(&self, k: usize) -> &LevelTerms {
        &self.ahead[self.ahead_index(k)]
    }

    pub fn saving<'a>(&'a self, plan: &'a Plan) -> Saving<'a> {
        Saving { working: self.working.as_ref().unwrap_or(&plan.working), ..plan.saving() }
    }
}
