//! A rule file, applied to one household.

use super::account::{Access, Account, FundTax};
use super::contributions::PaidIn;
use super::file::{CountryRules, RuleGroup};
use super::growth::{Growth, IndexLevels};
use super::household::{
    Assets, Career, Income, Indices, LocalTax, PEOPLE, Setting, Survivor, Warning,
};
use super::means_test::{Claimants, MeansTest};
use super::pension::{Assessment, Assessor, MAX_AMOUNT, PensionYear, Pensioner};
use super::prepared::{LocalRules, PreparedRule};
use super::rule::{RisesWith, Rule, RuleCondition, RuleKind};
use super::scope::{Conditions, Standing};
use super::tax::{TaxSetting, TaxYear};
use super::year::RulesYear;
use crate::input::{InputError, between};
use crate::numeric::lanes::Amount;
use std::sync::Arc;

const MAX_LOCAL_TAX: f64 = 0.25;
/// More than any household has, and still far from the largest `f32`.
const UNLIMITED: f64 = 1e30;

#[derive(Clone, Debug)]
struct Person {
    career: Career,
    born: u32,
    pensions: Assessment,
}

impl Person {
    fn age_in(&self, year: i64) -> u32 {
        self.career.age + year as u32
    }
}

/// A country's rules for one person or a couple.
#[derive(Clone, Debug)]
pub struct Jurisdiction {
    rules: Arc<LocalRules>,
    people: Vec<Person>,
    homeowner: bool,
    rent: f64,
    local_tax: LocalTax,
    growth: Growth,
    wage_years: Vec<usize>,
}

impl Jurisdiction {
    /// `file` must have passed `check`. Errors have whole paths, such as `partner.statePension.fromAge`.
    pub fn new(
        file: &CountryRules,
        people: &[Career],
        setting: &Setting,
    ) -> Result<Self, InputError> {
        let region = file.region(setting.region)?;
        let rent = between("rent", setting.rent.unwrap_or(MAX_AMOUNT), 0.0, MAX_AMOUNT)?;
        between("localTax.pay", setting.local_tax.pay, 0.0, MAX_LOCAL_TAX)?;
        between("localTax.retirement", setting.local_tax.retirement, 0.0, MAX_LOCAL_TAX)?;
        let (rules, growth) = (LocalRules::new(file, region), Growth::new(setting, file.year));
        let mut assessor = Assessor {
            pensions: file.pensions_in(region).into_iter().map(|it| it.1).collect(),
            schemes: &rules.pensions,
            growth,
            household: Conditions::of_household(people.len() > 1, setting.homeowner),
            typical_pay: file.example.map_or(MAX_AMOUNT, |example| example.salary),
            wage_years: Vec::new(),
        };
        let mut assessed = Vec::new();
        for (career, name) in people.iter().zip(PEOPLE) {
            let born = file.year - career.age;
            let pensions = assessor.assess(career, born);
            let pensions = pensions.map_err(|error| error.within("statePension").within(name))?;
            assessed.push(Person { career: career.clone(), born, pensions });
        }
        Ok(Self {
            wage_years: assessor.wage_years,
            rules: Arc::new(rules),
            people: assessed,
            homeowner: setting.homeowner,
            rent: if setting.homeowner { 0.0 } else { rent },
            local_tax: setting.local_tax,
            growth,
        })
    }

    /// No country: one rate of tax on pay and one on all else, no state pension, and nothing locked
    /// or capped. The two rates must be from 0 to 1.
    pub fn flat(
        pay_tax: f64,
        retirement_tax: f64,
        people: &[Career],
        setting: &Setting,
    ) -> Result<Self, InputError> {
        let no_cap = Rule {
            kind: RuleKind::TaxFreeCap,
            amount: Some(UNLIMITED),
            rises_with: Some(RisesWith::Prices),
            ..Rule::default()
        };
        let account = Some(RuleGroup { source: None, rules: vec![no_cap] });
        // No rule looks at the calendar, so any year will do.
        let file = CountryRules { year: 2000, account, ..CountryRules::default() };
        let mut flat = Self::new(&file, people, setting)?;
        for (field, rate, national) in [
            ("localTax.pay", &mut flat.local_tax.pay, pay_tax),
            ("localTax.retirement", &mut flat.local_tax.retirement, retirement_tax),
        ] {
            *rate = national + between(field, *rate, 0.0, (0.99 - national).max(0.0))?;
        }
        Ok(flat)
    }

    fn is_couple(&self) -> bool {
        self.people.len() > 1
    }

