//! What must hold in every country, for any household.

use crate::support::*;
use pensionscope::internals::country::*;
use pensionscope::internals::numeric::lanes::{Amount, Lanes};
use proptest::prelude::*;

/// The household's pensions, means-tested benefits and tax, for each person's withdrawal.
fn year_of<T: Amount>(year: &RulesYear, drawn: [T; 2], balance: T, indices: Indices<T>) -> [T; 3] {
    let zero = T::of(0.0);
    let pensions = year.pensions(indices, &[indices.wages; 4]);
    let mut incomes = [0, 1].map(|person| Income {
        pension: pensions[person],
        means_tested: zero,
        withdrawal: drawn[person],
        taxable_withdrawal: drawn[person],
        other_taxable: drawn[person] * T::of(0.25),
        other_untaxed: zero,
    });
    let assets = Assets { accounts: balance, annuity_price: zero, annuity_payment: zero };
    let benefits = year.means_tested(&incomes, assets, indices);
    [incomes[0].means_tested, incomes[1].means_tested] = benefits;
    let [first, second] = pensions.map(|pension| pension.earned + pension.flat);
    [first + second, benefits[0] + benefits[1], year.tax(&incomes, indices)]
}

/// Every figure is finite and not negative, with and without a death.
pub fn assert_sound(
    rules: &CountryRules,
    people: &[Career],
    setting: &Setting,
    year: usize,
    drawn: f64,
) {
    let rules = Jurisdiction::new(rules, people, setting).unwrap();
    let mut figures = vec![rules.taxable_share(drawn, 0.1, TODAY)];
    figures.push(rules.take_home_pay([0, 1].map(|person| people.get(person).map(|one| one.age))));
    figures.extend(rules.warnings().iter().filter_map(|warning| warning.limit));
    for person in 0..people.len() {
        let paid = rules.paid_in(person, 0);
        figures.extend([
            paid.with_wages,
            paid.subsidy,
            paid.subsidy_cap,
            rules.fund_tax(person, false).rate,
        ]);
        for survivor in [None, Some(Survivor { person, since: year })] {
            let year = rules.year(year, survivor);
            let drawn = [0, 1].map(|who| if who == person { drawn } else { 0.0 });
            figures.extend(year_of(&year, drawn, 10.0 * drawn[person], TODAY));
            let today = Indices { wages: Lanes::ONE, money: Lanes::ONE };
            let lanes =
                year_of(&year, drawn.map(|amount| Lanes::splat(amount as f32)), Lanes::ONE, today);
            figures.extend(lanes.map(|row| f64::from(row.to_array()[0])));
            figures
                .extend([year.minimum_withdrawal(person), 1.0 - year.minimum_withdrawal(person)]);
        }
    }
    assert!(figures.iter().all(|figure| figure.is_finite() && *figure >= 0.0), "{figures:?}");
    assert!(rules.wage_years().len() <= 4);
    assert!(rules.wage_years().iter().all(|year| (1..setting.years).contains(year)));
}

fn money() -> impl Strategy<Value = f64> {
    prop_oneof![Just(0.0), 0.0..40_000.0, 0.0..150_000.0, 0.0..1e6]
}

fn code() -> impl Strategy<Value = &'static str> {
    prop::sample::select(&CountryRules::CODES[..])
}

prop_compose! {
    fn career()(
        (age, years) in (prop_oneof![0..=100_u32, 45..75_u32], prop_oneof![Just(0), 0..45_u32]),
        (salary, forecast) in (money(), prop::option::weighted(0.2, 0.0..50_000.0)),
        (rate, own, share) in (0.0..0.3, 0.0..=1.0, 0.0..=1.0),
        (from_age, has_pension) in (prop::option::of(68..=70_u32), prop::bool::weighted(0.9)),
    ) -> Career {
        let mut career = saving(worker(age, 100.min(age + years), salary), rate, rate * own);
        career.work_shares.iter_mut().skip(30).take(10).for_each(|worked| *worked = share);
        let claim = Claim { from_age, amount: forecast, years_so_far: None };
        Career { state_pension: has_pension.then_some(claim), ..career }
    }
}

