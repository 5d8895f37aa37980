// A way to jump to the cards of a study that is many screens long.
import type { ComponentChildren, JSX } from "preact";

export function TopicLinks(props: {
  label: string;
  topics: { name: string; label: string; isMissing?: boolean }[];
}): JSX.Element {
  // Buttons, because the address's fragment holds the view and its settings.
  const jump = (name: string): void => {
    const topic = document.querySelector<HTMLElement>(`[data-topic="${name}"]`);
    topic?.focus({ preventScroll: true });
    topic?.scrollIntoView();
  };
  return (
    <nav class="actions" aria-label={props.label}>
      {props.topics.map(({ name, label, isMissing }) => (
        <button
          key={name}
          type="button"
          class="small"
          disabled={isMissing}
          onClick={() => jump(name)}
        >
          {label}
        </button>
      ))}
    </nav>
  );
}

export function Topic(props: { name: string; children: ComponentChildren }): JSX.Element {
  return (
    <div data-topic={props.name} tabIndex={-1}>
      {props.children}
    </div>
  );
}
