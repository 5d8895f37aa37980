import type { JSX } from "preact";
import { Notice } from "../ui/controls.js";

/** One notice of the texts that apply. */
export function Warnings(props: { of: unknown[]; tone?: "info" }): JSX.Element | null {
  const texts = props.of.filter((text) => typeof text === "string");
  const lines = texts.map((text) => <p key={text}>{text}</p>);
  return lines.length > 0 ? <Notice tone={props.tone ?? "warning"}>{lines}</Notice> : null;
}
