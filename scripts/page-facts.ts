// What the tests and the benchmarks both know about the page.

export const VIEWS = ["Summary", "Map", "Balance", "Groups", "Nodes", "Links", "Predict", "The paper"];

/** Matches nothing once every section on screen is complete and every canvas is drawn. */
export const UNFINISHED = "[aria-busy=true], .status, canvas:not([data-drawn=true])";
