const PATHS = {
  close: "M5 5l10 10M15 5 5 15",
  plus: "M10 4v12M4 10h12",
  minus: "M4 10h12",
  fit: "M4 8V4h4M12 4h4v4M16 12v4h-4M8 16H4v-4",
  download: "M10 3v9M6 9l4 4 4-4M4 16h12",
  upload: "M10 13V4M6 7l4-4 4 4M4 16h12",
  share: "M8.5 11.5a3 3 0 0 0 4.3 0l3-3a3 3 0 0 0-4.3-4.3l-.8.8M11.5 8.5a3 3 0 0 0-4.3 0l-3 3a3 3 0 0 0 4.3 4.3l.8-.8",
  save: "M4 4h10l2 2v10H4zM7 4v4h6V4M7 16v-4h6v4",
  chevron: "M8 5l5 5-5 5",
  filter: "M3 5h14M6 10h8M8.5 15h3",
  copy: "M7 7h9v10H7zM4 13V3h9",
  target: "M10 2v3M10 15v3M2 10h3M15 10h3M10 5a5 5 0 1 0 0 10 5 5 0 0 0 0-10",
  box: "M4 6V4h2M9 4h2M14 4h2v2M16 9v2M16 14v2h-2M11 16H9M6 16H4v-2M4 11V9",
  lasso: "M6 12.5C4 11.5 3 10.2 3 8.5 3 6 6 4 10 4s7 2 7 4.5S14 13 10 13c-1.5 0-3-.1-4-.5s1.5 3-1 4.5",
  undo: "M7 4 4 7l3 3M4 7h8a4.5 4.5 0 0 1 0 9H8",
  play: "M6 4l10 6-10 6z",
  pause: "M7 4v12M13 4v12",
  lock: "M5 9h10v8H5zM7 9V6a3 3 0 0 1 6 0v3",
};

export function Icon({ name }: { name: keyof typeof PATHS }) {
  return (
    <svg class="icon" viewBox="0 0 20 20" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

interface ButtonProps {
  icon: keyof typeof PATHS;
  label: string;
  pressed?: boolean;
  onClick: () => void;
}

export function IconButton({ icon, label, pressed, onClick }: ButtonProps) {
  return (
    <button type="button" aria-label={label} title={label} aria-pressed={pressed} onClick={onClick}>
      <Icon name={icon} />
    </button>
  );
}

export function CloseButton({ label, onClick }: Pick<ButtonProps, "label" | "onClick">) {
  return (
    <button type="button" class="quiet" aria-label={label} onClick={onClick}>
      <Icon name="close" />
    </button>
  );
}

/** A balanced triangle: two friends and their common foe. */
export function Logo() {
  return (
    <svg class="logo" viewBox="0 0 32 32" aria-hidden="true">
      <path class="positive" d="M6 25h20" />
      <path class="negative" d="M6 25 16 7l10 18" stroke-dasharray="4 2.5" />
      <circle class="positive" cx="6" cy="25" r="5" />
      <circle class="positive" cx="26" cy="25" r="5" />
      <circle class="negative" cx="16" cy="7" r="5" />
    </svg>
  );
}
