//! The checks of a file's state pensions.

use super::{
    Checked, MAX_AGE, MAX_AMOUNT, MAX_LOCAL_RULES, MAX_TIMES, NEW_NAME, at_most, in_row, is_word,
    present, ranges, require, table, whole,
};
use crate::country::file::{CountryRules, Group};
use crate::country::pension::{Accrual, ByBirth, LATEST_CLAIM, PensionRules};
use crate::country::rule::{RisesWith, RuleKind};
use crate::country::sum::Names;

impl CountryRules {
    pub(super) fn check_pensions(&self, names: &Names) -> Checked {
        for (name, pension) in
            [("earnedPension", &self.earned_pension), ("flatPension", &self.flat_pension)]
        {
            if let Some(pension) = pension {
                self.check_pension(pension, names).map_err(|error| error.within(name))?;
            }
        }
        for (row, pension) in self.pensions.iter().enumerate() {
            self.check_pension(pension, names).map_err(|error| in_row(error, "pensions", row))?;
        }
        let has_accruals = self.flat_pension.as_ref().is_some_and(|flat| !flat.accruals.is_empty());
        require(!has_accruals, "flatPension.accruals", "belong in earnedPension")?;
        for region in self.each_region() {
            let count = self.pensions_in(region).len();
            require(count <= 2, "pensions", "must leave at most two pensions in any one region")?;
            let reason = "needs a flatPension, whose fullAge says when it starts";
            require(self.means_test.is_none() || count > 0, "meansTest", reason)?;
        }
        Ok(())
    }

    fn check_pension(&self, pension: &PensionRules, names: &Names) -> Checked {
        let last_claim = f64::from(LATEST_CLAIM);
        require(pension.id.as_deref().is_none_or(is_word), "id", NEW_NAME)?;
        self.check_regions(&pension.regions, &pension.except_regions)?;
        check_ages(pension)?;
        table("early", &pension.early, 0.0, 1.0)?;
        table("late", &pension.late, 0.0, 1.0)?;
        table("uncutEarly", &pension.uncut_early, 0.0, MAX_AGE)?;
        by_birth("leastYears", &pension.least_years, 0.0, MAX_AGE)?;
        by_birth("fullYears", &pension.full_years, 1.0, MAX_AGE)?;
        present(!pension.full_rate_by_years || pension.full_years.is_some(), "fullYears")?;
        ranges(&[
            ("earlyNeedsYears", whole(pension.early_needs_years), 0.0, MAX_AGE),
            ("qualifyingPay", pension.qualifying_pay, 0.0, MAX_AMOUNT),
            ("indexedToAge", whole(pension.indexed_to_age), 0.0, last_claim),
            ("fixedAtAge", whole(pension.fixed_at_age), 0.0, last_claim),
        ])?;
        let can_rise = pension.rises_with != Some(RisesWith::Nothing);
        require(can_rise, "risesWith", "is not an index that a pension can follow")?;
        at_most("accruals", pension.accruals.len(), MAX_LOCAL_RULES)?;
        for (row, accrual) in pension.accruals.iter().enumerate() {
            check_accrual(accrual).map_err(|error| in_row(error, "accruals", row))?;
        }
        let on_accruals = |kind| matches!(kind, RuleKind::SurvivorAddsShare | RuleKind::Minimum);
        let needs_accruals =
            pension.supplement || pension.rules.iter().any(|rule| on_accruals(rule.kind));
        present(!needs_accruals || !pension.accruals.is_empty(), "accruals")?;
        self.check_rules(&pension.rules, Group::Pension, names)
    }
}

fn by_birth(field: &str, value: &Option<ByBirth>, min: f64, max: f64) -> Checked {
    match value {
        None => Ok(()),
        Some(ByBirth::Everyone(value)) => ranges(&[(field, Some(*value), min, max)]),
        Some(ByBirth::Table(rows)) => {
            present(!rows.is_empty(), &format!("{field}[0]")).and(table(field, rows, min, max))
        }
    }
}

fn check_ages(pension: &PensionRules) -> Checked {
    let last_claim = f64::from(LATEST_CLAIM);
    let is_whole = |age: f64| age == f64::from(age as u32);
    present(!pension.full_age.is_empty(), "fullAge[0]")?;
    table("fullAge", &pension.full_age, 0.0, last_claim)?;
    by_birth("earliestAge", &pension.earliest_age, 0.0, last_claim)?;
    for (row, &[_, age]) in pension.full_age.iter().enumerate() {
        require(is_whole(age), "[1]", "must be a whole number")
            .map_err(|error| in_row(error, "fullAge", row))?;
        ranges(&[("latestAge", whole(pension.latest_age), age, last_claim)])?;
    }
    let Some(earliest) = &pension.earliest_age else { return Ok(()) };
    let own_rows = if let ByBirth::Table(rows) = earliest { &rows[..] } else { &[] };
    for born in pension.full_age.iter().chain(own_rows).map(|row| row[0].ceil() as u32) {
        let age = earliest.for_birth(born);
        require(is_whole(age), "earliestAge", "must be a whole number")?;
        ranges(&[("earliestAge", Some(age), 0.0, pension.full_age_for(born).into())])?;
    }
    Ok(())
}

fn check_accrual(accrual: &Accrual) -> Checked {
    ranges(&[
        ("floor", accrual.floor, 0.0, MAX_AMOUNT),
        ("ceiling", accrual.ceiling, accrual.floor.unwrap_or(0.0), MAX_AMOUNT),
        ("leastPay", accrual.least_pay, 0.0, MAX_AMOUNT),
        ("lessOwnContributions", accrual.less_own_contributions, 0.0, MAX_AMOUNT),
        ("fromAge", whole(accrual.from_age), 0.0, MAX_AGE),
        ("bestYears", whole(accrual.best_years), 1.0, MAX_AGE),
        ("bestShare", accrual.best_share, 0.0, 1.0),
        ("times", accrual.times, 0.0, MAX_TIMES),
    ])?;
    present(!accrual.bands.is_empty(), "bands")?;
    let averages = accrual.best_years.is_some() || accrual.best_share.is_some();
    present(averages || accrual.every_year, "bestYears")?;
    let is_twice = accrual.best_years.is_some() && accrual.best_share.is_some();
    require(!is_twice, "bestShare", "cannot be given beside bestYears")?;
    let is_both = accrual.every_year && (averages || accrual.prorated);
    require(!is_both, "everyYear", "cannot be given beside an average")?;
    present(accrual.best_share.is_none() || accrual.from_age.is_some(), "fromAge")?;
    present(accrual.widths.is_empty() || accrual.ceiling.is_some(), "ceiling")?;
    table("bands", &accrual.bands, -2.0, 2.0)?;
    table("widths", &accrual.widths, 0.0, 1.0)?;
    table("weights", &accrual.weights, 0.0, 1.0)
}
