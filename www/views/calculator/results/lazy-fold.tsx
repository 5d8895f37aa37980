// A fold that a host can hide. Its contents are made, and so downloaded and calculated, only once
// it is opened.
import type { ComponentChildren, JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { type Part, useIsShown } from "./host.js";

interface Props {
  /** One with no `id` is hidden only with its card. */
  id?: Part;
  class?: string;
  title: string;
  children: ComponentChildren;
  /** Whether it is open until the member opens or closes it. */
  open?: boolean;
  /** A card of its own, and not a part of one. */
  isCard?: boolean;
  onOpen?(): void;
}

export function LazyFold(props: Props): JSX.Element | null {
  const { id, title, isCard } = props;
  const [choice, choose] = useState<boolean>();
  const isOpen = choice ?? props.open ?? false;
  // What was typed inside outlasts the fold's closing.
  const wasOpen = useRef(false);
  wasOpen.current ||= isOpen;
  const isShown = useIsShown();
  if (id && !isShown(id)) return null;
  return (
    <details
      class={`fold disclosure ${isCard ? "card" : (props.class ?? "")}`}
      part={isCard ? "card" : undefined}
      data-id={id}
      open={isOpen}
      onToggle={({ currentTarget: { open } }) => {
        if (open !== isOpen) choose(open);
        if (open) props.onOpen?.();
      }}
    >
      <summary>{isCard ? <h2 part="heading">{title}</h2> : title}</summary>
      {wasOpen.current && <div class="stack">{props.children}</div>}
    </details>
  );
}
