// Turns the README and docs/ into the pages of the site's manual.

import { readdirSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { Marked, Renderer, type Tokens } from "marked";

export interface ManualPage {
  /** Such as measures.html. */
  name: string;
  title: string;
  html: string;
}

/** The anchors that GitHub gives headings, so that one link serves in both places. */
const anchorOf = (heading: string) =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");

const inManual = (address: string) =>
  address
    .replace(/^docs\//, "")
    .replace("../README.md", "index.md")
    .replace(/^([\w-]+)\.md/, "$1.html");

function render(markdown: string, withPictures: boolean): string {
  const renderer = {
    heading(this: Renderer, { tokens, text, depth }: Tokens.Heading) {
      return `<h${depth} id="${anchorOf(text)}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
    },
    link(this: Renderer, link: Tokens.Link) {
      const href = inManual(link.href);
      // Other files of the project, such as its licences, are not part of the site.
      const isPublished = /^(https?:|#|[\w-]+\.html)/.test(href);
      return isPublished ? Renderer.prototype.link.call(this, { ...link, href }) : this.parser.parseInline(link.tokens);
    },
    image(this: Renderer, image: Tokens.Image) {
      return withPictures ? Renderer.prototype.image.call(this, { ...image, href: inManual(image.href) }) : "";
    },
    table(this: Renderer, table: Tokens.Table) {
      return `<div class="table-scroll" tabindex="0">${Renderer.prototype.table.call(this, table)}</div>`;
    },
  };
  return new Marked({ renderer }).parse(markdown, { async: false });
}

export function manualPages(withPictures: boolean): ManualPage[] {
  const documents = readdirSync("docs").filter((name) => name.endsWith(".md"));
  return ["README.md", ...documents.map((name) => `docs/${name}`)].map((path) => {
    const markdown = readFileSync(path, "utf8");
    const stem = path === "README.md" ? "index" : basename(path, ".md");
    return { name: `${stem}.html`, title: /^# (.*)/.exec(markdown)?.[1] ?? stem, html: render(markdown, withPictures) };
  });
}

export function asDocument({ title, html }: ManualPage): string {
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark"><meta name="referrer" content="no-referrer">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'self'; img-src 'self'">
<link rel="stylesheet" href="manual.css"><title>${title} · Frenemy's manual</title></head>
<body><main id="app" class="manual"><nav><a href="../">Open Frenemy</a> · <a href="index.html#documentation">Contents</a></nav>
${html}</main></body></html>`;
}
