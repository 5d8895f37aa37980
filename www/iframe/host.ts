// iframe-host.js: an optional script for the host's page, which fits each of our frames to its content.
import type { ToFrame, ToHost } from "./protocol.js";

const { origin, href: address } = new URL(
  "iframe.html",
  (document.currentScript as HTMLScriptElement).src,
);

function ourFrames(): HTMLIFrameElement[] {
  // A frame that has yet to load still holds a blank page of the host's own origin.
  return [...document.querySelectorAll("iframe")].filter(
    (frame) =>
      frame.src.replace(/[?#].*/, "") === address && frame.contentDocument?.URL !== "about:blank",
  );
}

function tellView(): void {
  for (const frame of ourFrames()) {
    const hiddenBelow = frame.getBoundingClientRect().bottom - innerHeight;
    const message: ToFrame = { type: "pensionscope:view", hiddenBelow };
    frame.contentWindow?.postMessage(message, origin);
  }
}

addEventListener("message", (event: MessageEvent<ToHost | undefined>) => {
  if (event.origin !== origin || event.data?.type !== "pensionscope:height") return;
  const frame = ourFrames().find(({ contentWindow }) => contentWindow === event.source);
  const height = `${event.data.height}px`;
  if (!frame || frame.style.height === height) return;
  frame.style.boxSizing = "content-box";
  frame.style.height = height;
  tellView();
});

// Neither a frame's load nor a panel's scroll bubbles.
for (const type of ["load", "scroll"]) document.addEventListener(type, tellView, true);
addEventListener("resize", tellView);
tellView();
