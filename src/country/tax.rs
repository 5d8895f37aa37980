//! Income tax and social contributions: a file's steps, taken in order on each person's return.

use super::growth::{Growth, IndexLevels};
use super::household::{Assets, Income, Indices, LocalTax};
use super::prepared::PreparedRule;
use super::rule::{RisesWith, RuleKind};
use super::scope::Standing;
use super::sources::Sources;
use super::sum::{Amounts, Line, RETURN_LINES, opaque_zero};
use crate::numeric::lanes::{Amount, Figure};
use std::ops::{Index, IndexMut};

#[derive(Debug, PartialEq)]
pub(super) struct TaxRules {
    pub rules: Vec<PreparedRule>,
    /// For each rule: it is worth nothing without one of these.
    needs: Vec<Sources>,
    pub taxes_assets: bool,
}

impl TaxRules {
    pub fn new(rules: Vec<PreparedRule>) -> Self {
        // What the earlier rules could have put in each line that starts empty.
        let mut filled = [Sources::NONE; RETURN_LINES];
        let mut needs = Vec::new();
        for rule in &rules {
            let of_line = |line: Line| {
                if line.starts_empty() { filled[line.index()] } else { Sources::of_line(line) }
            };
            let need = Sources::needed_by(&rule.formula, of_line);
            // These leave their mark even when they are worth nothing.
            let refills = rule.line.is_some_and(|line| filled[line.index()] != Sources::NONE);
            let is_needed = refills || rule.kind == RuleKind::SharedCredit;
            needs.push(if is_needed { Sources::ALWAYS } else { need });
            let credited = rule.kind == RuleKind::CreditedContribution;
            if let Some(line) = rule.line.or(credited.then_some(Line::CREDITED_CONTRIBUTIONS)) {
                filled[line.index()] = filled[line.index()] | need;
            }
        }
        let taxes_assets = rules.iter().any(|rule| rule.formula.reads(Line::TAXABLE_SAVINGS));
        Self { rules, needs, taxes_assets }
    }
}

/// One person's amounts. `TAX` is what is left of the latest tax, which credits reduce.
#[derive(Clone, Copy)]
struct TaxReturn<T>([T; RETURN_LINES]);

impl<T> Index<Line> for TaxReturn<T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, line: Line) -> &T {
        &self.0[line.index()]
    }
}

impl<T> IndexMut<Line> for TaxReturn<T> {
    #[inline(always)]
    fn index_mut(&mut self, line: Line) -> &mut T {
        &mut self.0[line.index()]
    }
}

impl<T: Amount> TaxReturn<T> {
    #[inline(always)]
    fn new(income: &Income<T>, taxable_savings: T, zero: T) -> Self {
        let mut lines = Self([zero; RETURN_LINES]);
        lines[Line::INCOME] =
            income.pay + income.pension.total() + income.means_tested + unearned(income);
        lines[Line::PAY] = income.pay;
        lines[Line::OWN_CONTRIBUTIONS] = income.own_contributions;
        lines[Line::WITHDRAWALS] = income.taxable_withdrawal;
        lines[Line::OTHER_PENSION] = income.other_pension;
        lines[Line::OTHER_INCOME] = income.other_taxable;
        [lines[Line::FIRST_PENSION], lines[Line::SECOND_PENSION]] = income.pension.0;
        lines[Line::MEANS_TESTED] = income.means_tested;
        lines[Line::INTEREST] = income.interest;
        lines[Line::GAINS] = income.gains;
        lines[Line::TAXABLE_SAVINGS] = taxable_savings;
        lines
    }

    #[inline(always)]
    fn add(&mut self, line: Line, amount: T) {
        self[line] = self[line] + amount;
    }

    /// Takes as much of `amount` as there is, and gives back the rest.
    #[inline(always)]
    fn take(&mut self, line: Line, amount: T) -> T {
        let taken = amount.min(self[line]);
        self[line] = self[line] - taken;
        amount - taken
    }
}

/// Taxable income other than pay and what the state pays.
#[inline(always)]
fn unearned<T: Amount>(income: &Income<T>) -> T {
    income.taxable_withdrawal
        + income.other_pension
        + income.other_taxable
        + (income.interest + income.gains)
}

/// Both returns, as the filer of one of them sees them.
struct Filer<'a, T>(&'a [TaxReturn<T>; 2], bool);

impl<T: Amount> Amounts<T> for Filer<'_, T> {
    #[inline(always)]
    fn read(&self, line: Line, of_household: bool) -> T {
        let Self([first, second], is_second) = self;
        if of_household {
            first[line] + second[line]
        } else {
            self.0[usize::from(*is_second)][line]
        }
    }
}

/// One rule, as one person takes it in one year.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Step {
    position: usize,
    kind: RuleKind,
    needs: Sources,
    index: RisesWith,
    /// What multiplies the index, and what multiplies the value.
    scale: Figure,
    times: Figure,
    is_partners: bool,
    /// Whether it falls on the partner's own return, and not on the member's or a joint one.
    on_second: bool,
    /// Whether the other takes the same rule, in the next step or the one before.
    both: bool,
    /// Whether nobody takes this rule after this step.
    is_last: bool,
}

