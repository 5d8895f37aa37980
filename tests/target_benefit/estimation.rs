//! The Gibbs sampler against known coefficients and known posteriors.

use super::support::*;
use nalgebra::{DMatrix, DVector};
use pensionscope::internals::market::var::{
    Convergence, Forecast, MarketPrior, RiskySeries, ShippedHistory, YearlyHistory,
};
use pensionscope::internals::numeric::random;
use serde_json::json;

/// [b₀ B], with no symmetry, so that a transposed matrix would show.
fn coefficients() -> DMatrix<f64> {
    let rows = [0.05, 0.3, -0.2, 1.0, 0.02, 0.1, 0.25, -0.5, 0.01, 0.03, 0.0, 0.6];
    DMatrix::from_row_slice(3, 4, &rows)
}

fn shock_root() -> DMatrix<f64> {
    DMatrix::from_row_slice(3, 3, &[0.15, 0.0, 0.0, 0.04, 0.07, 0.0, 0.003, -0.004, 0.012])
}

fn synthetic(years: usize) -> YearlyHistory {
    let (mut stream, mut eta) = (random::stream(5, 0), DVector::from_element(3, 0.04));
    let mut next = |_| {
        eta = coefficients() * eta.clone().insert_row(0, 1.0)
            + shock_root() * normals(3, &mut stream);
        eta.clone()
    };
    let etas: Vec<_> = (0..years).map(&mut next).collect();
    let series = |i: usize| RiskySeries {
        name: format!("Asset {i}"),
        returns: etas.iter().map(|eta| eta[i]).collect(),
    };
    YearlyHistory {
        years: (1..).take(years).collect(),
        assets: vec![series(0), series(1)],
        risk_free: vec![0.03; years],
        wage_growth: etas.iter().map(|eta| eta[2].exp_m1()).collect(),
    }
}

/// η, one row a year, with `offset` added to the returns.
fn series(history: &YearlyHistory, offset: f64) -> DMatrix<f64> {
    DMatrix::from_fn(history.years.len(), 3, |k, i| match history.assets.get(i) {
        Some(asset) => offset + asset.returns[k],
        None => history.wage_growth[k].ln_1p(),
    })
}

/// X and Y.
fn regression(eta: &DMatrix<f64>) -> (DMatrix<f64>, DMatrix<f64>) {
    let pairs = eta.nrows() - 1;
    (eta.rows(0, pairs).into_owned().insert_column(0, 1.0), eta.rows(1, pairs).into_owned())
}

#[test]
fn the_sampler_recovers_synthetic_coefficients() {
    ["shrinkage", "paper"].into_iter().for_each(assert_recovers);
}

fn assert_recovers(prior: &str) {
    let sampler = json!({ "prior": prior });
    let fit = estimate(&json!({ "history": synthetic(4000), "sampler": sampler })).unwrap();
    let (truth, sigma) = (coefficients(), shock_root() * shock_root().transpose());
    let mut pairs = Vec::new();
    for i in 0..3 {
        pairs.push((fit.intercepts[i], truth[(i, 0)]));
        for j in 0..3 {
            pairs.push((fit.lags[i][j], truth[(i, 1 + j)]));
            pairs.push((fit.shock_covariance[i][j], sigma[(i, j)]));
        }
    }
    // A 90% interval is 3.3 deviations wide.
    pairs.iter().for_each(|(posterior, truth)| {
        assert_near(posterior.mean, *truth, posterior.p95 - posterior.p5);
    });
    let covered = pairs.iter().filter(|(p, truth)| (p.p5..=p.p95).contains(truth)).count();
    assert!(covered >= 16, "only {covered} of 21 intervals hold the truth");
    assert!((0..3).all(|i| fit.lags[i][i].p95 - fit.lags[i][i].p5 < 0.07));
    assert!(fit.convergence.converged && fit.warnings.is_empty());
}

