//! The strategies that there are, and the checks on their settings.

use super::tailored::{Fund, Tailored};
use crate::calculator::household::Household;
use crate::calculator::{
    CustomStrategy, FloorTuning, GlidePoint, Input, RecoveryTuning, SteadyTuning, StrategySettings,
    TailoredTuning, TargetTuning,
};
use crate::input::{InputError, above, between, count};
use crate::pension::member::{Fees, MAX_YEARS, check_money};

/// Keeps a host's names apart from any that a later release builds in.
const CUSTOM_PREFIX: &str = "custom-";
const MAX_CUSTOM: usize = 12;
const TAILORED: &str = "tailored";
const MAX_PROTECTION: f64 = 1000.0;
pub const BALANCED_EQUITIES: f64 = 0.7;

#[derive(Clone, Debug)]
pub struct Strategy {
    pub id: String,
    pub kind: Kind,
    /// For each person.
    pub fees: Vec<Fees>,
}

impl Strategy {
    /// Whether what is not in equities or cash is in the matching asset, and not in bonds.
    pub fn holds_matching(&self) -> bool {
        !matches!(self.kind, Kind::Mix(_) | Kind::Collective | Kind::Tailored(_))
    }
}

#[derive(Clone, Debug)]
pub enum Kind {
    /// By rising years left.
    Mix(Vec<GlidePoint>),
    Matching,
    Target(TargetTuning),
    Steady(SteadyTuning),
    Recovery(RecoveryTuning),
    Floor(FloorTuning),
    Collective,
    Tailored(Tailored),
}

/// The checked strategies that the input lists. With no list, that is all but the tailored one.
/// `only` picks one instead, listed or not, by its id and the field that holds the id.
pub fn chosen(
    input: &Input,
    household: &Household,
    only: Option<(&str, &str)>,
) -> Result<Vec<Strategy>, InputError> {
    let mut all =
        built_in(&input.strategy_settings, household).map_err(|e| e.within("strategySettings"))?;
    if input.custom_strategies.len() > MAX_CUSTOM {
        return Err(InputError::new("customStrategies", format!("must list at most {MAX_CUSTOM}")));
    }
    for (i, custom) in input.custom_strategies.iter().enumerate() {
        let strategy = custom.check(input, &all);
        all.push(strategy.map_err(|error| error.within(&format!("customStrategies[{i}]")))?);
    }
    let tuning = input.strategy_settings.tailored.clone().unwrap_or_default();
    let tailored =
        tuning.check(&all, household).map_err(|e| e.within("strategySettings.tailored"))?;
    let usual = all.len();
    let kind = Kind::Tailored(tailored);
    all.push(Strategy { id: TAILORED.into(), kind, fees: household.fees() });
    let listed = input.strategies.as_ref().map(|ids| listed(ids, &all)).transpose()?;
    match only {
        Some((id, field)) => Ok(vec![find(&all, id, field)?]),
        None => Ok(listed.unwrap_or_else(|| all[..usual].to_vec())),
    }
}

fn listed(ids: &[String], all: &[Strategy]) -> Result<Vec<Strategy>, InputError> {
    if ids.is_empty() {
        return Err(InputError::new("strategies", "must list at least one strategy"));
    }
    let pick = |(i, id): (usize, &String)| {
        let field = format!("strategies[{i}]");
        if ids[..i].contains(id) {
            return Err(InputError::new(field, "is listed twice"));
        }
        find(all, id, &field)
    };
    ids.iter().enumerate().map(pick).collect()
}

fn find(strategies: &[Strategy], id: &str, field: &str) -> Result<Strategy, InputError> {
    strategies.iter().find(|strategy| strategy.id == id).cloned().ok_or_else(|| {
        let ids: Vec<&str> = strategies.iter().map(|strategy| strategy.id.as_str()).collect();
        InputError::new(field, format!("must be one of {}", ids.join(", ")))
    })
}

fn built_in(
    settings: &StrategySettings,
    household: &Household,
) -> Result<Vec<Strategy>, InputError> {
    let StrategySettings { target, steady, recovery, mut floor, .. } = *settings;
    between("target.aim", target.aim, 0.5, 3.0)?;
    between("steady.riskAversion", steady.risk_aversion, 0.1, 100.0)?;
    between("recovery.aim", recovery.aim, 0.5, 3.0)?;
    between("recovery.riskAversion", recovery.risk_aversion, 0.1, 100.0)?;
    above("recovery.riskAtAim", recovery.risk_at_aim, 0.0, 2.0)?;
    between("floor.riskAversion", floor.risk_aversion, 0.1, 100.0)?;
    if let Some(income) = &mut floor.income {
        *income = check_money("floor.income", *income)?;
    }
    let point = |years_left, equities, cash| GlidePoint { years_left, equities, cash };
    let fixed = |equities, cash| Kind::Mix(vec![point(0, equities, cash)]);
    let kinds = [
        ("cash", fixed(0.0, 1.0)),
        ("conservative", fixed(0.3, 0.0)),
        ("balanced", fixed(BALANCED_EQUITIES, 0.0)),
        ("growth", fixed(0.85, 0.0)),
        ("lifecycle", Kind::Mix(vec![point(0, 0.4, 0.0), point(25, 0.9, 0.0)])),
        ("matching", Kind::Matching),
        ("target", Kind::Target(target)),
        ("steady", Kind::Steady(steady)),
        ("recovery", Kind::Recovery(recovery)),
        ("floor", Kind::Floor(floor)),
        ("collective", Kind::Collective),
    ];
    Ok(kinds.map(|(id, kind)| Strategy { id: id.into(), kind, fees: household.fees() }).into())
}

