//! The central scenario, which explains the answer: wages, prices and rates at their medians, and
//! the returns at which its level income is the headline. So it adds up to the headline, and moves
//! smoothly with the input.

use super::reader::Reader;
use crate::calculator::level::{Outlook, Precision};
use crate::calculator::plan::Plan;
use crate::calculator::retirement::{Lifetimes, Retiree, Start};
use crate::calculator::saving::{Saving, central_block};
use crate::calculator::scenarios::Block;
use crate::calculator::year::{Pots, Settlement, Year};
use crate::calculator::*;
use crate::numeric::lanes::{Lanes, Real, exp, lane, share_of};

/// A smaller change in the level income is no step. Nor is a slow rise that comes year after year.
const LEAST_STEP: f64 = 0.002;
const SLOW_RISE: f64 = 0.025;
/// Returns are looked for this far from the median, in logs.
const WIDEST_TILT: f32 = 0.15;
/// Where the income hardly depends on the balance, this keeps the balance near its own median.
const WEIGHT_ON_BALANCE: f32 = 0.003;
/// What the returns cannot make up of the headline is spread over all amounts, if it is this small.
const MOST_SPREAD: f64 = 0.02;

/// A projection's, in today's money.
#[derive(Clone, Copy)]
pub struct Medians {
    pub net_income: f64,
    pub balance: f64,
}

/// The retirement of that one scenario, with every percentile the same.
pub fn explain(
    input: &Input,
    plan: &Plan,
    lifetimes: &Lifetimes,
    medians: Option<Medians>,
) -> Retirement {
    let (household, years) = (&plan.household, plan.household.years);
    let after = plan.spending.map_or((0, 0.0), |it| (lifetimes.lived.years.len(), it.equities));
    let block = &central_block(household, after.0, after.1);
    let (tilt, spread) = medians.map_or((Lanes::ONE, 1.0), |it| match_headline(plan, block, it));
    let reader_in = |year: usize| {
        let wage = block.state(0, year, &[]).indices.wages;
        Reader { household, lane: 0, deflator: 1.0 / lane(plan.target.todays_money(wage), 0) }
    };
    let saving = Saving { tilt, ..lifetimes.saving(plan) };
    let mut story = Story::default();
    for (year, opening) in saving.openings(block)[..years].iter().enumerate() {
        story.work(saving, block, year, opening, reader_in(year));
    }
    let start = Start::new(plan, block, &saving.run(block, &mut |_, _| {})[0], 0);
    let reader = Reader { deflator: reader_in(years).deflator * spread, ..reader_in(years) };
    let (target, same) =
        (plan.target.in_todays_money(household, years), |it: f64| Percentiles::from_array([it; 5]));
    let (mut results, mut lump_sums, mut first) = (Vec::new(), Vec::new(), None);
    let mut shortfall = reader.plain(start.missed);
    let left =
        Retiree::exact(plan, lifetimes).live(&start, plan.spending.as_ref(), &mut |k, lived| {
            let (situation, age) = (lived.year.flows.situation, household.age(0, years + k));
            let (sources, net) = (
                reader.sources(lived.year, lived.ledger, years + k, 0.0),
                reader.money(lived.ledger.net),
            );
            first.get_or_insert_with(|| {
                (reader.first_year(lived, &sources), reader.order(&lived.settlement.order))
            });
            let [cash, tax] = reader.lump_sums(lived);
            lump_sums.extend((cash > 0.0).then_some(LumpSum { age, cash, tax }));
            story.note(reader, lived.year, years + k, lived.ledger.unpaid);
            shortfall = shortfall.max(reader.plain(lived.shortfall));
            results.push(RetirementYearResult {
                age,
                partner_age: household.is_couple().then(|| household.age(1, years + k)),
                survivor: situation.survivor.map(|person| Who::BOTH[person]),
                income: same(net + sources.tax),
                net_income: same(net),
                balance: same(reader.money(lived.opening.total())),
                pots: reader.pots(lived.opening, lived.ledger),
                target: target * situation.need,
                sources,
            });
        });
    let (first_year, order) = first.expect("a retirement has at least one year");
    let lowest = |of: fn(&RetirementYearResult) -> f64| {
        same(results.iter().map(of).fold(f64::MAX, f64::min))
    };
    Retirement {
        chance_of_shortfall: shortfall,
        lowest_income: lowest(|year| year.income.p50),
        lowest_net_income: lowest(|year| year.net_income.p50),
        final_balance: same(reader.money(left)),
        steps: if plan.spending.is_none() { steps(&results, lifetimes) } else { Vec::new() },
        pension_starts: story.pension_starts(plan),
        between: story.working[household.first_stop()..].iter().filter_map(between).collect(),
        years: results,
        working: story.working,
        unpaid: story.unpaid,
        warnings: plan.warnings(input),
        target: target * plan.target.first_need,
        first_year,
        lump_sums,
        order,
    }
}

