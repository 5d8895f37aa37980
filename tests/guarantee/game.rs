//! Theorem 2, judged by the game's payoff (25) and not by the paper's Hamiltonian.
//!
//! R and Λ stay at today's values, and h = 0. The member wants J low, and the market wants it high.

use super::*;
use nalgebra::Vector3;
use pensionscope::internals::market::regime_switching::claims::Claim;
use pensionscope::internals::numeric::random::{normal, stream};
use serde_json::json;

const RATE: f64 = 0.05;
const YEARS: usize = 30;

/// The loadings x′Σ of some weights in the paper's market, at R = 5%.
fn loadings([bond, indexed, stock]: [f64; 3]) -> Vector3<f64> {
    let market = paper_market();
    let duration = |index| Claim::new(&market, index).exponents(20.0).1;
    let rate = bond * 0.0854 * duration(Index::MONEY)
        + indexed * (0.07686 + 0.0854 * duration(market.prices));
    Vector3::new(rate * RATE.sqrt(), indexed * 0.16, stock * 0.4)
}

/// Σ′π and θ.
#[derive(Clone, Copy)]
struct Controls {
    member: Vector3<f64>,
    market: Vector3<f64>,
}

/// Each year's controls.
type Play = [Controls; YEARS];

struct Game {
    risk_aversion: f64,
    /// Whether the penalty (33) is multiplied by φ(t), the value of a unit of surplus.
    is_scaled: bool,
}

fn risk_prices() -> Vector3<f64> {
    Vector3::new(0.00854 * RATE.sqrt(), 0.02, (0.094 - RATE) / 0.4)
}

impl Game {
    /// The pair that the study reports, held in every year.
    fn theorem_2(&self) -> Play {
        let pair = study(json!({ "riskAversion": self.risk_aversion })).saddle_point;
        let (pi, theta) = (pair.surplus_weights, pair.worst_case_drifts);
        let member = loadings([pi.bond, pi.indexed_bond, pi.stock]);
        [Controls { member, market: Vector3::new(theta.rate, theta.inflation, theta.stock) }; YEARS]
    }

    /// The penalty at `time` for each unit of Y₁Y₂.
    fn penalty(&self, time: f64, theta: Vector3<f64>) -> f64 {
        let growth = RATE + risk_prices().norm_squared() / (2.0 * self.risk_aversion);
        let scale = if self.is_scaled { (growth * (YEARS as f64 - time)).exp() } else { 1.0 };
        scale * theta.norm_squared() / (2.0 * self.risk_aversion)
    }

    /// J / Z₀, given a function that moves Y₁Y₂ on by a step of the given length.
    fn payoff(
        &self,
        play: &Play,
        steps: usize,
        mut growth: impl FnMut(Controls, f64) -> f64,
    ) -> f64 {
        let (length, mut product, mut penalties) = (1.0 / steps as f64, 1.0, 0.0);
        for step in 0..YEARS * steps {
            let controls = play[step / steps];
            let penalty = |step: usize| self.penalty(step as f64 * length, controls.market);
            penalties += 0.5 * length * product * penalty(step);
            product *= growth(controls, length);
            penalties += 0.5 * length * product * penalty(step + 1);
        }
        -product - penalties
    }

    /// By the mean of Y₁Y₂, whose drift is in (27).
    fn expected(&self, play: &Play) -> f64 {
        self.payoff(play, 100, |Controls { member, market }, length| {
            ((RATE + member.dot(&(risk_prices() + market))) * length).exp()
        })
    }

    /// By drawing Y₁ and Y₂, each from its own equation in (21).
    fn simulated(&self, play: &Play) -> Vec<f64> {
        let mut random = stream(11, 0);
        let mut path = |_| {
            self.payoff(play, 2, |Controls { member, market }, length| {
                let shock = Vector3::from_fn(|_, _| normal(&mut random)) * length.sqrt();
                let density = market.dot(&shock) - 0.5 * market.norm_squared() * length;
                let drift = RATE + member.dot(&risk_prices()) - 0.5 * member.norm_squared();
                (density + drift * length + member.dot(&shock)).exp()
            })
        };
        (0..20_000).map(&mut path).collect()
    }
}

#[test]
fn in_the_stated_game_the_market_gains_by_leaving_theorem_2() {
    let game = Game { risk_aversion: 0.5, is_scaled: false };
    let pair = game.theorem_2();
    let harsher = pair.map(|controls| Controls { market: 2.5 * controls.market, ..controls });
    let cash = [Controls { member: Vector3::zeros(), market: Vector3::zeros() }; YEARS];
    for (play, payoff) in [(pair, -5.352), (harsher, -4.299), (cash, -4.482)] {
        assert_close(game.expected(&play), payoff, 5e-4);
    }
    assert_mean(&game.simulated(&pair), -5.352, 0.03);
    assert_mean(&game.simulated(&harsher), -4.299, 0.03);
}

#[test]
fn with_the_penalty_scaled_neither_player_gains_by_leaving_theorem_2() {
    for risk_aversion in [0.5, 2.0] {
        let game = Game { risk_aversion, is_scaled: true };
        let pair = game.theorem_2();
        let value = game.expected(&pair);
        assert_mean(&game.simulated(&pair), value, 0.04);
        for years in [0..YEARS, 0..1, 12..18, 29..30] {
            for (shock, size) in (0..3).flat_map(|i| [-0.2, -0.003, 0.003, 0.2].map(|x| (i, x))) {
                let moved = |member: f64, market: f64| {
                    let mut play = pair;
                    for controls in &mut play[years.clone()] {
                        controls.member[shock] += member;
                        controls.market[shock] += market;
                    }
                    game.expected(&play)
                };
                assert!(moved(0.0, size) < value - 1e-7, "the market gains in {years:?}");
                // Against θ* no asset earns a premium, so every portfolio is as good as π*...
                assert_close(moved(size, 0.0), value, 1e-10);
                // ...but only π* leaves the market no better reply.
                assert!(moved(size, -risk_aversion * size) > value + 1e-7, "π* is not the safest");
            }
        }
    }
}
