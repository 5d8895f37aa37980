// The code that a host pastes.
import { coloursOf } from "./colours.js";
import { attributesOf, type EmbedSettings, folderOf } from "./settings.js";

export interface Embedding {
  folder: URL;
  attributes: Record<string, string>;
  /** The values of the custom properties `--ps-NAME`, by name. */
  colours: Record<string, string>;
  link?: { text: string; href: string };
}

export interface Snippet {
  html: string;
  /** Apart from the HTML, because a strict policy refuses inline styles. */
  css?: string;
  policy: string;
}

const LINE_WIDTH = 90;

export function embeddingOf(values: EmbedSettings): Embedding {
  const [text, href] = [values.linkText.trim(), values.linkAddress.trim()];
  return {
    folder: folderOf(values.address) as URL,
    attributes: attributesOf(values),
    colours: coloursOf(values.accent),
    link: text ? { text, href } : undefined,
  };
}

export function scriptSnippet(embedding: Embedding, fallback: string): Snippet {
  const { folder, attributes, colours, link } = embedding;
  const rules = Object.entries(colours).map(([name, value]) => `  --ps-${name}: ${value};\n`);
  const { origin } = folder;
  const content = [`<p>${fallback}</p>`, ...anchor(link, { slot: "changes" })];
  return {
    html: [
      tag("script", { type: "module", src: `${folder}embed.js` }),
      tag("pension-scope", attributes, `\n  ${content.join("\n  ")}\n`),
    ].join("\n"),
    css: rules.length > 0 ? `pension-scope {\n${rules.join("")}}` : undefined,
    policy: `script-src ${origin} 'wasm-unsafe-eval'; connect-src ${origin}; worker-src blob:`,
  };
}

export function iframeSnippet(embedding: Embedding, title: string): Snippet {
  const { folder, attributes, colours, link } = embedding;
  const src = `${folder}iframe.html#${new URLSearchParams({ ...attributes, ...colours })}`;
  const frame = { src, title, class: "pension-scope", width: "100%", height: "800" };
  return {
    html: [
      tag("iframe", { ...frame, allow: "clipboard-write" }),
      tag("script", { src: `${folder}iframe-host.js` }),
      ...anchor(link),
    ].join("\n"),
    css: [
      "iframe.pension-scope { border: 0; }",
      "@supports (frame-sizing: content-height) {",
      "  iframe.pension-scope { frame-sizing: content-height; height: auto; }",
      "}",
    ].join("\n"),
    policy: `frame-src ${folder.origin} blob:; script-src ${folder.origin}`,
  };
}

function anchor(link: Embedding["link"], attributes = {}): string[] {
  return link ? [tag("a", { ...attributes, href: link.href }, escaped(link.text))] : [];
}

function tag(name: string, attributes: Record<string, string>, content = ""): string {
  const written = Object.entries(attributes).map(([key, text]) => `${key}=${quoted(text)}`);
  const line = `<${name} ${written.join(" ")}>`;
  const isOneLine = line.length <= LINE_WIDTH || name === "script" || name === "a";
  return `${isOneLine ? line : `<${name}\n  ${written.join("\n  ")}\n>`}${content}</${name}>`;
}

const escaped = (text: string): string => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

/** JSON reads better inside single quotes. */
function quoted(text: string): string {
  const safe = escaped(text);
  return safe.includes('"') ? `'${safe.replaceAll("'", "&#39;")}'` : `"${safe}"`;
}
