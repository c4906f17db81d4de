//! What release f8be691 promised: its library, its flags and its report. `network.csv` is synthetic, and the JSON
//! files and `flags.txt` are that release's own output. They are never made again.

mod command;
mod library;
mod values;
