//! What a person is paid of each state pension in one year, on their own record and their spouse's.

use super::amount::{WageLink, WageLinkedAmount};
use super::entitlement::{Assessment, Entitlement};
use super::rules::Scheme;
use crate::country::formula::banded;
use crate::country::growth::Growth;
use crate::country::household::Career;
use crate::country::prepared::{PreparedRule, applying};
use crate::country::rule::RuleKind;
use crate::country::scope::Standing;
use crate::numeric::lanes::Amount;

#[derive(Clone, Debug, Default, PartialEq)]
pub(in crate::country) struct Payment {
    own: WageLinkedAmount,
    is_paid_today: bool,
    extras: Vec<Extra>,
    /// Of the whole, what is paid. It is 0 where there is nothing to pay.
    share: f64,
}

/// What comes from a spouse's record: the larger of `amount` and `at_least`, from 0 to `at_most`.
#[derive(Clone, Debug, Default, PartialEq)]
struct Extra {
    amount: WageLinkedAmount,
    at_least: Option<WageLinkedAmount>,
    at_most: Option<WageLinkedAmount>,
    is_paid_today: bool,
}

impl Payment {
    #[inline(always)]
    pub fn at<T: Amount>(&self, wage: T, recorded: &[T], today_only: bool) -> T {
        if self.share == 0.0 || (today_only && !self.is_paid_today) {
            return T::of(0.0);
        }
        let mut sum = self.own.at(wage, recorded);
        for extra in self.extras.iter().filter(|extra| extra.is_paid_today || !today_only) {
            let mut amount = extra.amount.at(wage, recorded);
            if let Some(least) = &extra.at_least {
                amount = amount.max(least.at(wage, recorded));
            }
            if let Some(most) = &extra.at_most {
                amount = amount.min(most.at(wage, recorded));
            }
            sum = sum + amount.max(T::of(0.0));
        }
        sum * T::of(self.share)
    }
}

pub(in crate::country) struct Pensioner<'a> {
    pub career: &'a Career,
    pub pensions: &'a Assessment,
    pub standing: Standing,
}

pub(in crate::country) struct PensionYear<'a> {
    pub schemes: &'a [Scheme],
    pub growth: &'a Growth,
    pub wage_years: &'a [usize],
    pub year: i64,
    /// The first year without one of a couple.
    pub died: Option<i64>,
}

/// One person's entitlement to one pension, in one year.
struct Holding<'a> {
    when: &'a PensionYear<'a>,
    /// The year until which what they earned rises with wages: this one, or that of their death.
    year: i64,
    scheme: &'a Scheme,
    person: &'a Pensioner<'a>,
    entitlement: &'a Entitlement,
}

impl PensionYear<'_> {
    /// `spouse` may have died.
    pub fn payments(&self, person: &Pensioner, spouse: Option<&Pensioner>) -> [Payment; 2] {
        let own = [0, 1].map(|position| self.holding(person, position, self.year));
        let paid = own.each_ref().map(|it| it.as_ref().map(Holding::own).unwrap_or_default());
        [0, 1].map(|position| {
            let Some(own) = &own[position] else { return Payment::default() };
            let last_year = self.died.unwrap_or(self.year);
            let theirs = spouse.and_then(|spouse| self.holding(spouse, position, last_year));
            let rules = own.scheme.rules.iter().filter(|rule| rule.applies(&person.standing));
            let mut extras = Vec::new();
            for (rule, theirs) in rules.filter_map(|rule| Some((rule, theirs.as_ref()?))) {
                match (rule.kind, self.died) {
                    (RuleKind::SpouseTopUp, None) => extras.extend(own.top_up(rule, theirs)),
                    (RuleKind::SurvivorTakesLarger, Some(died)) => {
                        extras.extend(own.larger_of_two(rule, theirs, died));
                    }
                    (RuleKind::SurvivorAddsShare, Some(_)) => {
                        extras.extend(own.added_shares(rule, theirs))
                    }
                    (RuleKind::SurvivorTestedShare, Some(died)) => {
                        extras.push(own.tested_share(rule, theirs, died, paid[0] + paid[1]));
                    }
                    _ => {}
                }
            }
            extras
                .retain(|it| it.at_least.iter().chain([&it.amount]).any(|it| it.can_be_positive()));
            let is_paid_today = own.entitlement.claim_year <= 0;
            let share = f64::from(own.has_claimed() || !extras.is_empty());
            let mut payment = Payment { own: paid[position], is_paid_today, extras, share };
            if share > 0.0 {
                let age = person.standing.age;
                let withheld = own.years_withheld(age..age + 1, || self.expected(&payment));
                payment.share = (1.0 - withheld) * person.pensions.payable_share;
            }
            payment
        })
    }

    fn holding<'a>(
        &'a self,
        person: &'a Pensioner,
        position: usize,
        year: i64,
    ) -> Option<Holding<'a>> {
        let entitlement = person.pensions.entitlements.get(position)?;
        Some(Holding { when: self, year, scheme: &self.schemes[position], person, entitlement })
    }

    /// At the expected growth of wages.
    fn expected(&self, payment: &Payment) -> f64 {
        let wage = |year: i64| self.growth.real_wage(year.min(self.year));
        let recorded =
            [0, 1].map(|i| self.wage_years.get(i).map_or(0.0, |year| wage(*year as i64)));
        payment.at(wage(self.growth.years), &recorded, false)
    }

    fn expected_amount(&self, own: WageLinkedAmount) -> f64 {
        self.expected(&Payment { own, share: 1.0, ..Payment::default() })
    }

    /// An amount of a rule, as it has risen by this year.
    fn indexed(&self, rule: &PreparedRule, amount: f64) -> WageLinkedAmount {
        WageLink::new(rule.indexation.rises_with, self.growth).apply(amount, self.growth, self.year)
    }
}

