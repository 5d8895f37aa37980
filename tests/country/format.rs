//! The general pieces of the format, each on a small invented file.

use super::support::*;
use pensionscope::internals::country::*;
use serde_json::{Value, json};

fn under(mut file: Value, people: &[Career], setting: Setting) -> Jurisdiction {
    file["year"] = json!(2026);
    Jurisdiction::new(&read(&file).unwrap(), people, &setting).unwrap()
}

fn taxing(rules: Value, people: &[Career]) -> Jurisdiction {
    under(json!({ "tax": { "rules": rules } }), people, still(people))
}

fn other(amount: f64) -> Income<f64> {
    Income { other_taxable: amount, ..Income::default() }
}

#[test]
fn no_country_is_two_flat_rates_with_nothing_locked_or_capped() {
    let saver = Career {
        tax_free_contribution: 1e6,
        contribution_offset: 10_000.0,
        contribution_tax: Some(0.1),
        ..saving(worker(30, 40, 60_000.0), 0.5, 0.1)
    };
    let people = [saver];
    let rules = Jurisdiction::flat(0.3, 0.2, &people, &growing(&people)).unwrap();
    assert_money(rules.take_home_pay([Some(60_000.0), None]), 0.7 * 55_000.0);
    assert_eq!(
        rules.paid_in(0, 5),
        PaidIn { with_wages: 22_500.0, tax_free: 1e6, ..PaidIn::default() }
    );
    let year = rules.year(10, None);
    let mixed =
        Income { interest: 100.0, gains: 200.0, other_untaxed: 5e3, ..income(0.0, 0.0, 1_000.0) };
    assert_money(tax_on(&year, &alone(mixed)), 260.0);
    assert_eq!((year.access(0), year.minimum_withdrawal(0)), (Access::Open, 0.0));
    assert!(
        year.tax_free_room(TODAY) > 1e20
            && rules.warnings().is_empty()
            && rules.claim_age(0).is_none()
    );
}

#[test]
fn a_value_can_change_on_a_later_date() {
    let rules = taxing(
        json!([
            { "kind": "tax", "bands": [[0, 0.2]], "untilYear": 2030 },
            { "kind": "tax", "bands": [[0, 0.25]], "fromYear": 2030 }
        ]),
        &[retiree(60)],
    );
    assert_eq!(
        [3, 4].map(|year| tax_on(&rules.year(year, None), &alone(other(100.0)))),
        [20.0, 25.0]
    );
}

#[test]
fn each_index_moves_a_threshold_its_own_way() {
    let people = [worker(60, 65, 0.0)];
    let (wage, price) = (|years| 1.01_f64.powi(years), |years| 1.02_f64.powi(years));
    let indices = Indices { wages: wage(5), money: price(-12) };
    for (index, frozen_until, level) in [
        ("wages", None, wage(5)),
        ("wagesAlways", None, wage(12)),
        ("prices", None, 1.0),
        ("nothing", None, price(-12)),
        ("wages", Some(2029), wage(2) * price(-3)),
        ("wagesAlways", Some(2034), wage(4) * price(-8)),
        ("prices", Some(2050), price(-12)),
    ] {
        let rule = json!({ "kind": "tax", "bands": [[1_000, 1]], "risesWith": index, "frozenUntil": frozen_until });
        let year =
            under(json!({ "tax": { "rules": [rule] } }), &people, growing(&people)).year(12, None);
        assert_money(
            year.tax(&alone(other(2_000.0)), &Assets::default(), indices),
            2_000.0 - 1_000.0 * level,
        );
    }
}

#[test]
fn a_sloped_rate_is_the_integral_and_a_split_return_halves_the_income() {
    let steps = json!([
        { "kind": "jointReturn" },
        { "kind": "tax", "bands": [[10_000, 0.1], [30_000, 0.3]], "sloped": true, "split": true }
    ]);
    let single = taxing(steps.clone(), &[retiree(60)]).year(0, None);
    for (income, tax) in [(10_000.0, 0.0), (20_000.0, 1_500.0), (40_000.0, 7_000.0)] {
        assert_money(tax_on(&single, &alone(other(income))), tax);
    }
    let couple = taxing(steps, &[retiree(60), retiree(60)]).year(0, None);
    assert_money(tax_on(&couple, &[other(35_000.0), other(5_000.0)]), 3_000.0);
}

