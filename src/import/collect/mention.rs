//! What every format hands to the collector.

/// A link as a file writes it.
#[derive(Clone, Copy, Default)]
pub(crate) struct Mention<'a> {
    pub line: u64,
    pub source: &'a str,
    pub target: &'a str,
    /// Absent where the file has no signs.
    pub sign: Option<&'a str>,
    /// What to subtract from `sign`.
    pub against: Option<&'a str>,
    /// The size of the link, where `sign` gives only its sign.
    pub size: Option<&'a str>,
    pub time: &'a str,
    /// Present where ties last, and empty for one that has not ended.
    pub end: Option<&'a str>,
    pub undirected: bool,
}

impl Mention<'_> {
    pub(super) fn text(&self) -> String {
        let sign = self.sign.filter(|sign| !sign.is_empty()).map(|sign| format!(": {sign}")).unwrap_or_default();
        format!("{} → {}{sign}", self.source, self.target)
    }
}
