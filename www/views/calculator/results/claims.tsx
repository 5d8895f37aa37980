// "When to claim": every age as a curve, or every pair of ages as a heat map.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { HeatMap } from "../../../charts/heat-map.js";
import { LineChart } from "../../../charts/line-chart.js";
import { SelectField } from "../../../ui/controls.js";
import { RunStatus } from "../../../ui/run-status.js";
import type { RunOptions } from "../../../worker/engine.js";
import { InputError } from "../../../worker/errors.js";
import { isCertain, PEOPLE } from "../state/plan.js";
import { useWording } from "../wording.js";
import { useAmounts } from "./amounts.js";
import type { CardProps } from "./card-props.js";
import { Switch } from "./controls.js";
import { useOffers } from "./offers.js";
import { Suggestion } from "./suggestion.js";
import { inTurn, needsStatus, useFollowUp } from "./use-follow-up.js";
import {
  bestClaim,
  type Claimed,
  findClaims,
  gainOf,
  isSameClaim,
  type Question,
  retirementAfter,
} from "./what-if.js";

/** A shorter and a longer life, as ages to live to. */
const LIVES = [80, 100];

/** The best ages for each life that the plan has room for. */
async function findLives({ input, strategy }: Question, options: RunOptions) {
  const partner = input.partner && { ...input.partner, life: undefined };
  const found = await inTurn(LIVES, options, async (toAge, options) => {
    const payout = { ...input.payout, life: undefined, toAge };
    const question = { input: { ...input, partner, payout }, strategy };
    const best = await findClaims(question, options).then(bestClaim, (error) => {
      if (!(error instanceof InputError)) throw error;
    });
    return best ? { toAge, best } : [];
  });
  return found.flat();
}

export default function Claims(
  props: CardProps & { claims: Claimed; isCurrent: boolean },
): JSX.Element | null {
  const { outcome, isCurrent } = props;
  const { claims, current } = props.claims;
  const { input, chosenId: strategy, retirement, headline } = outcome;
  const { t, format } = useWording();
  const { perPeriod, unitOf, balance } = useAmounts(outcome);
  const { ofClaim, ages } = useOffers(outcome);
  const [picked, pick] = useState<Claimed["current"]>();
  const [market, setMarket] = useState<"p50" | "p5">("p50");
  const best = bestClaim(props.claims);
  const claim = claims.find((claim) => picked && isSameClaim(claim, picked)) ?? best;
  const tried = useFollowUp(retirementAfter, claim && { input, strategy, set: claim.set });
  const lives = useFollowUp(findLives, isCurrent ? { input, strategy } : undefined, true);
  if (!claim || !best || !retirement) return null;

  const agesOf = (who: "member" | "partner"): number[] =>
    [...new Set(claims.flatMap((claim) => claim[who] ?? []))].sort((a, b) => a - b);
  const choosers = PEOPLE.filter((who) => agesOf(who).length > 1);
  const [one = "member"] = choosers;
  const at = (ages: Claimed["current"], level: "p50" | "p5"): number | null => {
    const found = claims.find((other) => isSameClaim(other, { ...claim, ...ages }));
    return found ? perPeriod(found.netIncome[level]) : null;
  };
  const levels = isCertain(input) ? (["p50"] as const) : (["p50", "p5"] as const);
  const levelName = (level: "p50" | "p5"): string => t(level === "p5" ? "bar.poor" : "bar.typical");
  const label = t("lasting.withUnit", {
    label: t(headline?.lead === headline?.phases[0] ? "lasting.income" : "claim.firstYears"),
    unit: unitOf(true),
  });
  const [rows, columns] = [agesOf("partner").reverse(), agesOf("member")];
  const cellOf = ({ member = 0, partner = 0 }: Claimed["current"]) => ({
    row: rows.indexOf(partner),
    column: columns.indexOf(member),
  });
  const after = tried.calculation.result;
  // Until a pot opens, what is outside it sets the income, whatever is claimed later.
  const isFlat = claims.every(({ netIncome }) => netIncome.p50 > best.netIncome.p50 - 1);
  const finding = isFlat
    ? "claim.flat"
    : isSameClaim(best, current)
      ? "claim.planIsBest"
      : "claim.best";
  const isPlanned = isSameClaim(claim, current);
  return (
    <div class="stack" aria-busy={!isCurrent}>
      <p>{t(finding, { ages: ages(best) })}</p>
      {isFlat ? null : choosers.length === 2 ? (
        <>
          {levels.length > 1 && (
            <Switch
              label={t("claim.market")}
              value={market}
              values={levels}
              nameOf={levelName}
              onChange={setMarket}
            />
          )}
          <HeatMap
            title={t("claim.chart")}
            note={label}
            columns={{ label: t("claim.age.member"), names: columns.map(String) }}
            rows={{ label: t("claim.age.partner"), names: rows.map(String) }}
            values={rows.map((partner) => columns.map((member) => at({ member, partner }, market)))}
            valueLabel={label}
            format={format.money}
            keyFormat={balance}
            marks={[
              { label: t("claim.yourPlan"), ...cellOf(current) },
              ...(isPlanned ? [] : [{ label: t("claim.picked"), ...cellOf(claim) }]),
            ]}
            onPick={(row, column) => pick({ member: columns[column], partner: rows[row] })}
          />
        </>
      ) : (
        <LineChart
          title={t("claim.chart")}
          hideTitle
          height={13}
          x={agesOf(one)}
          xAxis={{ label: t(`claim.age.${one}`), format: String, whole: true }}
          yAxis={{ label, format: format.money, include: [1.04 * perPeriod(best.netIncome.p50)] }}
          series={levels.map((level) => ({
            label: levelName(level),
            values: agesOf(one).map((age) => at({ [one]: age }, level)),
          }))}
          rules={[{ label: t("claim.yourPlan"), x: current[one] }]}
          onPick={(index) => pick({ ...claim, [one]: agesOf(one)[index] })}
        />
      )}
      <div class="fields on-screen">
        {choosers.map((who) => (
          <SelectField
            key={who}
            name={`claim.${who}`}
            label={t(`claim.age.${who}`)}
            value={String(claim[who])}
            options={agesOf(who).map((age) => ({ value: String(age), label: String(age) }))}
            onChange={(age) => pick({ ...claim, [who]: Number(age) })}
          />
        ))}
      </div>
      <div class="suggestions on-screen" aria-busy={tried.isBusy}>
        {after && (
          <Suggestion
            {...props}
            offer={
              isPlanned
                ? { id: "claim", title: t("claim.inPlan", { ages: ages(claim) }) }
                : ofClaim(claim, gainOf(retirement, after, outcome.view))
            }
            isCurrent={isCurrent && tried.isCurrent}
          />
        )}
      </div>
      {needsStatus(lives.calculation) && <RunStatus calculation={lives.calculation} />}
      <ul class="basis" aria-busy={lives.isBusy}>
        {!isFlat &&
          lives.calculation.result?.map(({ toAge, best }) => (
            <li key={toAge}>
              {t(input.partner ? "claim.life.couple" : "claim.life.one", {
                toAge,
                ages: ages(best),
              })}
            </li>
          ))}
      </ul>
      <p class="hint">{t("claim.counts")}</p>
    </div>
  );
}
