//! The member's year, for every strategy and a block of scenarios at once:
//! earn the returns, pay the percentage fee, step the salary, then add the contribution.

use super::plan::{Course, Plan};
use super::rule::{Position, Rule, WithShare};
use super::scenarios::{Block, MarketYear};
use crate::numeric::lanes::{Lanes, Real, sum};
use crate::pension::member::Member;

/// Paths are `f32`, so a rate that is exactly on a line may fall this far short of it.
const ROUNDING: f64 = 1e-5;

/// One strategy's account on each path of a block.
pub struct Account {
    pub balance: Vec<Lanes>,
    /// The sum over paths of the share in equities, in the year just lived.
    pub equity_shares: f64,
    /// For the collective plan: x / x*, and the member's claim in wages if B were B*.
    pub funding: Vec<Lanes>,
    claim: Vec<Lanes>,
}

/// What all strategies share on each path of a block, as of the last year lived.
pub struct Life {
    pub wage: Vec<Lanes>,
    /// The pension's price, over that price at r = r̄.
    pub pension_price: Vec<Lanes>,
    rate_gap: Vec<Lanes>,
    matching_return: Vec<Lanes>,
    still_to_come: Vec<Lanes>,
    target_cost: Vec<Lanes>,
    pension_cost: Vec<Lanes>,
    scratch: Vec<Lanes>,
}

/// Lives every year to retirement. `observe` sees the end of each.
pub fn live(
    plan: &Plan,
    block: &Block,
    observe: &mut dyn FnMut(usize, &Life, &[Account]),
) -> (Life, Vec<Account>) {
    let filled = |value: f64| vec![Lanes::of(value); block.rows()];
    let mut life = Life {
        wage: filled(1.0),
        pension_price: filled(1.0),
        rate_gap: filled(0.0),
        matching_return: filled(0.0),
        still_to_come: filled(0.0),
        target_cost: filled(0.0),
        pension_cost: filled(0.0),
        scratch: filled(0.0),
    };
    let open = |course: &Course| {
        let for_plan = |value| course.collective.map_or(Vec::new(), |_| filled(value));
        let balance = plan.member.balance;
        Account {
            balance: filled(balance),
            equity_shares: 0.0,
            funding: for_plan(1.0),
            claim: for_plan(balance),
        }
    };
    let mut accounts: Vec<Account> = plan.courses.iter().map(open).collect();
    let needs_prices = plan.courses.iter().any(|course| course.holds_matching);
    for (year, market) in block.years[..plan.member.years()].iter().enumerate() {
        if needs_prices {
            life.value_position(plan, year);
        }
        if needs_prices || year + 1 == plan.member.years() {
            life.reprice_pension(plan, year, market);
        }
        for (course, account) in plan.courses.iter().zip(&mut accounts) {
            let flows = Flows {
                kept: Lanes::of(1.0 - course.fees.rate),
                payment: Lanes::of(plan.member.payments[year]),
                fixed_fee: Lanes::of(course.fees.fixed),
            };
            account.live_year(course, course.rules[year], flows, &life, market);
        }
        life.wage.copy_from_slice(&market.wage);
        life.rate_gap.copy_from_slice(&market.rate_gap);
        observe(year, &life, &accounts);
    }
    (life, accounts)
}

impl Life {
    /// The parts of W, G and K at the start of `year`.
    #[inline(never)]
    fn value_position(&mut self, plan: &Plan, year: usize) {
        let outlook = &plan.outlook.years[year];
        outlook.contributions.evaluate(&self.rate_gap, &mut self.still_to_come);
        let cost = Lanes::of(outlook.pension_cost);
        let rows = self.wage.len();
        let (wage, price) = (&self.wage[..rows], &self.pension_price[..rows]);
        let (to_come, pension, target) = (
            &mut self.still_to_come[..rows],
            &mut self.pension_cost[..rows],
            &mut self.target_cost[..rows],
        );
        for i in 0..rows {
            to_come[i] *= wage[i];
            pension[i] = cost * price[i];
            target[i] = outlook.target_pension(wage[i]) * pension[i];
        }
        if let Some(fixed_fees) = &outlook.fixed_fees {
            fixed_fees.evaluate(&self.rate_gap, &mut self.scratch);
            to_come.iter_mut().zip(&self.scratch).for_each(|(value, &fees)| *value -= fees);
        }
    }

    /// Moves the pension's price to the end of `year`, which gives the matching asset's return.
    #[inline(never)]
    fn reprice_pension(&mut self, plan: &Plan, year: usize, market: &MarketYear) {
        let outlook = &plan.outlook.years[year];
        outlook.closing_price.evaluate(&market.rate_gap, &mut self.scratch);
        let at_mean = Lanes::of(outlook.matching_return);
        let prices = self.scratch.iter().zip(&self.pension_price);
        for (gross, (&closing, &opening)) in self.matching_return.iter_mut().zip(prices) {
            *gross = at_mean * closing / opening;
        }
        std::mem::swap(&mut self.pension_price, &mut self.scratch);
    }
}

