import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { adoptStyles } from "../../../ui/styles.js";

/** Content that loads late, and brings its styles to whichever page or element it is in. */
export function Styled(props: {
  class: string;
  styles: string;
  children: ComponentChildren;
}): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const root = box.current?.getRootNode();
    if (root && "adoptedStyleSheets" in root) adoptStyles(root as ShadowRoot, props.styles);
  }, [props.styles]);
  return (
    <div class={`stack ${props.class}`} ref={box}>
      {props.children}
    </div>
  );
}
