//! What must hold in every country and region, for any household.

use super::support::*;
use pensionscope::internals::country::*;
use pensionscope::internals::numeric::lanes::{Amount, Lanes};
use proptest::prelude::*;

/// What a household has in one year, apart from its state pensions.
#[derive(Clone, Copy, Debug)]
struct Means<T> {
    drawn: [T; 2],
    /// Each person's, of each other kind of income.
    other: [T; 2],
    /// In each pot.
    balance: T,
}

/// The household's pensions, means-tested benefits and tax.
fn year_of<T: Amount + Default>(year: &RulesYear, means: Means<T>, indices: Indices<T>) -> [T; 3] {
    let Means { drawn, other, balance } = means;
    let pensions = year.pensions(indices, &[indices.wages; 2]);
    let mut incomes = [0, 1].map(|person| Income {
        pension: pensions[person],
        withdrawal: drawn[person],
        taxable_withdrawal: drawn[person],
        other_pension: other[person],
        other_taxable: other[person],
        interest: other[person],
        gains: other[person],
        ..Income::default()
    });
    let assets = Assets { pensions: [balance; 2], taxable: balance, ..Assets::default() };
    let benefits = year.means_tested(&incomes, &assets, indices);
    [incomes[0].means_tested, incomes[1].means_tested] = benefits;
    let tax = year.tax(&incomes, &assets, indices);
    [pensions[0].total() + pensions[1].total(), benefits[0] + benefits[1], tax]
}

fn salaries(people: &[Career]) -> [Option<f64>; 2] {
    [0, 1].map(|person| people.get(person).map(|one| one.salary))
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
    let free = rules.tax_free_part(0, drawn, TODAY);
    let mut figures = vec![free, drawn - free, rules.take_home_pay(salaries(people))];
    figures.extend(rules.warnings().iter().filter_map(|warning| warning.limit));
    for person in 0..people.len() {
        let PaidIn { with_wages, subsidy, subsidy_cap, tax_free, taxable } =
            rules.paid_in(person, 0);
        figures.extend([with_wages, subsidy, subsidy_cap, tax_free, taxable]);
        figures.push(rules.fund_tax(person, false).rate);
        for survivor in [None, Some(Survivor { person, since: year })] {
            let year = rules.year(year, survivor);
            let own = [0, 1].map(|who| if who == person { drawn } else { 0.0 });
            let other = own.map(|amount| 0.1 * amount);
            figures.extend(year_of(
                &year,
                Means { drawn: own, other, balance: 5.0 * drawn },
                TODAY,
            ));
            let [drawn, other] = [own, other].map(|pair| pair.map(|it| Lanes::splat(it as f32)));
            let today = Indices { wages: Lanes::ONE, money: Lanes::ONE };
            let lanes = year_of(&year, Means { drawn, other, balance: Lanes::ONE }, today);
            figures.extend(lanes.map(|row| f64::from(row.to_array()[0])));
            let minimum = year.minimum_withdrawal(person);
            figures.extend([minimum, 1.0 - minimum, year.tax_free_room(TODAY)]);
        }
    }
    assert!(figures.iter().all(|figure| figure.is_finite() && *figure >= 0.0), "{figures:?}");
    assert!(rules.wage_years().len() <= people.len());
    assert!(rules.wage_years().iter().all(|year| (1..setting.years).contains(year)));
}

#[derive(Clone, Debug)]
struct Place {
    code: &'static str,
    region: Option<String>,
    homeowner: bool,
}

impl Place {
    fn setting(&self, people: &[Career]) -> Setting<'_> {
        Setting { region: self.region.as_deref(), homeowner: self.homeowner, ..growing(people) }
    }

    fn of(&self, people: &[Career]) -> Jurisdiction {
        set_in(self.code, people, self.setting(people))
    }
}

