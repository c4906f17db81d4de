//! Why there is no answer.

use crate::engine::Stop;

/// A setting, a filter, a name or a second file that cannot be used, or a question that was cancelled. It displays as a
/// sentence for the user.
#[derive(Debug, thiserror::Error)]
#[error("{}", match .0 { Stop::Refused(why) => why, Stop::Cancelled => "The analysis was cancelled." })]
pub struct Error(pub(super) Stop);

impl Error {
    pub(super) fn because(why: impl ToString) -> Self {
        Self(Stop::Refused(why.to_string()))
    }

    /// Whether the function given to [`Asking::watch`](crate::Asking::watch) ended the work.
    pub fn is_cancelled(&self) -> bool {
        self.0 == Stop::Cancelled
    }
}
