// The whole form. Beyond the first screen its sections are folded, and load after the first answer.
import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { ProjectionInput } from "../../../api/calculator.js";
import { Card, Fold } from "../../../ui/controls.js";
import { useDebounced } from "../../../ui/hooks.js";
import { NotLoaded, useLoaded } from "../../../ui/lazy.js";
import { focusField } from "../../../ui/number-field.js";
import { useIsTyping } from "../../../ui/typing.js";
import { isAsked, SECTIONS, type Section } from "../state/fields.js";
import type { SavedPlan } from "../state/saved-plan.js";
import { useWording } from "../wording.js";
import { Basics } from "./basics.js";
import { FormContext, useForm } from "./form.js";
import { briefsOf, titleOf } from "./input-summary.js";

const IN_PLACE: Section[] = ["savings", "incomes", "localTax"];
const BELOW = SECTIONS.filter((name) => !IN_PLACE.includes(name));
const REST_MS = 120;

const loadFolded = () => import("./folded/index.js");

export function PlanForm(props: {
  /** The input of the answer at the last pause, with its defaults. */
  answered?: ProjectionInput;
  compoundReturn?: number;
  /** Whether an answer is being calculated. */
  isBusy: boolean;
  /** Absent while the plan has no answer. */
  saved?: SavedPlan;
  shareUrl?: string;
  /** The buttons that print and export the results. */
  exports: ComponentChildren;
  /** The results, which stand between the first screen and the folds. */
  children: ComponentChildren;
}): JSX.Element {
  const { answered, compoundReturn } = props;
  const form = useForm();
  const { editor, input, error, chosenId, hidden } = form;
  const { wanted, start } = editor.store.get();
  const wording = useWording();
  const [isOpened, setOpened] = useState(false);
  const isNeeded = useRef(false);
  isNeeded.current ||= Boolean(isOpened || wanted || error || answered);
  const { value: folded, retry } = useLoaded(isNeeded.current ? loadFolded : undefined);
  const box = useRef<HTMLDivElement>(null);
  const isSettled = Boolean(folded || retry);
  // At once, so that a key pressed straight after the button reaches the field.
  useLayoutEffect(() => {
    if (!wanted || !isSettled || !box.current) return;
    goTo(wanted.path, box.current);
    editor.dismiss("wanted");
  }, [wanted, isSettled]);

  // The same element is not drawn again, and until a fold has been opened its fields need not follow a slider.
  const contents = useMemo(() => {
    const draw = (name: Section) =>
      folded && <folded.SectionFields {...{ name, compoundReturn }} />;
    return new Map(SECTIONS.map((name) => [name, draw(name)]));
  }, [folded, compoundReturn]);
  const rested = useDebounced(form, REST_MS, props.isBusy);
  const followed = isOpened || wanted || error ? form : rested;
  const fold = (
    name: string,
    content: ComponentChildren,
    look: Omit<Parameters<typeof Fold>[0], "children">,
  ) =>
    !hidden.has(name) && (
      <Fold key={name} name={name} {...look} onToggle={() => setOpened(true)}>
        <FormContext.Provider value={followed}>{content}</FormContext.Provider>
        {retry && <NotLoaded retry={retry} />}
        {!isSettled && <p class="hint">{wording.t("load.waiting")}</p>}
      </Fold>
    );
  const briefs = useMemo(
    () => answered && briefsOf(answered, start, wording, chosenId),
    [answered, wording, chosenId],
  );
  function section(name: Section): ComponentChildren {
    const brief = briefs?.get(name) ?? "";
    const look = IN_PLACE.includes(name) && !brief ? "chip" : undefined;
    const title =
      (look && wording.t.optional(`details.${name}.add`)) || titleOf(name, input, wording);
    return isAsked(name, input) && fold(name, contents.get(name), { title, brief, class: look });
  }
  // A field that is shown only while it is typed in goes when the typing ends.
  const isTyping = useIsTyping();
  // One edit draws the results several times, as each part of the answer arrives.
  const [basics, details] = useMemo(() => {
    const below = BELOW.map(section);
    return [
      <Basics key="basics">{IN_PLACE.map(section)}</Basics>,
      below.some(Boolean) && (
        <Card title={wording.t("details.title")} class="details">
          <div class="fields">{below}</div>
        </Card>
      ),
    ];
  }, [form, followed, briefs, contents, wording, retry, isTyping]);
  return (
    <>
      {basics}
      {props.children}
      <div class="more stack" ref={box}>
        {details}
        {!hidden.has("keep") && (
          <section class="card keep" part="card">
            {fold("keep", folded && <folded.SaveAndShare {...props} />, {
              title: wording.t("keep.title"),
            })}
          </section>
        )}
      </div>
    </>
  );
}

/** Goes to the field with this path, or the first under it, or the first of the section so named. */
function goTo(path: string, box: HTMLElement): void {
  const root = box.getRootNode() as ParentNode;
  const name = CSS.escape(path);
  const section = CSS.escape(path.replace(/^(member|partner)\./, ""));
  const selectors = [
    `[name="${name}"]:not([type=radio]:not(:checked))`,
    // These two are not always asked, and another field then stands for them.
    `[name="${name.replace("contributionRate", "ownContributionRate")}"]`,
    `[name="${CSS.escape(path.replace("statePension.amount", "statePension.receiving"))}"]`,
    `[data-fold="${section}"] :is(input[type=text], select)`,
    `[name^="${name}."], [name^="${name}["]`,
    `[data-fold="${section}"] :is(input, button)`,
  ];
  const found = selectors.map((selector) => root.querySelector<HTMLElement>(selector));
  focusField(found.find(Boolean) ?? null);
}
