// Whether pasted text is plainly a network. A name, or a list of names, was more likely meant for a field.

const CELLS = /\s*[,;|\t]\s*/;
const isNumber = (cell: string) => /^[-+−]?\d*\.?\d+$/.test(cell);

export function looksLikeLinks(text: string): boolean {
  const rows = text
    .slice(-10_000)
    .trim()
    .split(/[\r\n]+/);
  const last = rows.at(-1) ?? "";
  const [first = "", ...others] = last.split(CELLS.test(last) ? CELLS : / +/);
  const hasValue = others.slice(1).some(isNumber);
  return hasValue && (rows.length > 1 || (others.length === 2 && CELLS.test(last) && !isNumber(first)));
}