#[test]
fn a_line_is_kept_for_later_sums() {
    let year = taxing(
        json!([
            { "kind": "line", "id": "room", "of": "otherIncome", "amount": 50_000, "bands": [[0, -1]] },
            { "kind": "line", "id": "charged", "of": "withdrawals + 0.5 * gains", "atMost": "room" },
            { "kind": "deductedContribution", "of": "charged", "bands": [[0, 0.1]], "share": 0.5 },
            { "kind": "tax", "of": "income - 0.25 * household.otherIncome", "bands": [[0, 0.2]] }
        ]),
        &[retiree(60), retiree(60)],
    );
    let own = Income { other_taxable: 40_000.0, gains: 4_000.0, ..income(0.0, 0.0, 9_000.0) };
    assert_money(
        tax_on(&year.year(0, None), &[own, other(8_000.0)]),
        1_000.0 + 0.2 * (52_500.0 - 12_000.0),
    );
}

#[test]
fn a_tax_on_savings_falls_on_half_each_and_needs_no_income() {
    let steps = json!([{ "kind": "tax", "of": "taxableSavings", "bands": [[50_000, 0.02]] }]);
    let rules = taxing(steps, &[retiree(60), retiree(60)]);
    let held = Assets { taxable: 300_000.0, ..accounts(1e6) };
    for (survivor, tax) in [(None, 4_000.0), (Some(Survivor { person: 1, since: 0 }), 5_000.0)] {
        let year = rules.year(0, survivor);
        assert!(year.tests_assets());
        assert_money(year.tax(&[Income::default(); 2], &held, TODAY), tax);
    }
}

#[test]
fn a_share_of_the_pension_goes_by_the_year_of_the_claim_and_stays_fixed_in_money() {
    let file = json!({
        "flatPension": { "fullAge": [[0, 65]], "rules": [{ "kind": "payment", "amount": 1e4, "risesWith": "wagesAlways" }] },
        "tax": { "rules": [
            {
                "kind": "deduction", "of": "statePension", "bands": [[0, 1]], "fixedAtClaim": true,
                "table": [[2026, 0.2], [2046, 0]], "by": "claimYear", "sloped": true
            },
            { "kind": "tax", "bands": [[0, 1]] }
        ] }
    });
    let people = [retiree(60)];
    let year = under(file, &people, growing(&people)).year(15, None);
    let pension = year.pensions(TODAY, &[])[0];
    let free = 0.15 * 1e4 * 1.01_f64.powi(5) * 1.02_f64.powi(-10);
    assert_money(
        tax_on(&year, &alone(Income { pension, ..Income::default() })),
        pension.total() - free,
    );
}

#[test]
fn a_lump_sum_can_be_capped_by_the_year_of_retirement() {
    let file = json!({ "account": { "rules": [{ "kind": "lumpSumCap", "table": [[0, 0], [2030, 0.1]] }] } });
    let refusal = |until, share| {
        let people = [worker(60, until, 1e4)];
        under(file.clone(), &people, still(&people))
            .check_lump_sum(share)
            .err()
            .map(|it| (it.field, it.max))
    };
    assert_eq!([refusal(63, 0.0), refusal(64, 0.1)], [None, None]);
    assert_eq!(refusal(63, 0.1), Some(("payout.lumpSum".into(), Some(0.0))));
    assert_eq!(refusal(64, 0.2), Some(("payout.lumpSum".into(), Some(0.1))));
}

#[test]
fn a_file_that_names_no_savings_taxes_their_yield_as_income_and_counts_them_as_accounts() {
    let file = json!({
        "lifeTable": "uk",
        "flatPension": { "fullAge": [[0, 65]] },
        "meansTest": { "rules": [
            { "kind": "payment", "amount": 20_000 },
            { "kind": "countedAssets", "of": "accounts", "bands": [[0, 1]] },
            { "kind": "assetsCut", "bands": [[0, 0.05]] }
        ] },
        "tax": { "rules": [{ "kind": "tax", "bands": [[0, 0.2]] }] }
    });
    let people = [retiree(65)];
    let rules = under(file, &people, still(&people));
    let year = rules.year(0, None);
    let held = Assets { taxable: 40_000.0, ..accounts(60_000.0) };
    assert_eq!(year.means_tested(&[Income::default(); 2], &held, TODAY), [15_000.0, 0.0]);
    assert_money(
        tax_on(&year, &alone(Income { interest: 300.0, gains: 700.0, ..Income::default() })),
        200.0,
    );
    assert!(!rules.has_tax_free_pot());
}
