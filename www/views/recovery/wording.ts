// The labels, formats and axes that the questions share.
import type { RecoveryPlanCurves } from "../../api/recovery.js";
import type { Axis } from "../../charts/axes.js";
import type { SpreadLabels } from "../../charts/fan.js";
import { type Translate, useFormat, useTexts } from "../../ui/context.js";
import type { Format } from "../../ui/format.js";
import type { PreferenceName, Values } from "./settings.js";
import { RECOVERY_TEXTS, type TextKey } from "./texts.js";

export interface Wording {
  t: Translate<TextKey>;
  format: Format;
  /** As a percentage, which stays short however bold the plan. */
  share(value: number, decimals?: number): string;
  recoveryChance(plan: RecoveryPlanCurves): string;
  label(name: PreferenceName): string;
  /** Without its parameters, which would crowd a table on a phone. */
  shortLabel(name: PreferenceName): string;
  /** Labels one of several figures that a preference has. */
  partLabel(name: PreferenceName, part: string): string;
  axis: Record<"outcome" | "ratio" | "year" | "density" | "chance" | "weight", Axis>;
  spread: SpreadLabels;
}

export function useWording({ preferences }: Values): Wording {
  const t = useTexts(RECOVERY_TEXTS);
  const format = useFormat();
  const share = (value: number, decimals = 0): string =>
    Math.abs(value) < 1e4 ? format.percent(value, decimals) : `${format.significant(100 * value)}%`;
  // Rounding must not make the unlikely look impossible, or the likely certain.
  const chance = (value: number, decimals: number): string => {
    const unit = 10 ** -(decimals + 2);
    if (value > 0 && value < unit / 2) return t("recovery.under", { limit: share(unit, decimals) });
    if (value < 1 && value >= 1 - unit / 2) {
      return t("recovery.over", { limit: share(1 - unit, decimals) });
    }
    return share(value, decimals);
  };
  const exact = (value: number): string => format.significant(value, 6);
  const label = (name: PreferenceName): string => {
    if (name !== "saharaA" && name !== "saharaB") {
      return t("recovery.label.power", { gamma: exact(preferences[name].gamma) });
    }
    const { alpha, beta, threshold } = preferences[name];
    return t(threshold === 1 ? "recovery.label.sahara" : "recovery.label.saharaAt", {
      name: t(`recovery.name.${name}`),
      alpha: exact(alpha),
      beta: exact(beta),
      threshold: `${exact(100 * threshold)}%`,
    });
  };
  const shortLabel = (name: PreferenceName): string =>
    name === "saharaA" || name === "saharaB" ? t(`recovery.name.${name}`) : label(name);
  const percentages = (key: TextKey, decimals: number): Axis => ({
    label: t(key),
    format: (value) => share(value, decimals),
    tickFormat: (value) => share(value),
  });
  return {
    t,
    format,
    share,
    recoveryChance: ({ result }) => chance(result.chances[result.levels.indexOf(1)] ?? NaN, 1),
    label,
    shortLabel,
    partLabel: (name, part) => t("recovery.label.part", { preference: shortLabel(name), part }),
    axis: {
      outcome: percentages("recovery.axis.outcome", 1),
      ratio: percentages("recovery.axis.ratio", 1),
      year: { label: t("recovery.axis.year"), format: format.number, whole: true },
      density: { label: t("recovery.axis.density"), format: format.significant, include: [0] },
      chance: {
        ...percentages("recovery.axis.chance", 2),
        format: (value) => chance(value, 2),
        min: 0,
        max: 1,
        include: [0, 1],
      },
      weight: { ...percentages("recovery.axis.weight", 0), include: [0] },
    },
    spread: {
      p5: t("recovery.p5"),
      p25: t("recovery.p25"),
      p50: t("recovery.p50"),
      p75: t("recovery.p75"),
      p95: t("recovery.p95"),
      inner: t("recovery.inner"),
      outer: t("recovery.outer"),
    },
  };
}

/** The ends of all the values, so that charts side by side can share a scale. */
export function extent(curves: (number | null)[][]): number[] {
  const values = curves.flat().filter((value) => value !== null);
  return values.length > 0 ? [Math.min(...values), Math.max(...values)] : [];
}
