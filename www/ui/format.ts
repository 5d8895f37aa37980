// Numbers as a locale writes them.

export interface Format {
  locale: string;
  currency?: string;
  /** The currency's sign, such as "$", or "" without a currency. */
  currencySign: string;
  /** Whether the sign is written after the amount, as in 90.000 €. */
  signFollows: boolean;
  /** With exactly `decimals` decimals. */
  number(value: number, decimals?: number): string;
  /** With at most `digits` significant digits. */
  significant(value: number, digits?: number): string;
  /** 0.326 as "32.6%". */
  percent(fraction: number, decimals?: number): string;
  money(value: number): string;
  /** For an axis: 1,200,000 as "1.2M". */
  compact(value: number): string;
  compactMoney(value: number): string;
  /** For a text field: every digit that the value has. */
  exact(value: number, grouped: boolean): string;
}

/** Throws a RangeError for a locale or currency that is not well formed. */
export function createFormat(locale: string, currency?: string): Format {
  const made = new Map<string, Intl.NumberFormat>();
  const using = (key: string, options: Intl.NumberFormatOptions): Intl.NumberFormat => {
    const format = made.get(key) ?? new Intl.NumberFormat(locale, options);
    made.set(key, format);
    return format;
  };
  const fixed = (decimals: number): Intl.NumberFormatOptions => ({
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
  });
  const inCurrency: Intl.NumberFormatOptions = currency
    ? { style: "currency", currency, currencyDisplay: "narrowSymbol" }
    : {};
  const compact: Intl.NumberFormatOptions = { notation: "compact", maximumSignificantDigits: 3 };
  const money = using("money", { ...inCurrency, ...fixed(0) });
  const parts = money.formatToParts(1);
  return {
    locale,
    currency,
    currencySign: parts.find((part) => part.type === "currency")?.value ?? "",
    signFollows: parts.at(-1)?.type === "currency",
    number: (value, decimals = 0) =>
      using(`n${decimals}`, fixed(decimals)).format(unsignedZero(value, decimals)),
    significant(value, digits = 3) {
      const isExtreme = value !== 0 && (Math.abs(value) >= 1e15 || Math.abs(value) < 1e-6);
      const notation = isExtreme ? "scientific" : "standard";
      return using(notation + digits, { notation, maximumSignificantDigits: digits }).format(
        value + 0,
      );
    },
    percent: (fraction, decimals = 0) =>
      using(`p${decimals}`, { style: "percent", ...fixed(decimals) }).format(
        unsignedZero(fraction, decimals + 2),
      ),
    money: (value) => money.format(unsignedZero(value, 0)),
    compact: (value) => using("compact", compact).format(value + 0),
    compactMoney: (value) => using("compactMoney", { ...inCurrency, ...compact }).format(value + 0),
    exact: (value, useGrouping) =>
      using(`exact${useGrouping}`, { useGrouping, maximumSignificantDigits: 15 }).format(value + 0),
  };
}

/** What rounds to zero is never written "-0". */
function unsignedZero(value: number, decimals: number): number {
  return Math.abs(value) < 0.5 * 10 ** -decimals ? 0 : value;
}

/** Moves the decimal point in the digits, so that 7.3% is 0.073 and not 0.07300000000000001. */
export function shiftDecimal(value: number, places: number): number {
  const [digits, exponent] = value.toExponential().split("e");
  return Number(`${digits}e${Number(exponent) + places}`);
}

/** Some systems report a language such as "en-US@posix", which Intl refuses. */
export function browserLocale(): string {
  try {
    return new Intl.Locale(navigator.language).toString();
  } catch {
    return "en";
  }
}

/** Text from a link or a file, cut to a length that cannot take over the page. */
export function clip(text: string, length = 60): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}
