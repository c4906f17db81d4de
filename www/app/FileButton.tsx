import type { ComponentChildren } from "preact";

interface Props {
  onFiles: (files: File[]) => void;
  multiple?: boolean;
  primary?: boolean;
  children: ComponentChildren;
}

export function FileButton({ onFiles, multiple, primary, children }: Props) {
  return (
    <label class={primary ? "button primary" : "button"}>
      {children}
      <input
        class="visually-hidden"
        type="file"
        multiple={multiple}
        onChange={({ currentTarget: input }) => {
          onFiles([...(input.files ?? [])]);
          // Choosing the same file again is then a change too.
          input.value = "";
        }}
      />
    </label>
  );
}