/// With a flat prior on β, it is centred on least squares, and Σ is inverse Wishart.
#[test]
fn a_flat_prior_gives_the_posterior_that_is_known_in_closed_form() {
    let (years, d) = (30, 3);
    let history = synthetic(years);
    let sampler = json!({ "priorDeviation": 100, "draws": 10_000 });
    let fit = estimate(&json!({ "history": history, "sampler": sampler })).unwrap();

    let eta = series(&history, 0.0);
    let (x, y) = regression(&eta);
    let inverse = x.tr_mul(&x).try_inverse().unwrap();
    let beta = &inverse * x.tr_mul(&y);
    let residuals = &y - &x * &beta;
    let variances = eta.row_variance().transpose() * (years as f64 / (years - 1) as f64);
    let freedom = (d + 2) + (years - 1) - (d + 1);
    let sigma = (residuals.tr_mul(&residuals) + DMatrix::from_diagonal(&variances))
        / (freedom - d - 1) as f64;
    for (i, j) in (0..d).flat_map(|i| (0..d).map(move |j| (i, j))) {
        let (lag, deviation) = (fit.lags[i][j], (sigma[(i, i)] * inverse[(1 + j, 1 + j)]).sqrt());
        assert_near(lag.mean, beta[(1 + j, i)], 1e-3 * deviation);
        // Student's law with 28 degrees of freedom, at unit variance, has its 95% point at 1.639.
        assert_relative(lag.p95 - lag.p5, 2.0 * 1.639 * deviation, 0.03);
        let scale = (sigma[(i, i)] * sigma[(j, j)]).sqrt();
        assert_near(fit.shock_covariance[i][j].mean, sigma[(i, j)], 0.01 * scale);
    }

    let last = eta.row(years - 1).transpose().insert_row(0, 1.0);
    let uncertainty = 1.0 + (last.transpose() * &inverse * &last)[0];
    assert_near(fit.next.moments.mean[0], (beta.transpose() * &last)[0], 1e-4);
    assert_relative(fit.next.moments.covariance[0][0], sigma[(0, 0)] * uncertainty, 0.015);
    let fitted = &x * &beta;
    assert_eq!(fit.years[9].year, 11);
    assert_near(fit.years[9].moments.mean[1], fitted[(9, 1)], 1e-4);
}

/// Appendix G's sampler written the long way, with β as one vector and Kronecker products.
#[test]
fn the_papers_prior_matches_a_plain_gibbs_sampler() {
    // So few years that the prior matters.
    let (years, d, draws) = (12, 3, 4000);
    let history = synthetic(years);
    let sampler = json!({ "prior": "paper", "draws": 5000 });
    let fit = estimate(&json!({ "history": history, "sampler": sampler })).unwrap();

    let (x, y) = regression(&series(&history, 1.0));
    let (mut stream, mut precision) = (random::stream(9, 0), DMatrix::identity(d, d));
    let (mut betas, mut sigmas) = (Vec::new(), Vec::new());
    for _ in 0..draws {
        let information = precision.kronecker(&x.tr_mul(&x)) + DMatrix::identity(12, 12);
        let spread = information.try_inverse().unwrap();
        let mean = &spread * DVector::from_column_slice((x.tr_mul(&y) * &precision).as_slice());
        let beta = mean + spread.cholesky().unwrap().l() * normals(12, &mut stream);
        let beta = DMatrix::from_column_slice(1 + d, d, beta.as_slice());
        let residuals = &y - &x * &beta;
        let squares = residuals.tr_mul(&residuals) + DMatrix::identity(d, d) * 0.01;
        let root = squares.try_inverse().unwrap().cholesky().unwrap().l();
        let shocks = root * DMatrix::from_fn(d, 10 + years - 1, |_, _| random::normal(&mut stream));
        precision = &shocks * shocks.transpose();
        sigmas.push(precision.clone().try_inverse().unwrap());
        betas.push(beta);
    }
    let check = |actual: f64, sample: &[DMatrix<f64>], read: &dyn Fn(&DMatrix<f64>) -> f64| {
        let (mean, error) = mean_and_error(&sample.iter().map(read).collect::<Vec<_>>());
        // Both are samples, and their draws are a little correlated.
        assert_near(actual, mean, 5.0 * error);
    };
    for i in 0..d {
        // From gross returns back to net ones.
        let net = |b: &DMatrix<f64>| b[(0, i)] + b[(1, i)] + b[(2, i)] - f64::from(i < 2);
        check(fit.intercepts[i].mean, &betas, &net);
        for j in 0..d {
            check(fit.lags[i][j].mean, &betas, &|beta| beta[(1 + j, i)]);
            check(fit.shock_covariance[i][j].mean, &sigmas, &|sigma| sigma[(i, j)]);
        }
    }
}