/// What multiplies each year's return, and then what multiplies all amounts.
fn match_headline(plan: &Plan, block: &Block, medians: Medians) -> (Lanes, f64) {
    let household = &plan.household;
    let state = block.state(0, household.years, household.rules.wage_years());
    let outlook = Outlook::new(&plan.level().terms, &state);
    let todays_money = plan.target.todays_money(state.indices.wages);
    let [income, balance] = [medians.net_income / plan.target.first_need, medians.balance]
        .map(|it| Lanes::of(it) * todays_money);
    let live = |tilt: Lanes, precision| {
        let pots = Saving { tilt, ..plan.saving() }.run(block, &mut |_, _| {})[0].pots(0);
        let mut settlement = Settlement::new(household, &pots, state.indices, household.lump_sum);
        (
            outlook.solve_best(0, &pots, &mut settlement, precision).net.fast_max(Lanes::ZERO),
            pots.total(),
        )
    };
    // Each round tries four returns at once, and keeps the third of the range that holds the answer.
    let (mut low, mut width, mut found) = (-WIDEST_TILT, 2.0 * WIDEST_TILT, 0.0);
    for precision in [Precision::Quick, Precision::Quick, Precision::Quick, Precision::Exact] {
        width /= 3.0;
        let (net, total) =
            live(exp(Lanes::from_array([0.0, 1.0, 2.0, 3.0].map(|i| low + i * width))), precision);
        let above = |own: Lanes, aim: Lanes| share_of(own - aim, own + aim);
        let excess = (above(net, income) + above(total, balance) * Lanes::splat(WEIGHT_ON_BALANCE))
            .to_array();
        let third = excess[1..3].iter().filter(|&&excess| excess < 0.0).count();
        let along = -excess[third] / (excess[third + 1] - excess[third]).max(1e-12);
        low += third as f32 * width;
        found = low + along.clamp(0.0, 1.0) * width;
    }
    let tilt = exp(Lanes::splat(found));
    let spread = lane(income, 0) / lane(live(tilt, Precision::Exact).0, 0);
    (tilt, if (spread - 1.0).abs() < MOST_SPREAD { spread } else { 1.0 })
}

/// What is gathered over the working years and the retirement alike.
#[derive(Default)]
struct Story {
    working: Vec<WorkingYearResult>,
    unpaid: f64,
    /// For each person, the first year from today in which the state pays them.
    first_paid: [Option<usize>; 2],
}

impl Story {
    fn work(&mut self, saving: Saving, block: &Block, year: usize, opening: &Pots, reader: Reader) {
        let (household, working) = (saving.household, &saving.working.years[year]);
        let state = block.state(0, year, household.rules.wage_years());
        let [first, second] = year::pay(household, year, working.situation.survivor);
        let [pay, contributions] =
            [first.pay + second.pay, first.own_contributions + second.own_contributions]
                .map(|amount| reader.money(amount.at(state.indices)));
        let target = saving.target.in_todays_money(household, year) * working.situation.need;
        working.flows(household, saving.target, &state).live(opening, &mut |lived, ledger| {
            self.note(reader, lived, year, ledger.unpaid);
            self.working.push(WorkingYearResult {
                age: household.age(0, year),
                partner_age: household.is_couple().then(|| household.age(1, year)),
                pay,
                contributions,
                sources: reader.sources(lived, ledger, year, pay - contributions),
                net_income: reader.money(ledger.net),
                pots: reader.pots(opening, ledger),
                target: working.tops_up.then_some(target),
            });
        });
    }

    fn note(&mut self, reader: Reader, year: &Year, from_today: usize, unpaid: Lanes) {
        self.unpaid += reader.money(unpaid);
        for (person, first) in self.first_paid.iter_mut().enumerate() {
            if reader.state_pensions(year, person) != [0.0; 2] {
                first.get_or_insert(from_today);
            }
        }
    }

    fn pension_starts(&self, plan: &Plan) -> Vec<PensionStart> {
        let household = &plan.household;
        let start = |person: usize| {
            let (year, today) = (self.first_paid[person]?, household.people[person].age);
            let claimed = household.rules.claim_age(person).filter(|&age| year == 0 && age < today);
            let age = claimed.unwrap_or(household.age(person, year));
            let member_age = (age + household.people[0].age) as i32 - today as i32;
            Some(PensionStart { owner: Who::BOTH[person], age, member_age })
        };
        (0..household.people.len()).filter_map(start).collect()
    }
}

fn between(year: &WorkingYearResult) -> Option<BetweenYear> {
    let WorkingYearResult { age, pay, net_income, .. } = *year;
    let Sources { state_pension, other, account, .. } = year.sources;
    Some(BetweenYear {
        age,
        partner_age: year.partner_age?,
        pay,
        state_pension,
        other,
        account,
        net_income,
    })
}

fn steps(years: &[RetirementYearResult], lifetimes: &Lifetimes) -> Vec<Step> {
    let level = |k: usize| years[k].net_income.p50 / lifetimes.lived.years[k].need;
    let changes = |k: usize, by: f64| k == 0 || (level(k) - level(k - 1)).abs() > by * level(k - 1);
    let is_step = |&k: &usize| {
        changes(k, SLOW_RISE) || (changes(k, LEAST_STEP) && !changes(k - 1, LEAST_STEP))
    };
    let step = |k: usize| Step {
        age: years[k].age,
        income: years[k].income.p50,
        net_income: years[k].net_income.p50,
    };
    (0..years.len()).filter(is_step).map(step).collect()
}
