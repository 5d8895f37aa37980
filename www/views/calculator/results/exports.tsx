// The results on paper and as CSV, and the names and logo that a printed report carries.
import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { Message, TextField } from "../../../ui/controls.js";
import { downloadCsv } from "../../../ui/csv.js";
import { SmallButton } from "../sections/form.js";
import { useWording } from "../wording.js";
import type { Adviser, AllStrategies, CardProps } from "./card-props.js";
import { LazyFold } from "./lazy-fold.js";
import { usePreferences } from "./preferences.js";
import { resultsTable } from "./results-table.js";

const LONGEST_NAME = 80;
const LARGEST_LOGO_MB = 5;

type Props = CardProps & AllStrategies & { adviser?: Adviser };

/** Resolves once nothing in `root` has been out of date for two frames. */
async function whenCurrent(root: ParentNode): Promise<void> {
  for (let quiet = 0; quiet < 2; ) {
    await new Promise(requestAnimationFrame);
    quiet = root.querySelector(".results [aria-busy=true], .results .loading") ? 0 : quiet + 1;
  }
}

export default function Exports(props: Props): JSX.Element {
  const { all, isOld } = props;
  const wording = useWording();
  const { t, format } = wording;
  const [isWaiting, setWaiting] = useState(false);
  async function printReport(button: HTMLElement): Promise<void> {
    if (isWaiting) return;
    setWaiting(true);
    await whenCurrent(button.getRootNode() as ParentNode);
    setWaiting(false);
    print();
  }
  function saveCsv(): void {
    if (!all) return;
    const { columns, rows } = resultsTable(all, wording);
    downloadCsv(t("keep.file"), [columns.map(({ label }) => label), ...rows], format.locale);
  }
  return (
    <>
      <button
        type="button"
        part="button"
        disabled={isOld}
        onClick={(event) => printReport(event.currentTarget)}
      >
        {t(isWaiting ? "report.waiting" : "keep.print")}
      </button>
      <button type="button" part="button" disabled={isOld || !all} onClick={saveCsv}>
        {t("keep.csv")}
      </button>
      <LazyFold id="report" title={t("report.fold")}>
        <ReportFields {...props} />
      </LazyFold>
    </>
  );
}

function ReportFields({ editor, adviser }: Props): JSX.Element {
  const { t } = useWording();
  const [preferences, prefer] = usePreferences(editor);
  const [isRefused, setRefused] = useState(false);
  const picker = useRef<HTMLInputElement>(null);
  const { logo = adviser?.logo } = preferences;
  const nameField = (key: "client" | "adviser", fallback = ""): JSX.Element => (
    <TextField
      name={`report.${key}`}
      label={t(`report.${key}`)}
      maxLength={LONGEST_NAME}
      value={preferences[key] ?? fallback}
      onChange={(name) => prefer({ [key]: name })}
    />
  );
  async function chooseLogo(input: HTMLInputElement): Promise<void> {
    const file = input.files?.[0];
    if (!file) return;
    const address = await readImage(file).catch(() => undefined);
    // Or choosing the same file again would do nothing.
    input.value = "";
    setRefused(address === undefined);
    if (address) prefer({ logo: address });
  }
  return (
    <>
      {nameField("client")}
      {nameField("adviser", adviser?.name)}
      <div class="actions">
        {logo && <img src={logo} alt={t("report.logo")} referrerpolicy="no-referrer" />}
        <SmallButton onClick={() => picker.current?.click()}>{t("report.chooseLogo")}</SmallButton>
        {logo && (
          <SmallButton onClick={() => prefer({ logo: "" })}>{t("report.removeLogo")}</SmallButton>
        )}
      </div>
      <input
        ref={picker}
        type="file"
        name="report.logo"
        accept="image/*"
        hidden
        onChange={(event) => chooseLogo(event.currentTarget)}
      />
      {isRefused && <Message text={t("report.badLogo", { size: LARGEST_LOGO_MB })} />}
      <p class="hint">{t("report.private")}</p>
    </>
  );
}

/** The file as a data address. It rejects unless this page can draw it. */
async function readImage(file: File): Promise<string> {
  if (file.size > LARGEST_LOGO_MB * 1e6) throw new RangeError("too large");
  const image = new Image();
  image.src = await new Promise<string>((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result));
    reader.onerror = reject;
    reader.readAsDataURL(file);
  });
  await image.decode();
  return image.src;
}
