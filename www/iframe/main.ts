// iframe.html: the element, set up by the page's address, for a host that cannot run our script.
import { PensionScopeElement, TEXTS } from "../element/embed.js";
import { printHeight } from "./print-height.js";
import type { ToFrame, ToHost } from "./protocol.js";
import { originOf, readSettings } from "./settings.js";

/** Measuring the report takes a frame or two, so it waits until the member pauses. */
const PRINT_DELAY_MS = 400;

const settings = readSettings(new URL(location.href), PensionScopeElement.observedAttributes);
const page = document.documentElement;
const calculator = new PensionScopeElement();

/** A host that has not named itself gets only the height, so it may be whoever holds the frame. */
const isPinned = settings.origin !== undefined;
let hostOrigin = isPinned
  ? settings.origin
  : originOf(location.ancestorOrigins?.[0] ?? document.referrer);
let printTimer: ReturnType<typeof setTimeout> | undefined;
let hasHeardHost = false;
let latestOutcome: ToHost | undefined;

function send(message: ToHost): void {
  if (hostOrigin && parent !== window) parent.postMessage(message, hostOrigin);
}

function sendHeight(): void {
  send({ type: "pensionscope:height", height: Math.ceil(page.getBoundingClientRect().height) });
  clearTimeout(printTimer);
  printTimer = setTimeout(sendPrintHeight, PRINT_DELAY_MS);
}

function sendPrintHeight(): void {
  const root = calculator.shadowRoot;
  // Without an answer there is no report, and a browser without adopted sheets cannot measure one.
  if (!calculator.result || !root?.adoptedStyleSheets?.length) return;
  send({ type: "pensionscope:print-height", height: printHeight(root) });
}

function sendOutcome(outcome: ToHost): void {
  latestOutcome = outcome;
  send(outcome);
}

function showFault(name: string, reason: string): void {
  const message = (calculator.texts["error.attribute"] ?? TEXTS["error.attribute"] ?? "")
    .replace("{reason}", () => reason)
    .replace("{name}", () => name.slice(0, 60));
  const notice = Object.assign(document.createElement("p"), { textContent: message });
  notice.setAttribute("role", "alert");
  calculator.before(notice);
  if (settings.sendsResults) sendOutcome({ type: "pensionscope:error", message });
}

for (const [name, text] of settings.attributes) calculator.setAttribute(name, text);
for (const [name, text] of settings.styles) page.style.setProperty(name, text);
const theme = settings.attributes.get("theme");
page.style.colorScheme = theme === "auto" ? "light dark" : theme === "dark" ? "dark" : "light";

calculator.addEventListener("pension-result", sendHeight);
if (settings.sendsResults) {
  calculator.addEventListener("pension-result", ({ detail }) =>
    sendOutcome({ type: "pensionscope:result", projection: detail }),
  );
  calculator.addEventListener("pension-try", ({ detail }) =>
    send({ type: "pensionscope:try", ...detail }),
  );
  // An error may quote what the member typed, so it too goes only where the figures go.
  calculator.addEventListener("pension-error", ({ detail }) =>
    sendOutcome({ type: "pensionscope:error", ...detail }),
  );
}

document.querySelector("main")?.append(calculator);
for (const { name, reason } of settings.faults) showFault(name, reason);

addEventListener("message", ({ source, origin, data }: MessageEvent<ToFrame | undefined>) => {
  if (source !== parent || (isPinned && origin !== hostOrigin)) return;
  if (data?.type !== "pensionscope:view") return;
  // The host tells of every scroll, which changes no height.
  if (!hasHeardHost || data.hiddenBelow === undefined || hostOrigin !== originOf(origin)) {
    hostOrigin = originOf(origin);
    sendHeight();
  }
  hasHeardHost = true;
  if (data.hiddenBelow === undefined) {
    if (latestOutcome) send(latestOutcome);
  } else if (Number.isFinite(data.hiddenBelow)) {
    // A frame as tall as its content never scrolls, so the answer bar must be told where to stand.
    page.style.setProperty("--ps-bar-offset", `${Math.max(0, data.hiddenBelow)}px`);
  }
});

new ResizeObserver(() => {
  sendHeight();
  // Under the host's `frame-sizing: content-height`, this needs no script there at all.
  try {
    (window as { requestResize?(): void }).requestResize?.();
  } catch {
    // The page is not in such a frame.
  }
}).observe(page);

addEventListener("hashchange", () => location.reload());
