// The menu's one entry for professionals: embedding, market data and the three studies.
import type { JSX } from "preact";
import { useTexts } from "../ui/context.js";
import { STUDIES, TOOLS, type View } from "./routes.js";

export function Professionals(): JSX.Element {
  const t = useTexts();
  const card = (view: (typeof STUDIES | typeof TOOLS)[number]): JSX.Element => (
    <section key={view} class="card study-card">
      <h3>
        <a href={`#${view}`}>{t(`view.${view}`)}</a>
      </h3>
      <p>{t(`research.${view}`)}</p>
    </section>
  );
  return (
    <div class="stack">
      <header class="view-header">
        <h1>{t("view.professionals")}</h1>
      </header>
      <h2>{t("professionals.tools")}</h2>
      <div class="columns">{TOOLS.map(card)}</div>
      <h2>{t("view.research")}</h2>
      <p class="lead">{t("research.lead")}</p>
      <div class="columns">{STUDIES.map(card)}</div>
    </div>
  );
}

/** Above each study, the way to the other two. */
export function StudyLinks({ view }: { view: View }): JSX.Element {
  const t = useTexts();
  return (
    <nav class="pills" aria-label={t("view.research")}>
      {STUDIES.map((study) => (
        <a key={study} href={`#${study}`} aria-current={study === view ? "page" : undefined}>
          {t(`view.${study}`)}
        </a>
      ))}
    </nav>
  );
}
