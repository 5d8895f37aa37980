// How it could be invested: the mixes that a member can buy, and then the papers' strategies.
import type { JSX } from "preact";
import type { ProjectionInput, StrategyId, StrategyResult } from "../../../api/calculator.js";
import { RangeBar } from "../../../charts/range-bar.js";
import { Card } from "../../../ui/controls.js";
import { lazy } from "../../../ui/lazy.js";
import { RunStatus } from "../../../ui/run-status.js";
import type { RunOptions } from "../../../worker/engine.js";
import { useWording } from "../wording.js";
import { useAmounts } from "./amounts.js";
import type { AllStrategies, CardProps } from "./card-props.js";
import { Facts } from "./facts.js";
import { headlineOf } from "./headline.js";
import { LazyFold } from "./lazy-fold.js";
import { retirementOf } from "./outcome.js";
import { hasChoiceOfFunds, isFund } from "./tailored/funds.js";
import { inTurn, needsStatus, useFollowUp } from "./use-follow-up.js";

const Holdings = lazy(() => import("./holdings.js"));
const Tailored = lazy(() => import("./tailored/card.js"));

type Props = CardProps & AllStrategies;

export function Strategies(props: Props): JSX.Element {
  const { outcome, editor } = props;
  const { ids, chosenId, chosen, input } = outcome;
  const { t, format, name } = useWording();
  const { unit } = useAmounts(outcome);
  const isBuyable = (id: StrategyId): boolean => isFund(id) || id === "tailored";
  const [mixes, papers] = [ids.filter(isBuyable), ids.filter((id) => !isBuyable(id))];
  const notes = (ids: StrategyId[]): JSX.Element => (
    <dl class="trade-offs">
      {ids.map((id) => (
        <div key={id}>
          <dt>{name(id)}</dt>
          <dd>{t.optional(`strategy.${id}.note`)}</dd>
        </div>
      ))}
    </dl>
  );
  return (
    <Card id="strategies" title={t("compare.title")} lead={t("compare.unit", { unit })}>
      {mixes.length > 0 && <Table {...props} ids={mixes} />}
      <div class="folds">
        {chosen && (
          <LazyFold id="holdings" title={t("holdings.title")}>
            <Holdings result={chosen} />
            <p class="hint">
              {t("compare.lead", { paths: format.number(input.simulation?.paths ?? 0) })}
            </p>
            {notes(mixes)}
          </LazyFold>
        )}
        {hasChoiceOfFunds(outcome) && (
          <LazyFold id="tailored" title={t("tailored.title")}>
            <Tailored {...{ outcome, editor }} />
          </LazyFold>
        )}
        {papers.length > 0 && (
          <LazyFold id="research" title={t("compare.research")} open={papers.includes(chosenId)}>
            <p class="hint">{t("compare.researchLead")}</p>
            <Table {...props} ids={papers} />
            {notes(papers)}
          </LazyFold>
        )}
      </div>
    </Card>
  );
}

/** Each row is the headline that choosing it would give, which may not be its first step. */
function findRetirements(
  { input, results }: { input: ProjectionInput; results: StrategyResult[] },
  options: RunOptions,
) {
  return inTurn(results, options, async (result, options) => ({
    id: result.id,
    retirement: await retirementOf(input, result, options),
  }));
}

function Table(props: Props & { ids: StrategyId[] }): JSX.Element {
  const { outcome, editor, all, ids } = props;
  const { chosenId, input, view, verdict } = outcome;
  const { t, name, chance, format } = useWording();
  const results = all?.strategies.filter(({ id }) => ids.includes(id));
  // The results follow from the input, so they need not be compared with the last.
  const run = useFollowUp(
    ({ input }: { input: ProjectionInput }, options) =>
      findRetirements({ input, results: results ?? [] }, options),
    all && { input: all.input },
  );
  const spreads = new Map(
    run.calculation.result?.map(({ id, retirement }) => [id, headlineOf(retirement, view).spread]),
  );
  // A target before tax has no place among amounts after it, nor the other way round.
  const target = outcome.isTargetAfterTax === view.afterTax ? verdict?.target : undefined;
  const ends = [...spreads.values()].flatMap(({ p5, p95 }) => [p5, p95, target ?? p5]);
  const [least, most] = [Math.min(...ends), Math.max(...ends)];
  const place = (income: number): number => (income - least) / (most - least || 1);
  const choose = (strategy: StrategyId): void => {
    if (strategy !== chosenId)
      editor.apply(t("compare.chosen", { name: name(strategy) }), { strategy });
  };
  return (
    <div class="mixes">
      <table class="strategies" aria-busy={run.isBusy}>
        <thead>
          <tr>
            {(["compare.strategy", "bar.poor", "bar.typical", "bar.chance"] as const).map((key) => (
              <th key={key} scope="col">
                {t(key)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {ids.map((id) => {
            const spread = spreads.get(id);
            const result = results?.find((result) => result.id === id);
            return (
              <tr key={id} class={id === chosenId ? "chosen" : undefined}>
                <th scope="row">
                  <button type="button" aria-pressed={id === chosenId} onClick={() => choose(id)}>
                    {name(id)}
                  </button>
                  <svg class="range-bar" aria-hidden="true">
                    {spread && <RangeBar {...{ spread, place }} rule={target} />}
                  </svg>
                </th>
                <td>{spread ? format.money(spread.p5) : "–"}</td>
                <td>{spread ? format.money(spread.p50) : "–"}</td>
                <td>{result ? chance(result.chanceOfTarget, input) : "–"}</td>
              </tr>
            );
          })}
        </tbody>
      </table>
      <p class="hint bars">{t("compare.bars")}</p>
      {needsStatus(run.calculation) && <RunStatus calculation={run.calculation} />}
      {all?.unavailable.map(
        ({ id }) =>
          id !== chosenId &&
          ids.includes(id) && <Facts key={id} {...{ outcome, editor, id }} projection={all} />,
      )}
    </div>
  );
}
