//! The rules of a file that hold in one region, with their words dropped and their sums read.

use super::file::{CountryRules, Group, rules_of};
use super::formula::Formula;
use super::growth::Indexation;
use super::pension::Scheme;
use super::rule::{Rule, RuleKind, Table, TableKey, interpolate, look_up};
use super::scope::{Scope, Standing};
use super::sum::{Line, Names, Sum};
use super::tax::TaxRules;
use crate::input::InputError;

/// The fields are those of `Rule`.
#[derive(Debug, PartialEq)]
pub(super) struct PreparedRule {
    pub kind: RuleKind,
    pub scope: Scope,
    pub formula: Formula,
    pub indexation: Indexation,
    /// The line that it fills in.
    pub line: Option<Line>,
    pub bands: Table,
    pub table: Table,
    pub by: Option<TableKey>,
    pub amount: Option<f64>,
    pub times: Option<f64>,
    pub share: Option<f64>,
    pub max: Option<f64>,
    pub sloped: bool,
    pub split: bool,
    pub each: bool,
    pub separate: bool,
    pub fixed_at_claim: bool,
}

impl PreparedRule {
    /// The rule must have passed `check`.
    pub fn new(rule: &Rule, group: Group, names: &Names) -> Self {
        let sum = |text: Option<&str>| names.sum(text?, group);
        let usual_base = Sum::One(match rule.kind {
            RuleKind::SplitWithdrawals => Line::WITHDRAWALS,
            RuleKind::IncomeCut => Line::COUNTED_INCOME,
            RuleKind::AssetsCut => Line::COUNTED_ASSETS,
            _ => Line::INCOME,
        });
        let clawed = (rule.kind == RuleKind::Clawback).then_some("flatPension");
        Self {
            kind: rule.kind,
            scope: Scope::new(rule),
            formula: Formula::new(
                rule,
                sum(rule.of.as_deref()).unwrap_or(usual_base),
                sum(rule.top_slice.as_deref()),
                sum(rule.at_most.as_deref().or(clawed)),
            ),
            indexation: Indexation {
                rises_with: rule.rises_with.unwrap_or_default(),
                frozen_until: rule.frozen_until,
            },
            line: rule.id.as_deref().and_then(|id| names.own_line(id)),
            bands: rule.bands.clone(),
            table: rule.table.clone(),
            by: rule.by,
            amount: rule.amount,
            times: rule.times,
            share: rule.share,
            max: rule.max,
            sloped: rule.sloped,
            split: rule.split,
            each: rule.each,
            separate: rule.separate,
            fixed_at_claim: rule.fixed_at_claim,
        }
    }

    pub fn applies(&self, standing: &Standing) -> bool {
        self.scope.includes(standing)
    }

    /// The table's value. `usual_key` is what this kind looks up unless `by` says otherwise.
    pub fn look_up(&self, standing: &Standing, usual_key: f64) -> Option<f64> {
        let key = self.by.map_or(usual_key, |key| standing.key(key));
        if self.sloped { interpolate(&self.table, key) } else { look_up(&self.table, key) }
    }

    /// What a table multiplies the formula's value by.
    pub fn multiplier(&self, standing: &Standing) -> f64 {
        if self.table.is_empty() { 1.0 } else { self.look_up(standing, 0.0).unwrap_or(0.0) }
    }

    /// The value of a rule that has no base, in the file's money.
    pub fn fixed_amount(&self, standing: &Standing) -> f64 {
        self.amount.unwrap_or(0.0) * self.times.unwrap_or(1.0) * self.multiplier(standing)
    }
}

/// Those of one kind that apply to a person.
pub(super) fn applying<'a>(
    rules: &'a [PreparedRule],
    kind: RuleKind,
    standing: &'a Standing,
) -> impl Iterator<Item = &'a PreparedRule> {
    rules.iter().filter(move |rule| rule.kind == kind && rule.applies(standing))
}

#[derive(Debug, PartialEq)]
pub(super) struct LocalRules {
    /// At most two.
    pub pensions: Vec<Scheme>,
    pub means_test: Vec<PreparedRule>,
    pub tax: TaxRules,
    pub account: Vec<PreparedRule>,
}

impl LocalRules {
    pub fn new(file: &CountryRules, region: Option<&str>) -> Self {
        let names = Names::new(file, region);
        let prepare = |rules: &[Rule], group| -> Vec<PreparedRule> {
            let local = rules.iter().filter(|it| it.holds_in(region));
            local.map(|rule| PreparedRule::new(rule, group, &names)).collect()
        };
        let pensions = file.pensions_in(region).into_iter();
        Self {
            pensions: pensions
                .map(|(_, pension)| Scheme::new(pension, prepare(&pension.rules, Group::Pension)))
                .collect(),
            means_test: prepare(rules_of(&file.means_test), Group::MeansTest),
            tax: TaxRules::new(prepare(rules_of(&file.tax), Group::Tax)),
            account: prepare(rules_of(&file.account), Group::Account),
        }
    }

    pub fn account_rule(&self, kind: RuleKind) -> Option<&PreparedRule> {
        self.account.iter().find(|rule| rule.kind == kind)
    }
}

impl CountryRules {
    /// The region that was asked for, or else the default.
    pub(super) fn region<'a>(
        &'a self,
        asked: Option<&'a str>,
    ) -> Result<Option<&'a str>, InputError> {
        if asked.is_some_and(|name| !self.regions.iter().any(|known| known == name)) {
            let reason = match self.regions.join("\", \"").as_str() {
                "" => "must be left out, as this country's rules have no regions".into(),
                names => format!("must be one of \"{names}\""),
            };
            return Err(InputError::new("region", reason));
        }
        Ok(asked.or(self.regions.first().map(String::as_str)))
    }
}
