//! The strategies. Each owns its state, and picks its formula once for a block and a year, so that
//! the loops over paths have no branches.

mod account_year;
mod catalogue;
mod collective;
mod rule;
mod state;
mod tailored;
mod valuations;

pub use account_year::{AccountYear, Holding};
pub use catalogue::{BALANCED_EQUITIES, Strategy, chosen};
pub use rule::{Position, Rule, WithShare};
pub use state::StrategyState;
pub use tailored::{Fund, Tailored, TailoredRule};
pub use valuations::{TargetPension, Valuations, YearValuation};

use super::Unavailable;
use super::household::Household;
use super::scenarios::update;
use super::working::{Account, Pot, WorkingYears, YieldTax};
use crate::numeric::lanes::{Lanes, Real, hoisted, sum};
use crate::pension::member::Fees;
use account_year::Mix;
use catalogue::Kind;
use collective::Membership;

/// The floor's default share of the pension that could be locked in.
const DEFAULT_FLOOR: f64 = 0.8;

/// One strategy, year by year.
pub struct CompiledStrategy {
    pub id: String,
    /// For each person.
    pub fees: Vec<Fees>,
    pub rules: Vec<Rule>,
    /// Whether what is not in equities or cash is in the matching asset, and not in bonds.
    pub holds_matching: bool,
    pub floor_income: Option<f64>,
    pub tailored: Option<TailoredRule>,
    /// For the tailored strategy and its rival, whose results give the objective.
    pub protection: Option<f64>,
    /// For each account, if the strategy is the collective plan.
    memberships: Vec<Membership>,
}

/// The parts of W, G and K that all optimal strategies share, at the start of a year.
pub struct Standing {
    pub still_to_come: Vec<Lanes>,
    pub target_cost: Vec<Lanes>,
    pub pension_cost: Vec<Lanes>,
}

/// What every strategy meets in one year.
pub struct SharedYear<'a> {
    pub year: usize,
    /// The accounts that can hold anything by now, each with its year before fees.
    pub accounts: &'a [(&'a Account, AccountYear<'a>)],
    pub standing: &'a Standing,
    pub yield_tax: Option<&'a YieldTax>,
    /// Whether the pots have paid or received anything at its start.
    pub has_other_flows: bool,
}

impl CompiledStrategy {
    /// A mix for each year, as shares in equities and in cash.
    pub fn of_mixes(id: String, fees: Vec<Fees>, mixes: &[(f64, f64)]) -> Self {
        Self {
            id,
            fees,
            rules: mixes.iter().map(|&(equities, cash)| Rule::Mix { equities, cash }).collect(),
            holds_matching: false,
            floor_income: None,
            tailored: None,
            protection: None,
            memberships: Vec::new(),
        }
    }

    pub fn new(
        strategy: Strategy,
        (household, working): (&Household, &WorkingYears),
        valuations: &Valuations,
        solve: &mut dyn FnMut(Tailored) -> TailoredRule,
    ) -> Result<Self, Unavailable> {
        let holds_matching = strategy.holds_matching();
        let Strategy { id, kind, fees } = strategy;
        let affordable = valuations.affordable_pension(household.balance());
        let floor_income = match kind {
            Kind::Floor(tuning) => Some(tuning.income.unwrap_or(DEFAULT_FLOOR * affordable)),
            _ => None,
        };
        // The allowance lets the reported amount be typed back in.
        if floor_income.is_some_and(|income| income > affordable * (1.0 + 1e-12)) {
            return Err(Unavailable { id, affordable_income: affordable });
        }
        let members = working.accounts.iter().filter(|_| matches!(kind, Kind::Collective));
        let membership = |it: &Account| {
            Membership::new(&household.market.planning, it.fees(&fees, 0).rate, it.fund_tax)
        };
        let memberships = members.map(membership).collect();
        let rule = |year| Rule::new(&kind, year, floor_income.unwrap_or(0.0));
        let rules = valuations.years.iter().map(rule).collect();
        let tailored = if let Kind::Tailored(it) = kind { Some(solve(it)) } else { None };
        let protection = tailored.as_ref().map(|it| it.protection);
        Ok(Self {
            id,
            fees,
            rules,
            holds_matching,
            floor_income,
            tailored,
            protection,
            memberships,
        })
    }

    /// For the tailored strategy: the best of its funds to hold throughout.
    pub fn rival(&self) -> Option<Self> {
        let tailored = self.tailored.as_ref()?;
        let Fund { id, mixes, fees } = tailored.funds[tailored.policy.best_single].clone();
        Some(Self { protection: self.protection, ..Self::of_mixes(id, fees, &mixes) })
    }

    /// Whether it can be run where there are returns but no bond prices, as in a history.
    pub fn needs_only_returns(&self) -> bool {
        !self.holds_matching && self.memberships.is_empty()
    }

    pub fn open(
        &self,
        household: &Household,
        working: &WorkingYears,
        rows: usize,
    ) -> StrategyState {
        StrategyState::new(household, working, rows, !self.memberships.is_empty())
    }

