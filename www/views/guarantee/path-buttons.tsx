import type { JSX } from "preact";
import { useForm } from "../study-fields.js";
import type { Run } from "./runs.js";
import type { Values } from "./settings.js";
import { useWords } from "./texts.js";

/** Chooses the one path that the charts follow. */
export function PathButtons({
  run,
  shows,
}: {
  run: Run;
  shows: "surplus" | "shares";
}): JSX.Element {
  const [t, settings] = [useWords(), useForm<Values>()];
  const { samplePath, paths } = settings.values.simulation;
  const { corrected, printed } = run.simulation;
  const missedAnyway = new Set(corrected.missedPaths);
  const misses = printed.missedPaths.filter((path) => !missedAnyway.has(path));
  const nextMiss = misses.find((path) => path > samplePath) ?? misses[0];
  const hasGap = run.simulation.samplePath.some(({ weights }) => !weights);
  const show = (path: number): void => settings.set("simulation.samplePath", path);
  return (
    <div class="actions">
      <button type="button" class="small" onClick={() => show((samplePath % paths) + 1)}>
        {t("nextPath")}
      </button>
      {shows === "surplus" && nextMiss !== undefined && (
        <button type="button" class="small" onClick={() => show(nextMiss)}>
          {t("misses.find")}
        </button>
      )}
      {shows === "shares" && hasGap && <p class="hint">{t("pathGap")}</p>}
    </div>
  );
}
