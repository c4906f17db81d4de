// Uses the time in which the user reads the first screen and chooses a file.

import { loadModule } from "../workers/module.ts";
import { standBy, startRehearsal } from "../workers/standby.ts";
import { lockConnections } from "./web.ts";

/** `isIdle` says that no network is open or on its way. */
export async function rehearseIf(isIdle: () => boolean): Promise<void> {
  const module = await loadModule();
  if (isIdle()) startRehearsal(module);
}

export function expectLocalFile(): void {
  lockConnections();
  // If the module does not load, the page has said so already.
  loadModule().then(standBy, () => {});
}
