// A pinned plan beside the current one.
import type { JSX } from "preact";
import { useContext, useMemo } from "preact/hooks";
import { DataTable } from "../../../charts/data-table.js";
import { LanguageContext } from "../../../ui/context.js";
import { Card } from "../../../ui/controls.js";
import { createFormat } from "../../../ui/format.js";
import { SmallButton } from "../sections/form.js";
import { factsOf } from "../state/countries.js";
import type { Plan } from "../state/plan.js";
import { createWording, useWording, type Wording } from "../wording.js";
import { useAmounts } from "./amounts.js";
import { assumptionsOf } from "./assumptions.js";
import type { CardProps } from "./card-props.js";
import { Figured } from "./figured.js";
import { calculateAnswer, type Outcome, outcomeOf } from "./outcome.js";
import { useFollowUp } from "./use-follow-up.js";

type Column = Map<string, { label: string; value: string }>;

export function Pinned(props: CardProps & { pinned: NonNullable<Plan["pinned"]> }): JSX.Element {
  const { pinned, outcome, editor } = props;
  const wording = useWording();
  const { t, format } = wording;
  const language = useContext(LanguageContext);
  const currency = factsOf(pinned.input)?.currency ?? pinned.currency ?? format.currency;
  const inItsCurrency = useMemo(
    () => createWording({ ...language, format: createFormat(format.locale, currency) }),
    [language, currency],
  );
  // On the current scenarios and in the current money, or the two could not be compared.
  const { deflator, simulation } = outcome.input;
  const choice = { strategy: pinned.strategy, input: { ...pinned.input, deflator, simulation } };
  const run = useFollowUp(calculateAnswer, choice);
  const before = run.calculation.result && outcomeOf(run.calculation.result, outcome.view);
  // If the pinned plan has no tax, both are shown before it.
  const now = before ? outcomeOf(outcome, before.view) : outcome;
  const { unit } = useAmounts(now);
  const both = (of: (outcome: Outcome, wording: Wording) => Column): string[][] => {
    const columns = before ? [of(before, inItsCurrency), of(now, wording)] : [];
    return [...new Map(columns.flatMap((column) => [...column]))].map(([key, { label }]) => [
      label,
      ...columns.map((column) => column.get(key)?.value ?? t("summary.none")),
    ]);
  };
  const changed = both(inputsOf).filter(([, was, is]) => was !== is);
  const headings = [t("pin.what", { basis: unit }), t("pin.pinned"), t("pin.now")];
  const restore = (): void => editor.apply(t("pin.restored"), pinned);
  const remove = (): void => editor.apply(t("pin.removed"), { pinned: undefined });
  return (
    <Card id="pin" title={t("pin.title")}>
      <Figured run={run}>
        {before && (
          <DataTable
            period={unit}
            caption={t("pin.title")}
            hideCaption
            columns={headings.map((label) => ({ label }))}
            rows={[...both(figuresOf), ...changed]}
          />
        )}
      </Figured>
      {before && changed.length === 0 && <p class="hint">{t("pin.same")}</p>}
      <div class="actions">
        <SmallButton onClick={restore}>{t("pin.restore")}</SmallButton>
        <SmallButton onClick={remove}>{t("pin.remove")}</SmallButton>
      </div>
    </Card>
  );
}

const inputsOf = (outcome: Outcome, wording: Wording): Column =>
  new Map(assumptionsOf(outcome, wording).map((line) => [line.path, line]));

function figuresOf({ headline, chosen, input }: Outcome, { t, format, chance }: Wording): Column {
  if (!headline || !chosen) return new Map();
  const lines = [
    { label: t("bar.typical"), value: format.money(headline.spread.p50) },
    { label: t("bar.poor"), value: format.money(headline.spread.p5) },
    { label: t("bar.good"), value: format.money(headline.spread.p95) },
    { label: t("pin.chance"), value: chance(chosen.chanceOfTarget, input) },
  ];
  return new Map(lines.map((line) => [line.label, line]));
}
