//! The solver alone.

use super::assert_close;
use super::plain::{Member, Scenario, fund, mean};
use pensionscope::internals::control::tailored::{FundYear, Unit};
use pensionscope::internals::market::basis::Basis;
use pensionscope::internals::market::planning::Assumptions;
use pensionscope::internals::numeric::random::{Stream, stream};
use rand::Rng;

const BASES: [Basis; 2] = [Basis::Planning, Basis::Calibrated];

/// Paying in 12% towards 40% of pay, with shares and bonds in steps of 10%.
fn member(basis: Basis, years: usize, balance: f64, protection: f64) -> Member {
    Member {
        market: basis.market(&basis.defaults()).unwrap(),
        unit: Unit::Wages,
        balance,
        payments: vec![0.12; years],
        funds: (0..=10).map(|tenths| fund(f64::from(tenths) / 10.0, 0.0, years)).collect(),
        protection,
        target: 0.4,
        other_income: 0.0,
    }
}

#[test]
fn the_value_that_the_solver_expects_is_what_simulation_finds() {
    for basis in BASES {
        for (years, balance, unit) in
            [(1, 7.5, Unit::Wages), (8, 5.0, Unit::Wages), (25, 2.0, Unit::Prices)]
        {
            let mut member = Member { unit, ..member(basis, years, balance, 12.0) };
            member.funds.push(fund(0.0, 1.0, years));
            let policy = member.solve();
            let rule = |year, balance| policy.fund(year, balance);
            let (value, error) =
                mean(member.scenarios(40_000, 2).iter().map(|s| member.score(s, &rule)));
            assert_close(
                policy.value,
                value,
                0.01 + 3.0 * error,
                &format!("{basis:?}, {years} years"),
            );
        }
    }
}

/// A rule of three years as a table: a fund for each year and each range of balances.
struct Table {
    edges: Vec<f64>,
    funds: [Vec<usize>; 3],
}

impl Table {
    fn cell(&self, balance: f64) -> usize {
        self.edges.partition_point(|&edge| edge <= balance)
    }

    /// Tries every fund in every cell of one year, on the scenarios that pass through that cell.
    fn improve(&mut self, year: usize, member: &Member, scenarios: &[Scenario]) {
        let mut totals = vec![vec![0.0; member.funds.len()]; self.edges.len() + 1];
        let rule = |year: usize, balance| self.funds[year][self.cell(balance)];
        for scenario in scenarios {
            let cell = self.cell(member.after(year, scenario, &rule));
            for (fund, total) in totals[cell].iter_mut().enumerate() {
                let changed = |when, balance| if when == year { fund } else { rule(when, balance) };
                *total += member.score(scenario, &changed);
            }
        }
        let best =
            |totals: &Vec<f64>| (0..totals.len()).max_by(|&a, &b| totals[a].total_cmp(&totals[b]));
        self.funds[year] = totals.iter().filter_map(best).collect();
    }
}

#[test]
fn brute_force_finds_no_better_rule_for_three_years() {
    for (basis, balance, protection) in [
        (0, 6.5, 12.0),
        (0, 7.5, 0.0),
        (1, 6.0, 40.0),
        (1, 8.0, 12.0),
        (0, 9.0, 12.0),
        (1, 10.5, 0.0),
    ] {
        let mut member = member(BASES[basis], 3, balance, protection);
        member.funds =
            vec![fund(0.0, 1.0, 3), fund(0.0, 0.0, 3), fund(0.4, 0.0, 3), fund(1.0, 0.0, 3)];
        let policy = member.solve();
        let (search, judge) = (member.scenarios(100_000, 3), member.scenarios(100_000, 4));
        let mut nearest = f64::MIN;
        for first in 0..member.funds.len() {
            let edges: Vec<f64> = (0..40).map(|edge| 4.0 * 1.03_f64.powi(edge)).collect();
            let mut table = Table { edges, funds: std::array::from_fn(|_| vec![first; 41]) };
            [2, 1, 2, 1].into_iter().for_each(|year| table.improve(year, &member, &search));
            let (gain, error) = mean(judge.iter().map(|scenario| {
                member.score(scenario, &|year, balance| table.funds[year][table.cell(balance)])
                    - member.score(scenario, &|year, balance| policy.fund(year, balance))
            }));
            assert!(
                gain <= 3.0 * error,
                "from {balance}, starting in {first} gains {gain} ± {error}"
            );
            nearest = nearest.max(gain);
        }
        assert!(nearest > -0.003, "the search is too weak to tell: {nearest}");
    }
}

