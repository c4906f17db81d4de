mod graph;
mod import;
mod progress;
