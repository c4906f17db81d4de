//! An open network, and the questions that the page, the command and the library put to it.

mod answer;
#[cfg(test)]
mod choice_tests;
#[cfg(test)]
mod filter_tests;
mod group_filter;
mod lapsed;
mod link_rows;
#[cfg(test)]
mod link_tests;
mod node_rows;
mod outline;
mod picking;
mod protocol;
mod session;
#[cfg(test)]
pub(crate) mod testing;
#[cfg(test)]
mod tests;

pub(crate) use answer::Desk;
pub(crate) use protocol::Request;
pub(crate) use session::{NOTHING_LEFT, Session};
