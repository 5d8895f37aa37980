// A regulator's illustration of the member's own account, on the host's settings.
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { ProjectionInput } from "../../../api/calculator.js";
import {
  type Illustration,
  type IllustrationInput,
  illustrate,
  type Scheme,
  type SchemeAssumptions,
  type SchemeSettings,
} from "../../../api/illustration.js";
import { useTexts } from "../../../ui/context.js";
import { Card, Fold, Notice, Stats } from "../../../ui/controls.js";
import { NumberField } from "../../../ui/number-field.js";
import { useCalculation } from "../../../ui/use-calculation.js";
import { InputError } from "../../../worker/errors.js";
import { useWording } from "../wording.js";
import { illustratedMember, SCHEMES } from "./schemes.js";

export interface SchemeProps {
  scheme: Scheme;
  /** Those under `byStrategy` hold while the member has chosen that strategy. */
  settings?: SchemeSettings & { byStrategy?: Record<string, SchemeSettings> };
  input: ProjectionInput;
  strategy?: string;
  /** The host's settings cannot be used, or the module cannot be loaded. */
  onFault(error: Error): void;
}

/** ASIC asks that the member can change these. */
const ADJUSTABLE = { wageGrowth: "wageGrowths", inflation: "inflation" } as const;

export default function SchemeCard(props: SchemeProps): JSX.Element {
  const { scheme, input, onFault } = props;
  const t = useTexts();
  const [adjusted, setAdjusted] = useState<SchemeSettings>({});
  const isElsewhere =
    typeof input.country === "string" && input.country !== SCHEMES[scheme].country;
  const { result, resultFor, error, busy } = useCalculation(
    illustrate,
    isElsewhere ? undefined : requestOf(props, scheme === "asic" ? adjusted : {}),
    { keepsResult: true },
  );
  const { field = "", code, min, max } = error instanceof InputError ? error : ({} as InputError);
  const isMembers = field.startsWith("member.") || field.replace("settings.", "") in adjusted;
  const fault = isMembers || field === "settings.employerRate" ? undefined : error;
  useEffect(() => fault && onFault(fault), [fault?.message]);
  const shown = resultFor?.scheme === scheme ? result : undefined;
  const limit =
    (isElsewhere && t("scheme.otherCountry")) ||
    (code === "outsideScheme" && t("scheme.onlyAges", { min: min ?? 0, max: max ?? 0 })) ||
    (field === "member.retirementAge" &&
      code === "range" &&
      t("scheme.onlyFrom", { min: min ?? 0 }));

  return (
    <Card title={t(`scheme.${scheme}.title`)} class="scheme">
      {limit && <p>{limit}</p>}
      {fault && <Notice tone="error">{t("scheme.failed", { reason: fault.message })}</Notice>}
      <div class="stack" aria-busy={busy}>
        {shown && !error && <Figures {...shown} scheme={scheme} />}
      </div>
      {shown && !limit && !fault && scheme === "asic" && (
        <Fold title={t("scheme.change")}>
          {Object.entries(ADJUSTABLE).map(([name, assumption]) => (
            <NumberField
              key={name}
              name={`settings.${name}`}
              label={t(`scheme.assumes.${assumption}`)}
              value={adjusted[name as "inflation"] ?? [shown.assumptions[assumption]].flat()[0]}
              onChange={(value) => setAdjusted({ ...adjusted, [name]: value })}
              {...{ kind: "percent", signed: true, error }}
            />
          ))}
        </Fold>
      )}
    </Card>
  );
}

function requestOf(props: SchemeProps, adjusted: SchemeSettings): IllustrationInput {
  const { scheme, input, strategy } = props;
  const { contributionRate, ownContributionRate: own } = input.member;
  // With a country, the form's rate is before the tax on the employer's part.
  const isGross = scheme === "kiwisaver" && input.country !== undefined;
  const employerRate = isGross ? Math.max(0, contributionRate - (own ?? 0)) : undefined;
  const { byStrategy, ...hosts } = props.settings ?? {};
  const settings = { employerRate, ...hosts, ...byStrategy?.[strategy ?? ""], ...adjusted };
  return { member: illustratedMember(input, strategy), scheme, settings };
}

function Figures({ shown, assumptions, scheme }: Illustration & { scheme: Scheme }): JSX.Element {
  const { t, format, rate } = useWording();
  const { per } = shown[0] ?? {};
  const headings = [
    scheme === "dol" ? t("scheme.balanceToday") : t("scheme.balance", { age: assumptions.fromAge }),
    ...(per ? [t(`scheme.income.${per}`)] : []),
  ];
  const rows = shown.map(({ id, balance, income = 0 }) => ({
    id,
    cells: headings.map((label, i) => ({ label, value: format.money(i ? income : balance) })),
  }));
  const write = (name: string, value: number): string => {
    if (/Age$|^years/.test(name)) return format.number(value);
    return /Fixed$|^government/.test(name) ? format.money(value) : rate(Number(value.toFixed(8)));
  };
  return (
    <>
      {rows.length === 1 ? (
        <Stats items={rows[0]?.cells ?? []} />
      ) : (
        <table>
          <thead>
            <tr>
              <td />
              {headings.map((heading) => (
                <th key={heading} scope="col">
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(({ id, cells }) => (
              <tr key={id}>
                <th scope="row">{t.optional(`scheme.row.${id}`)}</th>
                {cells.map(({ label, value }) => (
                  <td key={label}>{value}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      )}
      <p>{t(`scheme.${scheme}.why`)}</p>
      <div class="hint">
        {t("scheme.assumes")}
        <dl class="assumed">
          {Object.entries(assumptions).map(([name, values]: [string, number | number[]]) => (
            <div key={name}>
              <dt>{t(`scheme.assumes.${name as keyof SchemeAssumptions}`)}</dt>
              <dd>
                {[...new Set([values].flat())].map((value) => write(name, value)).join(" / ")}
              </dd>
            </div>
          ))}
        </dl>
      </div>
    </>
  );
}