fn place() -> impl Strategy<Value = Place> {
    let countries = CountryRules::CODES.map(|code| (code, file(code)["regions"].take()));
    let choices =
        (prop::sample::select(countries.to_vec()), any::<prop::sample::Index>(), any::<bool>());
    choices.prop_map(|((code, regions), index, homeowner)| {
        let region = regions.as_array().map(|all| index.get(all).as_str().unwrap().to_string());
        Place { code, region, homeowner }
    })
}

fn money() -> impl Strategy<Value = f64> {
    prop_oneof![Just(0.0), 0.0..15_000.0, 0.0..40_000.0, 0.0..150_000.0, 0.0..1e6]
}

prop_compose! {
    fn claim()(
        (amount, receiving) in (prop::option::weighted(0.2, 0.0..50_000.0), prop::option::weighted(0.1, 0.0..30_000.0)),
        (from_age, residence_years) in (prop::option::weighted(0.3, Just(70)), prop::option::weighted(0.2, 0..50_u32)),
        payable_share in prop::option::weighted(0.1, 0.0..=1.0),
    ) -> Claim {
        Claim { from_age, amount, receiving, residence_years, payable_share, ..Claim::default() }
    }
}

prop_compose! {
    fn career()(
        (age, years) in (prop_oneof![0..=100_u32, 45..75_u32], prop_oneof![Just(0), 0..45_u32]),
        (salary, tax_free_contribution) in (money(), prop_oneof![Just(0.0), 0.0..40_000.0]),
        (rate, own, share) in (0.0..0.3, 0.0..=1.0, 0.0..=1.0),
        state_pension in prop::option::weighted(0.9, claim()),
    ) -> Career {
        let mut career = saving(worker(age, 100.min(age + years), salary), rate, rate * own);
        career.work_shares.iter_mut().skip(30).take(10).for_each(|worked| *worked = share);
        Career { state_pension, tax_free_contribution, ..career }
    }
}

fn household() -> impl Strategy<Value = Vec<Career>> {
    prop::collection::vec(career(), 1..=2)
}

