//! What each age of claiming the state pension is worth, on the same scenarios.

use super::Edit;
use crate::calculator::report::headline;
use crate::calculator::{Calculator, Input, Percentiles, Who};
use crate::{InputError, Progress};
use serde::Serialize;
use tsify::Tsify;

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct Claims {
    /// By the member's age and then the partner's. Empty if nobody has a choice.
    pub claims: Vec<ClaimOption>,
    /// The ages in the input.
    pub current: ClaimAges,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct ClaimAges {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub member: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub partner: Option<u32>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ClaimOption {
    /// Someone with no choice keeps their age, or with no state pension their retirement age.
    pub member: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub partner: Option<u32>,
    pub net_income: Percentiles,
    pub chance_of_target: f64,
    /// The edits that make these claims.
    pub set: Vec<Edit>,
}

impl Calculator {
    /// Each claiming age still open to the member, or each pair of ages for a couple.
    pub fn compare_claims(
        &mut self,
        input: &Input,
        strategy: &str,
        progress: Progress,
    ) -> Result<Claims, InputError> {
        self.compare_some_claims(input, strategy, [0, 1], progress)
    }

    /// Every `step`-th of those from the `first`, so that threads can share the work.
    pub(crate) fn compare_some_claims(
        &mut self,
        input: &Input,
        strategy: &str,
        [first, step]: [usize; 2],
        progress: Progress,
    ) -> Result<Claims, InputError> {
        let plan = self.plan_for(input, strategy, "strategy")?;
        let (rules, people) = (&plan.household.rules, &plan.household.people);
        let current = [0, 1].map(|person| people.get(person).and_then(|_| rules.claim_age(person)));
        // None leaves a person's claim as it is.
        let [members, partners] = [0, 1].map(|person| -> Vec<Option<u32>> {
            let open = people.get(person).map_or(Vec::new(), |_| rules.claim_ages(person));
            if open.is_empty() { vec![None] } else { open.into_iter().map(Some).collect() }
        });
        let pairs =
            members.iter().flat_map(|&first| partners.iter().map(move |&second| [first, second]));
        let pairs: Vec<_> =
            pairs.filter(|pair| *pair != [None; 2]).skip(first).step_by(step.max(1)).collect();
        let mut claims = Vec::new();
        for (i, pair) in pairs.iter().enumerate() {
            let mut changed = input.clone();
            let claim =
                |who: Who| Some(changed.person_mut(who)?.claim_at(who, pair[who as usize]?));
            let set = Who::BOTH.into_iter().filter_map(claim).collect();
            let plan = self.plan_for(&changed, strategy, "strategy")?;
            let found = headline(&plan, &mut self.scenarios, &mut |_| {})?;
            let age = |person: usize| {
                pair[person].or(current[person]).unwrap_or(people[person].retirement_age)
            };
            claims.push(ClaimOption {
                member: age(0),
                partner: input.partner.as_ref().map(|_| age(1)),
                net_income: found.net_income.figures,
                chance_of_target: found.chance_of_target,
                set,
            });
            progress((i + 1) as f64 / pairs.len() as f64);
        }
        Ok(Claims { claims, current: ClaimAges { member: current[0], partner: current[1] } })
    }
}
