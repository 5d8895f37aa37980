//! A larger withdrawal or balance must leave every household better off, or no level income could be
//! solved for. Other income may cost it as much as it brings, and no more.

use super::{Checked, require};
use crate::country::file::{CountryRules, Group, rules_of};
use crate::country::growth::Growth;
use crate::country::means_test::{Claimants, MeansTest, Step};
use crate::country::prepared::PreparedRule;
use crate::country::rule::{Rule, RuleCondition, RuleKind, look_up};
use crate::country::scope::{Conditions, Standing};
use crate::country::sum::{Line, Names};

const FIELD: &str = "meansTest.rules";
/// Regions that differ, times years, times pairs of ages.
const MAX_CASES: usize = 400;
/// What the household decides, by how much it draws.
const DRAWN: [Line; 6] = [
    Line::WITHDRAWALS,
    Line::GAINS,
    Line::ANNUITY_PAYMENTS,
    Line::PENSION_ACCOUNTS,
    Line::TAX_FREE_SAVINGS,
    Line::TAXABLE_SAVINGS,
];

impl CountryRules {
    pub(super) fn check_tapers(&self) -> Checked {
        let all = rules_of(&self.means_test);
        if all.is_empty() {
            return Ok(());
        }
        let ages = turning_points(all, 0, |it| {
            [it.from_age, it.until_age, it.partner_from_age, it.partner_until_age]
        });
        let years = turning_points(all, self.year, |it| [it.from_year, it.until_year, None, None]);
        let regions = self.regions_that_differ(all);
        let is_checkable = regions.len() * years.len() * ages.len().pow(2) <= MAX_CASES;
        require(is_checkable, FIELD, "change at too many different ages, years and regions")?;
        for region in regions {
            let names = Names::new(self, region);
            // Rules for different years of birth are taken to apply together.
            let prepare = |rule: &Rule| {
                let rule = Rule { born_from: None, born_before: None, ..rule.clone() };
                PreparedRule::new(&rule, Group::MeansTest, &names)
            };
            let rules: Vec<_> =
                all.iter().filter(|rule| rule.holds_in(region)).map(prepare).collect();
            // Most households meet the same rules as some other.
            let mut checked = Vec::new();
            for (year, elder) in
                years.iter().flat_map(|year| ages.iter().map(move |age| (*year, *age)))
            {
                let younger = ages.iter().filter(|age| **age <= elder);
                for standings in younger.flat_map(|age| households(year, [elder, *age])) {
                    let shares = standings.map(|it| f64::from(it.is_some()));
                    let claimants = Claimants { standings: &standings, shares, rent: 0.0 };
                    let test = MeansTest::new(&rules, &claimants, &Growth::NONE, 0);
                    if !checked.contains(&test) {
                        check_test(&rules, &test)?;
                        checked.push(test);
                    }
                }
            }
        }
        Ok(())
    }

    /// One region for each set of these rules that holds somewhere.
    fn regions_that_differ(&self, rules: &[Rule]) -> Vec<Option<&str>> {
        let mut found = Vec::new();
        for region in self.each_region() {
            let is_alike = |other: &Option<&str>| {
                rules.iter().all(|rule| rule.holds_in(region) == rule.holds_in(*other))
            };
            if !found.iter().any(is_alike) {
                found.push(region);
            }
        }
        found
    }
}

/// `first`, and every later value at which some rule starts or stops.
fn turning_points(
    rules: &[Rule],
    first: u32,
    limits: impl Fn(&Rule) -> [Option<u32>; 4],
) -> Vec<u32> {
    let mut points = vec![first];
    for point in rules.iter().flat_map(limits).flatten() {
        if point > first && !points.contains(&point) {
            points.push(point);
        }
    }
    points
}

