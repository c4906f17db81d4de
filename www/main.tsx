import { render } from "preact";
import { App } from "./app/App.tsx";
import { containDirections } from "./app/directions.ts";
import { watchPresses } from "./app/presses.ts";
import { workspace } from "./state/workspace.ts";

const root = document.getElementById("app");
if (root && !(location.protocol === "file:" && MODULE_ADDRESS)) {
  containDirections();
  watchPresses();
  root.replaceChildren();
  workspace.start();
  render(<App />, root);
}
