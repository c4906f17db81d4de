// A browser runs no script module from a file address, so this one is in the page itself.

if (location.protocol === "file:") {
  const link = Object.assign(document.createElement("a"), { href: "frenemy.html", textContent: "frenemy.html" });
  const advice = ["This page needs a web server. Without one, open ", link, ", which is the whole app in one file."];
  document.querySelector(".starting")?.replaceChildren(...advice);
}
