// A browser's page translator swaps text nodes for its own. Preact would go on writing to the nodes
// that were taken out, and the figures would freeze. `translate="no"` would leave whole sentences
// untranslated, so each text is set through its element instead, which replaces whatever is there.
import { type ComponentChildren, Fragment, h, options, type VNode } from "preact";

const isText = (child: unknown): boolean => typeof child === "string" || typeof child === "number";

const boxed = (child: ComponentChildren): ComponentChildren => {
  if (Array.isArray(child)) return child.map(boxed);
  return isText(child) && String(child).trim() ? h("ps-text", { textContent: child }) : child;
};

options.vnode = (vnode: VNode<{ textContent?: string }>) => {
  const { type, props } = vnode;
  // Preact sets no properties in SVG, so there a new text gets a new element.
  if (type === "text") vnode.key = `${vnode.key}:${props.children}`;
  if ((typeof type !== "string" && type !== Fragment) || type === "text") return;
  const children = [props.children].flat();
  if (type !== Fragment && children.length > 0 && children.every(isText)) {
    props.textContent = children.join("");
    props.children = undefined;
  } else if (props.children) {
    props.children = boxed(props.children);
  }
};
