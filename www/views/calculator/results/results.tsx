// Everything that follows from the plan: the answer, and the cards below it.
import type { JSX } from "preact";
import { useContext, useMemo } from "preact/hooks";
import { useTexts } from "../../../ui/context.js";
import { Card } from "../../../ui/controls.js";
import { lazy, NotLoaded, useLoaded } from "../../../ui/lazy.js";
import { useIsTyping } from "../../../ui/typing.js";
import { Status } from "../sections/messages.js";
import type { Plan } from "../state/plan.js";
import type { PlanEditor } from "../state/plan-editor.js";
import type { Projecting } from "../state/use-projection.js";
import { AnswerBody } from "./answer.js";
import { AnswerBar } from "./bar.js";
import type { Adviser } from "./card-props.js";
import { HostContext, useIsShown } from "./host.js";
import { type Answer, type Outcome, outcomeOf } from "./outcome.js";
import { usePreferences } from "./preferences.js";

const loadCards = () => import("./cards.js");
const Exports = lazy(() => import("./exports.js"));

export interface ResultsProps {
  /** As it stands in the fields: its input may be half typed. */
  plan: Plan;
  editor: PlanEditor;
  projecting: Projecting;
  /** The host's own words, for beside the answer. */
  notice?: string;
  adviser?: Adviser;
}

function useOutcome(editor: PlanEditor, answer: Answer | undefined): Outcome | undefined {
  const [{ period, afterTax }] = usePreferences(editor);
  return useMemo(
    () => answer && outcomeOf(answer, { period, afterTax }),
    [answer, period, afterTax],
  );
}

export function Results({ plan, editor, projecting, notice, adviser }: ResultsProps): JSX.Element {
  const { calculation, projection: all, isOld, isCurrent } = projecting;
  const { pinned, goalChance } = plan;
  const t = useTexts();
  const { illustration } = useContext(HostContext);
  const outcome = useOutcome(editor, projecting.answer);
  const settled = useOutcome(editor, projecting.settled);
  // Nothing below the answer is downloaded until there is an answer.
  const { value: cards, retry } = useLoaded(outcome && loadCards);

  // Made again only for new figures, so that a keystroke does not redraw the charts.
  const shared = [editor, editor.store.get().locks, isOld];
  const answer = useMemo(
    () => outcome && <AnswerBody {...{ outcome, editor, isOld, notice }} />,
    [outcome, notice, ...shared],
  );
  const below = useMemo(
    () =>
      settled &&
      cards && <cards.Below outcome={settled} {...{ all, editor, isOld, pinned, goalChance }} />,
    [settled, all, cards, pinned, goalChance, ...shared],
  );
  const isBusy = outcome !== undefined && (!isCurrent || !cards) && !isOld && !retry;
  const looks = ["results", outcome && isOld && "old", (pinned || plan.input.partner) && "crowded"];
  return (
    <div class={looks.filter(Boolean).join(" ")}>
      {cards && <cards.ReportHeading {...{ editor, adviser, outcome }} />}
      <Card title={t("answer.title")} class="answer">
        {outcome && isOld && <p class="old-label">{t("result.old")}</p>}
        <Status calculation={calculation} />
        {answer}
      </Card>
      <slot name="answer" />
      {retry && <NotLoaded retry={retry} />}
      {isBusy && <p class="unfinished">{t("report.unfinished")}</p>}
      <div class="cards" aria-busy={isBusy}>
        {settled && illustration?.(settled.input, settled.chosenId)}
        {below}
      </div>
      <slot name="footer" />
    </div>
  );
}

/** It comes after the whole page, so that it can stay at the foot of the screen. */
export function ResultsBar({ editor, projecting }: ResultsProps): JSX.Element {
  const hasError = !useIsTyping() && projecting.calculation.error !== undefined;
  const outcome = useOutcome(editor, projecting.answer);
  return <AnswerBar {...{ outcome, hasError }} isOld={projecting.isOld} />;
}

/** What puts the results on paper or in a file. */
export function ResultsExports({ editor, projecting, adviser }: ResultsProps): JSX.Element | null {
  const outcome = useOutcome(editor, projecting.settled);
  const { projection: all, isOld } = projecting;
  const isShown = useIsShown()("report");
  return outcome && isShown ? <Exports {...{ outcome, all, editor, adviser, isOld }} /> : null;
}