proptest! {
    #![proptest_config(config(2_000))]

    #[test]
    fn no_amount_is_negative_or_nan(
        place in place(), people in household(), year in 0..130_usize, drawn in money(),
        wage_growth in -0.05..0.3, inflation in -0.05..0.3,
    ) {
        let setting = Setting { wage_growth, inflation, ..place.setting(&people) };
        assert_sound(CountryRules::built_in(place.code).unwrap(), &people, &setting, year, drawn);
    }

    /// The only step in these laws, New Zealand's earner credit, is upwards.
    #[test]
    fn more_pay_never_lowers_take_home_pay_or_a_pension(
        place in place(), people in household(), rise in prop_oneof![0.0..10.0, 0.0..5_000.0],
    ) {
        let mut people = people;
        people[0] = saving(people[0].clone(), 0.1, 0.03);
        let mut richer = people.clone();
        richer[0].salary += rise;
        let [before, after] = [&people, &richer].map(|people| place.of(people));
        let gain = after.take_home_pay(salaries(&richer)) - before.take_home_pay(salaries(&people));
        prop_assert!((-1e-6..=rise + 520.0).contains(&gain), "{gain}");
        // A stated amount does not come from the salary.
        if people[0].state_pension.is_some_and(|claim| claim.amount.or(claim.receiving).is_none()) {
            prop_assert!(pensions(&after, 100, None)[0] >= pensions(&before, 100, None)[0] - 1e-6);
        }
    }

    #[test]
    fn a_larger_withdrawal_or_balance_leaves_more(
        place in place(), people in household(), year in 0..50_usize, more in 1.0..2_000.0,
        (drawn, other, balance) in (money(), prop_oneof![Just(0.0), 0.0..5_000.0], money()),
    ) {
        let year = place.of(&people).year(year, None);
        let net = |drawn: f64, balance| {
            let means = Means { drawn: [drawn, 0.0], other: [other, 0.0], balance };
            let [pensions, benefits, tax] = year_of(&year, means, TODAY);
            drawn + pensions + benefits - tax
        };
        let gain = net(drawn + more, balance) - net(drawn, balance);
        prop_assert!(gain > 0.0 && gain <= more + 1e-6, "{gain}");
        // Three pots each grow by that much. A British renter's savings also phase out their help.
        let lost = net(drawn, balance) - net(drawn, balance + more);
        let phase_out = if place.code == "uk" && !place.homeowner { 0.5 } else { 0.0 };
        prop_assert!((-1e-6..(0.25 + phase_out) * more).contains(&lost), "{lost}");
    }

    #[test]
    fn every_contribution_reaches_a_pot_or_is_taxed(
        place in place(), people in household(), year in 0..40_usize,
    ) {
        let career = Career { contribution_tax: Some(0.0), ..people[0].clone() };
        let paid = place.of(std::slice::from_ref(&career)).paid_in(0, year);
        let Some(share) = career.work_shares.get(career.age as usize + year) else {
            prop_assert_eq!(paid, PaidIn::default());
            return Ok(());
        };
        let wanted = career.contribution_rate * share * career.salary;
        let over = wanted - paid.with_wages;
        let saved = paid.tax_free + paid.taxable - career.tax_free_contribution;
        prop_assert!(over > -1e-6 && (0.2 * over - 1e-6..=over + 1e-6).contains(&saved), "{over} {saved}");
    }

    #[test]
    fn swapping_the_two_changes_no_amount(
        place in place(), first in career(), second in career(), year in 0..60_usize,
        drawn in [money(), money()], died in prop::option::of(0..60_usize),
    ) {
        let figures = |people: [Career; 2], drawn: [f64; 2], person| {
            let rules = place.of(&people);
            let survivor = died.map(|since| Survivor { person, since });
            let means = Means { drawn, other: drawn.map(|it| 0.1 * it), balance: 1e5 };
            let [pensions, benefits, tax] = year_of(&rules.year(year, survivor), means, TODAY);
            [pensions, benefits, tax, rules.take_home_pay(salaries(&people))]
        };
        let straight = figures([first.clone(), second.clone()], drawn, 0);
        for (one, other) in straight.into_iter().zip(figures([second, first], [drawn[1], drawn[0]], 1)) {
            prop_assert!((one - other).abs() < 1e-6, "{one} and {other}");
        }
    }

    #[test]
    fn the_default_claim_is_one_of_the_open_ages_and_typing_it_changes_nothing(
        place in place(), career in career(),
    ) {
        let by_default = place.of(&[stating(career.clone(), Claim::default())]);
        let (age, open) = (by_default.claim_age(0).unwrap(), by_default.claim_ages(0));
        prop_assert!(open.is_empty() || open.contains(&age), "{age} {open:?}");
        let typed = place.of(&[claiming(career.clone(), age, None)]);
        prop_assert_eq!(pensions(&typed, 90, None), pensions(&by_default, 90, None));
        for age in open {
            prop_assert_eq!(place.of(&[claiming(career.clone(), age, None)]).claim_age(0), Some(age));
        }
    }

    #[test]
    fn four_lanes_agree_with_one_number(
        place in place(), people in household(), year in 0..50_usize,
        drawn in [money(), money(), money(), money()], wages in 0.5..3.0_f64,
    ) {
        let year = place.of(&people).year(year, None);
        let row = Lanes::from(drawn.map(|amount| amount as f32));
        let indices = Indices { wages: Lanes::splat(wages as f32), money: Lanes::splat(0.5) };
        let means = Means { drawn: [row, Lanes::ZERO], other: [row * 0.125, Lanes::ZERO], balance: row * 4.0 };
        let rows = year_of(&year, means, indices);
        for (lane, drawn) in drawn.into_iter().enumerate() {
            let means = Means { drawn: [drawn, 0.0], other: [drawn * 0.125, 0.0], balance: drawn * 4.0 };
            for (row, plain) in rows.iter().zip(year_of(&year, means, Indices { wages, money: 0.5 })) {
                prop_assert!((f64::from(row.to_array()[lane]) - plain).abs() < 0.1 + 2e-6 * drawn);
            }
        }
    }
}
