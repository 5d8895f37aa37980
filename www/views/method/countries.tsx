// Each country's year, rulings and omissions, as its rule file states them.
import type { JSX } from "preact";
import { useContext } from "preact/hooks";
import { LanguageContext, useTexts } from "../../ui/context.js";
import { RunStatus } from "../../ui/run-status.js";
import { adoptStyles } from "../../ui/styles.js";
import { useCalculation } from "../../ui/use-calculation.js";
import { loadRules } from "../calculator/results/rules.js";
import { COUNTRY_CODES } from "../calculator/state/countries.js";
import css from "./method.css";

adoptStyles(document, css);

const LISTS = ["rulings", "leftOut", "unconfirmed"] as const;

const loadAll = (codes: string[]) => Promise.all(codes.map(loadRules));

export function Countries(): JSX.Element {
  const t = useTexts();
  const { tag } = useContext(LanguageContext);
  const calculation = useCalculation(loadAll, COUNTRY_CODES);
  const names = new Intl.DisplayNames(tag, { type: "region" });
  return (
    <div>
      <RunStatus calculation={calculation} />
      {calculation.result?.map(({ year, about }, i) => (
        <details key={i} class="fold">
          <summary>
            {t("method.country", {
              country: names.of(about?.isoRegion ?? "ZZ") ?? "",
              year,
            })}
          </summary>
          <div class="notes">
            {tag !== "en" && <p class="hint">{t("method.inEnglish")}</p>}
            {LISTS.filter((list) => about?.[list]?.length).map((list) => (
              <section key={list}>
                <h3>{t(`method.${list}`)}</h3>
                <ul lang="en">
                  {about?.[list]?.map((note) => (
                    <li key={note}>{note}</li>
                  ))}
                </ul>
              </section>
            ))}
          </div>
        </details>
      ))}
    </div>
  );
}
