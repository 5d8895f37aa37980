import type { JSX } from "preact";
import type { Run } from "./runs.js";
import type { ViewSettings } from "./settings.js";
import { useWords } from "./texts.js";

export interface RunProps {
  run: Run;
  settings: ViewSettings;
}

/** Chooses the one path that the charts follow. */
export function PathButtons(props: RunProps & { shows: "surplus" | "shares" }): JSX.Element {
  const t = useWords();
  const { run, settings } = props;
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
        {t("guarantee.nextPath")}
      </button>
      {props.shows === "surplus" && nextMiss !== undefined && (
        <button type="button" class="small" onClick={() => show(nextMiss)}>
          {t("guarantee.misses.find")}
        </button>
      )}
      {props.shows === "shares" && hasGap && <p class="hint">{t("guarantee.pathGap")}</p>}
    </div>
  );
}
