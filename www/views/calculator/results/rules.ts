// A country's rule file, for what it says in words.
import type { CountryRules, ProjectionInput } from "../../../api/calculator.js";
import { useCalculation } from "../../../ui/use-calculation.js";
import { loadDataFile } from "../../../worker/data-files.js";

export async function loadRules(code: string): Promise<CountryRules> {
  return JSON.parse(await loadDataFile(`rules/${code}.json`));
}

/** The answer has already downloaded the file. */
export function useRules({ country }: ProjectionInput): CountryRules | undefined {
  const code = typeof country === "string" ? country : undefined;
  const { result, resultFor } = useCalculation(loadRules, code);
  return typeof country === "object" ? country : resultFor === code ? result : undefined;
}
