//! What one person has earned of each state pension, and when they claim it.

use super::amount::WageLink;
use super::claimed::{Claimed, Earned, stated_amounts};
use super::record::{Record, Work};
use super::rules::{PensionRules, Scheme};
use super::terms::Terms;
use super::{LATEST_CLAIM, MAX_AMOUNT};
use crate::country::growth::Growth;
use crate::country::household::{Career, Claim};
use crate::country::rule::{RuleCondition, RuleKind};
use crate::country::scope::{Conditions, Standing};
use crate::input::{InputError, between, count};

/// One pension. Amounts are before any early or late factor.
#[derive(Clone, Debug)]
pub(in crate::country) struct Entitlement {
    pub claim_age: u32,
    /// Of work or residence.
    pub years: u32,
    pub(super) full_age: u32,
    /// The year of the claim, which may be past.
    pub(super) claim_year: i64,
    pub(super) years_late: f64,
    /// Whether the amount is what they say that they are paid now.
    pub(super) is_received: bool,
    /// The accruals or the forecast: the part within a survivor's cap, and the part outside it.
    pub(super) earned: [f64; 2],
    /// What a minimum pension adds. No factor applies to it.
    pub(super) raise: f64,
    /// The most that the first part of `earned` could be.
    pub(super) maximum: f64,
    /// How the last three rise.
    pub(super) link: WageLink,
    /// The share of the flat payments that is due.
    pub(super) flat_share: f64,
}

/// One person's state pensions.
#[derive(Clone, Debug, Default)]
pub(in crate::country) struct Assessment {
    /// The full age of the main pension, whether or not they claim it.
    pub pension_age: Option<u32>,
    /// One for each of the country's pensions, or none if they are switched off.
    pub entitlements: Vec<Entitlement>,
    pub payable_share: f64,
    /// The share of a means-tested benefit that they would be paid.
    pub tested_share: f64,
    pub open_ages: Vec<u32>,
    pub can_claim_later: bool,
    /// They have too few years for the age that they asked for.
    pub claim_was_moved: bool,
    pub needs_forecast: bool,
}

impl Assessment {
    pub fn is_pensioner(&self, year: i64) -> bool {
        self.entitlements.last().is_some_and(|last| year >= last.claim_year)
    }
}

/// Works out entitlements, and collects the years whose wages they depend on.
pub(in crate::country) struct Assessor<'a> {
    pub pensions: Vec<&'a PensionRules>,
    pub schemes: &'a [Scheme],
    pub growth: Growth,
    pub household: Conditions,
    /// For dividing a stated pension into its parts, where there is no salary to go by.
    pub typical_pay: f64,
    pub wage_years: Vec<usize>,
}

