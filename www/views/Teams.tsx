// Teams as cards of names, which print on their own, with nothing about who likes whom.

import { useRef } from "preact/hooks";

export function TeamCards({ teams }: { teams: string[][] }) {
  return (
    <div class="teams">
      {teams.map((names, index) => (
        <div key={index}>
          <h3>Team {index + 1}</h3>
          {names.map((name) => (
            <p key={name}>
              <bdi>{name}</bdi>
            </p>
          ))}
        </div>
      ))}
    </div>
  );
}

export function Teams({ teams }: { teams: string[][] }) {
  const block = useRef<HTMLDivElement>(null);
  const printAlone = () => {
    const copy = block.current?.querySelector(".teams")?.cloneNode(true);
    if (!(copy instanceof HTMLElement)) return;
    document.querySelector("body > .teams")?.remove();
    document.body.append(copy);
    addEventListener("afterprint", () => copy.remove(), { once: true });
    print();
  };
  return (
    <div ref={block} class="teams-block">
      <TeamCards teams={teams} />
      <p>
        <button type="button" onClick={printAlone}>
          Print the teams
        </button>
      </p>
    </div>
  );
}
