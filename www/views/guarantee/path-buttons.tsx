import type { JSX } from "preact";
import type { Run } from "./runs.js";
import type { ViewSettings } from "./settings.js";
import { useWords } from "./texts.js";

export interface RunProps {
  run: Run;
  settings: ViewSettings;
}

/** Chooses the one path that the charts follow. */
export function PathButtons(props: RunProps & { offerMiss?: boolean }): JSX.Element {
  const t = useWords();
  const { run, settings } = props;
  const { samplePath, paths } = settings.values.simulation;
  const { firstMiss } = run.simulation.printed;
  const show = (path: number): void => settings.set("simulation.samplePath", path);
  return (
    <div class="actions">
      <button type="button" class="small" onClick={() => show((samplePath % paths) + 1)}>
        {t("guarantee.nextPath")}
      </button>
      {props.offerMiss && typeof firstMiss === "number" && (
        <button type="button" class="small" onClick={() => show(firstMiss)}>
          {t("guarantee.misses.find")}
        </button>
      )}
    </div>
  );
}
