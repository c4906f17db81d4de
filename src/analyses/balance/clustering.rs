//! How often is a two-step path closed, and with which sign?

use crate::analyses::base::{Analysis, Context};
use crate::analyses::shared::draws::against_chance;
use crate::analyses::shared::triangles::{census, links_shuffled};
use crate::document::{Cell, Section, Table, Width};
use crate::engine::{Answer, Ready, ready};
use crate::network::clustering::Clustering;
use crate::numbers::percent;

impl Analysis for Clustering {
    const KEY: &str = "clustering";
    const TITLE: &str = "Clustering";
    const ABOUT: &[&str] = &[
        "The unsigned clustering coefficient is the share of two-step paths that a link closes. The signed one counts \
         a closing link as +1 if its sign is the product of the path's, and as −1 if not. Relative is signed ÷ \
         unsigned: +100% if the rule always holds, and −100% if it never does.",
        "“Undirected” is the usual transitivity. “Returned links twice” is the variant that the paper prints, and \
         can exceed 100%. A coefficient needs a two-step path, and the relative one needs a triangle.",
    ];
    const TESTS_SIGNS: bool = true;
    const MANUAL: &str = "measures#network";

    fn run(context: &Context) -> Answer<Self> {
        Ready(ready!(census(context)).clustering.clone())
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        section.finding = match self.undirected.unsigned {
            Some(closed) => format!("A link closes {} of the two-step paths.", percent(closed)),
            None => "There is no two-step path that a link could close.".into(),
        };

        let shuffled = links_shuffled(context);
        let columns = ["Variant", "Unsigned", "Random graph", "Signed", "Relative", "Signed, shuffled", "z", "p"];
        let can_test = context.obstacle_to_tests().is_none();
        let shown = if can_test { columns.len() } else { 5 };
        let mut table = Table::with_columns("clustering-coefficients", "Clustering coefficients", 1, &columns[..shown]);
        let variants = [
            ("Undirected", self.undirected, 1),
            ("Directed", self.directed, 0),
            ("Returned links twice", self.mutual_twice, 2),
        ];
        for (name, found, index) in variants.into_iter().take(if context.graph.is_directed() { 3 } else { 1 }) {
            let values = [found.unsigned, Some(found.random), found.signed, found.relative].map(Cell::percent);
            let chance = against_chance(shuffled.clone().map(|found| found.clustering[index]), Cell::percent);
            table.push([Cell::text(name)].into_iter().chain(values).chain(chance).take(shown));
        }
        let caption = "The shuffle moves the signs of single links. It is a weak test, so the verdict on balance does not use it.";
        section.table(Width::Full, table.caption(if can_test { caption } else { "" }));
        Ready(())
    }
}
