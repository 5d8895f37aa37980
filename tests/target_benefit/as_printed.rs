//! Recursions (3.4) and (4.6) in the paper's own form, against the completed square of the crate.

use super::support::*;
use nalgebra::{DMatrix, DVector};
use pensionscope::internals::market::var::Moments;
use pensionscope::internals::numeric::random;
use rand::Rng;
use serde_json::json;

/// 2m equally likely (θ, p) that have exactly the given moments, so an expectation is an average.
fn outcomes(moments: &Moments) -> Vec<(DVector<f64>, f64)> {
    let size = moments.mean.len();
    let root = matrix(&moments.covariance).cholesky().unwrap().l() * (size as f64).sqrt();
    let outcome = |index: usize| {
        let sign = if index < size { 1.0 } else { -1.0 };
        let net = DVector::from_vec(moments.mean.clone()) + root.column(index % size) * sign;
        (net.rows(0, size - 1).add_scalar(-moments.risk_free), 1.0 + net[size - 1])
    };
    (0..2 * size).map(outcome).collect()
}

fn expect<T>(outcomes: &[T], f: impl Fn(&T) -> DMatrix<f64>) -> DMatrix<f64> {
    outcomes.iter().map(f).reduce(|a, b| a + b).unwrap() / outcomes.len() as f64
}

fn column(values: &[f64]) -> DMatrix<f64> {
    DMatrix::from_column_slice(values.len(), 1, values)
}

#[test]
fn the_plan_matches_recursion_3_4_in_every_year() {
    for (n, years) in [(1, 1), (2, 12), (3, 25), (20, 4)] {
        let mut stream = random::stream(1, n as u64);
        let market: Vec<_> = (0..years).map(|_| random_market(n, &mut stream)).collect();
        let mut list = |low, high| -> Vec<f64> {
            (0..years).map(|_| stream.random_range(low..high)).collect()
        };
        let (members, rates, targets) = (list(30.0, 50.0), list(0.05, 0.2), list(5.0, 15.0));
        let (wage, fund, target_fund, lambda1, lambda2, rho) = (1.3, 80.0, 150.0, 0.4, 3.0, 0.93);
        let solution = plan(&json!({
            "market": market, "wage": wage, "fund": fund, "members": members,
            "contributionRate": rates, "targetBenefits": targets, "targetFund": target_fund,
            "benefitWeight": lambda1, "fundWeight": lambda2, "discount": rho,
        }))
        .unwrap();

        let mut l = DMatrix::zeros(n + 1, n + 1);
        l[(n, n)] = 1.0;
        let mut omega = DMatrix::from_row_slice(2, 2, &[0.0, 0.0, 0.0, lambda2]);
        let (mut g, mut f, mut target) = (column(&[0.0, 0.0]), 0.0, target_fund);
        for k in (0..years).rev() {
            let (r, paid) = (1.0 + market[k].risk_free, rates[k] * members[k]);
            let system = |(theta, p): (DVector<f64>, f64)| {
                let mut d = DMatrix::zeros(2, n + 1);
                d.row_mut(1).copy_from(&theta.push(-1.0).transpose());
                (DMatrix::from_row_slice(2, 2, &[p, 0.0, paid * p, r]), d)
            };
            let cases: Vec<_> = outcomes(&market[k]).into_iter().map(system).collect();
            let shift = column(&[0.0, -(targets[k] + lambda1)]);
            let pull = &omega * &shift + &g;
            let inverse = (&l + expect(&cases, |(_, d)| d.transpose() * &omega * d)).try_inverse();
            let inverse = inverse.unwrap();
            let dc = expect(&cases, |(c, d)| d.transpose() * &omega * c);
            let dn = expect(&cases, |(_, d)| d.transpose() * &pull);
            let linear = (shift.transpose() * (&pull + &g) - dn.transpose() * &inverse * &dn)[0];
            f = rho * (f + linear - lambda1 * lambda1);
            g = (expect(&cases, |(c, _)| c.transpose() * &pull) - dc.transpose() * &inverse * &dn)
                * rho;
            let cc = expect(&cases, |(c, _)| c.transpose() * &omega * c);
            omega = (cc - dc.transpose() * &inverse * &dc) * rho;
            target /= r;

            for (y, x) in [(wage, fund), (2.0, -40.0), (0.5, 900.0)] {
                let control = -&inverse * (&dc * column(&[y, x - target]) + &dn);
                let rule = &solution.rules[k];
                assert_near(rule.benefit.at(y, x), control[n] + targets[k] + lambda1, 1e-7);
                (0..n).for_each(|i| assert_near(rule.invest[i].at(y, x), control[i], 1e-7));
            }
        }
        let z = column(&[wage, fund - target]);
        let value = (z.transpose() * &omega * &z + g.transpose() * &z * 2.0)[0] + f;
        assert_relative(solution.value, value, 1e-8);
    }
}

#[test]
fn the_account_matches_recursion_4_6_in_every_year() {
    for (n, years) in [(1, 1), (3, 40), (20, 6)] {
        let mut stream = random::stream(2, n as u64);
        let market: Vec<_> = (0..years).map(|_| random_market(n, &mut stream)).collect();
        let rates: Vec<f64> = (0..years).map(|_| stream.random_range(0.0..0.2)).collect();
        let (salary, balance, mut target) = (1.2, 0.7, 15.0);
        let solution = account(&json!({
            "market": market, "horizon": years, "salary": salary, "balance": balance,
            "contributionRate": rates, "targetBalance": target,
        }))
        .unwrap();

        let (mut w, mut phi, mut psi) = (1.0, 0.0, 0.0);
        for k in (0..years).rev() {
            let (r, c, cases) = (1.0 + market[k].risk_free, rates[k], outcomes(&market[k]));
            let square = expect(&cases, |(t, _)| column(t.as_slice()) * t.transpose());
            let inverse = square.try_inverse().unwrap();
            let theta = expect(&cases, |(t, _)| column(t.as_slice()));
            let cross = expect(&cases, |(t, p)| column(t.as_slice()) * *p);
            let p = expect(&cases, |(_, p)| column(&[*p, p * p]));
            let form = |a: &DMatrix<f64>, b: &DMatrix<f64>| (a.transpose() * &inverse * b)[0];
            let slope = 2.0 * w * c + phi;
            target /= r;
            let invest = -&inverse
                * (&theta * (r * (balance - target)) + &cross * (slope / (2.0 * w) * salary));
            for (rule, &amount) in solution.rules[k].invest.iter().zip(&invest) {
                assert_near(rule.at(salary, balance), amount, 1e-9);
            }
            psi = (w * c * c + phi * c + psi) * p[1]
                - slope * slope / (4.0 * w) * form(&cross, &cross);
            phi = slope * (p[0] - form(&theta, &cross)) * r;
            w *= r * r * (1.0 - form(&theta, &theta));
        }
        let alpha = balance - target;
        let value = w * alpha * alpha + phi * salary * alpha + psi * salary * salary;
        assert_relative(solution.value, value, 1e-9);
    }
}