/// One person, a survivor and a couple, in every circumstance that a rule can name.
fn households(year: u32, ages: [u32; 2]) -> impl Iterator<Item = [Option<Standing>; 2]> {
    use RuleCondition::{PartnerIsPensioner, PensionAge, Pensioner, Retired, Survivor};
    (0..1 << 6).map(move |case| {
        let [couple, homeowner, retired, pension_age, first, second] =
            [0, 1, 2, 3, 4, 5].map(|bit| case >> bit & 1 == 1);
        let pensioners = [first, second];
        let standing = |i: usize| Standing {
            age: ages[i],
            born: year - ages[i],
            partner_age: couple.then_some(ages[1 - i]),
            conditions: Conditions::of_household(couple, homeowner)
                .with(Survivor, !couple && second)
                .with(Retired, retired)
                .with(PensionAge, pension_age)
                .with(Pensioner, pensioners[i])
                .with(PartnerIsPensioner, couple && pensioners[1 - i]),
            ..Standing::default()
        };
        [Some(standing(0)), couple.then(|| standing(1))]
    })
}

fn check_test(rules: &[PreparedRule], test: &MeansTest) -> Checked {
    let (counts, pays) = test.counts_and_pays();
    let pensioners = test.pensioners.iter().filter(|it| **it).count() as f64;
    // The step's rate on these means, for all who take it together.
    let rate = |step: &Step, means: f64| {
        let rule = &rules[step.position];
        let takers = if step.person.is_some() { 1.0 } else { pensioners };
        takers * rule.times.unwrap_or(1.0) * look_up(&rule.bands, means).unwrap_or(0.0)
    };
    let thresholds = |step: &Step| rules[step.position].bands.iter().map(|band| band[0]);
    let cuts = [RuleKind::IncomeCut, RuleKind::AssetsCut].map(|kind| {
        let cuts = pays.iter().filter(|step| rules[step.position].kind == kind);
        let all_at = |means: f64| cuts.clone().map(|step| rate(step, means)).sum();
        cuts.clone().flat_map(thresholds).map(all_at).fold(0.0, f64::max)
    });
    let tapers_itself =
        |rule: &PreparedRule| rule.separate || DRAWN.iter().any(|line| rule.formula.reads(*line));
    let tapered: Vec<Step> =
        pays.iter().copied().filter(|step| tapers_itself(&rules[step.position])).collect();
    let read = counts.iter().chain(&tapered);
    let lines = read.flat_map(|step| rules[step.position].formula.base.terms());
    for (line, _) in
        lines.filter(|it| ![Line::COUNTED_INCOME, Line::COUNTED_ASSETS].contains(&it.0))
    {
        for person in 0..2 {
            // What 1 more of this person's line adds to the counted income and assets.
            let mut counted = [0.0; 2];
            let added = |step: &Step, [income, assets]: [f64; 2]| {
                let weight = |line| rules[step.position].formula.base.weight_of(line);
                let own = if step.person == Some(1 - person) { 0.0 } else { weight(line) };
                (own + weight(Line::COUNTED_INCOME) * income
                    + weight(Line::COUNTED_ASSETS) * assets)
                    .max(0.0)
            };
            for step in counts {
                let rule = &rules[step.position];
                let steepest = rule.bands.iter().map(|band| band[1]).fold(0.0, f64::max);
                counted[usize::from(rule.kind == RuleKind::CountedAssets)] +=
                    added(step, counted) * steepest * rule.times.unwrap_or(1.0);
            }
            let taper = |step: &Step| {
                added(step, counted)
                    * thresholds(step).map(|at| -rate(step, at)).fold(0.0, f64::max)
            };
            let lost = (counted[0] * cuts[0]).max(counted[1] * cuts[1])
                + tapered.iter().map(taper).sum::<f64>();
            require(
                if DRAWN.contains(&line) { lost < 1.0 } else { lost <= 1.0 + 1e-9 },
                FIELD,
                "must cut a household's benefit by less than 1 for each 1 of income or assets",
            )?;
        }
    }
    Ok(())
}
