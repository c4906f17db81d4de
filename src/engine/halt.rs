//! Why an answer stops short.

#[derive(Clone, Debug)]
pub(crate) enum Halt {
    /// A job has been asked for, and the question will be put again when it is done.
    Pending,
    /// A sentence for the user.
    Because(String),
}

pub(crate) type Answer<T> = Result<T, Halt>;

impl<E: std::error::Error> From<E> for Halt {
    fn from(cause: E) -> Self {
        Self::Because(format!("There is no result: {cause}."))
    }
}

impl Halt {
    pub fn into_message(self) -> String {
        match self {
            Self::Because(why) => why,
            Self::Pending => "A part of the result was left unfinished.".into(),
        }
    }
}

/// The value in a job's output, or the reason why it has none.
pub(crate) fn solved<T, E: std::error::Error + Copy>(output: &Result<T, E>) -> Answer<&T> {
    output.as_ref().map_err(|&why| why.into())
}
