import { useTexts } from "../../ui/context.js";

const TEXTS = {
  "target-benefit.title": "A collective plan or your own account?",
  "target-benefit.lead":
    "A target benefit plan pools its members’ money, and pays each retiring group as near to a target as it can. Replay the mathematically best plan on real markets, and see what it has to risk.",
  "target-benefit.paper":
    "Chen, Yao, Yang and Zhu (2023), Target benefit versus defined contribution scheme: a multi-period framework",

  "target-benefit.history": "Market history",
  "target-benefit.history.us-sectors": "US sectors, 1952–2016",
  "target-benefit.history.us": "US markets, 1952–2024",
  "target-benefit.history.own": "Your data: {name}",
  "target-benefit.history.notLoaded": "Your data (none loaded yet)",
  "target-benefit.credit.us-sectors":
    "Financial, energy and other shares. From Kenneth R. French and the US Social Security Administration.",
  "target-benefit.credit.us":
    "Shares and bonds. From Aswath Damodaran and the US Social Security Administration.",
  "target-benefit.ownMissing":
    "No history of your own is loaded, and a link never carries one. Load your files, or choose another market history.",
  "target-benefit.ownMissing.load": "Load your own history",
  "target-benefit.mode": "What the trustees know",
  "target-benefit.mode.realTime": "As it could have been run",
  "target-benefit.mode.hindsight": "As in the paper (hindsight)",
  "target-benefit.limited": "Limit borrowing and short selling",
  "target-benefit.limited.hint": "The rule is then no longer optimal.",
  "target-benefit.limits.borrowing": "Borrow at most",
  "target-benefit.limits.shortSelling": "Sell short at most",
  "target-benefit.ofFund": "Of the fund.",

  "target-benefit.fold.money": "Money",
  "target-benefit.fold.members": "Members",
  "target-benefit.fold.weights": "The trustees’ weights",
  "target-benefit.fold.years": "Years",
  "target-benefit.fold.sweeps": "Values to compare",
  "target-benefit.fold.forward": "Simulation",
  "target-benefit.fold.sampler": "Market model",
  "target-benefit.plan.targetRate": "Target replacement rate",
  "target-benefit.plan.targetFundGrowth": "Fund target: growth above cash",
  "target-benefit.plan.contributionRate": "Contribution rate",
  "target-benefit.plan.initialFundMultiple": "Opening fund",
  "target-benefit.plan.initialFundMultiple.hint": "In years of benefits.",
  "target-benefit.plan.wage": "Opening wage",
  "target-benefit.plan.wage.hint": "It sets the unit of money.",
  "target-benefit.plan.accountTargetRate": "Own account’s target rate",
  "target-benefit.plan.entryAge": "Entry age",
  "target-benefit.plan.retirementAge": "Retirement age",
  "target-benefit.plan.payoutYears": "Years that a lump sum lasts",
  "target-benefit.plan.finalSalaryShare": "Final salary",
  "target-benefit.plan.finalSalaryShare.hint": "Of the average wage.",
  "target-benefit.plan.members": "Active members",
  "target-benefit.plan.retirees": "Retiring each year",
  "target-benefit.plan.benefitWeight": "Weight on benefits, λ₁",
  "target-benefit.plan.benefitWeight.hint": "Money paid above the target when on course.",
  "target-benefit.plan.fundWeight": "Weight on the final fund, λ₂",
  "target-benefit.plan.discount": "Discount factor, ρ",
  "target-benefit.horizon": "Years to replay",
  "target-benefit.lastYear": "Last year",
  "target-benefit.mapYear": "Year of the heat maps",
  "target-benefit.automatic": "Automatic",
  "target-benefit.sweepValue": "{term}\u00a0{place}",
  "target-benefit.forward.horizon": "Years ahead",
  "target-benefit.forward.paths": "Scenarios",
  "target-benefit.forward.cutTolerance": "A cut is a shortfall above",
  "target-benefit.forward.seed": "Seed of the scenarios",
  "target-benefit.prior": "Prior",
  "target-benefit.prior.automatic": "Automatic",
  "target-benefit.prior.shrinkage": "Returns are hard to predict",
  "target-benefit.prior.paper": "The paper’s, Appendix G",
  "target-benefit.prior.hint":
    "Automatic takes the paper’s prior only in hindsight: on a short history it mistakes noise for a pattern.",
  "target-benefit.sampler.draws": "Draws in each of two chains",
  "target-benefit.sampler.burnIn": "Draws discarded first",
  "target-benefit.sampler.priorDeviation": "Prior deviation of the lags",
  "target-benefit.sampler.seed": "Seed of the sampler",
  "target-benefit.fixField": "There are no figures until the marked setting is put right.",
  "target-benefit.badHistory": "There are no figures, because this history {reason}.",
  "target-benefit.badSeries": "There are no figures, because the series “{series}” {reason}.",
  "target-benefit.tooFewYears":
    "This history is too short: it has {given} years, and this mode needs at least {needed}.",

  "target-benefit.hindsight":
    "Hindsight: these forecasts were fitted to the whole history, and the targets use wages that were not yet known. No fund could have earned these results.",
  "target-benefit.notOptimal":
    "No longer optimal: the optimal amounts are scaled down to your limits, and a benefit is paid only as far as the fund can cover it. A rule designed for these limits could do better.",
  "target-benefit.unconverged":
    "The market model’s sampler has not converged, so these figures are unreliable. Raise the draws under “Market model”.",
  "target-benefit.leveraged":
    "In {year} the plan’s long and short positions come to {leverage} times its fund. No real plan could borrow so much, and these results depend on it. Try “Limit borrowing and short selling”.",
  "target-benefit.negativeBenefits":
    "In {count} of these years the rule declares a negative benefit: it asks retiring members to pay in.",
  "target-benefit.noBenefits":
    "In {count} of these years retiring members receive nothing. The fund is empty, or so far behind its final target that the rule keeps every contribution.",

  "target-benefit.summary": "How did the plan fare from {first} to {last}?",
  "target-benefit.summary.lead":
    "{source}. Amounts are in each year’s own money, starting from an average wage of {wage}. They are before fees and tax.",
  "target-benefit.summary.realTime": "Each year’s decisions use only the years before it.",
  "target-benefit.summary.rates": "Replacement rate",
  "target-benefit.summary.target": "Target: {target}",
  "target-benefit.summary.leverage": "Peak leverage",
  "target-benefit.summary.leverageNote": "Positions over the fund, in {year}",
  "target-benefit.summary.belowZero": "Years in debt",
  "target-benefit.summary.belowZeroNote": "Out of {count}",
  "target-benefit.summary.fund": "Final fund",
  "target-benefit.summary.csv": "Download every year as CSV",
  "target-benefit.summary.file": "Target benefit plan, {mode}",
  "target-benefit.summary.fileLimited": "Target benefit plan, {mode}, with limits",
  "target-benefit.glance": "The plan, replayed on history",
  "target-benefit.range": "{low}–{high}",
  "target-benefit.longRange": "{low} to {high}",
  "target-benefit.times": "{value}×",

  "target-benefit.year": "Year",
  "target-benefit.figure": "After the paper’s Figure {number}",
  "target-benefit.tag.hindsight": "Hindsight",
  "target-benefit.tag.limited": "With limits, not optimal",
  "target-benefit.compare": "Compare by",
  "target-benefit.term.benefitWeight": "Weight on benefits",
  "target-benefit.term.fundWeight": "Weight on the fund",
  "target-benefit.term.targetRate": "Target rate",
  "target-benefit.term.targetFundGrowth": "Fund target",
  "target-benefit.term.initialFundMultiple": "Opening fund",
  "target-benefit.term.accountTargetRate": "Account’s target",
  "target-benefit.value.benefitWeight": "λ₁ = {value}",
  "target-benefit.value.fundWeight": "λ₂ = {value}",
  "target-benefit.value.targetRate": "Target {value}",
  "target-benefit.value.targetFundGrowth": "Cash + {value}",
  "target-benefit.value.initialFundMultiple": "Opening {value}×",
  "target-benefit.current": "{label} (your plan)",
  "target-benefit.logScale": "{label}, log scale",
  "target-benefit.amount": "Amount",
  "target-benefit.benefit": "Benefit paid",
  "target-benefit.declaredBenefit": "Benefit declared",
  "target-benefit.targetBenefit": "Target benefit",
  "target-benefit.gap": "Benefit less its target",
  "target-benefit.replacementRate": "Replacement rate",
  "target-benefit.ofFinalSalary": "Share of final salary",
  "target-benefit.fund": "Fund at the year’s end",
  "target-benefit.openingFund": "Fund at the year’s start",
  "target-benefit.fundingRatio": "Funding ratio",
  "target-benefit.leverage": "Leverage",
  "target-benefit.wage": "Average wage",
  "target-benefit.contributions": "Contributions",
  "target-benefit.invested": "Amount in {asset}",
  "target-benefit.inYear": "{what}, {year}",

  "target-benefit.benefits": "What do retiring members receive?",
  "target-benefit.benefits.lead":
    "Each year one group retires with a lump sum. Its replacement rate is that sum, spread over {years} years, as a share of final salary.",
  "target-benefit.maps": "Heat maps of",
  "target-benefit.maps.weights": "Benefit by weights",
  "target-benefit.maps.gaps": "Gap by weights",
  "target-benefit.maps.targets": "Benefit by targets",

  "target-benefit.investments": "How is the fund invested?",
  "target-benefit.investments.lead":
    "The further the fund is from its goals, the more it stakes. A negative amount is a short sale, and whatever exceeds the fund is borrowed.",
  "target-benefit.investments.amounts": "Amounts invested",
  "target-benefit.investments.shares": "Shares of the fund invested",
  "target-benefit.investments.share": "Multiple of the fund",
  "target-benefit.investments.asset": "Look closer at",

  "target-benefit.funding": "Does the fund last?",
  "target-benefit.funding.lead":
    "The funding ratio sets the fund against the cost of paying that year’s lump sum to every active member.",
  "target-benefit.funding.axis": "Fund over that cost",

  "target-benefit.accounts": "Would members do better alone?",
  "target-benefit.accounts.lead":
    "Each account starts empty and takes the same contributions for a whole career. An optimal account aims at a target, and gives up any gain beyond it. Without limits it borrows, and can go below zero.",
  "target-benefit.accounts.ranges":
    "The lowest and highest replacement rates of those who retired from {first} to {last}. Their careers overlap, so they are one history and not a sample of what could happen.",
  "target-benefit.accounts.none":
    "No whole career fits into the years replayed. Replay more years, or shorten the career under “Members”.",
  "target-benefit.accounts.paths": "Optimal accounts aiming at {rate}, by year of retirement",
  "target-benefit.accounts.balance": "Balance",
  "target-benefit.accounts.retired": "Year of retirement",
  "target-benefit.accounts.mixes": "Optimal accounts against fixed mixes",
  "target-benefit.accounts.final": "Balance at retirement",
  "target-benefit.accounts.optimal": "Account aiming at {rate}",
  "target-benefit.accounts.versus": "The plan against an account",
  "target-benefit.accounts.plan": "Your plan",
  "target-benefit.accounts.variant": "Plan: {label}",
  "target-benefit.mix.cash": "Cash",
  "target-benefit.mix.conservative": "Conservative, {share} risky",
  "target-benefit.mix.balanced": "Balanced, {share} risky",
  "target-benefit.mix.growth": "Growth, {share} risky",

  "target-benefit.future": "What could happen to a plan that starts in {year}?",
  "target-benefit.future.lead":
    "History is only one path. Here a new plan on the same terms meets {paths} scenarios, drawn from the very market that it expects. Real markets are less obliging. The target benefits are fixed at the start, so wages move the replacement rate.",
  "target-benefit.future.belowZero": "Chance of debt",
  "target-benefit.future.belowZeroNote": "At any time in {years} years",
  "target-benefit.future.under": "Under {chance}",
  "target-benefit.future.leverage": "Opening leverage",
  "target-benefit.future.leverageNote": "Positions over the fund",
  "target-benefit.future.test": "New Brunswick’s test",
  "target-benefit.future.passes": "Passes",
  "target-benefit.future.fails": "Fails",
  "target-benefit.future.testNote": "{chance} against {required}",
  "target-benefit.future.explained":
    "The test is modelled on New Brunswick’s rule for shared risk plans: a {required} chance that benefits are not cut in {years} years. Here no benefit falls more than {tolerance} below its target in {uncut} of scenarios. A fund in debt cannot really pay, so only the {chance} that also stay out of debt count.",
  "target-benefit.future.benefit": "Future benefits",
  "target-benefit.future.replacementRate": "Future replacement rates",
  "target-benefit.future.fund": "The future fund",
  "target-benefit.future.chances": "Chance that it has happened by each year",
  "target-benefit.future.chance": "Chance",
  "target-benefit.future.debt": "The fund below zero",
  "target-benefit.future.cut": "A benefit cut",
  "target-benefit.fan.p5": "5th percentile",
  "target-benefit.fan.p25": "25th percentile",
  "target-benefit.fan.p50": "Median",
  "target-benefit.fan.p75": "75th percentile",
  "target-benefit.fan.p95": "95th percentile",
  "target-benefit.fan.outer": "9 in 10 scenarios",
  "target-benefit.fan.inner": "Half of scenarios",

  "target-benefit.market": "What did the trustees expect?",
  "target-benefit.market.lead":
    "A Bayesian vector autoregression forecasts each year’s returns and wage growth from those of the year before.",
  "target-benefit.market.forecasts": "Forecasts at the start of each year",
  "target-benefit.market.axis": "Expected return or growth",
  "target-benefit.market.wages": "Wages",
  "target-benefit.market.cash": "Cash",
  "target-benefit.market.show": "Show the model’s parameters",
  "target-benefit.market.parameters": "Parameters fitted to the whole history",
  "target-benefit.market.parameter": "Parameter",
  "target-benefit.market.mean": "Posterior mean",
  "target-benefit.market.logWages": "Log wage growth",
  "target-benefit.market.intercept": "{series}: intercept",
  "target-benefit.market.lag": "{series}: effect of last year’s {other}",
  "target-benefit.market.covariance": "Shock covariance: {series} and {other}",
  "target-benefit.market.convergence":
    "Over all fits, R-hat is at most {rHat}, with at least {draws} effective draws.",
};

type Short<Full> = Full extends `target-benefit.${infer Key}` ? Key : never;
export type TextKey = Short<keyof typeof TEXTS>;
export type Words = (key: TextKey, values?: Record<string, string | number>) => string;

/** Looks up this view's texts, by their keys without the view's name. */
export function useWords(): Words {
  const t = useTexts(TEXTS);
  return (key, values) => t(`target-benefit.${key}`, values);
}
