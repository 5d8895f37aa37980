//! What a member should know beside the answer.

use super::Plan;
use crate::calculator::{Input, Warning};

impl Plan {
    pub fn warnings(&self, input: &Input) -> Vec<Warning> {
        let household = &self.household;
        let warning = |field: String, code, limit| Warning { field, code, limit };
        let mut warnings = Vec::new();
        if self.target.pay == 0.0 {
            warnings.push(warning("member.salary".into(), "noPay", None));
        } else if self.target.take_home == 0.0 {
            warnings.push(warning("member.ownContributionRate".into(), "noTakeHome", None));
        }
        warnings.extend(
            household.flows.before_today().map(|field| warning(field, "beforeToday", None)),
        );
        if !household.lives.are_by_chance() {
            let terms: Vec<usize> =
                (0..household.people.len()).map(|it| household.lives.term(it)).collect();
            let late = household.flows.after_end(&terms).into_iter();
            warnings.extend(late.map(|field| warning(field, "afterEnd", None)));
            if household.rules.pays_for_life() {
                warnings.push(warning("payout.life".into(), "notForLife", None));
            }
        }
        warnings.extend(household.rules.warnings());
        let wage = libm::exp(household.market.planning.wage_drift * household.years as f64);
        for (i, (who, person)) in input.people().enumerate() {
            let (field, pension) =
                (|name| format!("{}.{name}", who.field()), self.typical.pension(i) / wage);
            if input.country.is_some() && person.other_income > 0.0 && person.claim().is_some() {
                warnings.push(warning(field("otherIncome"), "statePensionTwice", None));
            }
            if self.working.accounts[i].saved() == 0.0 {
                // An empty account has no age of access.
                warnings
                    .retain(|it| it.code != "beforeAccess" || it.field != field("retirementAge"));
            }
            if let Some(cap) = household.rules.transfer_cap().filter(|&cap| pension > cap) {
                warnings.push(warning(field("balance"), "overTransferCap", Some(cap)));
            }
        }
        warnings
    }
}
