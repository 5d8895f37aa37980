// A pinned plan beside the current one.
import type { JSX } from "preact";
import { DataTable } from "../../../charts/data-table.js";
import { RunStatus } from "../../../ui/run-status.js";
import type { Choice } from "../state/plan.js";
import { useWording, type Wording } from "../wording.js";
import { useAmounts } from "./amounts.js";
import { assumptionsOf } from "./assumptions.js";
import type { CardProps } from "./card-props.js";
import { PartCard } from "./folds.js";
import { calculateAnswer, type Outcome, outcomeOf } from "./outcome.js";
import { useFollowUp } from "./use-follow-up.js";

export function Pinned(props: CardProps & { pinned: Choice }): JSX.Element {
  const { pinned, outcome, editor } = props;
  const wording = useWording();
  const { t } = wording;
  // On the current scenarios and in the current money, or the two could not be compared.
  const { deflator, simulation } = outcome.input;
  const choice = { strategy: pinned.strategy, input: { ...pinned.input, deflator, simulation } };
  const { calculation, isBusy } = useFollowUp(calculateAnswer, choice);
  const before = calculation.result && outcomeOf(calculation.result, outcome.view);
  // If the pinned plan has no tax, both are shown before it.
  const now = before ? outcomeOf(outcome, before.view) : outcome;
  const changed = before ? differences(before, now, wording) : [];
  const { unit } = useAmounts(now);
  const act =
    (done: "pin.restored" | "pin.removed", changes: Choice | { pinned: undefined }) => () =>
      editor.apply(t(done), changes);
  return (
    <PartCard id="pin" title={t("pin.title")}>
      <RunStatus calculation={calculation} />
      {before && (
        <div aria-busy={isBusy}>
          <DataTable
            period={unit}
            caption={t("pin.title")}
            hideCaption
            columns={[t("pin.what", { basis: unit }), t("pin.pinned"), t("pin.now")].map(
              (label) => ({
                label,
              }),
            )}
            rows={[...figures([before, now], wording), ...changed]}
          />
        </div>
      )}
      {before && changed.length === 0 && <p class="hint">{t("pin.same")}</p>}
      <div class="actions">
        <button type="button" class="small" part="button" onClick={act("pin.restored", pinned)}>
          {t("pin.restore")}
        </button>
        <button
          type="button"
          class="small"
          part="button"
          onClick={act("pin.removed", { pinned: undefined })}
        >
          {t("pin.remove")}
        </button>
      </div>
    </PartCard>
  );
}

function differences(before: Outcome, now: Outcome, wording: Wording): string[][] {
  const { t } = wording;
  const [old, current] = [before, now].map(
    (outcome) => new Map(assumptionsOf(outcome, wording).map((line) => [line.path, line])),
  );
  return [...new Map([...(old ?? []), ...(current ?? [])])]
    .map(([path, { label }]) => [
      label,
      old?.get(path)?.value ?? t("summary.none"),
      current?.get(path)?.value ?? t("summary.none"),
    ])
    .filter(([, was, is]) => was !== is);
}

function figures(both: Outcome[], { t, format, chance }: Wording): (string | undefined)[][] {
  const label = both[0]?.view.period === "year" ? "pin.income" : "pin.monthlyIncome";
  const incomes = (["p50", "p5", "p95"] as const).map((key) => [
    t(label, { level: t(`spread.${key}`) }),
    ...both.map(({ headline }) => headline && format.money(headline.spread[key])),
  ]);
  const chances = both.map(({ chosen, input }) => chosen && chance(chosen.chanceOfTarget, input));
  return [...incomes, [t("pin.chance"), ...chances]];
}
