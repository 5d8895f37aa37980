//! What a few small changes are each worth, on the same scenarios.

use super::{Edit, moved};
use crate::calculator::household::Household;
use crate::calculator::plan::Plan;
use crate::calculator::report::{Headline, headline};
use crate::calculator::{Calculator, Input, Percentiles, Who};
use crate::{InputError, Progress};
use serde::Serialize;
use tsify::Tsify;

const MORE_CONTRIBUTIONS: f64 = 0.01;
const LESS_FEES: f64 = 0.005;

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct Changes {
    /// A change that cannot be made, such as a cut in fees that are zero, is left out.
    pub changes: Vec<Change>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum ChangeKind {
    ContributionRate,
    /// What that point costs in take-home pay, paid into tax-free savings instead.
    TaxFreeSaving,
    RetirementAge,
    FeeRate,
    /// Claiming the state pension later.
    StatePensionAge,
}

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Change {
    pub adjust: ChangeKind,
    /// With a partner: whose it is. A custom strategy's own fee is neither's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub of: Option<Who>,
    pub from: f64,
    pub to: f64,
    /// The rise in each percentile of the yearly income.
    pub income_gain: Percentiles,
    pub net_income_gain: Percentiles,
    pub replacement_rate_gain: Percentiles,
    /// The chance of the target after the change.
    pub chance_of_target: f64,
    /// For a higher contribution: the fall in today's yearly take-home pay.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub take_home_cost: Option<f64>,
    /// The inputs that make the change.
    pub set: Vec<Edit>,
}

/// A change, and the input after it.
struct Changed {
    input: Input,
    of: Option<Who>,
    from: f64,
    /// The first is the one that the change is named after.
    edits: Vec<Edit>,
    take_home_cost: Option<f64>,
}

impl Calculator {
    /// For each person: one more point of contributions, its cost paid into tax-free savings, one
    /// more year of work, half a point less in fees, and a state pension that is claimed a year later.
    pub fn compare_changes(
        &mut self,
        input: &Input,
        strategy: &str,
        progress: Progress,
    ) -> Result<Changes, InputError> {
        use ChangeKind::*;
        let plan = self.plan_for(input, strategy, "strategy")?;
        let kinds = [ContributionRate, TaxFreeSaving, RetirementAge, FeeRate, StatePensionAge];
        let tried =
            kinds.into_iter().flat_map(|kind| input.people().map(move |(who, _)| (kind, who)));
        let tried = tried.filter_map(|(kind, who)| Some((kind, apply(input, &plan, kind, who)?)));
        let tried: Vec<_> = tried.filter(|(_, it)| it.from != it.edits[0].value).collect();
        let runs = (tried.len() + 1) as f64;
        let before = headline(&plan, &mut self.scenarios, &mut |done| progress(done / runs))?;
        let mut changes = Vec::new();
        for (run, (adjust, changed)) in (1..).zip(tried) {
            let Changed { input: changed, of, from, edits, take_home_cost } = changed;
            let Ok(changed) = self.plan_for(&changed, strategy, "strategy") else { continue };
            let progress = &mut |done| progress((f64::from(run) + done) / runs);
            let Ok(after) = headline(&changed, &mut self.scenarios, progress) else { continue };
            let gain = |of: fn(&Headline) -> Percentiles| {
                let (before, after) = (of(&before).to_array(), of(&after).to_array());
                Percentiles::from_array(std::array::from_fn(|i| after[i] - before[i]))
            };
            changes.push(Change {
                adjust,
                of: of.filter(|_| input.partner.is_some()),
                from,
                to: edits[0].value,
                income_gain: gain(|it| it.income.figures),
                net_income_gain: gain(|it| it.net_income.figures),
                replacement_rate_gain: gain(|it| it.rate.figures),
                chance_of_target: after.chance_of_target,
                take_home_cost,
                set: edits,
            });
        }
        Ok(Changes { changes })
    }
}

/// None for a change that means nothing for this person.
fn apply(before: &Input, plan: &Plan, kind: ChangeKind, who: Who) -> Option<Changed> {
    let (household, mut input) = (&plan.household, before.clone());
    let person = input.person_mut(who)?;
    let is_at_work = person.retirement_age > person.age && person.salary > 0.0;
    let (mut of, mut take_home_cost, edit) =
        (Some(who), None, |name, value| Edit::of(who, name, value));
    let (from, edits) = match kind {
        ChangeKind::RetirementAge if is_at_work => {
            person.retirement_age += 1;
            let age = f64::from(person.retirement_age);
            (age - 1.0, vec![edit("retirementAge", age)])
        }
        ChangeKind::ContributionRate if is_at_work => {
            let from = person.contribution_rate;
            let edits = person.contribute(who, moved(from, MORE_CONTRIBUTIONS));
            take_home_cost =
                Some(household.take_home_today() - Household::new(&input).ok()?.take_home_today());
            (from, edits)
        }
        ChangeKind::TaxFreeSaving
            if before.country.is_some() && household.rules.has_tax_free_pot() =>
        {
            take_home_cost = apply(before, plan, ChangeKind::ContributionRate, who)?.take_home_cost;
            let saved = person.savings.get_or_insert_default().tax_free.get_or_insert_default();
            let from = saved.contribution;
            saved.contribution += take_home_cost?.round().max(0.0);
            let contribution = edit("savings.taxFree.contribution", saved.contribution);
            (from, vec![contribution, edit("savings.taxFree.balance", saved.balance)])
        }
        ChangeKind::FeeRate if household.years > 0 || household.payout_fee.is_none() => {
            let id = &plan.strategies[0].id;
            let own_fee = before
                .custom_strategies
                .iter()
                .position(|it| it.id == *id && it.fee_rate.is_some());
            let (fee, field) = match own_fee {
                Some(_) if who == Who::Partner => return None,
                Some(i) => {
                    of = None;
                    (
                        input.custom_strategies[i].fee_rate.as_mut()?,
                        format!("customStrategies[{i}].feeRate"),
                    )
                }
                None => (&mut person.fee_rate, edit("feeRate", 0.0).field),
            };
            let value = moved(*fee, -LESS_FEES);
            (std::mem::replace(fee, value), vec![Edit { field, value }])
        }
        ChangeKind::StatePensionAge if household.rules.can_claim_later(who as usize) => {
            let age = household.rules.claim_age(who as usize)?;
            (age.into(), vec![person.claim_at(who, age + 1)])
        }
        _ => return None,
    };
    Some(Changed { input, of, from, edits, take_home_cost })
}
