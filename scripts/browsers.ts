// Finds an installed browser. Run with a browser's name, it prints the path, or fails if there is none.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { Cache } from "@puppeteer/browsers";

const KNOWN = {
  chrome: {
    commands: ["chromium", "chromium-browser", "google-chrome"],
    application: "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  },
  firefox: { commands: ["firefox-esr", "firefox"], application: "/Applications/Firefox.app/Contents/MacOS/firefox" },
  webkit: { commands: ["WebKitWebDriver"], application: "" },
};

/** FRENEMY_CHROME, FRENEMY_FIREFOX and FRENEMY_WEBKIT name a browser that is elsewhere. */
export function findBrowser(name: keyof typeof KNOWN): string | undefined {
  const { commands, application } = KNOWN[name];
  const onPath = commands.flatMap((command) =>
    (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, command)),
  );
  const downloaded = new Cache(join(process.env.FRENEMY_TOOLS ?? "", "browsers")).getInstalledBrowsers();
  const candidates = [
    ...onPath,
    application,
    ...downloaded.filter(({ browser }) => browser === name).map((found) => found.executablePath),
  ];
  return process.env[`FRENEMY_${name.toUpperCase()}`] ?? candidates.find((path) => existsSync(path));
}

export const chromeLaunch = {
  executablePath: findBrowser("chrome"),
  args: [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ],
};

if (process.argv[1]?.endsWith("browsers.ts")) {
  const path = findBrowser(process.argv[2] as keyof typeof KNOWN);
  if (path) console.log(path);
  else process.exitCode = 1;
}
