import { render } from "preact";
import { App } from "./app/App.tsx";
import { workspace } from "./state/workspace.ts";

const root = document.getElementById("app");
if (root) {
  root.replaceChildren();
  if (location.protocol === "file:" && MODULE_ADDRESS) {
    render(
      <main class="starting">
        <h1>Frenemy</h1>
        <p>
          This page needs a web server. Without one, open <a href="frenemy.html">frenemy.html</a>, which is the whole
          app in one file.
        </p>
      </main>,
      root,
    );
  } else {
    workspace.start();
    render(<App />, root);
  }
}
