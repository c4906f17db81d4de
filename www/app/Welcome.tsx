import { Logo } from "./Icon.tsx";
import { ManualLink } from "./Manual.tsx";
import { Opener } from "./Opener.tsx";

export function Welcome() {
  return (
    <main class="welcome">
      <p class="brand">
        <Logo /> Frenemy
      </p>
      <h1>
        Who is <span class="positive">friend</span>, and who is <span class="negative">foe</span>?
      </h1>
      <p class="lead">
        Frenemy analyses networks with positive and negative links: whether they are balanced, who is popular or
        distrusted, and which ties will be friendly.
      </p>
      <Opener />
      <footer class="muted">
        <ManualLink place="index">Manual</ManualLink>
      </footer>
    </main>
  );
}
