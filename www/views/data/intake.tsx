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
    setStatus(t("data.load.reading", { name: upload.name }));
    try {
      await load(upload);
      setStatus(t("data.load.read", { name: upload.name }));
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
  { field, reason }: InputError,
  upload: Upload,
  t: Words,
): Promise<Setback["choices"]> {
  switch (field) {
    case "dateOrder":
      return (["dmy", "mdy"] as const).map((value) => ({ value, label: t(`data.ask.${value}`) }));
    case "decimal":
      return [
        { value: ".", label: t("data.ask.point") },
        { value: ",", label: t("data.ask.comma") },
      ];
    case "financialYears":
      return [{ value: "asCalendar", label: t("data.ask.asCalendar") }];
    case "frequency":
      return (["monthly", "quarterly", "half-yearly", "yearly"] as const)
        .filter((value) => reason.includes(`"${value}"`))
        .map((value) => ({
          value,
          label: t(`data.frequency.${value}`),
        }));
    default:
      return (await listSheets(upload.bytes)).map((value) => ({ value, label: value }));
  }
}

export function DropZone(props: {
  name: string;
  intake: Intake;
  choose: string;
  drop: string;
  multiple?: boolean;
  children?: ComponentChildren;
}): JSX.Element {
  const t = useWords();
  const { intake } = props;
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
            {props.choose}
            <input
              type="file"
              name={props.name}
              multiple={props.multiple}
              onChange={({ currentTarget: input }) => {
                void intake.submitFiles([...(input.files ?? [])]);
                // So that the same file can be chosen again once it is mended.
                input.value = "";
              }}
            />
          </label>
          <span>{props.drop}</span>
        </div>
        <p class="hint">{t("data.load.formats")}</p>
        {props.children}
      </div>
      <p class="hint status" role="status">
        {intake.status}
      </p>
      {intake.setbacks.map((setback) => (
        <SetbackNotice key={setback.upload.name} {...{ setback, intake }} />
      ))}
      <Paste name={props.name} intake={intake} />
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
    latest.current = t("data.load.pasted", { number: ++pastes });
    const bytes = new TextEncoder().encode(text);
    void intake.submit({ name: latest.current, bytes, options: {} });
  }
  return (
    <Fold title={t("data.load.paste")}>
      <div class="field wide">
        <label for={`${name}-cells`}>{t("data.load.cells")}</label>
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
          {t("data.load.readCells")}
        </button>
      </div>
    </Fold>
  );
}

function SetbackNotice({ setback, intake }: { setback: Setback; intake: Intake }): JSX.Element {
  const t = useWords();
  const { upload, error, choices } = setback;
  const { name } = upload;
  const box = useRef<HTMLDivElement>(null);
  // The control that led here, such as a file's choice of sheet, may be far down the page.
  useEffect(() => void box.current?.scrollIntoView({ block: "nearest" }), []);
  const dismiss = (
    <button type="button" class="small" onClick={() => intake.dismiss(name)}>
      {t(choices ? "data.load.skip" : "data.load.dismiss")}
    </button>
  );
  if (choices && error instanceof InputError) {
    const option = error.field as keyof Upload["options"];
    const cause = error.reason.replace(/^.*?because (.*?)\. Choose .*$/s, "$1");
    const answer = (value: string): void =>
      void intake.submit({ ...upload, options: { ...upload.options, [option]: value } });
    return (
      <div ref={box} role="alert">
        <Notice tone="warning">
          <p>
            {t("data.ask.cause", { name, cause })} <strong>{t(`data.ask.${option}`)}</strong>
          </p>
          <div class="actions">
            {choices.map(({ value, label }) => (
              <button key={value} type="button" class="small primary" onClick={() => answer(value)}>
                {label}
              </button>
            ))}
            {dismiss}
          </div>
        </Notice>
      </div>
    );
  }
  const refusal = error instanceof InputError && error;
  return (
    <div ref={box}>
      <Notice tone="error">
        <p>
          {refusal
            ? t(`data.load.${refusal.field === "bytes" ? "refused" : "misfit"}`, {
                name,
                reason: refusal.reason,
              })
            : t("data.load.failed", { name, message: error.message })}{" "}
          {t("data.load.unchanged")}
        </p>
        {dismiss}
      </Notice>
    </div>
  );
}
