//! The questions for a network of two kinds of node, such as members and the bills that they vote on.

pub(super) mod balance;
pub(super) mod prediction;
pub(super) mod projection;
pub(super) mod sides;
#[cfg(test)]
mod tests;
