// The labels, formats and axes that the questions share.
import type { RecoveryPlanCurves } from "../../api/recovery.js";
import type { Axis } from "../../charts/axes.js";
import { useFormat } from "../../ui/context.js";
import type { Format } from "../../ui/format.js";
import type { PreferenceName, Values } from "./settings.js";
import { useWords, type Words } from "./texts.js";

export interface Wording {
  t: Words;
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
}

export function useWording({ preferences }: Values): Wording {
  const [t, format] = [useWords(), useFormat()];
  const share = (value: number, decimals = 0): string =>
    Math.abs(value) < 1e4 ? format.percent(value, decimals) : `${format.significant(100 * value)}%`;
  // Rounding must not make the unlikely look impossible, or the likely certain.
  const chance = (value: number, decimals: number): string => {
    const unit = 10 ** -(decimals + 2);
    if (value > 0 && value < unit / 2) return t("under", { limit: share(unit, decimals) });
    if (value < 1 && value >= 1 - unit / 2) {
      return t("over", { limit: share(1 - unit, decimals) });
    }
    return share(value, decimals);
  };
  const exact = (value: number): string => format.significant(value, 6);
  const label = (name: PreferenceName): string => {
    if (name !== "saharaA" && name !== "saharaB") {
      return t("label.power", { gamma: exact(preferences[name].gamma) });
    }
    const { alpha, beta, threshold } = preferences[name];
    return t(threshold === 1 ? "label.sahara" : "label.saharaAt", {
      name: t(`name.${name}`),
      alpha: exact(alpha),
      beta: exact(beta),
      threshold: `${exact(100 * threshold)}%`,
    });
  };
  const shortLabel = (name: PreferenceName): string =>
    name === "saharaA" || name === "saharaB" ? t(`name.${name}`) : label(name);
  const percentages = (key: "outcome" | "ratio" | "chance" | "weight", decimals: number): Axis => ({
    label: t(`axis.${key}`),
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
    partLabel: (name, part) => t("label.part", { preference: shortLabel(name), part }),
    axis: {
      outcome: percentages("outcome", 1),
      ratio: percentages("ratio", 1),
      year: { label: t("axis.year"), format: format.number, whole: true },
      density: { label: t("axis.density"), format: format.significant, include: [0] },
      chance: {
        ...percentages("chance", 2),
        format: (value) => chance(value, 2),
        min: 0,
        max: 1,
        include: [0, 1],
      },
      weight: { ...percentages("weight", 0), include: [0] },
    },
  };
}

/** The ends of all the values, so that charts side by side can share a scale. */
export function extent(curves: (number | null)[][]): number[] {
  const values = curves.flat().filter((value) => value !== null);
  return values.length > 0 ? [Math.min(...values), Math.max(...values)] : [];
}
