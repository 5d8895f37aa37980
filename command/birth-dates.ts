// Ages from a column of dates of birth, whose order of day and month the whole column settles.
import type { RecordCell } from "../www/api/data.js";
import { ageOn, type Day, isRealDay } from "../www/element/age.js";
import { quote, RowError } from "./errors.js";

type WrittenDay = NonNullable<RecordCell["day"]>;

export function ageReader(
  heading: string,
  column: (RecordCell | undefined)[],
  date: Day,
): (cell: RecordCell) => number {
  const open = column.flatMap((cell) => (cell?.day?.mayBeSwapped ? [cell.day] : []));
  const dayFirst = open.filter(({ day, month }) => day > 12 && month <= 12).length;
  const monthFirst = open.filter(({ day, month }) => month > 12 && day <= 12).length;

  function readings({ year, month, day, isShortYear, mayBeSwapped }: WrittenDay): Day[] {
    // Nobody was born after the valuation date.
    const full = isShortYear ? date.year - ((date.year - year) % 100) : year;
    const asWritten = { year: full, month, day };
    const swapped = { year: full, month: day, day: month };
    if (!mayBeSwapped || dayFirst > monthFirst) return [asWritten];
    return monthFirst > dayFirst ? [swapped] : [asWritten, swapped];
  }

  return ({ text, day }) => {
    const births = day ? readings(day).filter(isRealDay) : [];
    const [age, other = age] = births.map((birth) => ageOn(date, birth));
    const refuse = (reason: string): RowError =>
      new RowError(`${heading} ${quote(text)} ${reason}.`);
    if (age === undefined) throw refuse("is not a day. Write it as 1980-12-31");
    if (age !== other)
      throw refuse("could have the day or the month first. Write it as 1980-12-31");
    if (age < 0) throw refuse("is after --date");
    return age;
  };
}