fn household() -> impl Strategy<Value = Vec<Career>> {
    prop::collection::vec(career(), 1..=2)
}

proptest! {
    #![proptest_config(config(1_000))]

    #[test]
    fn no_amount_is_negative_or_nan(
        code in code(), people in household(), year in 0..130_usize, drawn in money(),
        wage_growth in -0.05..0.3, inflation in -0.05..0.3, homeowner: bool,
    ) {
        let setting = Setting { wage_growth, inflation, homeowner, ..still(&people) };
        assert_sound(CountryRules::built_in(code).unwrap(), &people, &setting, year, drawn);
    }

    /// The only step in these laws, New Zealand's earner credit, is upwards.
    #[test]
    fn more_pay_never_lowers_take_home_pay_or_a_pension(
        code in code(), people in household(), rise in prop_oneof![0.0..10.0, 0.0..5_000.0],
    ) {
        let ages = [0, 1].map(|person| people.get(person).map(|one| one.age));
        let mut richer = people.clone();
        richer[0].salary += rise;
        let [before, after] = [&people, &richer].map(|people| living_in(code, people));
        let gain = after.take_home_pay(ages) - before.take_home_pay(ages);
        prop_assert!((-1e-6..=rise + 520.0).contains(&gain), "{gain}");
        prop_assert!(pensions(&after, 100, None)[0] >= pensions(&before, 100, None)[0] - 1e-6);
    }

    #[test]
    fn a_larger_withdrawal_or_balance_leaves_more(
        code in code(), people in household(), year in 0..50_usize, drawn in money(), more in 1.0..2_000.0,
    ) {
        let year = living_in(code, &people).year(year, None);
        let net = |drawn: f64, balance| {
            let [pensions, benefits, tax] = year_of(&year, [drawn, 0.0], balance, TODAY);
            1.25 * drawn + pensions + benefits - tax
        };
        prop_assert!(net(drawn + more, 4e5) > net(drawn, 4e5));
        let lost = net(1e4, 5.0 * drawn) - net(1e4, 5.0 * drawn + more);
        prop_assert!((-1e-6..0.08 * more).contains(&lost), "{lost}");
    }

    #[test]
    fn swapping_the_two_changes_no_amount(
        code in code(), first in career(), second in career(), year in 0..60_usize,
        drawn in [money(), money()], died in prop::option::of(0..60_usize),
    ) {
        let figures = |people: [Career; 2], drawn: [f64; 2], person| {
            let rules = living_in(code, &people);
            let survivor = died.map(|since| Survivor { person, since });
            let [pensions, benefits, tax] = year_of(&rules.year(year, survivor), drawn, 6e5, TODAY);
            [pensions, benefits, tax, rules.take_home_pay(people.map(|one| Some(one.age)))]
        };
        let straight = figures([first.clone(), second.clone()], drawn, 0);
        for (one, other) in straight.into_iter().zip(figures([second, first], [drawn[1], drawn[0]], 1)) {
            prop_assert!((one - other).abs() < 1e-6, "{one} and {other}");
        }
    }

    #[test]
    fn four_lanes_agree_with_one_number(
        code in code(), people in household(), year in 0..50_usize,
        drawn in [money(), money(), money(), money()], wages in 0.5..3.0_f64,
    ) {
        let year = living_in(code, &people).year(year, None);
        let row = Lanes::from(drawn.map(|amount| amount as f32));
        let indices = Indices { wages: Lanes::splat(wages as f32), money: Lanes::splat(0.5) };
        let rows = year_of(&year, [row, Lanes::ZERO], row * 8.0, indices);
        for (lane, drawn) in drawn.into_iter().enumerate() {
            let plain = year_of(&year, [drawn, 0.0], drawn * 8.0, Indices { wages, money: 0.5 });
            for (row, plain) in rows.iter().zip(plain) {
                prop_assert!((f64::from(row.to_array()[lane]) - plain).abs() < 0.05 + 1e-6 * drawn);
            }
        }
    }
}
