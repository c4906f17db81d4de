//! What each release promised: its library, its flags and its report. The networks here are synthetic. The JSON and
//! text files in a release's folder are that release's own output, and are never made again.

#[path = "f8be691/mod.rs"]
mod first;
mod running;
#[path = "9e7eb43/mod.rs"]
mod second;
mod values;
