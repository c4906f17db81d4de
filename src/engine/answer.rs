//! What can be said to a question now.

pub(crate) use self::Answer::{Ready, Refused, Waiting};

#[derive(Clone, Debug)]
#[must_use]
pub(crate) enum Answer<T> {
    Ready(T),
    /// A job has been asked for, and the question will be put again when it is done.
    Waiting,
    /// There is no answer, and this sentence tells the user why.
    Refused(String),
}

/// The value of an `Answer` or a `Result`. Without one, the calling function waits or refuses too.
macro_rules! ready {
    ($answer:expr $(,)?) => {
        match $crate::engine::Answer::from($answer) {
            $crate::engine::Ready(value) => value,
            $crate::engine::Waiting => return $crate::engine::Waiting,
            $crate::engine::Refused(why) => return $crate::engine::Refused(why),
        }
    };
}
pub(crate) use ready;

impl<T> Answer<T> {
    pub fn and_then<U>(self, next: impl FnOnce(T) -> Answer<U>) -> Answer<U> {
        next(ready!(self))
    }

    pub fn map<U>(self, change: impl FnOnce(T) -> U) -> Answer<U> {
        Ready(change(ready!(self)))
    }

    /// For a part that a section can be shown without.
    pub fn if_ready(self) -> Option<T> {
        match self {
            Ready(value) => Some(value),
            Waiting | Refused(_) => None,
        }
    }

    pub fn is_waiting(&self) -> bool {
        matches!(self, Waiting)
    }

    /// For a question that is put only in some cases.
    pub fn if_asked(answer: Option<Self>) -> Answer<Option<T>> {
        answer.map_or(Ready(None), |answer| answer.map(Some))
    }
}

impl<T, E: std::error::Error> From<Result<T, E>> for Answer<T> {
    fn from(result: Result<T, E>) -> Self {
        result.map_or_else(|cause| Refused(format!("There is no result: {cause}.")), Ready)
    }
}

/// Every question is put before the first that is waiting holds up the whole, so their jobs run side by side.
impl<T, Values: FromIterator<T>> FromIterator<Answer<T>> for Answer<Values> {
    fn from_iter<I: IntoIterator<Item = Answer<T>>>(answers: I) -> Self {
        let answers: Vec<Answer<T>> = answers.into_iter().collect();
        let mut values = Vec::with_capacity(answers.len());
        for answer in answers {
            values.push(ready!(answer));
        }
        Ready(values.into_iter().collect())
    }
}

/// Says what it means that a value is absent.
pub(crate) trait OrAnswer<T> {
    fn or_wait(self) -> Answer<T>;

    fn or_refuse(self, why: impl FnOnce() -> String) -> Answer<T>;
}

impl<T> OrAnswer<T> for Option<T> {
    fn or_wait(self) -> Answer<T> {
        self.map_or(Waiting, Ready)
    }

    fn or_refuse(self, why: impl FnOnce() -> String) -> Answer<T> {
        self.map_or_else(|| Refused(why()), Ready)
    }
}

/// The value in a job's output, or the reason why it has none.
pub(crate) fn solved<T, E: std::error::Error>(output: &Result<T, E>) -> Answer<&T> {
    output.as_ref().into()
}