#[test]
fn hindsight_takes_the_papers_prior_unless_told_otherwise() {
    let prior = |input| study(&with(quick(json!({ "horizon": 2 })), input)).unwrap().estimate.prior;
    assert_eq!(prior(json!({})), MarketPrior::Shrinkage);
    assert_eq!(prior(json!({ "mode": "hindsight" })), MarketPrior::Paper);
    let chosen = json!({ "mode": "hindsight", "sampler": { "prior": "shrinkage" } });
    assert_eq!(prior(chosen), MarketPrior::Shrinkage);
}

#[test]
fn a_tight_prior_leaves_only_the_persistence_of_wages() {
    let fit = estimate(&json!({ "sampler": { "priorDeviation": 1e-6 } })).unwrap();
    for (i, j) in (0..4).flat_map(|i| (0..4).map(move |j| (i, j))) {
        assert_near(fit.lags[i][j].mean, if (i, j) == (3, 3) { 0.5 } else { 0.0 }, 1e-6);
    }
}

#[test]
fn the_moments_are_those_of_the_wage_ratio_and_not_of_its_log() {
    let root = DMatrix::from_row_slice(2, 2, &[0.2, 0.0, 0.2, 0.25]);
    let mean = DVector::from_vec(vec![0.08, 0.1]);
    let forecast =
        Forecast { risk_free: 0.0, mean: mean.clone(), covariance: &root * root.transpose() };
    let moments = forecast.moments().to_moments();
    let mut stream = random::stream(6, 0);
    let etas: Vec<_> = (0..100_000).map(|_| &mean + &root * normals(2, &mut stream)).collect();
    let check = |expected: f64, f: &dyn Fn(f64, f64) -> f64| {
        let sample: Vec<_> = etas.iter().map(|eta| f(eta[0], eta[1].exp_m1())).collect();
        let (mean, error) = mean_and_error(&sample);
        assert_near(mean, expected, 3.5 * error);
    };
    let growth = moments.mean[1];
    check(growth, &|_, g| g);
    check(moments.covariance[1][1], &|_, g| (g - growth).powi(2));
    check(moments.covariance[0][1], &|e, g| (e - 0.08) * (g - growth));
}

#[test]
fn a_short_chain_is_warned_of() {
    let sampler = json!({ "sampler": { "draws": 10, "burnIn": 0 } });
    let fit = estimate(&sampler).unwrap();
    assert!(!fit.convergence.converged);
    assert!(fit.warnings[0].contains("has not converged"));
    assert_eq!(study(&quick(sampler)).unwrap().warnings.len(), 1);
}

#[test]
fn the_diagnostics_see_chains_that_disagree_or_crawl() {
    let noise = normals(40_000, &mut random::stream(7, 0));
    let independent = Convergence::of(noise.as_slice());
    assert!(independent.converged && independent.effective_draws > 36_000.0);

    let apart: Vec<_> = noise.iter().enumerate().map(|(i, z)| z + f64::from(i < 20_000)).collect();
    assert_relative(Convergence::of(&apart).r_hat, (4.0_f64 / 3.0).sqrt(), 0.02);

    let mut level = 0.0;
    let crawl = noise.map(|z| {
        level = 0.9 * level + z;
        level
    });
    assert_relative(Convergence::of(crawl.as_slice()).effective_draws, 40_000.0 / 19.0, 0.2);
}

#[test]
fn the_seed_alone_decides_the_draws() {
    let run = |seed: u64| estimate(&json!({ "sampler": { "seed": seed } })).unwrap();
    assert_eq!(run(1), estimate(&json!({})).unwrap());
    assert_ne!(run(1), run(2));
}

#[test]
fn a_shipped_history_is_the_same_by_name_as_by_value() {
    for (name, shipped, last) in
        [("us-sectors", ShippedHistory::UsSectors, 2016), ("us", ShippedHistory::Us, 2024)]
    {
        let history = shipped.load();
        assert_eq!((history.years[0], history.years.last()), (1952, Some(&last)));
        assert_eq!(estimate(&json!({ "history": name })), estimate(&json!({ "history": history })));
    }
}
