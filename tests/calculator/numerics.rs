//! The error bounds of the fast arithmetic.

use super::*;
use pensionscope::internals::numeric::decay::{
    duration, duration_integral, duration_product_integral,
};
use pensionscope::internals::numeric::histogram::Histogram;
use pensionscope::internals::numeric::lanes::{Lanes, exp, flat};
use pensionscope::internals::numeric::quadrature::integrate;
use pensionscope::internals::numeric::random::{normal, stream};
use proptest::prelude::*;

#[test]
fn the_vector_exp_is_within_its_bound() {
    for step in -870_000..=870_000 {
        let x = step as f32 / 10_000.0;
        assert_close(exp(Lanes::splat(x)).to_array()[2].into(), f64::from(x).exp(), 1.5e-7, "exp");
    }
    assert_eq!(exp(Lanes::from([0.0, -1e9, 1e9, 0.0])), exp(Lanes::from([0.0, -87.0, 87.0, -0.0])));
}

#[test]
fn the_integrals_of_decay_equal_quadrature() {
    for a in [0.0, 1e-12, 1e-5, 0.004, 0.15, 2.0] {
        for (b, tau) in [(1e-9, 20.0), (0.3, 0.01), (0.3, 40.0)] {
            assert_close(
                duration(a, tau),
                integrate(|t| (-a * t).exp(), 0.0, tau, 400),
                1e-12,
                "B",
            );
            assert_close(
                duration_integral(a, tau),
                integrate(|t| duration(a, t), 0.0, tau, 400),
                1e-11,
                "∫B",
            );
            let product = integrate(|t| duration(a, t) * duration(b, t), 0.0, tau, 400);
            assert_close(duration_product_integral(a, b, tau), product, 1e-11, "∫BB");
        }
    }
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn histogram_percentiles_are_within_a_bin_and_exact_on_request(
        seed: u64,
        size in prop_oneof![1..40_usize, 1000..5000_usize],
        spread in prop_oneof![Just(0.0), 1e-6..0.01, 0.01..6.0],
        zeros in prop_oneof![Just(-9.0), -2.0..0.5, Just(9.0)],
    ) {
        let mut random = stream(seed, 0);
        let mut draw = || if normal(&mut random) < zeros { 0.0 } else { (spread * normal(&mut random)).exp() as f32 };
        let rows: Vec<Lanes> = (0..size.div_ceil(4)).map(|_| Lanes::from([draw(), draw(), draw(), draw()])).collect();
        let pilot = &rows[..rows.len().min(256)];
        let mut histogram = Histogram::spanning(pilot);
        histogram.add(&rows, size);

        let mut sorted: Vec<f64> = flat(&rows)[..size].iter().map(|&x| x.into()).collect();
        sorted.sort_by(f64::total_cmp);
        let exact = [5, 25, 50, 75, 95].map(|percent| sorted[(percent * size).div_ceil(100) - 1]);
        prop_assert_eq!(histogram.exact_percentiles(&rows).to_array(), exact);

        // A bin is at most 1/254 of the pilot's range in bits, and bits are within twofold of octaves.
        let positive = || flat(pilot).iter().filter(|&&x| x > 0.0).map(|&x| f64::from(x));
        let (least, most) = (positive().fold(f64::MAX, f64::min), positive().fold(0.0, f64::max));
        let bound = (most / least).log2().max(0.0) / 127.0;
        for (estimate, exact) in histogram.percentiles().to_array().into_iter().zip(exact) {
            let allowed = if exact > 0.0 && exact < least { least } else { bound * exact };
            prop_assert!((estimate - exact).abs() <= allowed, "{estimate} against {exact}");
        }
    }
}
