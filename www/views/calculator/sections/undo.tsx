// The way back from a change that was made with one tap.
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { useTexts } from "../../../ui/context.js";
import { SmallButton, useForm } from "./form.js";

/** It stays at the foot of the screen, because the button that was tapped may be gone. */
export function Undo(): JSX.Element {
  const { editor } = useForm();
  const t = useTexts();
  const { description } = editor.store.get().undoable ?? {};
  const rail = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const box = rail.current;
    if (description === undefined || !box) return;
    const page = box.ownerDocument;
    function undoOnKey(event: KeyboardEvent): void {
      const isUndo = (event.ctrlKey || event.metaKey) && !event.shiftKey && event.key === "z";
      // When the tapped button goes, the focus falls to the page's body.
      const isOurs =
        event.composedPath().includes(box?.getRootNode() as Node) || event.target === page.body;
      if (!isUndo || !isOurs || event.defaultPrevented || !box?.offsetParent) return;
      // Or the browser would undo the typing in whichever field last had any.
      event.preventDefault();
      editor.undo();
    }
    page.addEventListener("keydown", undoOnKey, true);
    return () => page.removeEventListener("keydown", undoOnKey, true);
  }, [editor, description === undefined]);
  const dismiss = (): void => editor.dismiss("undoable");
  return (
    <div class="undo-rail" role="status" ref={rail}>
      {description !== undefined && (
        <div class="undo" part="undo">
          <p>{typeof description === "string" ? description : t(description.key)}</p>
          <SmallButton onClick={() => editor.undo()}>{t("undo.undo")}</SmallButton>
          <SmallButton class="close" aria-label={t("open.dismiss")} onClick={dismiss}>
            ×
          </SmallButton>
        </div>
      )}
    </div>
  );
}
