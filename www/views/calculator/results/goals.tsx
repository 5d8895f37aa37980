// The contribution rate, or the retirement age, that gives a chosen chance of the target.
import type { JSX } from "preact";
import { type Goal, type Retirement, solveGoal, type Who } from "../../../api/calculator.js";
import { NumberField } from "../../../ui/number-field.js";
import { RunStatus } from "../../../ui/run-status.js";
import type { RunOptions } from "../../../worker/engine.js";
import { InputError } from "../../../worker/errors.js";
import { useWording } from "../wording.js";
import { useAmounts } from "./amounts.js";
import type { CardProps } from "./card-props.js";
import { headlineOf } from "./headline.js";
import { useIsShown } from "./host.js";
import { asTyped, PART_OF, useOffers } from "./offers.js";
import { type Offer, Suggestion } from "./suggestion.js";
import { inTurn, needsStatus, useFollowUp } from "./use-follow-up.js";
import { type Question, retirementAfter, withEdits } from "./what-if.js";

/** Where `solveGoal` stops. */
const SEARCH_ENDS = { contributionRate: 0.5, retirementAge: 75 };

type Way = keyof typeof SEARCH_ENDS;

interface Route extends Goal {
  adjust: Way;
  of: Who;
  /** The plan after the change, whose poor market stands beside its chance. */
  after?: Retirement;
}

async function findRoutes(
  { input, strategy, chance, of, ways }: Question & { chance: number; of: Who; ways: Way[] },
  options: RunOptions,
): Promise<Route[]> {
  const routes = await inTurn(ways, options, async (adjust, options): Promise<Route> => {
    const target = { adjust, strategy, chance, ...(input.partner && { of }) };
    const goal = await solveGoal({ ...input, goal: target }, options);
    if (goal.status !== "reachable") return { ...goal, adjust, of };
    const { signal } = options;
    const after = await retirementAfter({ input, strategy, set: goal.set ?? [] }, { signal });
    return { ...goal, adjust, of, after };
  });
  return routes[0]?.status === "met" ? routes.slice(0, 1) : routes;
}

export default function Goals(props: CardProps & { goalChance: number; who: Who }): JSX.Element {
  const { outcome, editor, goalChance, who } = props;
  const { input, chosenId: strategy, view } = outcome;
  const { t, format, rate, chance } = useWording();
  const amounts = useAmounts(outcome);
  const { cost } = useOffers(outcome);
  const isShown = useIsShown();
  const ways = (["contributionRate", "retirementAge"] as const).filter((way) =>
    isShown(PART_OF[way]),
  );
  const run = useFollowUp(findRoutes, { input, strategy, chance: goalChance, of: who, ways });
  const { calculation } = run;
  const { error } = calculation;
  const isFieldError = error instanceof InputError && error.field === "goal.chance";

  const offerOf = (route: Route, index: number, routes: Route[]): Offer => {
    const { adjust, of, status, value, after, set = [], takeHomeCost } = route;
    const id = PART_OF[adjust];
    if (!after || typeof value !== "number") {
      const why = (input[of]?.[adjust] ?? 0) >= SEARCH_ENDS[adjust] ? "beyond" : "no";
      const key = `goal.${why}.${adjust}${of === "partner" ? ".partner" : ""}` as const;
      return {
        id,
        title: t(status === "met" ? "goal.met" : key, { wanted: rate(goalChance || 0) }),
      };
    }
    const isOnlyWay = adjust === "retirementAge" && !routes[index - 1]?.after;
    const own = isOnlyWay ? "goal.only.retirementAge" : (`goal.${adjust}` as const);
    const title = t(of === "partner" ? `goal.${adjust}.partner` : own, {
      value: adjust === "retirementAge" ? format.number(value) : rate(asTyped(input, of, value)),
    });
    const result = t("goal.outcome", {
      chance: chance(route.chance, withEdits(input, set)),
      income: amounts.withPeriod(headlineOf(after, view).spread.p5),
    });
    return { id, of, set, title, note: `${cost(takeHomeCost)} ${result}`.trim() };
  };
  return (
    <>
      <p>{t("explain.target", { target: amounts.target })}</p>
      <NumberField
        name="goal.chance"
        label={t("goal.chance")}
        kind="percent"
        slider={{ min: 0.05, max: 0.95, step: 0.05 }}
        value={goalChance}
        error={error}
        onChange={(value = NaN) => editor.change({ goalChance: value })}
      />
      {!isFieldError && (needsStatus(calculation) || !calculation.result) && (
        <RunStatus calculation={calculation} />
      )}
      <div class="suggestions goals" aria-busy={run.isBusy}>
        {calculation.result?.map(offerOf).map((offer) => (
          <Suggestion
            key={offer.id}
            {...props}
            offer={offer}
            action={t("goal.apply")}
            isCurrent={run.isCurrent}
          />
        ))}
      </div>
    </>
  );
}