impl Holding<'_> {
    fn has_claimed(&self) -> bool {
        self.when.year >= self.entitlement.claim_year
    }

    /// An amount that rises as the accruals do.
    fn linked(&self, amount: f64) -> WageLinkedAmount {
        let link = self.entitlement.link;
        let year = if link == WageLink::ALWAYS { self.when.year } else { self.year };
        link.apply(amount, self.when.growth, year)
    }

    /// Before any early or late factor.
    fn full(&self) -> WageLinkedAmount {
        let (Entitlement { earned, flat_share, .. }, standing) =
            (self.entitlement, &self.person.standing);
        let payments = applying(&self.scheme.rules, RuleKind::Payment, standing);
        payments.fold(self.linked(earned[0] + earned[1]), |sum, rule| {
            sum + self.when.indexed(rule, flat_share * rule.fixed_amount(standing))
        })
    }

    /// From the full age, the years that an earnings test has withheld count as a later claim.
    fn factor(&self) -> f64 {
        let Entitlement { claim_age, full_age, years_late, .. } = *self.entitlement;
        let first = self.scheme.factor(years_late);
        if self.person.standing.age < full_age || years_late >= 0.0 {
            return first;
        }
        let credit = self
            .years_withheld(claim_age..full_age, || self.when.expected_amount(self.full() * first));
        self.scheme.factor(years_late + credit)
    }

    fn once_claimed(&self) -> WageLinkedAmount {
        self.full() * self.factor() + self.linked(self.entitlement.raise)
    }

    fn own(&self) -> WageLinkedAmount {
        if self.has_claimed() { self.once_claimed() } else { WageLinkedAmount::default() }
    }

    /// How many years of a pension are lost to pay at these ages. Only those before the full age count.
    fn years_withheld(&self, ages: std::ops::Range<u32>, pension: impl Fn() -> f64) -> f64 {
        let (Pensioner { career, standing, .. }, growth) = (self.person, self.when.growth);
        let mut tests = applying(&self.scheme.rules, RuleKind::EarningsTest, standing);
        let Some(test) = tests.next().filter(|_| !self.entitlement.is_received) else { return 0.0 };
        let withheld = |age: u32| {
            let year = i64::from(age) - i64::from(career.age);
            let pay = career.pay_at(age) * growth.real_wage(year);
            let cut = test.formula.value(&pay, growth.expected(test.indexation, year));
            if cut > 0.0 { cut / pension().max(cut) } else { 0.0 }
        };
        // Of someone who has already retired, it is not known when they stopped.
        let first = if career.age < career.retirement_age { 0 } else { career.age };
        let ages = ages.start.max(first)..ages.end.min(self.entitlement.full_age);
        ages.filter(|age| career.pay_at(*age) > 0.0).map(withheld).sum()
    }

    /// Once both have claimed: up to a share of the spouse's full pension, with a cut for starting early.
    fn top_up(&self, rule: &PreparedRule, spouse: &Self) -> Option<Extra> {
        let own = self.entitlement;
        let start = own.claim_year.max(spouse.entitlement.claim_year);
        // What someone is paid now already holds any top-up that has started.
        if self.when.year < start || (own.is_received && start <= 0) {
            return None;
        }
        let early = i64::from(own.full_age) - i64::from(self.person.career.age) - start;
        let gap = spouse.full() * rule.share.unwrap_or(0.0) - self.full() * self.factor().max(1.0);
        let amount = gap * (1.0 - banded(&rule.bands, early as f64)).max(0.0);
        Some(Extra { amount, is_paid_today: start <= 0, ..Extra::default() })
    }

    /// The factor of someone who has died. If they had not claimed, it holds any late credits.
    fn factor_at_death(&self, died: i64) -> f64 {
        let Entitlement { claim_year, years_late, is_received, .. } = *self.entitlement;
        if claim_year < died || is_received {
            return self.factor();
        }
        self.scheme.factor(years_late - (claim_year - died) as f64).max(1.0)
    }

    /// The late spouse's pension, cut if it starts before the survivor's full age.
    fn larger_of_two(&self, rule: &PreparedRule, late: &Self, died: i64) -> Option<Extra> {
        let (own, age) = (self.entitlement, self.person.standing.age);
        let earliest = Some(rule.scope.ages.start).filter(|age| *age > 0).unwrap_or(own.claim_age);
        let start = earliest.max(self.person.career.age + died as u32);
        if age < start {
            return None;
        }
        let their_factor = late.factor_at_death(died);
        let pension = |years_early: f64| {
            let kept = (1.0 - banded(&rule.bands, years_early)).max(0.0);
            let limit = their_factor.max(rule.share.unwrap_or(0.0));
            late.full() * if their_factor < 1.0 { kept.min(limit) } else { kept * their_factor }
        };
        let mut years_early = f64::from(own.full_age) - f64::from(start);
        if age >= own.full_age {
            let first = pension(years_early);
            years_early -= self.years_withheld(start..age, || self.when.expected_amount(first));
        }
        Some(Extra { amount: pension(years_early) - self.own(), ..Extra::default() })
    }

    /// For each part of the pension, a share of the late spouse's, less an offset for their own.
    fn added_shares(&self, rule: &PreparedRule, late: &Self) -> [Extra; 3] {
        let (times, offset) = (rule.times.unwrap_or(1.0), rule.share.unwrap_or(0.0));
        let part = |i: usize| {
            let share = late.linked(late.entitlement.earned[i] * times);
            let own =
                self.linked(if self.has_claimed() { self.entitlement.earned[i] } else { 0.0 });
            Extra {
                amount: share - own * offset,
                at_least: Some(share * (1.0 - offset)),
                at_most: (i == 0 && self.has_claimed())
                    .then(|| self.linked(self.entitlement.maximum) - own),
                ..Extra::default()
            }
        };
        let has_record = late.entitlement.earned != [0.0; 2];
        let flat = self.when.indexed(rule, rule.amount.filter(|_| has_record).unwrap_or(0.0));
        [part(0), part(1), Extra { amount: flat, ..Extra::default() }]
    }

    /// A share of the late spouse's pension, cut for the survivor's own pensions.
    fn tested_share(
        &self,
        rule: &PreparedRule,
        late: &Self,
        died: i64,
        own: WageLinkedAmount,
    ) -> Extra {
        let had_claimed = late.entitlement.claim_year < died || late.entitlement.is_received;
        let amount =
            if had_claimed { late.once_claimed() } else { late.full() } * rule.times.unwrap_or(1.0);
        let counted = own * rule.share.unwrap_or(1.0);
        let after_cut =
            |&[free, rate]: &[f64; 2]| amount - (counted - self.when.indexed(rule, free)) * rate;
        let under_ceiling = rule.max.map(|ceiling| self.when.indexed(rule, ceiling) - counted);
        Extra {
            amount,
            at_most: rule.bands.first().map(after_cut).or(under_ceiling),
            ..Extra::default()
        }
    }
}