impl Assessor<'_> {
    /// Errors have paths within the claim.
    pub fn assess(&mut self, career: &Career, born: u32) -> Result<Assessment, InputError> {
        let pension_age = self.pensions.first().map(|main| main.full_age_for(born));
        let none = Assessment { pension_age, ..Assessment::default() };
        let Some(claim) = &career.state_pension else { return Ok(none) };
        if self.pensions.is_empty() {
            let reason = "must be left out, as this country's rules have no state pension";
            return if *claim == Claim::default() {
                Ok(none)
            } else {
                Err(InputError::new("", reason))
            };
        }
        check_ranges(claim, career.age)?;
        let growth = self.growth;
        let record =
            Record { career, claim, born, growth: &growth, work: Work::Planned, is_main: true };
        let mut claims: Vec<Claimed> = Vec::new();
        for (rules, scheme) in self.pensions.clone().into_iter().zip(self.schemes) {
            let terms = Terms::new(rules, scheme, Record { is_main: claims.is_empty(), ..record });
            let age = claim_age(&terms, claims.first().map(|main| main.age))?;
            claims.push(Claimed::new(terms, age, self.usual_standing(&record, age)));
        }
        let stated = stated_amounts(&claims, self.typical_pay);
        let mut wage_year = None;
        let entitlements = (0..claims.len())
            .map(|i| self.entitlement(&claims, i, stated.get(i).copied(), &mut wage_year))
            .collect();

        let Claimed { terms: main, age, .. } = &claims[0];
        let is_stated = !stated.is_empty();
        let is_open = *age >= career.age
            && claim.receiving.is_none()
            && !(is_stated && main.rules.forecast_at_claim);
        let is_resident = |it: &Claimed| {
            !it.terms.rules.counts_residence || it.terms.record.qualifies(it.terms.rules, it.age)
        };
        // Where the benefit is the whole pension, what a person states is the benefit.
        let is_benefit = main.rules.accruals.is_empty() && !main.scheme.has(RuleKind::Payment);
        let payable_share = claim.payable_share.unwrap_or(1.0);
        Ok(Assessment {
            pension_age,
            entitlements,
            payable_share,
            tested_share: match is_benefit {
                _ if !claims.last().is_some_and(is_resident) => 0.0,
                true if is_stated => 0.0,
                true => payable_share,
                false => 1.0,
            },
            open_ages: if is_open { main.open_ages(*age) } else { Vec::new() },
            can_claim_later: is_open && main.waiting_pays(*age),
            claim_was_moved: is_open && claim.from_age.is_some_and(|asked| asked < *age),
            needs_forecast: !main.rules.accruals.is_empty() && career.salary == 0.0 && !is_stated,
        })
    }

    /// A pensioner when a claim is first paid, or today if it is paid already.
    fn usual_standing(&self, record: &Record, claim_age: u32) -> Standing {
        use RuleCondition::{Couple, PartnerIsPensioner, PensionAge, Pensioner, Retired};
        let (career, couple) = (record.career, self.household.has(Couple));
        let age = claim_age.max(career.age);
        Standing {
            age,
            born: record.born,
            retirement_age: career.retirement_age,
            partner_age: couple.then_some(age),
            conditions: self.household.with(PartnerIsPensioner, couple),
            ..Standing::default()
        }
        .with(Retired, true)
        .with(PensionAge, true)
        .with(Pensioner, true)
    }

    fn entitlement(
        &mut self,
        claims: &[Claimed],
        position: usize,
        stated: Option<Earned>,
        wage_year: &mut Option<usize>,
    ) -> Entitlement {
        let claimed = &claims[position];
        let Terms { rules, scheme, record, full_age, .. } = claimed.terms;
        let Earned { parts, flat_share } = stated.unwrap_or(claimed.planned);
        let fixed_year = claimed.fixed_year();
        let is_received = stated.is_some() && record.claim.receiving.is_some();
        let link = match fixed_year {
            Some(_) if is_received => WageLink::PRICES,
            Some(year) if 0 < year && year < self.growth.years && parts != [0.0; 2] => {
                self.recorded(year, wage_year)
            }
            Some(year) => WageLink::Until(year),
            None => WageLink::new(rules.rises_with.unwrap_or_default(), &self.growth),
        };
        // The formula may have been fixed at an earlier wage. A stated amount is in today's money.
        let wage_then = self.growth.real_wage(fixed_year.unwrap_or(0).min(0));
        let has_cap =
            self.household.has(RuleCondition::Couple) && scheme.has(RuleKind::SurvivorAddsShare);
        let highest =
            || claimed.by_formula(Work::Steady { pay: MAX_AMOUNT, from_age: 0 }, claimed.age);
        let other = claims.get(1 - position);
        Entitlement {
            claim_age: claimed.age,
            years: claimed.standing.years_counted,
            full_age,
            claim_year: i64::from(claimed.age) - i64::from(record.career.age),
            years_late: claimed.terms.years_late(claimed.age),
            is_received,
            earned: parts.map(|part| if stated.is_some() { part } else { part * wage_then }),
            raise: stated.map_or_else(|| claimed.raise_to_minimum(other) * wage_then, |_| 0.0),
            maximum: if has_cap { highest().parts[0] * wage_then } else { 0.0 },
            link,
            flat_share,
        }
    }

    /// Each person has at most one year whose wage is recorded, since each costs the engine time.
    fn recorded(&mut self, year: i64, own: &mut Option<usize>) -> WageLink {
        let known = self.wage_years.iter().position(|known| *known as i64 == year);
        let position = known.or(*own).unwrap_or_else(|| {
            self.wage_years.push(year as usize);
            self.wage_years.len() - 1
        });
        *own = Some(position);
        WageLink::Recorded(position, self.growth.real_wage(year - self.wage_years[position] as i64))
    }
}

fn check_ranges(claim: &Claim, age: u32) -> Result<(), InputError> {
    between("amount", claim.amount.unwrap_or(0.0), 0.0, MAX_AMOUNT)?;
    between("receiving", claim.receiving.unwrap_or(0.0), 0.0, MAX_AMOUNT)?;
    between("payableShare", claim.payable_share.unwrap_or(1.0), 0.0, 1.0)?;
    count("yearsSoFar", claim.years_so_far.unwrap_or(0), 0, age)?;
    count("flatFromAge", claim.flat_from_age.unwrap_or(0), 0, LATEST_CLAIM)?;
    count("residenceYears", claim.residence_years.unwrap_or(0), 0, LATEST_CLAIM).map(drop)
}

/// `main_age` is given for a second pension. An earned one starts with the main one.
fn claim_age(terms: &Terms, main_age: Option<u32>) -> Result<u32, InputError> {
    let (claim, today) = (terms.record.claim, terms.record.career.age);
    let asked = match (main_age, claim.receiving) {
        (Some(age), _) if !terms.rules.accruals.is_empty() => return Ok(age),
        (Some(age), receiving) => match claim.flat_from_age {
            Some(age) => Some(terms.check("flatFromAge", age)?),
            None => claim.from_age.filter(|_| receiving.is_none()).map(|_| age),
        },
        (None, Some(_)) => {
            let first = claim.from_age.unwrap_or_else(|| terms.default_age());
            return Ok(terms.nearest_allowed(first).min(today));
        }
        (None, None) => claim.from_age.map(|age| terms.check("fromAge", age)).transpose()?,
    };
    Ok(asked.map_or_else(|| terms.default_age(), |age| terms.nearest_allowed(age)))
}