fn random_member(random: &mut Stream) -> Member {
    let basis = BASES[random.random_range(0..2)];
    let years = [1, 2, 4, 8, 15, 30, 45][random.random_range(0..7)];
    let assumptions = Assumptions {
        equity_return: random.random_range(0.04..0.11),
        equity_volatility: random.random_range(0.08..0.3),
        rate_volatility: random.random_range(0.0..0.025),
        ..basis.defaults()
    };
    let mut random_fund = |_| {
        let equities: f64 = random.random_range(-0.2..1.2_f64).clamp(0.0, 1.0);
        let cash = (1.0 - equities) * f64::from(random.random_bool(0.3));
        let (fee_rate, fixed_fee) =
            (random.random_range(0.0..0.015), random.random_range(0.0..0.004));
        let glide = f64::from(random.random_bool(0.25)) / years as f64;
        let year = |year| FundYear {
            equities: equities * (1.0 - glide * year as f64),
            cash,
            fee_rate,
            fixed_fee,
        };
        (0..years).map(year).collect()
    };
    Member {
        funds: (0..5).map(&mut random_fund).collect(),
        market: basis.market(&assumptions).unwrap(),
        unit: if random.random_bool(0.7) { Unit::Wages } else { Unit::Prices },
        balance: random.random_range(-1.0..12.0_f64).max(0.0) / (1.0 + years as f64 / 10.0),
        payments: vec![random.random_range(-0.03..0.25_f64).max(0.0); years],
        protection: [0.0, 3.0, 12.0, 40.0, 200.0][random.random_range(0..5)],
        target: random.random_range(0.2..0.8),
        other_income: random.random_range(-0.2..0.3_f64).max(0.0),
    }
}

#[test]
fn no_fixed_fund_beats_the_rule_for_random_members() {
    // In 368 and 394 the balance says much about the rate. In 110 and 505 the risk is in the wage.
    for case in (0..40).chain([108, 110, 171, 188, 368, 394, 505]) {
        let member = random_member(&mut stream(5, case));
        let (policy, scenarios) = (member.solve(), member.scenarios(10_000, case));
        let tailored: Vec<f64> =
            scenarios.iter().map(|s| member.score(s, &|year, x| policy.fund(year, x))).collect();
        for fund in 0..member.funds.len() {
            let gains =
                scenarios.iter().zip(&tailored).map(|(s, own)| member.score(s, &|_, _| fund) - own);
            let (gain, error) = mean(gains);
            assert!(gain <= 3.5 * error + 1e-4, "case {case}: fund {fund} gains {gain} ± {error}");
        }
    }
}

#[test]
fn where_the_objective_is_indifferent_a_safe_target_is_kept_safe_and_a_hopeless_one_seeks_growth() {
    let safe = Member { other_income: 5.0, ..member(Basis::Planning, 10, 2.0, 12.0) }.solve();
    assert_eq!(safe.target_balance, Some(0.0));
    assert!(safe.years.iter().all(|bands| bands.len() == 1 && bands[0].fund <= 1), "{safe:?}");
    let hopeless = Member { target: 1e6, ..member(Basis::Planning, 10, 2.0, 0.0) }.solve();
    assert_eq!(hopeless.target_balance, None);
    assert!(hopeless.years.iter().all(|bands| bands.len() == 1 && bands[0].fund == 10));
}
