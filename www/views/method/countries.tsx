// Each country's year, rulings and omissions, as its rule file states them.
import type { JSX } from "preact";
import { useContext, useState } from "preact/hooks";
import { LanguageContext, useTexts } from "../../ui/context.js";
import { RunStatus } from "../../ui/run-status.js";
import { adoptStyles } from "../../ui/styles.js";
import { useCalculation } from "../../ui/use-calculation.js";
import { loadRules } from "../calculator/results/rules.js";
import { COUNTRY_CODES, factsOf } from "../calculator/state/countries.js";
import css from "./method.css";

adoptStyles(document, css);

const LISTS = ["rulings", "leftOut", "unconfirmed"] as const;

export function Countries(): JSX.Element {
  const t = useTexts();
  const { tag } = useContext(LanguageContext);
  // A file is downloaded only when its fold is opened.
  const [opened, setOpened] = useState<Record<string, true>>({});
  const names = new Intl.DisplayNames(tag, { type: "region" });
  const countries = COUNTRY_CODES.map((code) => {
    const { isoRegion = "ZZ", year = "" } = factsOf({ country: code }) ?? {};
    return { code, year, country: names.of(isoRegion) ?? code };
  }).sort((one, other) => one.country.localeCompare(other.country, tag));
  return (
    <div>
      {countries.map(({ code, ...title }) => (
        <details key={code} class="fold" onToggle={() => setOpened({ ...opened, [code]: true })}>
          <summary>{t("method.country", title)}</summary>
          {opened[code] && <Notes code={code} />}
        </details>
      ))}
    </div>
  );
}

function Notes({ code }: { code: string }): JSX.Element {
  const t = useTexts();
  const { tag } = useContext(LanguageContext);
  const calculation = useCalculation(loadRules, code);
  const about = calculation.result?.about;
  return (
    <div class="notes">
      <RunStatus calculation={calculation} />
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
  );
}
