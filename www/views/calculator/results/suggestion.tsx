// A change that one tap applies.
import type { JSX } from "preact";
import { useContext } from "preact/hooks";
import { useTexts } from "../../../ui/context.js";
import { isSame } from "../../../ui/paths.js";
import type { CardProps } from "./card-props.js";
import { HostContext, type Tried } from "./host.js";

export interface Offer extends Partial<Tried> {
  id: Tried["id"];
  title: string;
  figure?: string;
  /** What the change costs or assumes. */
  note?: string;
  /** Its risk. */
  detail?: string;
}

export function Suggestion(
  props: CardProps & {
    offer: Offer;
    action?: string;
    /** Figures for an earlier input keep their place, but cannot be applied. */
    isCurrent: boolean;
    class?: string;
  },
): JSX.Element {
  const { editor, outcome } = props;
  const { id, of, set, title, figure, note, detail } = props.offer;
  const t = useTexts();
  const { onTry } = useContext(HostContext);
  const { action = t("changes.apply") } = props;
  const isCurrent = props.isCurrent && !props.isOld;
  function apply(): void {
    // The cards trail the plan by a moment, in which a second tap must do nothing.
    const isSamePlan = isSame(editor.plan.input, outcome.choice.input);
    if (!set || !isCurrent || !isSamePlan) return;
    editor.apply(t("changes.applied", { change: title }), set);
    onTry?.({ id, ...(of && { of }), set });
  }
  return (
    <div
      class={`suggestion ${props.class ?? ""}${isCurrent ? "" : " outdated"}`}
      part="suggestion"
      data-id={id}
    >
      <div>
        <p class="title">{title}</p>
        {note && <p class="hint">{note}</p>}
        {detail && <p class="hint detail">{detail}</p>}
      </div>
      {figure && <p class="figure">{figure}</p>}
      {set?.every(({ field }) => !editor.isLocked(field)) && (
        <button
          type="button"
          class="small"
          part="button"
          aria-label={`${action}: ${title}`}
          aria-disabled={!isCurrent}
          onClick={apply}
        >
          {action}
        </button>
      )}
    </div>
  );
}