/// The steps that are taken in one year.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct TaxYear {
    steps: Vec<Step>,
    /// How many of the first steps are on pay alone, which a pensioner's return passes over at once.
    on_pay: usize,
    /// Every source that some step depends on.
    needs: Sources,
    couple: bool,
    /// Each person's share of the household's savings.
    shares: [Figure; 2],
    /// The local tax's two rates, if it has any.
    local: Option<[Figure; 2]>,
}

/// What a year's tax depends on, beside the rules and the people.
pub(super) struct TaxSetting<'a> {
    pub growth: &'a Growth,
    pub year: i64,
    pub local: LocalTax,
    /// What the main state pension follows once it is paid.
    pub pension_follows_wages: bool,
}

impl TaxSetting<'_> {
    /// The share of this year's state pension that the first year's makes up, in money.
    fn first_pension_share(&self, standing: &Standing) -> f64 {
        let back = -i64::from(standing.years_claimed);
        let real = if self.pension_follows_wages { self.growth.real_wage(back) } else { 1.0 };
        real * self.growth.price_level(back)
    }
}

impl TaxYear {
    /// A person who is dead or absent has no standing.
    pub fn new(tax: &TaxRules, standings: &[Option<Standing>; 2], setting: &TaxSetting) -> Self {
        let people = standings.iter().flatten().count();
        let couple = people == 2;
        let mut steps = Vec::with_capacity(tax.rules.len() * people);
        let (mut joint, mut pay_has_moved) = (false, false);
        for (position, (rule, &needs)) in tax.rules.iter().zip(&tax.needs).enumerate() {
            let kind = rule.kind;
            if matches!(kind, RuleKind::JointReturn | RuleKind::SplitWithdrawals) && !couple {
                continue;
            }
            pay_has_moved |=
                joint || (kind == RuleKind::SplitWithdrawals && needs.meets(Sources::PAY));
            let once = kind == RuleKind::JointReturn || (joint && !rule.scope.is_personal());
            let [first, second] =
                standings.each_ref().map(|it| it.as_ref().filter(|it| rule.applies(it)));
            let second = second.filter(|_| !(once && first.is_some()));
            let parts = if joint && rule.split { 2.0 } else { 1.0 };
            for (is_partners, standing) in [(false, first), (true, second)] {
                let Some(standing) = standing else { continue };
                let kept =
                    if rule.fixed_at_claim { setting.first_pension_share(standing) } else { 1.0 };
                steps.push(Step {
                    position,
                    kind,
                    needs: if pay_has_moved { needs } else { needs.of_person(is_partners.into()) },
                    index: rule.indexation.rises_with,
                    scale: Figure::new(
                        parts * setting.growth.factor(rule.indexation, setting.year),
                    ),
                    times: Figure::new(kept * rule.multiplier(standing)),
                    is_partners,
                    on_second: is_partners && !joint,
                    both: first.is_some() && second.is_some(),
                    is_last: is_partners || second.is_none(),
                });
                joint |= kind == RuleKind::JointReturn;
            }
        }
        let LocalTax { pay, retirement } = setting.local;
        Self {
            needs: steps.iter().fold(Sources::NONE, |all, step| all | step.needs),
            on_pay: steps.iter().take_while(|step| step.needs.is_pay_alone()).count(),
            steps,
            couple,
            shares: standings.map(|it| Figure::new(it.map_or(0.0, |_| 1.0 / people as f64))),
            local: (pay + retirement > 0.0).then(|| [pay, retirement].map(Figure::new)),
        }
    }

    /// The household's tax and social contributions.
    #[inline(always)]
    pub fn total<T: Amount>(
        &self,
        rules: &TaxRules,
        incomes: &[Income<T>; 2],
        assets: &Assets<T>,
        indices: Indices<T>,
    ) -> T {
        let mut total = T::of(0.0);
        if !self.steps.is_empty() {
            total = self.national(rules, incomes, assets, indices);
        }
        if let Some([on_pay, on_rest]) = &self.local {
            let due = |income: &Income<T>| {
                T::from_figure(on_pay) * (income.pay - income.own_contributions).max(T::of(0.0))
                    + T::from_figure(on_rest) * unearned(income)
            };
            total = total + (due(&incomes[0]) + due(&incomes[1]));
        }
        total
    }

