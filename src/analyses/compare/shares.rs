//! The main figures of two networks, with intervals for the differences in their shares.

use serde::Serialize;

use super::sides::Sides;
use crate::analyses::base::Context;
use crate::analyses::shared::draws::p_cell;
use crate::analyses::shared::groups::camps;
use crate::analyses::shared::triangles;
use crate::chance::LEVEL;
use crate::document::{Cell, Table};
use crate::engine::{Answer, Ready, ready};
use crate::graph::Link;
use crate::groups::camps::is_frustrated;
use crate::network::differences::{Share, jackknife};
use crate::numbers::{fixed, percent};

/// Its key in the report, its title, and how one network gets it.
type Measure = (&'static str, &'static str, fn(&Context) -> Answer<Share>);

const MEASURES: [Measure; 3] = [
    ("negative_share", "Negative links", |context| Ready(of_links(context, &|link| link.sign < 0))),
    ("balanced_share", "Balanced triangles", of_triangles),
    ("frustrated_share", "Links that break the best split in two", |context| {
        camps(context).map(|camps| of_links(context, &|link| is_frustrated(link, &camps.camp)))
    }),
];

#[derive(Clone, Serialize)]
pub(super) struct Difference {
    name: &'static str,
    #[serde(skip)]
    title: &'static str,
    before: f64,
    after: f64,
    /// The 95% interval of the second less the first. Absent, as p is, where it cannot be estimated.
    low: Option<f64>,
    high: Option<f64>,
    /// For the shares as one family.
    pub p: Option<f64>,
}

fn of_links(context: &Context, counts: &dyn Fn(Link) -> bool) -> Share {
    let mut by_node = vec![[0.0; 2]; context.graph.node_count()];
    for link in context.graph.links() {
        for end in [link.source, link.target] {
            by_node[end as usize][0] += f64::from(counts(link));
            by_node[end as usize][1] += 1.0;
        }
    }
    Share { by_node, corners: 2.0 }
}

fn of_triangles(context: &Context) -> Answer<Share> {
    let counts = |&[balanced, unbalanced]: &[u32; 2]| [balanced.into(), f64::from(balanced) + f64::from(unbalanced)];
    Ready(Share { by_node: ready!(triangles::by_node(context)).iter().map(counts).collect(), corners: 3.0 })
}

/// Those that both networks have.
pub(super) fn differences(sides: &Sides) -> Answer<Vec<Difference>> {
    let can_test = (0..2).all(|side| sides.side(side).obstacle_to_tests().is_none());
    let difference = |(name, title, share): Measure| {
        let aligned = |side: usize| {
            let own = ready!(share(&sides.side(side)));
            Ready(Share { by_node: sides.matching.aligned(side, &own.by_node, [0.0; 2]), ..own })
        };
        let (first, second) = (aligned(0), aligned(1));
        let shares = [ready!(first), ready!(second)];
        let found = jackknife(&shares).filter(|_| can_test);
        let (low, high, p) = (found.map(|own| own.low), found.map(|own| own.high), found.map(|own| own.p));
        Ready(Difference { name, title, before: shares[0].value(), after: shares[1].value(), low, high, p })
    };
    let measure = || {
        let mut all: Vec<Difference> = ready!(MEASURES.map(difference).into_iter().collect::<Answer<_>>());
        all.retain(|own| !(own.before + own.after).is_nan());
        let tests = all.iter().filter(|own| own.p.is_some()).count() as f64;
        all.iter_mut().for_each(|own| own.p = own.p.map(|p| (tests * p).min(1.0)));
        Ready(all)
    };
    sides.joint().remember("differences", measure).map(|all| all.to_vec())
}

impl Difference {
    pub fn is_significant(&self) -> bool {
        self.p.is_some_and(|p| p <= LEVEL)
    }

    /// "negative links (5.00% against 14.0%)"
    pub fn in_words(&self) -> String {
        format!("{} ({} against {})", self.title.to_lowercase(), percent(self.before), percent(self.after))
    }

    /// It has a column for the interval and for p where any share does.
    pub fn add_to(&self, table: &mut Table) {
        let points = |share: f64| format!("{}{}", if share >= 0.0005 { "+" } else { "" }, fixed(100.0 * share, 1));
        let interval = self.low.zip(self.high).map(|(low, high)| format!("{} to {} points", points(low), points(high)));
        let cells = [
            Cell::text(self.title),
            Cell::percent(self.before),
            Cell::percent(self.after),
            Cell::number(Some(self.after - self.before), |share| points(share) + " points"),
            Cell::text(interval.unwrap_or("–".into())),
            p_cell(self.p),
        ];
        let width = table.headings.len();
        table.push(cells.into_iter().take(width));
    }
}
