// The strategies side by side, in money.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { StrategyId } from "../../../api/calculator.js";
import { Figure } from "../../../charts/figure.js";
import { RangeBar, rangeKeys } from "../../../charts/range-bar.js";
import { Card } from "../../../ui/controls.js";
import { BUILT_IN } from "../state/plan.js";
import { useAmounts } from "./amounts.js";
import { useCardWording } from "./card-wording.js";
import type { CardProps } from "./cards.js";
import { Facts } from "./facts.js";
import { LazyFold } from "./fold-card.js";
import { figuresOf, isTargetAfterTax } from "./outcome.js";
import { resultsTable, spreadLabels } from "./results-table.js";

/** Five that differ in kind. */
const SHOWN_FIRST: StrategyId[] = ["balanced", "lifecycle", "matching", "target", "collective"];

export function Compare({ outcome, editor, retirement }: CardProps): JSX.Element {
  const { ids, chosenId, input, view } = outcome;
  const wording = useCardWording();
  const { t, name, chance, format } = wording;
  const { optional } = t;
  const amounts = useAmounts(outcome);
  const [showsAll, setShowsAll] = useState(false);
  const isShort = ids.length <= SHOWN_FIRST.length + 1;
  const isShown = ({ id }: { id: StrategyId }): boolean =>
    showsAll || isShort || id === chosenId || SHOWN_FIRST.includes(id) || !BUILT_IN.includes(id);
  const results = outcome.projection.strategies.filter(isShown);
  const rows = results.map((result) => figuresOf(result, input, view));

  // A target before tax has no place among amounts after it, nor the other way round.
  const yearly = outcome.projection.targetIncome ?? retirement.calculation.result?.target;
  const isComparable = yearly !== undefined && isTargetAfterTax(outcome) === view.afterTax;
  const target = isComparable ? amounts.perPeriod(yearly) : undefined;
  const most = Math.max(target ?? 0, ...rows.map(({ income }) => income.p95));
  const choose = (strategy: StrategyId): void => {
    if (strategy !== chosenId)
      editor.apply(t("compare.chosen", { name: name(strategy) }), { strategy });
  };
  return (
    <Card
      title={t("compare.title")}
      lead={
        <>
          {t(`compare.${view.period}.${view.afterTax ? "net" : "gross"}`)}{" "}
          <span class="on-screen">{t("compare.choose")}</span>
        </>
      }
      class="compare"
    >
      <Figure
        title={t("compare.chart")}
        hideTitle
        keys={rangeKeys(
          spreadLabels(wording),
          target === undefined ? undefined : t("picture.target"),
        )}
        table={() => resultsTable(outcome, results, wording)}
      >
        <table class="strategies">
          <thead>
            <tr>
              <th scope="col">{t("compare.strategy")}</th>
              <th scope="col">{t("bar.poor")}</th>
              <th scope="col">{t("bar.typical")}</th>
              <th scope="col">{t("bar.chance")}</th>
            </tr>
          </thead>
          <tbody>
            {rows.map(({ id, income, chanceOfTarget }) => (
              <tr key={id} class={id === chosenId ? "chosen" : undefined}>
                <th scope="row">
                  <button type="button" aria-pressed={id === chosenId} onClick={() => choose(id)}>
                    {name(id)}
                  </button>
                  <RangeBar spread={income} rule={target} most={most} />
                </th>
                <td>{format.money(income.p5)}</td>
                <td>{format.money(income.p50)}</td>
                <td>{chance(chanceOfTarget, input)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </Figure>
      {outcome.unavailable.map(
        (refused) =>
          refused.id !== chosenId &&
          isShown(refused) && <Facts key={refused.id} {...{ outcome, editor }} id={refused.id} />,
      )}
      {!isShort && (
        <button
          type="button"
          class="small show-all"
          part="button"
          onClick={() => setShowsAll(!showsAll)}
        >
          {showsAll ? t("compare.fewer") : t("compare.all", { count: ids.length })}
        </button>
      )}
      <LazyFold title={t("compare.explain")} class="trade-offs">
        <p>{t("compare.lead", { paths: format.number(input.simulation?.paths ?? 0) })}</p>
        <dl>
          {ids
            .filter((id) => optional(`strategy.${id}.note`))
            .map((id) => (
              <div key={id}>
                <dt>{name(id)}</dt>
                <dd>{optional(`strategy.${id}.note`)}</dd>
              </div>
            ))}
        </dl>
      </LazyFold>
    </Card>
  );
}
