// How long the income and the savings last, in words.
import type { ProjectionInput, Retirement } from "../../../api/calculator.js";
import type { Wording } from "../wording.js";
import { emptyFrom } from "./central.js";

export function lifeWords({ payout }: ProjectionInput, { t, countryName }: Wording): string {
  const { country, table } = payout?.life ?? {};
  if (table) return t("picture.life.own");
  return country ? t("picture.life.table", { country: countryName(country) }) : t("picture.life");
}

/** As the table of years has it. */
export function termWords(
  input: ProjectionInput,
  retirement: Retirement,
  wording: Wording,
): string {
  const { t } = wording;
  const { years } = retirement;
  const [empty, last] = [emptyFrom(retirement), years.at(-1)];
  if (input.payout?.life) return lifeWords(input, wording);
  if (empty !== undefined && empty !== years[0]?.age) return t("picture.runsOut", { age: empty });
  const isPartnerLast = last?.survivor === "partner";
  const toAge = ((isPartnerLast ? last.partnerAge : last?.age) ?? 0) + 1;
  return t(isPartnerLast ? "picture.term.partner" : "picture.term.one", { toAge });
}
