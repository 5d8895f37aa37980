// The drawdown's settings. They are part of the plan, so links, saved plans and locks cover them.
import type { ComponentProps, JSX } from "preact";
import { CheckField, SelectField } from "../../../../ui/controls.js";
import { setAt } from "../../../../ui/paths.js";
import { InputField, SmallButton, useForm } from "../../sections/form.js";
import { hasTax } from "../../state/plan.js";
import type { PlanEditor } from "../../state/plan-editor.js";
import { DRAWDOWN, type Drawdown, drawdownOf, RULES, type Rule, takesIncome } from "./drawdown.js";
import type { Figures } from "./figures.js";

/** The model's own defaults, for fields that the plan has not set. */
export const DEFAULTS = { percent: 0.04, equities: 0.5, annuityShare: 0 };

export function isLocked(editor: PlanEditor, key: keyof Drawdown): boolean {
  // A drawdown needs a rule, so none can be started where the host has fixed that there is none.
  const cannotStart = !editor.plan.input.payout?.drawdown && editor.isLocked(`${DRAWDOWN}.rule`);
  return cannotStart || editor.isLocked(`${DRAWDOWN}.${key}`);
}

function change(editor: PlanEditor, key: keyof Drawdown, value: unknown): void {
  editor.set(DRAWDOWN, setAt(drawdownOf(editor.plan.input), key, value));
}

type Key = "income" | "minimum" | "rate" | "equities" | "annuityShare";

function Setting(
  props: Omit<ComponentProps<typeof InputField>, "path"> & { of: Key; fallback?: number },
): JSX.Element {
  const { editor, input } = useForm();
  const { of: key, fallback, ...look } = props;
  return (
    <InputField
      {...look}
      wide
      path={`${DRAWDOWN}.${key}`}
      value={drawdownOf(input)[key] ?? fallback}
      locked={isLocked(editor, key)}
      onChange={(value) => change(editor, key, value)}
    />
  );
}

/** The rule, and the one number that it reads. */
export function RuleFields(props: { figures: Figures; onRule(rule: Rule): void }): JSX.Element {
  const { t } = props.figures;
  const { editor, input } = useForm();
  const { rule, afterTax } = drawdownOf(input);
  const locked = isLocked(editor, "rule");
  return (
    <div class="columns on-screen">
      <SelectField
        name={`${DRAWDOWN}.rule`}
        label={t("input.payout.drawdown.rule")}
        hint={locked ? t("field.locked") : undefined}
        value={rule}
        options={RULES.map((value) => ({ value, label: t(`rule.${value}.name`) }))}
        locked={locked}
        onChange={props.onRule}
      />
      {takesIncome(rule) && (
        <Setting
          of="income"
          label={t(`drawdown.income.${afterTax && hasTax(input) ? "net" : "gross"}`)}
          hint={t("drawdown.income.hint")}
          placeholder={t("drawdown.income.empty")}
          optional
        />
      )}
      {rule === "percent" && <Setting of="rate" fallback={DEFAULTS.percent} />}
      {rule === "flexible" && (
        <Setting
          of="rate"
          label={t("drawdown.return")}
          hint={t("drawdown.return.hint")}
          optional
          signed
        />
      )}
    </div>
  );
}

export function OtherFields({ figures: { t } }: { figures: Figures }): JSX.Element {
  const { editor, input } = useForm();
  const slider = { min: 0, max: 1, step: 0.05 };
  const remove = (): void =>
    editor.apply(t("drawdown.removed"), [{ field: DRAWDOWN, value: undefined }]);
  return (
    <div class="fields">
      <Setting of="minimum" hint={t("drawdown.minimum.hint")} optional />
      {hasTax(input) && (
        <CheckField
          name={`${DRAWDOWN}.afterTax`}
          label={t("input.payout.drawdown.afterTax")}
          checked={drawdownOf(input).afterTax ?? false}
          locked={isLocked(editor, "afterTax")}
          onChange={(checked) => change(editor, "afterTax", checked)}
        />
      )}
      {(["equities", "annuityShare"] as const).map((key) => (
        <Setting
          key={key}
          of={key}
          hint={t(`drawdown.${key}.hint`)}
          fallback={DEFAULTS[key]}
          slider={slider}
        />
      ))}
      {input.payout?.drawdown && !editor.store.get().host.payout?.drawdown && (
        <div class="actions">
          <SmallButton onClick={remove}>{t("drawdown.remove")}</SmallButton>
        </div>
      )}
    </div>
  );
}
