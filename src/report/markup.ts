// Writes XML and HTML in which users' text stays text.
import { printable } from "./text.ts";

export type Attributes = Readonly<Record<string, string | number | undefined>>;

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';

const ENTITIES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
  "\n": "&#10;",
  "\r": "&#13;",
  "\t": "&#9;",
};

/** XML has no way to write most control characters, so those are spelled out. */
export function escapeMarkup(text: string): string {
  return printable(text.replace(/[&<>"'\n\r\t]/g, (character) => ENTITIES[character]!));
}

function openTag(name: string, attributes: Attributes = {}): string {
  const pairs = Object.entries(attributes).filter(([, value]) => value !== undefined);
  return `<${name}${pairs.map(([key, value]) => ` ${key}="${escapeMarkup(String(value))}"`).join("")}>`;
}

/** `content` is markup. */
export function element(name: string, attributes: Attributes, content = ""): string {
  return `${openTag(name, attributes)}${content}</${name}>`;
}

export function emptyElement(name: string, attributes: Attributes): string {
  return `${openTag(name, attributes).slice(0, -1)}/>`;
}

/** An element with each child on lines of its own. */
export function block(name: string, attributes: Attributes, children: readonly string[]): string[] {
  return [openTag(name, attributes), ...children.map((child) => `  ${child}`), `</${name}>`];
}
