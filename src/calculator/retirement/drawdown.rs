//! A retirement in which the pots stay invested, and a rule sets each year's income.

use super::guardrails::Guardrails;
use super::retiree::{LivedYear, Observer, Retiree, SHORTFALL, Start};
use super::rules::Drawing;
use crate::calculator::WithdrawalOrder;
use crate::calculator::level::LevelPayout;
use crate::calculator::plan::{SpendingPlan, SpendingRule};
use crate::calculator::year::{Ask, EXACT, Growth, Guess, Pots, Settlement, Year};
use crate::numeric::lanes::{Amount, Lanes, Real, exp, share_of};

/// The tolerance of a year's search on each of many paths. It misses by about a tenth of that.
const QUICK: f64 = 2e-3;

impl Retiree<'_> {
    pub(super) fn draw_down(
        &mut self,
        start: &Start,
        spending: &SpendingPlan,
        observe: Observer,
    ) -> Lanes {
        let (plan, lived) = (self.plan, &self.lifetimes.lived.years);
        let todays_money = plan.target.todays_money(start.state.indices.wages);
        let mut drawing = self.open(start, spending);
        if let SpendingRule::Level(Some(income)) | SpendingRule::Guardrails(Some(income)) =
            spending.rule
        {
            drawing.schedule = vec![Lanes::of(income) * todays_money];
        }
        drawing.guardrails = Guardrails::from_income(drawing.schedule[0]);
        self.ahead.iter_mut().for_each(|ahead| ahead.move_to(&start.state, 0));
        let (mut state, mut log_prices, mut guess) =
            (start.state, start.log_prices, Guess::default());
        let tolerance = if self.is_tabulated { QUICK } else { EXACT };
        for (k, (lived, market)) in lived.iter().zip(start.market).enumerate() {
            let situation = &lived.situations[0];
            if let Some(settlement) = drawing.settlements.get(k) {
                drawing.settlement = *settlement;
            }
            let ask = self.ask(&mut drawing, spending, k, &state);
            let minimum = spending
                .minimum
                .map(|it| spending.ask(Lanes::of(it * situation.need) * todays_money));
            // Guardrails go on from the income last asked for, which was at least the minimum.
            if let (Ask::Gross(_), Some(Ask::Gross(least))) | (Ask::Net(_), Some(Ask::Net(least))) =
                (ask, minimum)
            {
                drawing.guardrails.income = drawing.guardrails.income.fast_max(least);
            }
            let (flows, opening, settlement) =
                (&situation.flows(&state), &drawing.pots, &drawing.settlement);
            let mut year = Year::open(flows, opening, settlement);
            let (asked, minimum) = (year.need(ask), minimum.map(|it| year.need(it)));
            let need = minimum.map_or(asked, |minimum| asked.at_least(minimum));
            let ledger = &year.live(need, &mut guess, tolerance);

            let short_of = |net: Lanes| {
                (net * Lanes::of(1.0 - SHORTFALL)).if_above(ledger.net, Lanes::ONE, Lanes::ZERO)
            };
            // The flexible rule asks only for what there is, but for its table's error.
            let needed =
                minimum.or((!matches!(spending.rule, SpendingRule::Flexible(_))).then_some(asked));
            let unpaid =
                ledger.unpaid.if_above(flows.costs * Lanes::of(SHORTFALL), Lanes::ONE, Lanes::ZERO);
            let shortfall = needed.map_or(unpaid, |it| short_of(it.net).fast_max(unpaid));

            let erosion = exp(log_prices - market.log_prices[start.row]);
            let returns @ [equities, bonds] = [market.equities[start.row], market.bonds[start.row]];
            let real_return = bonds + Lanes::of(spending.equities) * (equities - bonds);
            let paid_less = short_of(need.net);
            observe(
                k,
                &LivedYear {
                    opening,
                    year: &year,
                    ledger,
                    settlement,
                    shortfall,
                    paid_less,
                    real_return,
                },
            );
            let charges = &plan.level().terms.charges;
            drawing.pots = ledger.closing.grow(&Growth::new(
                charges,
                situation.survivor,
                spending.equities,
                returns,
                erosion,
            ));
            drawing.guardrails.last_return = real_return / erosion;
            drawing.guardrails.last_inflation = Lanes::ONE / erosion;
            (state, log_prices) =
                (state.with_money(state.indices.money * erosion), market.log_prices[start.row]);
        }
        drawing.pots.total()
    }

    /// Settles the order, buys any annuity, and finds the level income if the rule starts from it.
    fn open(&mut self, start: &Start, spending: &SpendingPlan) -> Drawing {
        if let Some(opened) =
            self.opened.as_ref().filter(|_| self.is_tabulated && self.plan.household.is_certain())
        {
            return opened.clone();
        }
        let (mut pots, (mut settlement, quoted)) = (start.pots, self.settle(start));
        let follows_level =
            matches!(spending.rule, SpendingRule::Level(None) | SpendingRule::Guardrails(None));
        let is_planned = self.plan.household.order == Some(WithdrawalOrder::Best);
        let (mut schedule, mut settlements) = (vec![Lanes::ZERO], Vec::new());
        if follows_level || is_planned || spending.annuity_share > 0.0 {
            self.outlook.move_to(&start.state, 0);
            let guess = quoted.map(|it| it.net);
            if follows_level || quoted.is_none() {
                (schedule, settlements) = self.schedule(pots, settlement, guess);
                settlement = settlements[0];
            } else {
                self.outlook.settle(0, &pots, &mut settlement);
            }
            if spending.annuity_share > 0.0 {
                self.buy_annuity(start, spending.annuity_share, &mut pots, &mut settlement);
            }
            if spending.annuity_share > 0.0 && follows_level {
                // A means test treats an annuity differently, which can leave less to spend.
                let (beside_annuity, settled) = self.schedule(pots, settlement, guess);
                let at = |levels: &[Lanes], k: usize| levels[k.min(levels.len() - 1)];
                let years = 0..schedule.len().max(beside_annuity.len());
                schedule =
                    years.map(|k| at(&schedule, k).fast_min(at(&beside_annuity, k))).collect();
                (settlement, settlements) = (settled[0], settled);
            }
        }
        settlements.retain(|_| follows_level && is_planned);
        let guardrails = Guardrails::default();
        self.opened.insert(Drawing { pots, settlement, schedule, settlements, guardrails }).clone()
    }

    /// The level income in each year, as far as it changes, and the settlement of each of those years.
    fn schedule(
        &self,
        pots: Pots,
        settlement: Settlement,
        guess: Option<Lanes>,
    ) -> (Vec<Lanes>, Vec<Settlement>) {
        let outlook = &self.outlook;
        let mut payout = LevelPayout::new(outlook, 0, pots, settlement, guess);
        let (mut levels, mut settlements) = (Vec::new(), Vec::new());
        for k in 0..outlook.terms.end() {
            payout.open_year(outlook, k);
            levels.push(payout.net());
            settlements.push(payout.settlement);
            if !payout.has_steps(outlook) {
                break;
            }
            payout.pay(outlook, k, &outlook.flows(k)[0], &mut |_, _| {});
        }
        (levels, settlements)
    }

    /// Spends a share of each pension, after its lump sum, on a level payment from when it is open.
    fn buy_annuity(&self, start: &Start, share: f64, pots: &mut Pots, settlement: &mut Settlement) {
        let (years, lump_sum) = (&self.outlook.terms.timeline.years, self.plan.household.lump_sum);
        for i in 0..2 {
            let open =
                years.iter().enumerate().filter(|(_, year)| year.situations[0].accounts[i].is_open);
            let price = open.fold(Lanes::ZERO, |sum, (k, year)| {
                sum + self.outlook.year(k).price * Lanes::of(year.need)
            });
            let cost = price.if_above(
                Lanes::ZERO,
                pots.pensions[i] * Lanes::of(share * (1.0 - lump_sum)),
                Lanes::ZERO,
            );
            settlement.annuity_payments[i] = share_of(cost, price);
            settlement.annuity_price += cost / start.state.indices.money;
            settlement.premium -= cost / start.state.indices.money;
            // The lump sum is a share of the account as it was, so the annuity's part still counts for it.
            settlement.annuitised[i] = cost;
            pots.pensions[i] -= cost;
        }
    }
}
