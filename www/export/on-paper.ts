// A sentence that starts by telling the reader what to do with the screen has no place in print.

const INSTRUCTION = /^(Drag|Click|Hover|Zoom|Scroll|Press|Tap|Choose|Select|Open|Name|Drop|Rest|Switch|Loosen) [a-z]/;

export function onPaper(text: string): string {
  const sentences = text.match(/.+?(?:[.?] |$)/gs) ?? [];
  return sentences
    .filter((sentence) => !INSTRUCTION.test(sentence))
    .join("")
    .trim();
}
