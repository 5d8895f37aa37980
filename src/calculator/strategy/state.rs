//! A strategy's accounts on each path of a block.

use super::collective::ClaimState;
use crate::calculator::household::Household;
use crate::calculator::scenarios::update;
use crate::calculator::working::{LastSearch, Pot, WorkingYears};
use crate::calculator::year::Pots;
use crate::numeric::lanes::{Lanes, Real};

pub struct StrategyState {
    /// For each account.
    pub balances: Vec<Vec<Lanes>>,
    /// The account of each pension, of the tax-free pot and of the taxable one, where there is one.
    places: [Option<usize>; 4],
    /// The sum of the balances, where there are several.
    total: Vec<Lanes>,
    /// The taxable pot's, if there is one.
    pub cost_basis: Vec<Lanes>,
    /// The gains that it realised at the start of the year. Empty if it could sell nothing.
    pub realised: Vec<Lanes>,
    /// 1 on the paths that have already missed the target, and else 0.
    pub missed: Vec<Lanes>,
    /// For each row, once the pots have paid something.
    pub last_searches: Vec<Option<LastSearch>>,
    /// The sum over paths of the share in equities, in the year just lived.
    pub equity_shares: f64,
    /// The same for cash, where it differs between paths.
    pub cash_shares: f64,
    /// For each account, if the strategy is the collective plan.
    pub(super) claims: Vec<ClaimState>,
}

impl StrategyState {
    pub fn new(
        household: &Household,
        working: &WorkingYears,
        rows: usize,
        is_collective: bool,
    ) -> Self {
        let (accounts, every_row) =
            (&working.accounts, |amount: f64| vec![Lanes::of(amount); rows]);
        let gain: f64 = household.people.iter().map(|it| it.taxable - it.cost_basis).sum();
        let taxable = accounts.last().filter(|it| it.pot == Pot::Taxable);
        let claims =
            accounts.iter().filter(|_| is_collective).map(|it| ClaimState::new(it.opening, rows));
        let mut state = Self {
            balances: accounts.iter().map(|it| every_row(it.opening)).collect(),
            places: [Pot::Pension(0), Pot::Pension(1), Pot::TaxFree, Pot::Taxable]
                .map(|pot| accounts.iter().position(|it| it.pot == pot)),
            total: Vec::new(),
            cost_basis: taxable.map_or(Vec::new(), |it| every_row(it.opening - gain)),
            realised: Vec::new(),
            missed: every_row(0.0),
            last_searches: Vec::new(),
            equity_shares: 0.0,
            cash_shares: 0.0,
            claims: claims.collect(),
        };
        state.add_up(accounts.len());
        state
    }

    /// All the pots together, as of the last `add_up`.
    pub fn total(&self) -> &[Lanes] {
        if self.total.is_empty() { &self.balances[0] } else { &self.total }
    }

    /// Sums the first `open` accounts. The others are still empty.
    #[inline(never)]
    pub fn add_up(&mut self, open: usize) {
        self.total.clear();
        if let [first, rest @ ..] = &self.balances[..open]
            && !rest.is_empty()
        {
            self.total.extend_from_slice(first);
            rest.iter().for_each(|more| update(&mut self.total, more, |total, more| total + more));
        }
    }

    #[inline(always)]
    pub fn pots(&self, row: usize) -> Pots {
        let held = |pot: usize| self.places[pot].map_or(Lanes::ZERO, |it| self.balances[it][row]);
        Pots {
            pensions: [held(0), held(1)],
            tax_free: held(2),
            taxable: held(3),
            cost_basis: self.cost_basis.get(row).copied().unwrap_or_default(),
            ..Pots::default()
        }
    }

    #[inline(always)]
    pub fn set_pots(&mut self, row: usize, pots: &Pots) {
        let amounts = [&pots.pensions[0], &pots.pensions[1], &pots.tax_free, &pots.taxable];
        for (place, amount) in self.places.iter().zip(amounts) {
            if let Some(account) = *place {
                self.balances[account][row] = *amount;
            }
        }
        if let Some(cost_basis) = self.cost_basis.get_mut(row) {
            *cost_basis = pots.cost_basis;
        }
    }

    /// For the collective plan: its fund over its target. A couple's is the mean of their two plans'.
    pub fn funding(&self) -> Vec<Lanes> {
        let pensions = self.places[..2].iter().flatten().count();
        let Some(last) = self.claims.get(pensions - 1) else { return Vec::new() };
        self.claims[0]
            .funding
            .iter()
            .zip(&last.funding)
            .map(|(&a, &b)| (a + b) * Lanes::HALF)
            .collect()
    }
}
