//! What a few small changes are each worth, on the same scenarios.

use super::Edit;
use crate::calculator::plan::Plan;
use crate::calculator::report::project_strategies;
use crate::calculator::{Calculator, Input, Percentiles, StatePension, StrategyResult, Who};
use crate::country::Claim;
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
    #[serde(skip_serializing_if = "Option::is_none")]
    pub net_income_gain: Option<Percentiles>,
    pub replacement_rate_gain: Percentiles,
    /// The chance of the target after the change.
    pub chance_of_target: f64,
    /// For a higher contribution, with tax: the fall in today's yearly take-home pay.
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
}

impl Calculator {
    /// For each person: one more point of contributions, one more year of work, half a point less in
    /// fees, and a state pension that is claimed a year later.
    pub fn compare_changes(
        &mut self,
        input: &Input,
        strategy: &str,
        progress: Progress,
    ) -> Result<Changes, InputError> {
        use ChangeKind::*;
        let plan = self.plan_for(input, strategy, "strategy")?;
        let kinds = [ContributionRate, RetirementAge, FeeRate, StatePensionAge];
        let tried =
            kinds.into_iter().flat_map(|kind| input.people().map(move |(who, _)| (kind, who)));
        let tried = tried.filter_map(|(kind, who)| Some((kind, apply(input, &plan, kind, who)?)));
        let tried: Vec<_> = tried.filter(|(_, it)| it.from != it.edits[0].value).collect();
        let runs = (tried.len() + 1) as f64;
        let before = self.project_one(&plan, &mut |done| progress(done / runs))?;
        let mut changes = Vec::new();
        for (run, (adjust, Changed { input: changed, of, from, edits })) in (1..).zip(tried) {
            let Ok(changed) = self.plan_for(&changed, strategy, "strategy") else { continue };
            let progress = &mut |done| progress((f64::from(run) + done) / runs);
            let Ok(after) = self.project_one(&changed, progress) else { continue };
            let cost = plan.household.take_home_today() - changed.household.take_home_today();
            let has_cost = adjust == ContributionRate && plan.measure.take_home.is_some();
            changes.push(Change {
                adjust,
                of: of.filter(|_| input.partner.is_some()),
                from,
                to: edits[0].value,
                income_gain: gain(before.income, after.income),
                net_income_gain: before.net_income.zip(after.net_income).map(|(a, b)| gain(a, b)),
                replacement_rate_gain: gain(before.replacement_rate, after.replacement_rate),
                chance_of_target: after.chance_of_target,
                take_home_cost: has_cost.then_some(cost * plan.household.unit.money),
                set: edits,
            });
        }
        Ok(Changes { changes })
    }

    fn project_one(
        &mut self,
        plan: &Plan,
        progress: Progress,
    ) -> Result<StrategyResult, InputError> {
        Ok(project_strategies(plan, &mut self.scenarios, progress)?.remove(0))
    }
}

/// None for a change that means nothing for this person.
fn apply(before: &Input, plan: &Plan, kind: ChangeKind, who: Who) -> Option<Changed> {
    let mut input = before.clone();
    let person = input.person_mut(who)?;
    let unless = |is_idle: bool| (!is_idle).then_some(());
    let has_stopped = person.retirement_age == person.age || person.salary == 0.0;
    let (mut of, edit) = (Some(who), |name, value| Edit::of(who, name, value));
    let (from, edits) = match kind {
        ChangeKind::RetirementAge => {
            unless(has_stopped)?;
            person.retirement_age += 1;
            (
                f64::from(person.retirement_age - 1),
                vec![edit("retirementAge", person.retirement_age.into())],
            )
        }
        ChangeKind::ContributionRate => {
            unless(has_stopped)?;
            let from = step(&mut person.contribution_rate, MORE_CONTRIBUTIONS);
            let mut edits = vec![edit("contributionRate", person.contribution_rate)];
            // The extra point comes out of their own pay.
            if plan.measure.take_home.is_some() {
                let own = person.own_contribution_rate.get_or_insert(0.0);
                step(own, MORE_CONTRIBUTIONS);
                edits.push(edit("ownContributionRate", *own));
            }
            (from, edits)
        }
        ChangeKind::FeeRate => {
            unless(plan.household.years == 0)?;
            let id = &plan.strategies[0].id;
            let own_fee = before
                .custom_strategies
                .iter()
                .position(|it| it.id == *id && it.fee_rate.is_some());
            match own_fee {
                Some(_) if who == Who::Partner => return None,
                Some(i) => {
                    let fee = input.custom_strategies[i].fee_rate.as_mut()?;
                    of = None;
                    let from = step(fee, -LESS_FEES);
                    (
                        from,
                        vec![Edit { field: format!("customStrategies[{i}].feeRate"), value: *fee }],
                    )
                }
                None => {
                    (step(&mut person.fee_rate, -LESS_FEES), vec![edit("feeRate", person.fee_rate)])
                }
            }
        }
        ChangeKind::StatePensionAge => {
            let country = plan.household.country.as_ref()?;
            let age = country.claim_age(who as usize)?;
            (age >= person.age && country.can_claim_later(who as usize)).then_some(())?;
            let claim = Claim { from_age: Some(age + 1), ..person.claim()? };
            person.state_pension = Some(StatePension::Claimed(claim));
            (age.into(), vec![edit("statePension.fromAge", (age + 1).into())])
        }
    };
    Some(Changed { input, of, from, edits })
}

/// Moves a rate, and gives what it was.
fn step(rate: &mut f64, by: f64) -> f64 {
    // Rounded, so that 0.12 and a point make 0.13 as it would be typed.
    std::mem::replace(rate, ((*rate + by).max(0.0) * 1e12).round() / 1e12)
}

fn gain(before: Percentiles, after: Percentiles) -> Percentiles {
    let (before, after) = (before.to_array(), after.to_array());
    Percentiles::from_array(std::array::from_fn(|i| after[i] - before[i]))
}
