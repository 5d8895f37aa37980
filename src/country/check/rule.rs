//! The checks of one rule.

use super::{
    Checked, MAX_AGE, MAX_AMOUNT, MAX_TIMES, MAX_YEAR, MIN_YEAR, present, ranges, require, table,
    whole,
};
use crate::country::file::Group;
use crate::country::rule::{RisesWith, Rule, RuleKind};
use crate::country::scope::Scope;
use crate::country::sum::{Line, Names};
use crate::input::InputError;

/// Stands for any condition on whom a rule applies to, or when.
const WHO: &str = "who";
const IN_TAX: &str = "of amount bands sloped topSlice times max atMost incomeFrom incomeTo table by split fixedAtClaim who";
const IN_ACCOUNT: &str = "of amount bands sloped times max incomeFrom incomeTo table by who";
const LOOKED_UP: &str = "sloped by who";

/// The fields that a kind needs, and the others that it may have; or None if it is not of this group.
fn fields_of(kind: RuleKind, group: Group) -> Option<(&'static str, [&'static str; 2])> {
    use Group::{Account, MeansTest, Pension};
    use RuleKind::*;
    let (home, needed, optional) = match kind {
        Tax | Surtax | Credit | SharedCredit | Deduction | Clawback => {
            (Group::Tax, "", [IN_TAX, ""])
        }
        CreditedContribution => (Group::Tax, "of", [IN_TAX, ""]),
        DeductedContribution => (Group::Tax, "of", [IN_TAX, "share"]),
        Line => (Group::Tax, "id", [IN_TAX, ""]),
        PensionPhaseIn => (Group::Tax, "bands share", [WHO, ""]),
        SplitWithdrawals => (Group::Tax, "share", [WHO, "of"]),
        JointReturn => (Group::Tax, "", ["", ""]),
        Payment if group == Pension => (Pension, "amount", [LOOKED_UP, "times table"]),
        Minimum => (Pension, "amount", [LOOKED_UP, "times table max"]),
        EarningsTest => (Pension, "bands", ["", ""]),
        SpouseTopUp => (Pension, "share", [WHO, "bands"]),
        SurvivorTakesLarger => (Pension, "", [WHO, "share bands"]),
        SurvivorAddsShare => (Pension, "times", [WHO, "share amount"]),
        SurvivorTestedShare => (Pension, "times", [WHO, "share bands max"]),
        Payment => (MeansTest, "", [WHO, "of amount bands times max atMost each separate"]),
        CountedIncome | CountedAssets => (MeansTest, "of bands", [WHO, "times each"]),
        IncomeCut | AssetsCut => (MeansTest, "bands", [WHO, "times each"]),
        ContributionTax | Refund | Subsidy | Cap => (Account, "of", [IN_ACCOUNT, ""]),
        TopSliceTax => (Account, "bands", [WHO, ""]),
        TransferCap => (Account, "amount", ["", ""]),
        TaxFreePart => (Account, "bands", ["max", ""]),
        TaxFreeCap => (Account, "amount", [WHO, "of"]),
        Conversion | PaysForLife => (Account, "", ["", ""]),
        FundTax | SavingsFundTax | AccessAge => (Account, "table", [LOOKED_UP, "share"]),
        EmployerTax | LumpSumCap | MinimumShare | MinimumDivisor => {
            (Account, "table", [LOOKED_UP, ""])
        }
    };
    (home == group).then_some((needed, optional))
}

pub(super) fn check_fields(rule: &Rule, group: Group) -> Checked {
    let Some((needed, optional)) = fields_of(rule.kind, group) else {
        return Err(InputError::new("kind", "belongs in another part of the file"));
    };
    let (has_bands, has_table) = (!rule.bands.is_empty(), !rule.table.is_empty());
    for (field, is_given) in [
        ("id", rule.id.is_some()),
        ("of", rule.of.is_some()),
        ("amount", rule.amount.is_some()),
        ("bands", has_bands),
        ("sloped", rule.sloped),
        ("topSlice", rule.top_slice.is_some()),
        ("times", rule.times.is_some()),
        ("max", rule.max.is_some()),
        ("atMost", rule.at_most.is_some()),
        ("incomeFrom", rule.income_from.is_some()),
        ("incomeTo", rule.income_to.is_some()),
        ("table", has_table),
        ("by", rule.by.is_some()),
        ("share", rule.share.is_some()),
        ("split", rule.split),
        ("each", rule.each),
        ("separate", rule.separate),
        ("fixedAtClaim", rule.fixed_at_claim),
        (WHO, !Scope::new(rule).is_everyone()),
    ] {
        let is_in = |list: &&str| list.split(' ').any(|listed| listed == field);
        if !is_given {
            present(!is_in(&needed), field)?;
        } else if !(is_in(&needed) || optional.iter().any(is_in)) {
            return Err(match field {
                WHO => InputError::new(
                    "",
                    "is of a kind that applies to everyone, so it takes no condition",
                ),
                _ => InputError::new(field, "does not apply to this kind of rule"),
            });
        }
    }
    let is_schedule = [IN_TAX, IN_ACCOUNT].contains(&optional[0]);
    let has_value = rule.amount.is_some() || has_bands;
    present(
        has_value || !is_schedule || (rule.kind == RuleKind::Line && rule.of.is_some()),
        "bands",
    )?;
    if rule.kind == RuleKind::Payment {
        present(has_value, "amount")?;
        present(rule.of.is_some() || !has_bands, "of")?;
    }
    if has_table && needed != "table" {
        require(
            rule.by.is_some(),
            "table",
            "needs `by` on this kind of rule, to say what is looked up",
        )?;
    }
    present(has_table || rule.by.is_none(), "table")?;
    present(!rule.sloped || has_table || rule.bands.len() > 1, "bands[1]")?;
    if rule.kind == RuleKind::SurvivorTestedShare {
        let tests = rule.bands.len() + usize::from(rule.max.is_some());
        require(tests <= 1, "bands", "must have one row, and cannot be given beside max")?;
    }
    present(rule.at_least_years.is_none() || rule.until_age.is_some(), "untilAge")
}

