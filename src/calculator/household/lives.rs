//! How long each person lives.

use crate::calculator::{Input, Person, Who};
use crate::country::{CountryRules, Survivor, life_table_for};
use crate::input::{InputError, count};
use crate::pension::payout::OLDEST_AGE;

/// Years count from today.
#[derive(Clone)]
pub struct Lives {
    /// For each person, the first year without them if they live to their `toAge`.
    terms: Vec<usize>,
    /// One who dies sooner, and the first year without them.
    death: Option<(usize, usize)>,
    /// Under `payout.life`: each person's chance of being alive in each year of retirement.
    survival: Option<Vec<Vec<f64>>>,
    /// The year in which the household retires.
    retirement: usize,
}

impl Lives {
    pub fn new(
        input: &Input,
        country: Option<&CountryRules>,
        retirement: usize,
    ) -> Result<Self, InputError> {
        // One person's income for life does not end at `toAge`.
        if input.payout.life.is_none() || input.partner.is_some() || input.payout.drawdown.is_some()
        {
            Self::check_term(input)?;
        }
        count("payout.toAge", input.to_age(&input.member), 1, OLDEST_AGE)?;
        let term = |(_, person): (Who, &Person)| input.to_age(person).saturating_sub(person.age);
        let terms: Vec<usize> = input.people().map(|it| term(it) as usize).collect();
        let mut lives = Self { terms, death: None, survival: None, retirement };
        let Some(life) = &input.payout.life else { return Ok(lives) };
        let chances = |(who, person): (Who, &Person)| {
            if input.partner.is_some() && lives.terms[who as usize] <= retirement {
                return Ok(Vec::new());
            }
            let own = person.life.as_ref();
            let life = own.unwrap_or(life);
            let chances = life_table_for(life, country).and_then(|national| {
                life.survival(person.age, person.age + retirement as u32, national)
            });
            let field = if own.is_some() { who.field() } else { "payout" };
            chances.map_err(|error| error.within("life").within(field))
        };
        lives.survival = Some(input.people().map(chances).collect::<Result<_, _>>()?);
        Ok(lives)
    }

    /// Each person must live beyond their own retirement age.
    pub fn check_term(input: &Input) -> Result<(), InputError> {
        let latest = input.people().map(|(_, person)| person.retirement_age).max().unwrap_or(0);
        if input.payout.to_age.is_some_and(|to_age| to_age <= latest) {
            let reason = format!("must be above the retirement age, {latest}");
            let error = InputError::new("payout.toAge", reason).with_code("notAboveRetirement");
            return Err(error.with_limits(Some(latest.into()), None));
        }
        Ok(())
    }

    /// The same people, who each live to their `toAge` whatever a life table says.
    pub fn to_term(&self) -> Self {
        Self { survival: None, ..self.clone() }
    }

    pub fn with_death(&self, person: usize, year: usize) -> Self {
        Self { death: Some((person, year)), ..self.clone() }
    }

    pub fn are_by_chance(&self) -> bool {
        self.survival.is_some()
    }

    pub fn term(&self, person: usize) -> usize {
        self.terms[person]
    }

    /// Who may be alive in a year, with the chance of each case. None stands for all of them.
    pub fn cases(&self, year: usize) -> impl Iterator<Item = (f64, Option<Survivor>)> {
        let left = |person: usize| Some(Survivor { person, since: self.end(1 - person).min(year) });
        let cases = if self.terms.len() == 2 {
            let (a, b) = (self.chance(0, year), self.chance(1, year));
            [(a * b, None), (a * (1.0 - b), left(0)), ((1.0 - a) * b, left(1))]
        } else {
            let alive = if year < self.retirement { 1.0 } else { self.chance(0, year) };
            [(alive, None), (0.0, None), (0.0, None)]
        };
        cases.into_iter().filter(|(chance, _)| *chance > 0.0)
    }

    fn chance(&self, person: usize, year: usize) -> f64 {
        match &self.survival {
            _ if year >= self.end(person) => 0.0,
            Some(chances) if year >= self.retirement => {
                chances[person].get(year - self.retirement).copied().unwrap_or(0.0)
            }
            _ => 1.0,
        }
    }

    /// The first year in which a person is known to be dead.
    fn end(&self, person: usize) -> usize {
        let is_by_chance = self.survival.as_ref().is_some_and(|it| !it[person].is_empty());
        let term = if is_by_chance { usize::MAX } else { self.terms[person] };
        self.death.filter(|&(dead, _)| dead == person).map_or(term, |(_, year)| year.min(term))
    }
}
