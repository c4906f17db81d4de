// A name may hold a mark that sets the direction of writing, and never end it. That would turn the rest of a sentence round.

import { options } from "preact";

const EMBEDDINGS = /[\u202a-\u202e\u2066-\u2069]/g;

/** Arabic and Hebrew still run from right to left without these marks. */
export const withoutEmbeddings = (text: string) => text.replace(EMBEDDINGS, "");

const shown = (child: unknown): unknown =>
  typeof child === "string" ? withoutEmbeddings(child) : Array.isArray(child) ? child.map(shown) : child;

/** Takes the marks out of all text as it is shown. Names keep them in addresses, fields and exported data. */
export function containDirections(): void {
  const earlier = options.vnode;
  options.vnode = (node) => {
    const props = node.props as { children?: unknown };
    if (node.type && props.children) props.children = shown(props.children);
    earlier?.(node);
  };
}