pub(super) fn check_sums(rule: &Rule, group: Group, names: &Names) -> Checked {
    for (field, text) in
        [("of", &rule.of), ("topSlice", &rule.top_slice), ("atMost", &rule.at_most)]
    {
        let Some(text) = text else { continue };
        let is_usable = names.sum(text, group).is_some_and(|sum| {
            let is_one_of =
                |lines: &[Line]| sum.only_line().is_some_and(|line| lines.contains(&line));
            match (rule.kind, group) {
                (RuleKind::Cap | RuleKind::TaxFreeCap, _) => sum.only_line().is_some(),
                (_, Group::Account) => is_one_of(&[Line::CONTRIBUTIONS, Line::OWN_CONTRIBUTIONS]),
                (RuleKind::SplitWithdrawals, _) => {
                    is_one_of(&[Line::WITHDRAWALS, Line::OTHER_PENSION, Line::OTHER_INCOME])
                }
                (RuleKind::Payment, _) if field == "atMost" => {
                    sum.terms().all(|(line, _)| line == Line::RENT)
                }
                (RuleKind::Payment, _) if !rule.separate => {
                    let known = [Line::RENT, Line::FIRST_PENSION, Line::SECOND_PENSION];
                    let tapers = [Line::TAX_FREE_SAVINGS, Line::TAXABLE_SAVINGS];
                    sum.terms().all(|(line, _)| known.contains(&line) || tapers.contains(&line))
                }
                _ => true,
            }
        });
        require(
            is_usable,
            field,
            "is not an amount, or a sum of amounts, that this kind of rule can apply to",
        )?;
    }
    Ok(())
}

pub(super) fn check_values(rule: &Rule, group: Group) -> Checked {
    use RuleKind::*;
    let is_share = matches!(rule.kind, SurvivorAddsShare | SurvivorTestedShare);
    ranges(&[
        ("amount", rule.amount, 0.0, MAX_AMOUNT),
        ("times", rule.times, 0.0, if is_share { 1.0 } else { MAX_TIMES }),
        ("max", rule.max, 0.0, MAX_AMOUNT),
        ("incomeFrom", rule.income_from, 0.0, MAX_AMOUNT),
        ("incomeTo", rule.income_to, rule.income_from.unwrap_or(0.0), MAX_AMOUNT),
        ("share", rule.share, 0.0, if rule.kind == AccessAge { 0.5 } else { 1.0 }),
        ("atLeastYears", whole(rule.at_least_years), 0.0, MAX_AGE),
        ("exceptRetiredFrom", whole(rule.except_retired_from), 0.0, MAX_AGE),
        ("frozenUntil", whole(rule.frozen_until), MIN_YEAR, MAX_YEAR),
    ])?;
    for (first, from, second, until, min, max) in [
        ("fromAge", rule.from_age, "untilAge", rule.until_age, 0.0, MAX_AGE),
        (
            "partnerFromAge",
            rule.partner_from_age,
            "partnerUntilAge",
            rule.partner_until_age,
            0.0,
            MAX_AGE,
        ),
        ("fromYear", rule.from_year, "untilYear", rule.until_year, MIN_YEAR - 1.0, MAX_YEAR),
        ("bornFrom", rule.born_from, "bornBefore", rule.born_before, MIN_YEAR - 1.0, MAX_YEAR),
    ] {
        let after = whole(from).unwrap_or(min) + 1.0;
        ranges(&[(first, whole(from), min, max - 1.0), (second, whole(until), after, max)])?;
    }
    let steepest = 1.0 / rule.times.unwrap_or(1.0).max(1.0);
    let may_taper = matches!(
        rule.kind,
        Credit | SharedCredit | Deduction | Line | Payment | Refund | Subsidy | Cap
    );
    table("bands", &rule.bands, if may_taper { -steepest } else { 0.0 }, steepest)?;
    let is_narrow = |pair: &[[f64; 2]]| pair[1][0] - pair[0][0] < 1.0;
    let has_jump = rule.sloped && rule.bands.windows(2).any(is_narrow);
    require(!has_jump, "bands", "must be at least 1 apart where they are sloped")?;
    let (min, max) = match rule.kind {
        AccessAge => (0.0, MAX_AGE),
        MinimumDivisor => (1.0, MAX_AGE),
        _ => (0.0, 1.0),
    };
    table("table", &rule.table, min, max)?;
    // A pension knows a scenario's wages, and not its prices.
    let is_pension = group == Group::Pension;
    let can_rise = match rule.rises_with {
        Some(RisesWith::Nothing) if rule.kind == Subsidy => rule.max.is_some(),
        Some(RisesWith::Nothing) => !is_pension,
        _ => true,
    };
    require(can_rise, "risesWith", "is not an index that this kind of rule can follow")?;
    require(
        rule.frozen_until.is_none() || !is_pension,
        "frozenUntil",
        "does not apply to a pension",
    )
}
