//! The interface for other Rust programs.

mod asking;
mod error;
mod network;
mod scores;

pub use asking::Asking;
pub use error::Error;
pub use network::Network;
pub use scores::Scores;
