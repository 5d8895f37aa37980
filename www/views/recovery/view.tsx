// Pelsser and Yang's study, one question at a time.
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { Card } from "../../ui/controls.js";
import { useCalculation } from "../../ui/use-calculation.js";
import { Status, Study } from "../study.js";
import { Choice } from "../study-fields.js";
import { useSettings } from "../study-frame.js";
import { Controls, QuestionFields } from "./fields.js";
import { Fit } from "./fit.js";
import { Holdings, Preferences } from "./holdings.js";
import { Bound, Chances, Path, WithAndWithout } from "./outcomes.js";
import { answer, COMPARED, DEFAULTS, QUESTIONS, type Question, questionOf } from "./settings.js";
import { useWording } from "./wording.js";

const ANSWERS: Record<Question, typeof Chances> = {
  chances: Chances,
  path: Path,
  holdings: Holdings,
  preferences: Preferences,
  benchmark: WithAndWithout,
  bound: Bound,
  fit: Fit,
};

export default function View(): JSX.Element {
  const settings = useSettings(DEFAULTS);
  const { t, recoveryChance } = useWording(settings.values);
  const question = questionOf(settings.values);
  const calculation = useCalculation(answer, settings.values, { keepsResult: true });
  const { result, error } = calculation;
  // The charts are drawn once for each answer, not again for the keystroke that asks for it.
  const figures = useMemo(() => {
    if (!result || questionOf(result.values) !== question) return null;
    const Figures = ANSWERS[question];
    return (
      <div class="stack roomy" data-question={question} data-funded={result.values.funded}>
        <Figures answer={result} />
      </div>
    );
  }, [result, question]);
  const glance = COMPARED.map((name) => {
    const row = result?.rows.find((row) => row.name === name);
    return { label: t(`name.${name}`), value: row && recoveryChance(row.plan) };
  });
  return (
    <Study {...{ t, settings, error, glance, Controls }}>
      <Choice path="question" among={QUESTIONS} labelOf={(name) => t(`${name}.name`)} hideLabel />
      <Card title={t(`${question}.title`)} lead={t(`${question}.lead`)}>
        <QuestionFields />
        <Status of={calculation} />
        {figures}
      </Card>
    </Study>
  );
}