    /// Invests each account for one year, takes its fees, and adds what is paid in.
    #[inline(never)]
    pub fn advance(&self, state: &mut StrategyState, shared: &SharedYear, holding: &mut Holding) {
        let (year, rule) = (shared.year, self.rules[shared.year]);
        let with_fees = |(account, before): &(&Account, AccountYear<'_>)| {
            let fees = account.fees(&self.fees, year);
            (before.after_fee * hoisted(1.0 - fees.rate), hoisted(fees.fixed))
        };
        if let (Rule::Optimal(optimal), [only]) = (rule, shared.accounts) {
            // Most households have one account, which can be decided and lived in one loop.
            let (after_fee, fixed_fee) = with_fees(only);
            let (account, balance) =
                (&AccountYear { after_fee, fixed_fee, ..only.1 }, &mut state.balances[0]);
            state.equity_shares =
                optimal.apply(DecideAndEarn { balance, account, standing: shared.standing });
            return;
        }
        self.decide(state, shared, holding);
        for (i, both @ (terms, before)) in shared.accounts.iter().enumerate() {
            let (after_fee, fixed_fee) = with_fees(both);
            let (account, balance) =
                (&AccountYear { after_fee, fixed_fee, ..*before }, &mut state.balances[i]);
            let yield_tax = shared.yield_tax.filter(|_| terms.pot == Pot::Taxable);
            if let Some(tax) = yield_tax {
                account.tax_yield(
                    holding,
                    self.holds_matching,
                    tax,
                    (balance, &state.realised),
                    &mut state.cost_basis,
                );
            }
            match (rule, &self.tailored, self.memberships.get(i)) {
                (_, Some(tailored), _) => tailored.earn(holding, (terms, year), before, balance),
                (_, _, Some(plan)) => {
                    let may_have_changed = shared.has_other_flows || yield_tax.is_some();
                    plan.advance(&mut state.claims[i], account, balance, may_have_changed)
                }
                (Rule::Mix { equities, cash }, ..) => Mix { equities, cash }.earn(account, balance),
                (Rule::Matching, ..) => account.earn(balance, |row| account.matching[row]),
                _ => {
                    account.earn(balance, |row| account.beside_matching(row, holding.equities[row]))
                }
            }
            if yield_tax.is_some() {
                update(balance, &holding.tax, |balance, tax| (balance - tax).fast_max(Lanes::ZERO));
            }
        }
        state.add_up(shared.accounts.len());
    }

    /// Sets the mix that all the accounts hold this year. A rule looks at them together.
    fn decide(&self, state: &mut StrategyState, shared: &SharedYear, holding: &mut Holding) {
        let rows = state.total().len();
        let (equities, cash) = match (self.rules[shared.year], &self.tailored) {
            (_, Some(tailored)) => {
                let opening_wage = shared.accounts[0].1.opening_wage;
                tailored.choose(shared.year, state.total(), opening_wage, holding);
                (state.equity_shares, state.cash_shares) = holding.sums();
                return;
            }
            (Rule::Optimal(optimal), _) => {
                holding.fill(rows, 0.0, 0.0);
                optimal.apply(Decide {
                    total: state.total(),
                    shares: &mut holding.equities,
                    standing: shared.standing,
                });
                state.equity_shares = holding.sums().0;
                return;
            }
            (Rule::Mix { equities, cash }, _) => (equities, cash),
            _ => (0.0, 0.0),
        };
        state.equity_shares = sum(Lanes::of(equities)) * rows as f64;
        if shared.yield_tax.is_some() {
            holding.fill(rows, equities, cash);
        }
    }
}

impl Standing {
    /// Where each of the first `rows` stands, given its balance.
    #[inline(always)]
    fn positions(&self, rows: usize) -> impl Fn(usize, Lanes) -> Position {
        let (to_come, target) = (&self.still_to_come[..rows], &self.target_cost[..rows]);
        let pension = &self.pension_cost[..rows];
        #[inline(always)]
        move |i, balance| Position {
            balance,
            still_to_come: to_come[i],
            target_cost: target[i],
            pension_cost: pension[i],
        }
    }
}

struct Decide<'a> {
    total: &'a [Lanes],
    shares: &'a mut [Lanes],
    standing: &'a Standing,
}

impl WithShare for Decide<'_> {
    type Output = ();

    #[inline(always)]
    fn run(self, share: impl Fn(Position) -> Lanes) {
        let position = self.standing.positions(self.total.len());
        for (i, (it, &total)) in self.shares.iter_mut().zip(self.total).enumerate() {
            *it = share(position(i, total));
        }
    }
}

struct DecideAndEarn<'a> {
    balance: &'a mut [Lanes],
    account: &'a AccountYear<'a>,
    standing: &'a Standing,
}

impl WithShare for DecideAndEarn<'_> {
    /// The sum of the shares.
    type Output = f64;

    #[inline(always)]
    fn run(self, share: impl Fn(Position) -> Lanes) -> f64 {
        let (balance, account) = (self.balance, *self.account);
        let rows = balance.len();
        let position = self.standing.positions(rows);
        let (equities, matching) = (&account.equities[..rows], &account.matching[..rows]);
        let contribution = &account.contribution[..rows];
        let mut shares = Lanes::ZERO;
        for i in 0..rows {
            let share = share(position(i, balance[i]));
            shares += share;
            let gross_return = matching[i] + share * (equities[i] - matching[i]);
            balance[i] = account.close(balance[i], gross_return, contribution[i]);
        }
        sum(shares)
    }
}
