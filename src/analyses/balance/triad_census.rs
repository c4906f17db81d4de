//! How many sets of three nodes fall in each class of triad?

use serde::{Serialize, Serializer};

use crate::analyses::base::{Analysis, Context};
use crate::document::{Cell, Section, Table, Width};
use crate::engine::{Answer, Ready, job, ready};
use crate::graph::SignedGraph;
use crate::network::triad_census::triad_census;
use crate::network::triad_classes::{CLASS_COUNT, names};
use crate::numbers::grouped;

job! {
    CountTriads {} -> Vec<u128>, ("Counting triads", 1),
    |graph: &SignedGraph, progress| triad_census(graph, progress)
}

/// In the order of the classes' names.
pub(crate) struct TriadCensus(pub Vec<u128>);

/// By name. A count past 64 bits, which takes five million nodes, is rounded.
impl Serialize for TriadCensus {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let number =
            |&count: &u128| u64::try_from(count).map_or_else(|_| serde_json::Value::from(count as f64), Into::into);
        serializer.collect_map(names().zip(self.0.iter().map(number)))
    }
}

impl Analysis for TriadCensus {
    const KEY: &str = "census";
    const TITLE: &str = "Triad census";
    const ABOUT: &[&str] = &[];
    const MANUAL: &str = "measures#triads";
    const ON_REQUEST: bool = true;

    /// The section on triads holds its table.
    fn is_worth_showing(_: &Context) -> bool {
        false
    }

    fn run(context: &Context) -> Answer<Self> {
        Ready(Self(ready!(context.get(CountTriads {})).to_vec()))
    }

    fn write(&self, _: &Context, section: &mut Section) -> Answer<()> {
        let occurring = self.0.iter().filter(|&&count| count > 0).count();
        section.finding = format!("Of the {CLASS_COUNT} classes of triad, {occurring} occur.");
        section.table(Width::Full, self.table());
        Ready(())
    }
}

impl TriadCensus {
    pub fn table(&self) -> Table {
        let row =
            |(name, &count): (&str, &u128)| [Cell::text(name), Cell::number(Some(count as f64), |_| grouped(count))];
        Table::with_columns("every-class-that-occurs", "Every class that occurs", 1, &["Class", "Count"])
            .caption("Named as in the R package signnet.")
            .fill(names().zip(&self.0).filter(|&(_, &count)| count > 0), usize::MAX, row)
    }
}
