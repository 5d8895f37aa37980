// A short form of the answer, at the foot of the screen once the answer has scrolled out of view.
import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { useWording } from "../wording.js";
import type { Outcome } from "./outcome.js";

export function AnswerBar(props: {
  outcome?: Outcome;
  hasError: boolean;
  isOld: boolean;
}): JSX.Element {
  const { outcome, hasError, isOld } = props;
  const { t, format } = useWording();
  const { headline, verdict } = outcome ?? {};
  const hasAnswer = headline !== undefined;
  const rail = useRef<HTMLDivElement>(null);
  const [isInView, setInView] = useState(true);
  useEffect(() => {
    const figures = rail.current?.parentElement?.querySelector("[part=answer]");
    if (!figures) return;
    // Any part of the answer counts, so that the bar never lies over it.
    const observer = new IntersectionObserver((all) =>
      setInView(all.at(-1)?.isIntersecting ?? true),
    );
    observer.observe(figures);
    return () => observer.disconnect();
  }, [hasAnswer]);
  return (
    <div class="bar-rail" aria-hidden="true" ref={rail}>
      {!isInView && outcome && headline && verdict && (
        <div class={isOld ? "bar old" : "bar"} part="bar">
          {isOld ? (
            <span>{t(hasError ? "error.short" : "result.old")}</span>
          ) : (
            <>
              <b>
                {t(`amount.${outcome.view.period}`, { amount: format.money(headline.lead.income) })}
              </b>
              <span>{t(`verdict.${verdict.level}`)}</span>
            </>
          )}
        </div>
      )}
    </div>
  );
}
