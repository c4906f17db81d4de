//! The paper's tables on the whole network, with its values for the Slashdot Zoo beside this network's.

use serde::Serialize;

use crate::analyses::base::{Analysis, Context};
use crate::analyses::summary::small_world::SmallWorld;
use crate::document::{Cell, Section, Table, Width};
use crate::engine::{Answer, Ready, ready};
use crate::network::clustering::Clustering;
use crate::network::overview::Overview;
use crate::numbers::{percent, score};

#[derive(Serialize)]
pub(crate) struct PaperStatistics {
    size: Vec<Compared>,
    distances: Vec<Compared>,
    exact_distances: bool,
    clustering: Vec<Compared>,
}

#[derive(Serialize)]
struct Compared {
    name: &'static str,
    value: Option<f64>,
    paper: f64,
    /// Whether that is worked out from what the paper prints, and not printed there itself.
    recomputed: bool,
}

fn compared(name: &'static str, value: impl Into<Option<f64>>, paper: f64) -> Compared {
    Compared { name, value: value.into(), paper, recomputed: false }
}

fn recomputed(name: &'static str, value: impl Into<Option<f64>>, paper: f64) -> Compared {
    Compared { recomputed: true, ..compared(name, value, paper) }
}

impl Analysis for PaperStatistics {
    const KEY: &str = "paper_statistics";
    const TITLE: &str = "Your network beside the Slashdot Zoo";
    const ABOUT: &[&str] = &[
        "This view follows “The Slashdot Zoo” (Kunegis, Lommatzsch and Bauckhage, WWW 2009), in its order and \
         notation. A node's friends and foes are those that it marks as positive and as negative. Its fans and freaks \
         are those that mark it.",
        "C is the share of two-step paths that a link closes. Cs counts a closing link as +1 if its sign is the \
         product of the path's, and as −1 if not. The paper's undirected row counts a returned closing link twice.",
    ];
    const MANUAL: &str = "paper";
    const ON_REQUEST: bool = true;

    fn run(context: &Context) -> Answer<Self> {
        const USERS: f64 = 77_985.0;
        const LINKS: f64 = 510_157.0;
        let (size, distances, clustering) =
            (Overview::run(context), SmallWorld::run(context), Clustering::run(context));
        let (size, distances, clustering) = (ready!(size), ready!(distances).found, ready!(clustering));
        let (undirected, directed) = (clustering.mutual_twice, clustering.directed);
        Ready(Self {
            size: vec![
                compared("Users, n", size.nodes as f64, USERS),
                compared("Links, m", size.links as f64, LINKS),
                recomputed("m / n", size.links as f64 / size.nodes as f64, LINKS / USERS),
                recomputed("Sparsity, m / n²", size.density, LINKS / (USERS * USERS)),
            ],
            distances: vec![
                compared("Diameter", distances.diameter as f64, 6.0),
                compared("Radius", distances.radius as f64, 3.0),
                compared("Average distance", distances.mean, 3.86),
                recomputed("The same, random graph", distances.random_mean, USERS.ln() / (LINKS / USERS).ln()),
            ],
            exact_distances: distances.exact,
            clustering: vec![
                compared("C, undirected", undirected.unsigned, 0.0319),
                compared("Cs, undirected", undirected.signed, 0.0244),
                recomputed("S = Cs / C, undirected", undirected.relative, 0.0244 / 0.0319),
                compared("C, directed", directed.unsigned, 0.0562),
                compared("Cs, directed", directed.signed, 0.0444),
                recomputed("S = Cs / C, directed", directed.relative, 0.0444 / 0.0562),
                recomputed("C, directed random graph", directed.random, LINKS / (USERS * USERS)),
            ],
        })
    }

    fn write(&self, _: &Context, section: &mut Section) -> Answer<()> {
        let relative = &self.clustering[2];
        section.finding = match relative.value {
            Some(value) => format!(
                "The relative signed clustering coefficient S is {} here, and {} in the paper's Slashdot Zoo.",
                percent(value),
                percent(relative.paper)
            ),
            None => "This network has no triangle, so it has no relative signed clustering coefficient.".into(),
        };

        let table = |(key, title): (&str, &str), rows: &[Compared], format: fn(f64) -> String| {
            let row = |row: &Compared| {
                let name = format!("{}{}", row.name, if row.recomputed { " *" } else { "" });
                [Cell::text(name), Cell::number(row.value, format), Cell::number(Some(row.paper), format)]
            };
            Table::with_columns(key, title, 1, &["Statistic", "Yours", "Paper"]).fill(rows, usize::MAX, row)
        };
        let distances = match self.exact_distances {
            true => ("distances", "Distances"),
            false => ("distances-yours-are-estimates", "Distances (yours are estimates)"),
        };
        let caveat = "The paper's diameter and radius do not reproduce: the exact ones are about twice as large.";
        section.table(Width::Third, table(("size", "Size"), &self.size, score));
        section.table(Width::Third, table(distances, &self.distances, score).caption(caveat));
        section.table(Width::Third, table(("signed-clustering", "Signed clustering"), &self.clustering, percent));
        section.note("* The value under “Paper” is recomputed from others that the paper prints.");
        Ready(())
    }
}
