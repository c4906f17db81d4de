//! Why a file did not open, and what the user can do about it.

use std::fmt::Display;
use std::io;

use serde::Serialize;

use super::Preview;

pub(super) type Result<T> = std::result::Result<T, ImportError>;

/// A file that cannot be read, or not without a decision. Its `Display` names the flag that gives the decision.
#[derive(Clone, Debug, thiserror::Error)]
#[cfg_attr(target_arch = "wasm32", derive(Serialize, tsify::Tsify))]
#[error("{message}{}", .question.as_ref().map(|q| format!(" {} Answer with {}.", q.text, q.flag)).unwrap_or_default())]
pub struct ImportError {
    /// The cause, and the line where there is one.
    pub(crate) message: String,
    pub(crate) question: Option<Box<Question>>,
    pub(crate) preview: Option<Box<Preview>>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Question {
    pub topic: QuestionTopic,
    pub text: String,
    pub flag: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub(crate) enum QuestionTopic {
    Columns,
    Words,
    Neutral,
    Sheet,
    Relations,
    Nominations,
    Roles,
    TimeColumn,
    DateOrder,
    Direction,
    Unreadable,
}

impl QuestionTopic {
    fn wording(self) -> (&'static str, &'static str) {
        match self {
            Self::Columns => (
                "Which columns hold the source, the target and the sign?",
                "--source-column, --target-column and --sign-column",
            ),
            Self::Words => (
                "Does each word mean a positive link, a negative link or none?",
                "--positive WORD, --negative WORD or --skip WORD",
            ),
            Self::Neutral => (
                "Which rating is neutral, with positive links above it and negative links below?",
                "--neutral NUMBER (0 keeps every link positive) or, if they are codes, --positive CODE and --negative CODE",
            ),
            Self::Sheet => ("Which one holds the network?", "--sheet NAME"),
            Self::Relations => (
                "Which relations are negative?",
                "--negative NAME and, to leave one out, --skip NAME; or read just one with --sheet NAME",
            ),
            Self::Nominations => (
                "Which columns are positive, and which negative?",
                "--positive COLUMN, --negative COLUMN and, to leave one out, --skip COLUMN",
            ),
            Self::Roles => (
                "What does each file hold?",
                "--role FILE=ROLE, where ROLE is links, positive, negative, names, labels or ignore",
            ),
            Self::TimeColumn => ("Which column holds the time?", "--time-column COLUMN, or use --duplicates sum"),
            Self::DateOrder => ("Does the day or the month come first?", "--day-first true or --day-first false"),
            Self::Direction => ("Do the links have a direction?", "--direction directed or --direction undirected"),
            Self::Unreadable => (
                "Open the rest without them?",
                "--skip-unreadable, or correct the reading with --separator, --header or --sign-column",
            ),
        }
    }
}

impl ImportError {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), question: None, preview: None }
    }

    pub(super) fn at(line: u64, problem: impl Display) -> Self {
        Self::new(format!("Line {line}: {problem}."))
    }

    pub(super) fn ask(topic: QuestionTopic, message: impl Into<String>) -> Self {
        let (text, flag) = topic.wording();
        let question = Question { topic, text: text.to_owned(), flag: flag.to_owned() };
        Self { question: Some(Box::new(question)), ..Self::new(message) }
    }

    pub(super) fn in_file(mut self, name: &str) -> Self {
        self.message = format!("{name}: {}", self.message);
        self
    }

    /// The error that a reader of ours sent up through another crate's parser.
    pub(super) fn inside(error: &io::Error) -> Option<Self> {
        error.get_ref()?.downcast_ref().cloned()
    }
}

impl From<io::Error> for ImportError {
    fn from(error: io::Error) -> Self {
        Self::inside(&error).unwrap_or_else(|| Self::new(format!("The file could not be read: {error}.")))
    }
}

impl From<ImportError> for io::Error {
    fn from(error: ImportError) -> Self {
        Self::other(error)
    }
}
