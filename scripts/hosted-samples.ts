// Finds the networks in a folder that the host of a demo names at build time.

import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";

export interface FoundSample {
  id: string;
  title: string;
  description: string;
  credit: string;
  paths: { name: string; path: string }[];
}

const isData = (name: string) => !name.startsWith(".") && !/^(readme|licen[cs]e)/i.test(name);

function filesAt(path: string): string[] {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .filter(isData)
    .sort()
    .flatMap((name) => filesAt(join(path, name)));
}

/** The rows of each Markdown table that has a File column, by lower-case heading. */
function tableRows(markdown: string): Map<string, string>[] {
  const cells = (line: string) =>
    line
      .split(/(?<!\\)\|/)
      .slice(1, -1)
      .map((cell) => cell.trim().replaceAll("\\|", "|"));
  return (markdown.match(/(?:^\|.*\r?\n?)+/gm) ?? []).flatMap((table) => {
    const [headings = [], , ...rows] = table.trim().split(/\r?\n/).map(cells);
    const keys = headings.map((heading) => /\w*/.exec(heading.toLowerCase())?.[0] ?? "");
    return keys.includes("file") ? rows.map((row) => new Map(keys.map((key, index) => [key, row[index] ?? ""]))) : [];
  });
}

/** A README with a table of files decides what is offered, and gives the credit. Without one, every entry is offered. */
export function findSamples(folder: string): FoundSample[] {
  const readme = join(folder, "README.md");
  const rows = existsSync(readme) ? tableRows(readFileSync(readme, "utf8")) : [];
  const listed = rows.length
    ? rows
    : readdirSync(folder)
        .filter(isData)
        .sort()
        .map((name) => new Map([["file", name]]));
  const everything = filesAt(folder);
  const locate = (name: string) => {
    const path = existsSync(join(folder, name))
      ? join(folder, name)
      : everything.find((file) => basename(file) === name);
    if (!path) throw new Error(`${readme} lists ${name}, which is not in the folder.`);
    return filesAt(path);
  };
  let lastCredit = "";
  const samples = listed.map((row) => {
    const cell = row.get("file") ?? "";
    const names = cell.includes("`") ? [...cell.matchAll(/`([^`]+)`/g)].map((match) => match[1] ?? "") : [cell];
    const plain = (key: string) => (row.get(key) ?? "").replaceAll("`", "");
    lastCredit = /^as above/i.test(plain("credit")) ? lastCredit : plain("credit");
    const id = basename(names[0] ?? "");
    return {
      id,
      title: plain("title") || id,
      description: plain("what") || plain("description") || plain("note"),
      credit: lastCredit,
      paths: names.flatMap(locate).map((path) => ({ name: basename(path), path })),
    };
  });
  const twin = samples.find(({ id }, index) => samples.findIndex((other) => other.id === id) < index);
  if (twin) throw new Error(`Two samples begin with a file called ${twin.id}, and links could not tell them apart.`);
  return samples;
}
