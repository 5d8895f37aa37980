//! A rule's value, laid out so that it is quick on every scenario.

use super::rule::{Rule, RuleKind};
use super::sum::{Amounts, Line, Sum};
use crate::numeric::lanes::{Amount, Figure};

#[derive(Debug, PartialEq)]
pub(super) struct Formula {
    pub base: Sum,
    amount: Figure,
    /// Whether that is all, so that it need not wait for the base to be worked out.
    is_flat: bool,
    /// Each threshold, and how much the rate changes there. Most rules have only the first.
    first_bend: [Figure; 2],
    later_bends: Vec<[Figure; 2]>,
    /// What most rules go without.
    refinements: Option<Box<Refinements>>,
}

#[derive(Debug, PartialEq)]
struct Refinements {
    /// For each band whose rate rises: its threshold, its width, and half the rise for each 1.
    slopes: Vec<[Figure; 3]>,
    top_slice: Option<Sum>,
    at_most: Option<Sum>,
    max: Option<Figure>,
    income_from: Option<Figure>,
    income_to: Option<Figure>,
}

impl Formula {
    pub fn new(rule: &Rule, base: Sum, top_slice: Option<Sum>, at_most: Option<Sum>) -> Self {
        let times = rule.times.unwrap_or(1.0);
        let is_plain_sum = rule.kind == RuleKind::Line && rule.amount.is_none();
        let bands =
            if is_plain_sum && rule.bands.is_empty() { &[[0.0, 1.0]] } else { &rule.bands[..] };
        let mut slopes = Vec::new();
        for pair in bands.windows(2).filter(|_| rule.sloped && rule.table.is_empty()) {
            let ([from, rate], [to, next]) = (pair[0], pair[1]);
            slopes.push(
                [from, to - from, 0.5 * times * (next - rate) / (to - from)].map(Figure::new),
            );
        }
        let limits = [rule.max, rule.income_from, rule.income_to];
        let [max, income_from, income_to] = limits.map(|limit| limit.map(Figure::new));
        let is_refined =
            limits != [None; 3] || !slopes.is_empty() || top_slice.is_some() || at_most.is_some();
        let mut before = 0.0;
        let bend = |&[from, rate]: &[f64; 2]| {
            [from, times * (rate - std::mem::replace(&mut before, rate))].map(Figure::new)
        };
        let mut bends = bands.iter().map(bend);
        Self {
            base,
            amount: Figure::new(times * rule.amount.unwrap_or(0.0)),
            is_flat: bands.is_empty() && !is_refined && times * rule.amount.unwrap_or(0.0) >= 0.0,
            first_bend: bends.next().unwrap_or([Figure::new(0.0); 2]),
            later_bends: bends.collect(),
            refinements: is_refined.then(|| {
                Box::new(Refinements { slopes, top_slice, at_most, max, income_from, income_to })
            }),
        }
    }

    /// `index` is what 1 of the file's money is worth.
    #[inline(always)]
    pub fn value<T: Amount>(&self, amounts: &impl Amounts<T>, index: T) -> T {
        if self.is_flat {
            return T::from_figure(&self.amount) * index;
        }
        let base = self.base.total(amounts);
        match &self.refinements {
            None => self.banded(base, index).max(T::of(0.0)),
            Some(refinements) => self.refined(refinements, base, amounts, index),
        }
    }

    /// The value before any limit.
    #[inline(always)]
    pub fn banded<T: Amount>(&self, base: T, index: T) -> T {
        let [from, change] = &self.first_bend;
        let from = T::from_figure(from) * index;
        let mut sum =
            T::from_figure(&self.amount) * index + T::from_figure(change) * (base.max(from) - from);
        for [from, change] in &self.later_bends {
            let from = T::from_figure(from) * index;
            if !base.any_above(from) {
                break;
            }
            sum = sum + T::from_figure(change) * (base.max(from) - from);
        }
        sum
    }

    #[inline(never)]
    fn refined<T: Amount>(
        &self,
        it: &Refinements,
        base: T,
        amounts: &impl Amounts<T>,
        index: T,
    ) -> T {
        let (zero, indexed) = (T::of(0.0), |figure: &Figure| T::from_figure(figure) * index);
        let schedule = |base: T| {
            let mut sum = self.banded(base, index);
            for [from, width, slope] in &it.slopes {
                let part = (base - indexed(from)).max(zero).min(indexed(width));
                sum = sum + T::from_figure(slope) * part * (part / index);
            }
            sum
        };
        let mut value = schedule(base);
        if let Some(slice) = &it.top_slice {
            value = value - schedule((base - slice.total(amounts)).max(zero));
        }
        value = value.max(zero);
        if let Some(max) = &it.max {
            value = value.min(indexed(max));
        }
        if let Some(most) = &it.at_most {
            value = value.min(most.total(amounts));
        }
        if let Some(from) = &it.income_from {
            value = indexed(from).if_above(amounts.read(Line::INCOME, false), zero, value);
        }
        if let Some(to) = &it.income_to {
            value = amounts.read(Line::INCOME, false).if_above(indexed(to), zero, value);
        }
        value
    }

    /// The sums without which the value is 0.
    pub fn needed_sums(&self) -> impl Iterator<Item = &Sum> {
        let base = (f64::from_figure(&self.amount) == 0.0).then_some(&self.base);
        base.into_iter().chain(self.limiting_sums())
    }

    pub fn reads(&self, line: Line) -> bool {
        let mut sums = self.limiting_sums().chain([&self.base]);
        sums.any(|sum| sum.terms().any(|term| term.0 == line))
    }

    fn limiting_sums(&self) -> impl Iterator<Item = &Sum> {
        self.refinements.iter().flat_map(|it| it.top_slice.iter().chain(&it.at_most))
    }
}

/// The sum of each band's rate times the part of `base` that lies in it.
pub(super) fn banded(bands: &[[f64; 2]], base: f64) -> f64 {
    let (mut sum, mut before) = (0.0, 0.0);
    for &[from, rate] in bands.iter().take_while(|band| band[0] < base) {
        sum += (rate - std::mem::replace(&mut before, rate)) * (base - from);
    }
    sum
}
