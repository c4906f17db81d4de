// The page must not move under a pointer, or a click lands on something else than was meant.

/** Buttons that go away when they are clicked, so that the next of their kind takes their place. */
const VANISHING = ".actions button, .marks button, .kept .quiet";

let waiting: (() => void)[] | undefined;

/** A field is committed as a press elsewhere takes its focus. This holds the change back until that press ends. */
export function afterPress(change: () => void): void {
  if (waiting) waiting.push(change);
  else change();
}

function release(): void {
  const changes = waiting ?? [];
  waiting = undefined;
  for (const change of changes) change();
}

const isWithin = ({ target }: Event, selector: string) => target instanceof Element && !!target.closest(selector);

export function watchPresses(): void {
  const onPress = (event: PointerEvent) => {
    // The list of a select, like a menu, swallows the end of the press.
    if (!event.button && !isWithin(event, "select")) waiting ??= [];
  };
  addEventListener("pointerdown", onPress, true);
  for (const end of ["pointerup", "pointercancel", "contextmenu", "keydown"]) addEventListener(end, release, true);

  let hasVanished = false;
  const onClick = (event: MouseEvent) => {
    if (event.detail < 2) hasVanished = isWithin(event, VANISHING);
    else if (hasVanished) event.stopPropagation();
  };
  addEventListener("click", onClick, true);
}
