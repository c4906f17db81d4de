// Trunk's last step: turns the compiled module and www/ into the site, and into one file that holds it all.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { copyFileSync, cpSync, existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { type BuildOptions, buildSync } from "esbuild";
import { DOWNLOADED_SAMPLES } from "./download-samples.ts";
import { findSamples } from "./hosted-samples.ts";
import { asDocument, manualPages } from "./manual.ts";

const site = process.env.TRUNK_STAGING_DIR ?? "dist";
const sha256 = (content: string | Buffer) => createHash("sha256").update(content);
const allowed = (content: string) => `'sha256-${sha256(content).digest("base64")}'`;

/** A name made from the content cannot be confused with a cached older part. */
function publish(stem: string, ending: string, content: string | Buffer): string {
  const name = `${stem}-${sha256(content).digest("hex").slice(0, 12)}${ending}`;
  mkdirSync(dirname(join(site, name)), { recursive: true });
  writeFileSync(join(site, name), content);
  return name;
}

function build(entry: string, constants: Record<string, unknown>, options: BuildOptions = {}) {
  const define = Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)]));
  return buildSync({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    target: "es2022",
    loader: { ".webp": "dataurl" },
    // The bindings fall back on import.meta.url, but are always handed the module.
    logOverride: { "empty-import-meta": "silent" },
    define,
    ...options,
    metafile: true,
    write: false,
  });
}

function bundle(entry: string, constants: Record<string, unknown> = {}): string {
  return build(entry, constants)
    .outputFiles.map((file) => file.text)
    .join("");
}

/** Writes the site's scripts, cut apart at each import(). Gives the tags for those that the first screen needs. */
function publishScripts(entry: string, constants: Record<string, unknown>): string {
  const naming = { outdir: site, entryNames: "app-[hash]", chunkNames: "part-[hash]" };
  const { outputFiles, metafile } = build(entry, constants, { format: "esm", splitting: true, ...naming });
  for (const file of outputFiles) writeFileSync(file.path, file.contents);

  const first = Object.entries(metafile.outputs).filter(([, output]) => output.entryPoint === entry);
  const tags = first.flatMap(([path, { imports }]) => [
    `<script type="module" src="${basename(path)}"></script>`,
    ...imports
      .filter(({ kind }) => kind === "import-statement")
      .map((part) => `<link rel="modulepreload" href="${basename(part.path)}">`),
  ]);
  return tags.join("\n");
}

function takeModule(): Buffer {
  mkdirSync("www/generated", { recursive: true });
  for (const name of ["frenemy.js", "frenemy.d.ts"]) {
    copyFileSync(join(site, name), join("www/generated", name));
    rmSync(join(site, name));
  }
  const [compiled, optimised] = [join(site, "frenemy_bg.wasm"), join(site, "optimised.wasm")];
  // In order of name, the copies of a generic function lie side by side, where gzip finds their likeness.
  const passes = ["-O1", "--reorder-functions-by-name", "--strip-debug"];
  execFileSync("node_modules/.bin/wasm-opt", [...passes, compiled, "-o", optimised], { stdio: "inherit" });
  renameSync(optimised, compiled);
  const module = readFileSync(compiled);
  rmSync(compiled);
  rmSync(join(site, "frenemy_bg.wasm.d.ts"), { force: true });
  return module;
}

/** The page narrows connect-src to itself before it reads a local file. */
function page(template: string, scripts: string, styles: string, head: string, body: string): string {
  const policy = `default-src 'none'; script-src ${scripts} 'wasm-unsafe-eval'; worker-src blob:; style-src ${styles}; img-src data:; connect-src 'self' http: https:; base-uri 'none'; form-action 'none'`;
  const icon = `data:image/svg+xml,${encodeURIComponent(readFileSync("www/icon.svg", "utf8"))}`;
  const links = `<meta http-equiv="Content-Security-Policy" content="${policy}">\n<link rel="icon" href="${icon}">\n${head}`;
  return template.replace("</head>", () => `${links}\n</head>`).replace("</body>", () => `${body}\n</body>`);
}

const module = takeModule();
const template = readFileSync(join(site, "index.html"), "utf8");
const styles = bundle("www/styles/index.css");
const shared = {
  VERSION: /^version = "(.*)"/m.exec(readFileSync("Cargo.toml", "utf8"))?.[1],
  WORKER_SOURCE: bundle("www/workers/worker.ts"),
  REPORT_STYLES: bundle("www/styles/report.css"),
};

const sampleFolders = [existsSync(DOWNLOADED_SAMPLES) && DOWNLOADED_SAMPLES, process.env.FRENEMY_SAMPLES];
const hosted = sampleFolders
  .flatMap((folder) => (folder ? findSamples(folder) : []))
  .map(({ paths, ...sample }) => ({
    ...sample,
    files: paths.map(({ name, path }) => ({ name, address: publish("samples/data", ".bin", readFileSync(path)) })),
  }));
const moduleName = publish("frenemy", ".wasm", module);
const scripts = publishScripts("www/main.tsx", { ...shared, MODULE_ADDRESS: moduleName, HOSTED_SAMPLES: hosted });
const head = `<link rel="stylesheet" href="${publish("app", ".css", styles)}">\n${scripts}`;
const fromDisk = bundle("www/from-disk.ts");
writeFileSync(
  join(site, "index.html"),
  page(template, `'self' ${allowed(fromDisk)}`, "'self'", head, `<script>${fromDisk}</script>`),
);

cpSync("docs/pictures", join(site, "manual/pictures"), { recursive: true });
writeFileSync(join(site, "manual/manual.css"), bundle("www/styles/manual-page.css"));
for (const manual of manualPages(true)) writeFileSync(join(site, "manual", manual.name), asDocument(manual));

const heldManual = manualPages(false).map(({ name, html }) => `<template id="manual-${name}">${html}</template>`);
const inlineScript = bundle("www/main.tsx", { ...shared, MODULE_ADDRESS: "", HOSTED_SAMPLES: [] });
const packed = `<script id="module" type="text/plain">${gzipSync(module, { level: 9 }).toString("base64")}</script>`;
writeFileSync(
  join(site, "frenemy.html"),
  page(
    template,
    allowed(inlineScript),
    allowed(styles),
    `<style>${styles}</style>`,
    `${heldManual.join("")}${packed}\n<script>${inlineScript}</script>`,
  ),
);