    #[inline(never)]
    fn national<T: Amount>(
        &self,
        TaxRules { rules, taxes_assets, .. }: &TaxRules,
        incomes: &[Income<T>; 2],
        assets: &Assets<T>,
        indices: Indices<T>,
    ) -> T {
        let (zero, levels, present) =
            (opaque_zero(), IndexLevels::new(indices), self.needs.present_in(incomes, assets));
        let savings = if *taxes_assets { assets.taxable } else { zero };
        let mut returns = [
            TaxReturn::new(&incomes[0], savings * T::from_figure(&self.shares[0]), zero),
            TaxReturn::new(&incomes[1], savings * T::from_figure(&self.shares[1]), zero),
        ];
        let most = returns[0][Line::INCOME] + returns[1][Line::INCOME] + savings;
        // Kept apart, so that the sum does not depend on who is the member.
        let (mut settled, mut unused) = ([zero; 2], [zero; 2]);
        for step in &self.steps[if present.meets(Sources::PAY) { 0 } else { self.on_pay }..] {
            let (person, side) = (usize::from(step.is_partners), usize::from(step.on_second));
            let mut settle = |due: T| settled[person] = settled[person] + due;
            if !step.needs.meets(present) {
                // A tax of nothing still ends the one before it, whose credits must not go on.
                if step.kind == RuleKind::Tax {
                    settle(std::mem::replace(&mut returns[side][Line::TAX], zero));
                }
                continue;
            }
            let rule = &rules[step.position];
            let index = levels.of(step.index) * T::from_figure(&step.scale);
            if step.is_rearrangement() {
                rearrange(step, rule, &mut returns, index);
                continue;
            }
            let value = rule.formula.value(&Filer(&returns, step.on_second), index)
                * T::from_figure(&step.times);
            let lines = &mut returns[side];
            match step.kind {
                RuleKind::Tax => settle(std::mem::replace(&mut lines[Line::TAX], value)),
                RuleKind::Surtax => lines.add(Line::TAX, value),
                RuleKind::SharedCredit if self.couple => {
                    unused[person] = lines.take(Line::TAX, value);
                    if step.is_last {
                        returns[0].take(Line::TAX, unused[1]);
                        returns[1].take(Line::TAX, unused[0]);
                        unused = [zero; 2];
                    }
                }
                RuleKind::Credit | RuleKind::SharedCredit => _ = lines.take(Line::TAX, value),
                RuleKind::CreditedContribution => {
                    settle(value);
                    lines.add(Line::CREDITED_CONTRIBUTIONS, value);
                }
                RuleKind::DeductedContribution | RuleKind::Clawback => {
                    settle(value);
                    lines.take(Line::INCOME, value * T::of(rule.share.unwrap_or(1.0)));
                }
                RuleKind::Line => rule.line.into_iter().for_each(|line| lines[line] = value),
                _ => _ = lines.take(Line::INCOME, value),
            }
        }
        let due = |person: usize| settled[person] + returns[person][Line::TAX];
        (due(0) + due(1)).min(most)
    }
}

impl Step {
    #[inline(always)]
    fn is_rearrangement(&self) -> bool {
        use RuleKind::{JointReturn, PensionPhaseIn, SplitWithdrawals};
        matches!(self.kind, PensionPhaseIn | SplitWithdrawals | JointReturn)
    }
}

/// Takes a step that has no formula's value, but moves income off a return.
#[inline(never)]
fn rearrange<T: Amount>(
    step: &Step,
    rule: &PreparedRule,
    returns: &mut [TaxReturn<T>; 2],
    index: T,
) {
    match step.kind {
        RuleKind::PensionPhaseIn => {
            let lines = &mut returns[usize::from(step.on_second)];
            lines.take(Line::INCOME, untaxed_pension(rule, lines, index));
        }
        RuleKind::JointReturn => {
            let ([joint, second], zero) = (returns, opaque_zero());
            for line in 0..RETURN_LINES {
                (joint.0[line], second.0[line]) = (joint.0[line] + second.0[line], zero);
            }
        }
        _ if step.is_last => {
            split(rule, returns, [step.both || !step.is_partners, step.is_partners])
        }
        _ => {}
    }
}

/// Brings two incomes as close as moving the rule's share of a giver's line allows.
#[inline(always)]
fn split<T: Amount>(rule: &PreparedRule, returns: &mut [TaxReturn<T>; 2], may_give: [bool; 2]) {
    let (Some(line), Some(share)) = (rule.formula.base.only_line(), rule.share) else { return };
    let most =
        |person: usize| returns[person][line] * T::of(if may_give[person] { share } else { 0.0 });
    let gap = returns[0][Line::INCOME] - returns[1][Line::INCOME];
    let moved = (gap * T::of(0.5)).min(most(0)).max(-most(1));
    for line in [Line::INCOME, line] {
        returns[0].add(line, -moved);
        returns[1].add(line, moved);
    }
}

/// The bands apply to other income plus `share` of the pension. Up to the top of each band, no more
/// than that band's rate of the pension is taxable.
#[inline(always)]
fn untaxed_pension<T: Amount>(rule: &PreparedRule, lines: &TaxReturn<T>, index: T) -> T {
    let pension =
        lines[Line::FIRST_PENSION] + lines[Line::SECOND_PENSION] + lines[Line::MEANS_TESTED];
    if !pension.any_above(T::of(0.0)) {
        return pension;
    }
    let tested = lines[Line::INCOME] - pension * T::of(1.0 - rule.share.unwrap_or(1.0));
    let mut taxable = T::of(0.0);
    for (band, &[from, rate]) in rule.bands.iter().enumerate() {
        let top =
            rule.bands.get(band + 1).map_or(tested, |next| tested.min(T::of(next[0]) * index));
        let part = (top - T::of(from) * index).max(T::of(0.0));
        taxable = (taxable + T::of(rate) * part).min(T::of(rate) * pension).max(taxable);
    }
    pension - taxable
}