impl TailoredTuning {
    fn check(&self, others: &[Strategy], household: &Household) -> Result<Tailored, InputError> {
        let protection = between("protection", self.protection, 0.0, MAX_PROTECTION)?;
        let years = household.years;
        let in_tens = |percent: u32| Fund {
            id: format!("equities-{percent}"),
            mixes: vec![(f64::from(percent) / 100.0, 0.0); years],
            fees: household.fees(),
        };
        let funds = match &self.funds {
            None => (0..=100).step_by(10).map(in_tens).collect(),
            Some(ids) if ids.is_empty() => {
                return Err(InputError::new("funds", "must list at least one fund"));
            }
            Some(ids) => listed_funds(ids, others, years)?,
        };
        Ok(Tailored { funds, protection })
    }
}

fn listed_funds(
    ids: &[String],
    others: &[Strategy],
    years: usize,
) -> Result<Vec<Fund>, InputError> {
    let as_fund = |Strategy { id, kind, fees }: &Strategy| {
        let Kind::Mix(points) = kind else { return None };
        let mixes = (0..years).map(|year| mix_at(points, years - year)).collect();
        Some(Fund { id: id.clone(), mixes, fees: fees.clone() })
    };
    let offered: Vec<Fund> = others.iter().filter_map(as_fund).collect();
    let pick = |(i, id): (usize, &String)| {
        let field = format!("funds[{i}]");
        if ids[..i].contains(id) {
            return Err(InputError::new(field, "is listed twice"));
        }
        offered.iter().find(|fund| fund.id == *id).cloned().ok_or_else(|| {
            let ids: Vec<&str> = offered.iter().map(|fund| fund.id.as_str()).collect();
            InputError::new(
                field,
                format!("must be a fixed mix or a glide path: one of {}", ids.join(", ")),
            )
        })
    };
    ids.iter().enumerate().map(pick).collect()
}

impl CustomStrategy {
    fn check(&self, input: &Input, others: &[Strategy]) -> Result<Strategy, InputError> {
        let name = self.id.strip_prefix(CUSTOM_PREFIX).unwrap_or_default();
        let is_plain = name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-');
        if !is_plain || !(1..=40).contains(&name.len()) {
            let reason =
                format!("must be \"{CUSTOM_PREFIX}\" and then 1 to 40 letters, digits or hyphens");
            return Err(InputError::new("id", reason));
        }
        if others.iter().any(|other| other.id == self.id) {
            return Err(InputError::new("id", "is used twice"));
        }
        let points = match (self.equities, self.cash, &self.glide_path) {
            (Some(equities), cash, None) => {
                vec![GlidePoint { years_left: 0, equities, cash: cash.unwrap_or(0.0) }.check()?]
            }
            (None, None, Some(points)) => {
                check_glide_path(points).map_err(|e| e.within("glidePath"))?
            }
            (None, _, None) => {
                return Err(InputError::new("equities", "is missing, and so is a glidePath"));
            }
            _ => {
                return Err(InputError::new(
                    "glidePath",
                    "cannot be given beside equities or cash",
                ));
            }
        };
        let fees = input.people().map(|(_, person)| {
            let rate = self.fee_rate.unwrap_or(person.fee_rate);
            Fees::new(rate, self.fee_fixed.unwrap_or(person.fee_fixed))
        });
        let fees = fees.collect::<Result<_, _>>()?;
        Ok(Strategy { id: self.id.clone(), kind: Kind::Mix(points), fees })
    }
}

fn check_glide_path(points: &[GlidePoint]) -> Result<Vec<GlidePoint>, InputError> {
    if points.is_empty() {
        return Err(InputError::new("", "must list at least one mix"));
    }
    let mut sorted: Vec<GlidePoint> = Vec::new();
    for (i, point) in points.iter().enumerate() {
        point.check().map_err(|error| error.within(&format!("[{i}]")))?;
        match sorted.binary_search_by_key(&point.years_left, |other| other.years_left) {
            Ok(_) => return Err(InputError::new(format!("[{i}].yearsLeft"), "is used twice")),
            Err(place) => sorted.insert(place, *point),
        }
    }
    Ok(sorted)
}

impl GlidePoint {
    fn check(self) -> Result<Self, InputError> {
        count("yearsLeft", self.years_left, 0, MAX_YEARS)?;
        if between("equities", self.equities, 0.0, 1.0)? + between("cash", self.cash, 0.0, 1.0)?
            > 1.0 + 1e-9
        {
            return Err(InputError::new("cash", "and equities must not add up to more than 1"));
        }
        Ok(self)
    }
}

/// The shares in equities and in cash, `years_left` before retirement.
pub fn mix_at(points: &[GlidePoint], years_left: usize) -> (f64, f64) {
    let after = points.partition_point(|point| point.years_left as usize <= years_left);
    let (near, far) = (points[after.saturating_sub(1)], points[after.min(points.len() - 1)]);
    let span = f64::from(far.years_left - near.years_left);
    let along =
        if span == 0.0 { 0.0 } else { (years_left as f64 - f64::from(near.years_left)) / span };
    (
        near.equities + along * (far.equities - near.equities),
        near.cash + along * (far.cash - near.cash),
    )
}
