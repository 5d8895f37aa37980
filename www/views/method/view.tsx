// The model, in a member's words. docs/method.md has the formulas.
import type { JSX } from "preact";
import { DataTable } from "../../charts/data-table.js";
import { ENGLISH, type TextKey } from "../../languages/english.js";
import { useTexts } from "../../ui/context.js";
import { Card } from "../../ui/controls.js";
import { summarise } from "../calculator/sections/input-summary.js";
import { exampleOf } from "../calculator/state/examples.js";
import { useWording } from "../calculator/wording.js";
import { Countries } from "./countries.js";
import { Ranges } from "./ranges.js";

const SECTIONS = [
  "scenarios",
  "year",
  "income",
  "couples",
  "countries",
  "money",
  "assumptions",
  "strategies",
  "limits",
] as const;
const KEYS = Object.keys(ENGLISH) as TextKey[];

export default function MethodView(): JSX.Element {
  const t = useTexts();
  const assumptions = summarise(exampleOf("none"), useWording()).filter(({ path }) =>
    /^market\.|^member\.feeRate/.test(path),
  );
  return (
    <div class="stack prose">
      <header class="view-header">
        <h1>{t("method.title")}</h1>
        <p class="lead">{t("method.lead")}</p>
      </header>
      {SECTIONS.map((section) => (
        <Card key={section} title={t(`method.${section}`)}>
          {KEYS.filter((key) => key.startsWith(`method.${section}.`)).map((key) => (
            <p key={key}>{t(key)}</p>
          ))}
          {section === "countries" && <Countries />}
          {section === "assumptions" && (
            <DataTable
              caption={t("method.table")}
              columns={[{ label: t("method.assumption") }, { label: t("method.value") }]}
              rows={assumptions.map(({ label, value }) => [label, value])}
            />
          )}
        </Card>
      ))}
      <Ranges />
    </div>
  );
}
