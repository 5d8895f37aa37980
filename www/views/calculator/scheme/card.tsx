// A regulator's illustration of the member's own account, on the host's settings.
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { ProjectionInput } from "../../../api/calculator.js";
import {
  type Illustration,
  type IllustrationInput,
  illustrate,
  type Scheme,
  type SchemeSettings,
} from "../../../api/illustration.js";
import { DataTable } from "../../../charts/data-table.js";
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

/** ASIC asks that the member can change these. Each has its name among the assumptions. */
const ADJUSTABLE = { wageGrowth: "wageGrowths", inflation: "inflation" } as const;

export default function SchemeCard(props: SchemeProps): JSX.Element {
  const { scheme, input, onFault } = props;
  const t = useTexts();
  const [adjusted, setAdjusted] = useState<SchemeSettings>({});
  const isElsewhere =
    typeof input.country === "string" && input.country !== SCHEMES[scheme].country;
  const request = isElsewhere ? undefined : requestOf(props, adjusted);
  const { result, error, busy } = useCalculation(illustrate, request, { keepsResult: true });
  const {
    field = "",
    code,
    min = 0,
    max = 0,
  }: Partial<InputError> = error instanceof InputError ? error : {};
  const limit =
    (isElsewhere && t("scheme.otherCountry")) ||
    (code === "outsideScheme" && t("scheme.onlyAges", { min, max })) ||
    (field === "member.retirementAge" && code === "range" && t("scheme.onlyFrom", { min }));
  const fault = limit || field.replace("settings.", "") in adjusted ? undefined : error;
  useEffect(() => fault && onFault(fault), [fault?.message]);

  return (
    <Card title={t(`scheme.${scheme}.title`)} class="scheme">
      {limit && <p>{limit}</p>}
      {fault && <Notice tone="error">{t("scheme.failed", { reason: fault.message })}</Notice>}
      <div class="stack figured" aria-busy={busy}>
        {result && !error && <Figures {...props} result={result} />}
      </div>
      {result && !limit && !fault && scheme === "asic" && (
        <Fold title={t("scheme.change")} class="on-screen">
          {Object.entries(ADJUSTABLE).map(([name, assumption]) => (
            <NumberField
              key={name}
              name={`settings.${name}`}
              label={t(`scheme.assumes.${assumption}`)}
              value={adjusted[name as "inflation"] ?? [result.assumptions[assumption]].flat()[0]}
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

function Figures({ scheme, input, result }: SchemeProps & { result: Illustration }): JSX.Element {
  const { t, format, rate } = useWording();
  const { shown, assumptions } = result;
  const { per, balance = 0, income = 0 } = shown[0] ?? {};
  const labels = [
    scheme === "dol" ? t("scheme.balanceToday") : t("scheme.balance", { age: assumptions.fromAge }),
    ...(per ? [t(`scheme.income.${per}`)] : []),
  ];
  const amounts = [balance, income].map(format.money);
  const columns = labels.map((label) => ({ label, format: format.money }));
  const rows = shown.map(({ id, balance, income }) =>
    [t.optional(`scheme.row.${id}`), balance, income].slice(0, 1 + labels.length),
  );
  const { deflator } = SCHEMES[scheme];
  const otherMoney = deflator && deflator !== (input.deflator ?? "wages");
  const stated = Object.entries(assumptions).filter(
    ([name]) => name !== "returns" || !assumptions.realReturns,
  );
  function write(name: string, value: number): string {
    if (/Age$|^years/.test(name)) return format.number(value);
    if (/Fixed$|^government/.test(name)) return format.money(value);
    return rate(Number(value.toFixed(name === "realReturns" ? 3 : 8)) || 0);
  }
  return (
    <>
      {shown.length === 1 ? (
        <Stats items={labels.map((label, i) => ({ label, value: amounts[i] ?? "" }))} />
      ) : (
        <DataTable
          {...{ caption: t(`scheme.${scheme}.title`), hideCaption: true, rows }}
          columns={[{ label: t("scheme.case") }, ...columns]}
        />
      )}
      <p>
        {t(`scheme.${scheme}.why`)} {otherMoney && t(`scheme.why.${deflator}`)}
      </p>
      <p class="hint">{t(deflator ? `scheme.at.${deflator}` : "scheme.assumes")}</p>
      <div class="assumptions">
        <dl>
          {stated.map(([name, values]: [string, number | number[]]) => (
            <div key={name}>
              <dt>{t.optional(`scheme.assumes.${name}`)}</dt>
              <dd>{[...new Set([values].flat())].map((it) => write(name, it)).join(" / ")}</dd>
            </div>
          ))}
        </dl>
      </div>
    </>
  );
}