    fn standing(&self, person: usize, year: i64, is_survivor: bool) -> Standing {
        use RuleCondition::{PartnerIsPensioner, PensionAge, Pensioner, Retired, Survivor};
        let own = &self.people[person];
        let (age, partner) =
            (own.age_in(year), self.people.get(1 - person).filter(|_| !is_survivor));
        let main = own.pensions.entitlements.first();
        let is_pensioner = |it: &Person| it.pensions.is_pensioner(year);
        Standing {
            age,
            born: own.born,
            retirement_age: own.career.retirement_age,
            partner_age: partner.map(|partner| partner.age_in(year)),
            years_retired: year - self.growth.years,
            years_claimed: main.map_or(0, |main| age.saturating_sub(main.claim_age)),
            years_counted: main.map_or(0, |main| main.years),
            conditions: Conditions::of_household(partner.is_some(), self.homeowner)
                .with(Survivor, is_survivor)
                .with(Retired, age >= own.career.retirement_age)
                .with(PensionAge, own.pensions.pension_age.is_some_and(|full| age >= full))
                .with(Pensioner, is_pensioner(own))
                .with(PartnerIsPensioner, partner.is_some_and(is_pensioner)),
        }
    }

    fn account_of(&self, person: usize, year: i64, standing: Standing) -> Account<'_> {
        let career = &self.people[person].career;
        Account { rules: &self.rules.account, career, standing, growth: &self.growth, year }
    }

    fn account(&self, person: usize, year: i64) -> Account<'_> {
        self.account_of(person, year, self.standing(person, year, false))
    }

    fn tax_year(&self, year: i64, standings: &[Option<Standing>; 2]) -> TaxYear {
        let main = self.rules.pensions.first();
        let setting = TaxSetting {
            growth: &self.growth,
            year,
            local: self.local_tax,
            pension_follows_wages: main.is_some_and(|it| it.follows_wages_in_payment()),
        };
        TaxYear::new(&self.rules.tax, standings, &setting)
    }

    /// `overCap`, `beforeAccess`, `claimMoved` and `needsForecast`.
    pub fn warnings(&self) -> Vec<Warning> {
        let mut warnings = Vec::new();
        for (person, Person { career, pensions, .. }) in self.people.iter().enumerate() {
            let mut warn = |field: &str, code, limit| {
                let field = format!("{}.{field}", PEOPLE[person]);
                warnings.push(Warning { field, code, limit });
            };
            let working = 0..i64::from(career.retirement_age) - i64::from(career.age);
            let accounts = working.map(|year| self.account(person, year));
            if let Some((field, cap)) = accounts.clone().find_map(|it| it.over_cap()) {
                warn(field, "overCap", Some(cap));
            }
            if let Some(cap) = accounts.clone().find_map(|it| it.over_tax_free_cap()) {
                warn("savings.taxFree.contribution", "overCap", Some(cap));
            }
            // The age of access may rise while they wait for it.
            let limit = |year| self.account(person, year).access_limit().map(|(_, age)| age);
            if let Some(age) = (self.growth.years..).map_while(limit).take(100).last() {
                warn("retirementAge", "beforeAccess", Some(age));
            }
            if pensions.claim_was_moved {
                warn("statePension.fromAge", "claimMoved", self.claim_age(person).map(f64::from));
            }
            if pensions.needs_forecast {
                warn("statePension.amount", "needsForecast", None);
            }
        }
        warnings
    }

    /// The most that one person may move into the pension phase at retirement, at today's wages.
    pub fn transfer_cap(&self) -> Option<f64> {
        let rule = self.rules.account_rule(RuleKind::TransferCap)?;
        Some(rule.amount? * self.account(0, self.growth.years).index(rule))
    }

    /// Refuses a larger share of the accounts than the law lets the household take at retirement.
    pub fn check_lump_sum(&self, share: f64) -> Result<(), InputError> {
        let caps =
            (0..self.people.len()).map(|i| self.account(i, self.growth.years).lump_sum_cap());
        let cap = caps.fold(1.0, f64::min);
        if share <= cap {
            return Ok(());
        }
        let year = i64::from(self.growth.first_year) + self.growth.years;
        let reason = format!("must be at most {cap}, which is all that the law allows in {year}");
        let error = InputError::new("payout.lumpSum", reason).with_code("range");
        Err(error.with_limits(Some(0.0), Some(cap)))
    }

    /// Whether the law expects the account to be paid as an income for life.
    pub fn pays_for_life(&self) -> bool {
        self.rules.account_rule(RuleKind::PaysForLife).is_some()
    }

    pub fn has_tax_free_pot(&self) -> bool {
        self.rules.account_rule(RuleKind::TaxFreeCap).is_some()
    }

    /// The household's take-home pay on these full-time salaries, under today's rules for each person's
    /// age today. None is no pay; a partner with no pay still counts for tax.
    pub fn take_home_pay(&self, salaries: [Option<f64>; 2]) -> f64 {
        let (mut incomes, mut standings) = ([Income::default(); 2], [None; 2]);
        for (person, Person { career, .. }) in self.people.iter().enumerate() {
            let standing = self.standing(person, 0, false);
            standings[person] =
                Some(standing.with(RuleCondition::Retired, salaries[person].is_none()));
            if let Some(pay) = salaries[person] {
                let own_contributions = career.own_contribution(career.pensionable(pay));
                incomes[person] = Income { pay, own_contributions, ..Income::default() };
            }
        }
        let tax = self.tax_year(0, &standings).total(
            &self.rules.tax,
            &incomes,
            &Assets::default(),
            Indices::TODAY,
        );
        (incomes.iter().map(|it| it.pay - it.own_contributions).sum::<f64>() - tax).max(0.0)
    }

    /// What reaches each pot at the end of a working year, at today's wages. Contributions over a cap
    /// stay in pay, and what tax leaves of them is saved.
    pub fn paid_in(&self, person: usize, year: usize) -> PaidIn {
        let account = self.account(person, year as i64);
        if !account.is_at_work() {
            return PaidIn::default();
        }
        let wanted = account.payments();
        let allowed = account.within_caps(wanted);
        let mut paid_in = account.paid_in(&allowed);
        let (own, employer) = (wanted.own - allowed.own, wanted.employer - allowed.employer);
        paid_in.taxable += wanted.extra - allowed.extra;
        if own + employer > 0.0 {
            let tax = self.tax_on_excess(person, year, own, employer);
            paid_in.taxable += (own + employer - tax).max(0.0);
        }
        paid_in
    }

    /// The extra tax, at today's wages, when this much of a year's contributions stays in pay.
    fn tax_on_excess(&self, person: usize, year: usize, own: f64, employer: f64) -> f64 {
        let (rules, indices) = (self.year(year, None), self.growth.expected_indices(year as i64));
        let mut incomes = [Income::default(); 2];
        for (i, income) in incomes.iter_mut().enumerate().take(self.people.len()) {
            let payments = self.account(i, year as i64).payments();
            income.pay = payments.pay * indices.wages;
            income.own_contributions = payments.own * indices.wages;
        }
        let before = rules.tax(&incomes, &Assets::default(), indices);
        incomes[person].pay += employer * indices.wages;
        incomes[person].own_contributions -= own * indices.wages;
        (rules.tax(&incomes, &Assets::default(), indices) - before).max(0.0) / indices.wages
    }

    /// On the earnings of a person's pension account.
    pub fn fund_tax(&self, person: usize, retired: bool) -> FundTax {
        self.tax_on_earnings(RuleKind::FundTax, person, retired)
    }

    /// On the earnings of their other savings.
    pub fn savings_fund_tax(&self, person: usize, retired: bool) -> FundTax {
        self.tax_on_earnings(RuleKind::SavingsFundTax, person, retired)
    }

    fn tax_on_earnings(&self, kind: RuleKind, person: usize, retired: bool) -> FundTax {
        let year = if retired { self.growth.years } else { 0 };
        let standing = self.standing(person, year, false).with(RuleCondition::Retired, retired);
        self.account_of(person, year, standing).fund_tax(kind)
    }

    /// Whether any rule for the retirement years has an amount that is fixed in money.
    pub fn has_fixed_amounts(&self) -> bool {
        let LocalRules { tax, means_test, account, .. } = &*self.rules;
        let is_limit =
            |it: &&PreparedRule| matches!(it.kind, RuleKind::TaxFreeCap | RuleKind::TaxFreePart);
        let mut rules = tax.rules.iter().chain(means_test).chain(account.iter().filter(is_limit));
        rules.any(|rule| rule.indexation.rises_with == RisesWith::Nothing)
    }

    /// The rate of the local tax on withdrawals, or of the only tax where there is no country.
    pub fn flat_retirement_tax(&self) -> f64 {
        self.local_tax.retirement
    }

    pub fn has_tax_free_part(&self) -> bool {
        self.rules.account_rule(RuleKind::TaxFreePart).is_some()
    }

    /// The amount of a person's pension account at retirement that can be withdrawn free of tax.
    pub fn tax_free_part<T: Amount>(&self, person: usize, balance: T, indices: Indices<T>) -> T {
        let is_left = self.people.get(person).is_some_and(|it| !it.career.tax_free_cash_taken);
        match self.rules.account_rule(RuleKind::TaxFreePart) {
            Some(rule) if is_left => {
                let factor = self.growth.factor(rule.indexation, self.growth.years);
                let index =
                    IndexLevels::new(indices).of(rule.indexation.rises_with) * T::of(factor);
                let part = rule.formula.banded(balance, index);
                rule.max.map_or(part, |max| part.min(T::of(max) * index))
            }
            _ => T::of(0.0),
        }
    }

    /// The years before the household's retirement, at most one for each person, at whose start
    /// [`RulesYear::pensions`] needs the real wage. They are in no order.
    pub fn wage_years(&self) -> &[usize] {
        &self.wage_years
    }

    /// The age at which this person claims their main state pension.
    pub fn claim_age(&self, person: usize) -> Option<u32> {
        Some(self.people.get(person)?.pensions.entitlements.first()?.claim_age)
    }

    /// Every age still open to them that is worth comparing; none if they have no choice.
    pub fn claim_ages(&self, person: usize) -> Vec<u32> {
        self.people.get(person).map_or(Vec::new(), |it| it.pensions.open_ages.clone())
    }

    /// Whether the claim is still to be made, and one a year later is allowed and pays more.
    pub fn can_claim_later(&self, person: usize) -> bool {
        self.people.get(person).is_some_and(|it| it.pensions.can_claim_later)
    }

    /// Whether they have already claimed the pension that any means-tested benefit comes with.
    pub fn is_pensioner_today(&self, person: usize) -> bool {
        self.people.get(person).is_some_and(|it| it.pensions.is_pensioner(0))
    }

    /// The rules of any year from today, for the whole household or its survivor.
    pub fn year(&self, year: usize, survivor: Option<Survivor>) -> RulesYear {
        let survivor = survivor.filter(|left| self.is_couple() && year >= left.since);
        let (year, growth) = (year as i64, &self.growth);
        let standings = [0, 1].map(|person| {
            let lives = person < self.people.len() && survivor.is_none_or(|it| it.person == person);
            lives.then(|| self.standing(person, year, survivor.is_some()))
        });
        let shares =
            [0, 1].map(|i| standings[i].map_or(0.0, |_| self.people[i].pensions.tested_share));
        let claimants = Claimants { standings: &standings, shares, rent: self.rent };
        let mut rules = RulesYear {
            rules: Arc::clone(&self.rules),
            payments: Default::default(),
            means_test: MeansTest::new(&self.rules.means_test, &claimants, growth, year),
            tax: self.tax_year(year, &standings),
            access: [Access::Open; 2],
            minimum_withdrawals: [0.0; 2],
            tax_free_room: [0.0; 4],
            converts: self.rules.account_rule(RuleKind::Conversion).is_some(),
            tests_assets: self.rules.tax.taxes_assets,
        };
        let pension_year = PensionYear {
            schemes: &self.rules.pensions,
            growth,
            wage_years: &self.wage_years,
            year,
            died: survivor.map(|left| left.since as i64),
        };
        let pensioner = |person: usize, standing| {
            let Person { career, pensions, .. } = &self.people[person];
            Pensioner { career, pensions, standing }
        };
        for (person, standing) in standings.into_iter().enumerate() {
            let Some(standing) = standing else { continue };
            let other = 1 - person;
            let spouse =
                self.is_couple().then(|| pensioner(other, self.standing(other, year, false)));
            rules.payments[person] =
                pension_year.payments(&pensioner(person, standing), spouse.as_ref());
            let account = self.account_of(person, year, standing);
            rules.access[person] = account.access();
            if rules.access[person] != Access::Locked {
                rules.minimum_withdrawals[person] = account.minimum_withdrawal();
            }
            for cap in account.of_kind(RuleKind::TaxFreeCap).filter(|_| !rules.converts) {
                rules.tax_free_room[cap.indexation.rises_with as usize] +=
                    cap.fixed_amount(&standing) * growth.factor(cap.indexation, year);
            }
        }
        if rules.has_means_test() && rules.pensions_rule_out_benefit() {
            rules.means_test = MeansTest::default();
        }
        rules.tests_assets |= rules.means_test.counts_assets(&self.rules.means_test);
        rules
    }
}