#[derive(Clone, Copy)]
struct Flows {
    /// 1 − the percentage fee.
    kept: Lanes,
    payment: Lanes,
    fixed_fee: Lanes,
}

impl Flows {
    #[inline(always)]
    fn close(self, balance: Lanes, gross_return: Lanes, wage: Lanes) -> Lanes {
        let paid_in = self.payment * wage - self.fixed_fee;
        (balance * (gross_return * self.kept) + paid_in).fast_max(Lanes::ZERO)
    }
}

impl Account {
    #[inline(never)]
    fn live_year(
        &mut self,
        course: &Course,
        rule: Rule,
        flows: Flows,
        life: &Life,
        market: &MarketYear,
    ) {
        let rows = self.balance.len();
        let (balance, wage) = (&mut self.balance[..rows], &market.wage[..rows]);
        self.equity_shares = match rule {
            Rule::Mix { equities, cash } => {
                let [in_equities, in_cash, in_bonds] =
                    [equities, cash, (1.0 - equities - cash).max(0.0)].map(Lanes::of);
                let assets =
                    [&market.equities[..rows], &market.cash[..rows], &market.bonds[..rows]];
                let gross = |i: usize| {
                    in_equities * assets[0][i] + in_cash * assets[1][i] + in_bonds * assets[2][i]
                };
                if let Some((plan, gain)) = course.collective {
                    let (plan_year, credited) = (plan.year(gain), Lanes::of(plan.mean_return));
                    let (funding, claim) = (&mut self.funding[..rows], &mut self.claim[..rows]);
                    let opening_wage = &life.wage[..rows];
                    for i in 0..rows {
                        let per_wage = Lanes::ONE / wage[i];
                        let against_wages = gross(i) * flows.kept * (opening_wage[i] * per_wage);
                        let benefit_level;
                        (funding[i], benefit_level) = plan_year(funding[i], against_wages);
                        let paid_in = flows.payment - flows.fixed_fee * per_wage;
                        claim[i] = (claim[i] * credited + paid_in).fast_max(Lanes::ZERO);
                        balance[i] = claim[i] * benefit_level * wage[i];
                    }
                } else {
                    for i in 0..rows {
                        balance[i] = flows.close(balance[i], gross(i), wage[i]);
                    }
                }
                sum(in_equities) * rows as f64
            }
            Rule::Matching => {
                let matching = &life.matching_return[..rows];
                for i in 0..rows {
                    balance[i] = flows.close(balance[i], matching[i], wage[i]);
                }
                0.0
            }
            Rule::Optimal(optimal) => optimal.apply(OptimalYear { balance, flows, life, market }),
        };
    }
}

struct OptimalYear<'a> {
    balance: &'a mut [Lanes],
    flows: Flows,
    life: &'a Life,
    market: &'a MarketYear,
}

impl WithShare for OptimalYear<'_> {
    /// The sum of the shares.
    type Output = f64;

    #[inline(always)]
    fn run(self, share: impl Fn(Position) -> Lanes) -> f64 {
        let Self { balance, flows, life, market } = self;
        let rows = balance.len();
        let (to_come, target, pension) =
            (&life.still_to_come[..rows], &life.target_cost[..rows], &life.pension_cost[..rows]);
        let (equities, matching, wage) =
            (&market.equities[..rows], &life.matching_return[..rows], &market.wage[..rows]);
        let mut shares = Lanes::ZERO;
        for i in 0..rows {
            let share = share(Position {
                balance: balance[i],
                still_to_come: to_come[i],
                target_cost: target[i],
                pension_cost: pension[i],
            });
            shares += share;
            balance[i] =
                flows.close(balance[i], matching[i] + share * (equities[i] - matching[i]), wage[i]);
        }
        sum(shares)
    }
}

/// What a balance buys at retirement.
#[derive(Clone, Copy)]
pub struct Retirement {
    annuity_factor: Lanes,
    other_with_wages: Lanes,
    other_with_prices: Lanes,
}

impl Retirement {
    pub fn new(plan: &Plan) -> Self {
        let Member { other_with_wages, other_with_prices, .. } = plan.member;
        Self {
            annuity_factor: Lanes::of(plan.outlook.annuity_factor(0)),
            other_with_wages: Lanes::of(other_with_wages),
            other_with_prices: Lanes::of(other_with_prices),
        }
    }

    #[inline(always)]
    pub fn pension(self, balance: Lanes, pension_price: Lanes) -> Lanes {
        balance / (self.annuity_factor * pension_price)
    }

    #[inline(always)]
    pub fn replacement_rate(self, pension: Lanes, wage: Lanes) -> Lanes {
        (pension + self.other_with_prices) / wage + self.other_with_wages
    }
}

/// How many of `values` are at least `line`.
pub fn count_reaching(values: &[f32], line: f64) -> usize {
    let line = (line * (1.0 - ROUNDING)) as f32;
    values.iter().filter(|&&value| value >= line).count()
}
