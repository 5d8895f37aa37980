//! Refuses a rule file that could give no figure, a senseless one, or one that ignores part of it.

mod pension;
mod rule;
mod tapers;

use super::built_in::check_code;
use super::file::{CountryRules, Group, Mortality, rules_of};
use super::pension::MAX_AMOUNT;
use super::rule::Rule;
use super::sum::{Names, OWN_LINES, is_standard};
use crate::input::{InputError, between};

type Checked = Result<(), InputError>;

const MAX_AGE: f64 = 130.0;
const MIN_YEAR: f64 = 1800.0;
const MAX_YEAR: f64 = 2200.0;
/// Enough to turn a daily amount into a yearly one.
const MAX_TIMES: f64 = 366.0;
const MAX_ROWS: usize = 150;
/// In one group, for all regions together and for any one of them.
const MAX_RULES: usize = 512;
const MAX_LOCAL_RULES: usize = 64;

fn require(holds: bool, field: &str, reason: &str) -> Checked {
    if holds { Ok(()) } else { Err(InputError::new(field, reason)) }
}

fn present(holds: bool, field: &str) -> Checked {
    require(holds, field, "is missing").map_err(|error| error.with_code("missing"))
}

/// Each field that is given must lie between its two limits.
fn ranges(fields: &[(&str, Option<f64>, f64, f64)]) -> Checked {
    for &(field, value, min, max) in fields {
        between(field, value.unwrap_or(min), min, max)?;
    }
    Ok(())
}

fn whole(value: Option<u32>) -> Option<f64> {
    value.map(f64::from)
}

fn in_row(error: InputError, list: &str, row: usize) -> InputError {
    error.within(&format!("{list}[{row}]"))
}

fn table(field: &str, rows: &[[f64; 2]], min: f64, max: f64) -> Checked {
    at_most(field, rows.len(), MAX_ROWS)?;
    for (row, &[key, value]) in rows.iter().enumerate() {
        let rises = row == 0 || key > rows[row - 1][0];
        ranges(&[("[0]", Some(key), 0.0, MAX_AMOUNT), ("[1]", Some(value), min, max)])
            .and(require(rises, "[0]", "must be above the threshold before it"))
            .map_err(|error| in_row(error, field, row))?;
    }
    Ok(())
}

fn at_most(field: &str, length: usize, most: usize) -> Checked {
    if length <= most {
        return Ok(());
    }
    let error = InputError::new(field, format!("must have at most {most} entries"));
    Err(error.with_code("tooMany").with_limits(None, Some(most as f64)))
}

impl CountryRules {
    /// Errors have the path of the value within the file.
    pub fn check(&self) -> Result<(), InputError> {
        between("year", self.year.into(), 1900.0, MAX_YEAR)?;
        at_most("regions", self.regions.len(), MAX_ROWS)?;
        at_most("pensions", self.pensions.len(), MAX_LOCAL_RULES)?;
        at_most("tax.rules", rules_of(&self.tax).len(), MAX_RULES)?;
        self.check_life_table()?;
        let salary = self.example.map(|example| example.salary);
        ranges(&[("example.salary", salary, 0.0, MAX_AMOUNT)])?;
        let names = Names::new(self, None);
        self.check_pensions(&names)?;
        for (name, group, rules) in [
            ("meansTest", Group::MeansTest, &self.means_test),
            ("tax", Group::Tax, &self.tax),
            ("account", Group::Account, &self.account),
        ] {
            self.check_rules(rules_of(rules), group, &names).map_err(|error| error.within(name))?;
        }
        self.check_tapers()
    }

    /// Each region, or none where the file has none.
    fn each_region(&self) -> impl Iterator<Item = Option<&str>> {
        (0..self.regions.len().max(1)).map(|i| self.regions.get(i).map(String::as_str))
    }

    fn check_regions(&self, only: &[String], except: &[String]) -> Checked {
        for (field, regions) in [("regions", only), ("exceptRegions", except)] {
            at_most(field, regions.len(), MAX_ROWS)?;
            let known = regions.iter().all(|region| self.regions.contains(region));
            require(known, field, "must be among the file's regions")?;
        }
        Ok(())
    }

    fn check_life_table(&self) -> Checked {
        self.life_table.as_deref().map_or(Ok(()), |code| check_code("lifeTable", code))?;
        let Some(Mortality { male, female, unisex, .. }) = &self.mortality else { return Ok(()) };
        require(self.life_table.is_none(), "lifeTable", "cannot be given beside mortality")?;
        for (sex, law) in
            [("mortality.male", male), ("mortality.female", female), ("mortality.unisex", unisex)]
        {
            let [background, ageing, growth] = law.map(Some);
            ranges(&[
                ("[0]", background, 0.0, 0.1),
                ("[1]", ageing, 0.005, 0.5),
                ("[2]", growth, 0.05, 0.2),
            ])
            .map_err(|error| error.within(sex))?;
        }
        Ok(())
    }

    fn check_rules(&self, rules: &[Rule], group: Group, names: &Names) -> Checked {
        at_most("rules", rules.len(), MAX_RULES)?;
        for (row, rule) in rules.iter().enumerate() {
            self.check_regions(&rule.regions, &rule.except_regions)
                .and_then(|()| rule::check_fields(rule, group))
                .and_then(|()| check_id(rule, names))
                .and_then(|()| rule::check_sums(rule, group, names))
                .and_then(|()| rule::check_values(rule, group))
                .map_err(|error| in_row(error, "rules", row))?;
        }
        for region in self.each_region().filter(|_| rules.len() > MAX_LOCAL_RULES) {
            let local = rules.iter().filter(|rule| rule.holds_in(region));
            at_most("rules", local.count(), MAX_LOCAL_RULES)?;
        }
        Ok(())
    }
}

fn check_id(rule: &Rule, names: &Names) -> Checked {
    let Some(id) = &rule.id else { return Ok(()) };
    require(is_word(id) && !names.is_pension(id), "id", NEW_NAME)?;
    let reason =
        format!("is one name too many: a file's lines can have {OWN_LINES}, each used many times");
    require(names.own_line(id).is_some(), "id", &reason)
}

const NEW_NAME: &str = "must be one word of letters, which no other amount has as its name";

fn is_word(id: &str) -> bool {
    !id.is_empty() && id.bytes().all(|byte| byte.is_ascii_alphabetic()) && !is_standard(id)
}
