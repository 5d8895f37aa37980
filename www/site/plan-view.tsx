// "My pension": the element, with its plan kept in the address.
import type { JSX } from "preact";
import { useContext, useLayoutEffect, useRef, useState } from "preact/hooks";
import { PensionScopeElement } from "../element/define.js";
import { LanguageContext, useTexts } from "../ui/context.js";
import { ownTexts, sharedAddress } from "./language.js";
import { saveSettings } from "./routes.js";

/** It lives as long as the page, so that a visit to another view loses nothing. */
export const calculator = new PensionScopeElement();
calculator.setAttribute("country", "auto");
calculator.setAttribute("theme", "auto");
calculator.setAttribute("share-url", sharedAddress());
calculator.texts = ownTexts;
calculator.addEventListener("pension-change", ({ detail }) => saveSettings("plan", detail));

export function PlanView(props: { isShown: boolean; opened: unknown }): JSX.Element {
  const { isShown, opened } = props;
  const t = useTexts();
  const { tag } = useContext(LanguageContext);
  const box = useRef<HTMLDivElement>(null);
  const [isFromLink, setFromLink] = useState(opened !== undefined);
  useLayoutEffect(() => {
    if (opened !== undefined) void calculator.openPlan(opened).then(setFromLink);
  }, [opened]);
  useLayoutEffect(() => {
    calculator.setAttribute("language", tag);
    if (isShown && !calculator.isConnected) box.current?.append(calculator);
  }, [isShown, tag]);
  return (
    <div class="stack" hidden={!isShown}>
      <header class="view-header plan-header">
        <h1>{t("site.heading")}</h1>
        <p class="lead invitation">{t(isFromLink ? "site.leadOpened" : "site.lead")}</p>
      </header>
      <div ref={box} />
    </div>
  );
}
