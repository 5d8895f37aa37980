// Takes files by choice, drop or paste, and asks about those that can be read in two ways.
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { listSheets, MAX_FILE_BYTES } from "../../api/data.js";
import { Fold, Notice } from "../../ui/controls.js";
import { InputError } from "../../worker/errors.js";
import type { Upload } from "./files.js";
import { useWords, type Words } from "./texts.js";

/** A file that was not read. With `choices`, one of them is all that it needs. */
interface Setback {
  upload: Upload;
  error: Error;
  choices?: { value: string; label: string }[];
}

export interface Intake {
  submit(upload: Upload): Promise<void>;
  submitFiles(chosen: File[]): Promise<void>;
  dismiss(name: string): void;
  setbacks: Setback[];
  status: string;
}

/** The text for each value that a question's reason can offer. */
const ANSWERS = {
  dmy: "ask.dmy",
  mdy: "ask.mdy",
  ".": "ask.point",
  ",": "ask.comma",
  asCalendar: "ask.asCalendar",
  monthly: "frequency.monthly",
  quarterly: "frequency.quarterly",
  "half-yearly": "frequency.half-yearly",
  yearly: "frequency.yearly",
} as const;

/** Pasted cells are numbered, so that one paste does not replace another. */
let pastes = 0;

export function useIntake(load: (upload: Upload) => Promise<void>): Intake {
  const t = useWords();
  const [setbacks, setSetbacks] = useState<Setback[]>([]);
  const [status, setStatus] = useState("");
  const dismiss = (name: string): void =>
    setSetbacks((old) => old.filter(({ upload }) => upload.name !== name));

  async function setBack(upload: Upload, error: Error): Promise<void> {
    const isQuestion = error instanceof InputError && error.code === "ambiguous";
    const choices = isQuestion ? await choicesFor(error, upload, t) : undefined;
    setSetbacks((old) => [...old, { upload, error, choices }]);
    setStatus("");
  }

  async function submit(upload: Upload): Promise<void> {
    dismiss(upload.name);
    setStatus(t("load.reading", { name: upload.name }));
    try {
      await load(upload);
      setStatus(t("load.read", { name: upload.name }));
    } catch (error) {
      await setBack(upload, error as Error);
    }
  }

  async function submitFiles(chosen: File[]): Promise<void> {
    for (const file of chosen) {
      const upload = { name: file.name, bytes: new Uint8Array(), options: {} };
      try {
        // A file past the limit is refused without being read whole.
        const content = await file.slice(0, MAX_FILE_BYTES + 1).arrayBuffer();
        await submit({ ...upload, bytes: new Uint8Array(content) });
      } catch (error) {
        dismiss(file.name);
        await setBack(upload, error as Error);
      }
    }
  }

  return { submit, submitFiles, dismiss, setbacks, status };
}

async function choicesFor(
  error: InputError,
  upload: Upload,
  t: Words,
): Promise<Setback["choices"]> {
  if (error.field === "sheet") {
    return (await listSheets(upload.bytes)).map((value) => ({ value, label: value }));
  }
  const offered = Object.entries(ANSWERS).filter(([value]) =>
    error.reason.split(". Choose").at(-1)?.includes(`"${value}"`),
  );
  return offered.map(([value, key]) => ({ value, label: t(key) }));
}

/** The zone for market history takes several files at once. */
export function DropZone(props: {
  name: "files" | "lifeTable";
  intake: Intake;
  children?: ComponentChildren;
}): JSX.Element {
  const [t, { name, intake }] = [useWords(), props];
  const topic = name === "files" ? "load" : "life";
  const [isOver, setOver] = useState(false);
  return (
    <>
      {/* biome-ignore lint/a11y/noStaticElementInteractions: the file input inside does the same. */}
      <div
        class={isOver ? "drop-zone over" : "drop-zone"}
        onDragOver={() => setOver(true)}
        onDragLeave={() => setOver(false)}
        onDrop={(event) => {
          event.preventDefault();
          setOver(false);
          void intake.submitFiles([...(event.dataTransfer?.files ?? [])]);
        }}
      >
        <div class="actions">
          <label class="button">
            {t(`${topic}.choose`)}
            <input
              type="file"
              name={name}
              multiple={name === "files"}
              onChange={({ currentTarget: input }) => {
                void intake.submitFiles([...(input.files ?? [])]);
                // So that the same file can be chosen again once it is mended.
                input.value = "";
              }}
            />
          </label>
          <span>{t(`${topic}.drop`)}</span>
        </div>
        <p class="hint">{t("load.formats")}</p>
        {props.children}
      </div>
      <p class="hint status" role="status">
        {intake.status}
      </p>
      {intake.setbacks.map((setback) => (
        <SetbackNotice key={setback.upload.name} {...{ setback, intake }} />
      ))}
      <Paste name={name} intake={intake} />
    </>
  );
}

function Paste({ name, intake }: { name: string; intake: Intake }): JSX.Element {
  const t = useWords();
  const [text, setText] = useState("");
  const latest = useRef("");
  function read(): void {
    // Cells that were refused are mended and read again, so that notice goes.
    intake.dismiss(latest.current);
    latest.current = t("load.pasted", { number: ++pastes });
    const bytes = new TextEncoder().encode(text);
    void intake.submit({ name: latest.current, bytes, options: {} });
  }
  return (
    <Fold title={t("load.paste")}>
      <div class="field wide">
        <label for={`${name}-cells`}>{t("load.cells")}</label>
        <textarea
          id={`${name}-cells`}
          rows={6}
          wrap="off"
          value={text}
          onInput={(event) => setText(event.currentTarget.value)}
        />
      </div>
      <div class="actions">
        <button type="button" disabled={text.trim() === ""} onClick={read}>
          {t("load.readCells")}
        </button>
      </div>
    </Fold>
  );
}

function SetbackNotice({ setback, intake }: { setback: Setback; intake: Intake }): JSX.Element {
  const t = useWords();
  const { upload, error, choices } = setback;
  const box = useRef<HTMLDivElement>(null);
  // The control that led here, such as a file's choice of sheet, may be far down the page.
  useEffect(() => void box.current?.scrollIntoView({ block: "nearest" }), []);
  const option = (error as InputError).field as keyof Upload["options"];
  const answer = (value: string): void =>
    void intake.submit({ ...upload, options: { ...upload.options, [option]: value } });
  return (
    <div ref={box} role={choices && "alert"}>
      <Notice tone={choices ? "warning" : "error"}>
        <p>
          {describe(setback, t)}{" "}
          {choices ? <strong>{t(`ask.${option}`)}</strong> : t("load.unchanged")}
        </p>
        <div class="actions">
          {choices?.map(({ value, label }) => (
            <button key={value} type="button" class="small primary" onClick={() => answer(value)}>
              {label}
            </button>
          ))}
          <button type="button" class="small" onClick={() => intake.dismiss(upload.name)}>
            {t(choices ? "load.skip" : "load.dismiss")}
          </button>
        </div>
      </Notice>
    </div>
  );
}

function describe({ upload: { name }, error, choices }: Setback, t: Words): string {
  if (!(error instanceof InputError)) return t("load.failed", { name, message: error.message });
  const { field, reason } = error;
  const cause = reason.replace(/^.*?because (.*?)\. Choose .*$/s, "$1");
  if (choices) return t("ask.cause", { name, cause });
  return t(field === "bytes" ? "load.refused" : "load.misfit", { name, reason });
}
