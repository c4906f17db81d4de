// What only an open network needs. The site loads it as a second script, once the first screen shows.

export { compareQuestion } from "../compare/questions.tsx";
export { ImportPanel } from "../import/ImportPanel.tsx";
export { Results } from "./Results.tsx";
