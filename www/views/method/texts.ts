/** A section is its title and then its numbered paragraphs. */
export const METHOD_TEXTS = {
  "method.title": "How the figures are made",
  "method.lead": "The calculator informs. It does not advise, and its figures are not a promise.",

  "method.scenarios": "Thousands of possible futures",
  "method.scenarios.1":
    "Nobody knows what markets will do, so the calculator tries 10,000 scenarios. In each, share prices, interest rates, inflation and your pay move year by year, at random but in step with one another.",
  "method.scenarios.2":
    "The typical market is the middle one: half of the scenarios are better. One in 20 is worse than the poor market, and one in 20 is better than the good. The poor market is not the worst that can happen.",
  "method.scenarios.3":
    "Every strategy and every change is tried on the same scenarios, so none gets luckier markets than another. Figures are rounded, because other scenarios would give slightly different ones.",

  "method.year": "Each working year",
  "method.year.1":
    "Your balance earns that year’s return, and the percentage fee comes off. Your salary takes its step. Then your contribution goes in, less any tax on it and the fixed fee.",
  "method.year.2":
    "On the day that you retire, the whole balance buys an income that rises with prices, at that scenario’s interest rates. It is paid until the age that you set, then nothing, or else for life. Nothing stays invested, and no lump sum is taken.",
  "method.year.3":
    "Your share of final pay is that income, with any other income, divided by your last full-time salary. Both are before tax.",

  "method.money": "Today’s money",
  "method.money.1":
    "Amounts are measured against wages, so that they allow for rising living standards as well as rising prices. The income is then your share of pay times the salary that you typed.",
  "method.money.2":
    "You can measure against prices instead. The amounts usually look larger, but no share of pay or chance changes.",

  "method.assumptions": "The assumptions",
  "method.assumptions.1":
    "Inflation and wage growth are modelled on the rates that Australia’s regulator, ASIC, sets for retirement calculators. The rest are our planning assumptions, not forecasts. You can change them all.",
  "method.assumptions.2":
    "The return on shares is a yearly average. Ups and downs make the typical result lower: an average of 8.4% is about 7% compounded.",
  "method.assumptions.3":
    "An income for life is priced on a curve fitted to the life tables of the Australian Government Actuary, Statistics Canada, the UK’s Office for National Statistics or the US National Center for Health Statistics. They hold recent death rates, and people may well live longer.",

  "method.strategies": "The strategies",
  "method.strategies.1":
    "Five are the usual mixes of shares, bonds and cash, and one locks the income in. The others come from three research papers. None borrows or sells short here, and each changes its mix once a year.",
  "method.strategies.2":
    "“Aim for the target” and the collective plan follow Chen, Yao, Yang and Zhu. “Steady risk” and “Catch up, then lock in” follow Pelsser and Yang. “Protect a floor” follows Luo and Peng. Each paper has a study of its own in the menu.",
  "method.strategies.3":
    "Except for the collective plan, these keep their safe money in very long inflation-linked bonds, which can seldom be bought. The collective plan is an illustration: its range is narrower because later members carry its deficits.",

  "method.limits": "What it leaves out",
  "method.limits.1":
    "Income tax, tax on investment returns, limits on contributions, insurance premiums and means tests. A state pension counts only if you enter it as other income, and then from the day that you retire.",
  "method.limits.2":
    "Promotions, losing your job, a partner, and an insurer’s costs and profit. Your pay follows wages in general.",
  "method.limits.3":
    "Real markets have sharper crashes than these scenarios, and the assumptions may themselves be wrong. The true range is wider than the one shown.",

  "method.table": "The standard assumptions, as yearly rates before inflation is taken off",
  "method.assumption": "Assumption",
  "method.value": "Value",
};
