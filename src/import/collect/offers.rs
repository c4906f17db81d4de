//! Other readings that the finished network suggests.

use super::Collector;
use super::direction::offer_direction;
use crate::dataset::Dataset;
use crate::graph::{Link, Rows, SignedGraph};
use crate::import::summary::Offer;
use crate::import::{Direction, ImportOptions};
use crate::numbers::grouped;

/// In fewer links, any pattern may be chance.
const FEWEST_LINKS: usize = 5;
const LINKS_SAMPLED: usize = 1000;

impl Collector<'_> {
    pub(super) fn make_offers(&mut self, dataset: &Dataset) {
        let graph = dataset.graph();
        if dataset.sides().is_some() || !graph.is_directed() {
            return;
        }
        if self.options.two_mode.is_none() && has_separate_ends(graph) {
            let reason = "No node both gives and receives links, as in a network of two kinds of node.";
            let choice = ImportOptions { two_mode: Some(true), ..ImportOptions::default() };
            self.account.summary.offer(Offer::new(reason, "Read as two-mode", "--two-mode true", choice), false);
        }
        if self.account.summary.unit == "cell" || self.files.iter().any(|file| file.may_be_transposed) {
            self.account.preview.chosen.transpose = Some(self.options.transpose.unwrap_or(false));
            if self.options.transpose.is_none() {
                let reason = "Each link was read from its row to its column. Some fields write a matrix the other way.";
                let choice = ImportOptions { transpose: Some(true), ..ImportOptions::default() };
                self.account.summary.offer(Offer::new(reason, "Transpose", "--transpose true", choice), false);
            }
        }
        self.offer_undirected(graph);
    }

    fn offer_undirected(&mut self, graph: &SignedGraph) {
        let links = graph.link_count();
        let is_offered = self.account.summary.has_offer("--direction undirected");
        if self.options.direction.is_some() || is_offered || links < FEWEST_LINKS {
            return;
        }
        let offer = |reason: &str| offer_direction(reason, Direction::Undirected);

        if let Some(unreturned) = few_unreturned(graph) {
            let reason = format!(
                "All but {} of the {} links are returned with the same sign. If this is an undirected network listed \
                 both ways, reading it as directed counts each link twice.",
                grouped(unreturned),
                grouped(links)
            );
            self.account.summary.offer(offer(&reason), true);
        } else if graph.links().all(|link| graph.sign(link.target, link.source) == 0) {
            let reason = "No link is returned, as in an undirected network that lists each link once.";
            self.account.summary.offer(offer(reason), false);
        }
    }
}

fn has_separate_ends(graph: &SignedGraph) -> bool {
    graph.link_count() >= FEWEST_LINKS && graph.links().all(|link| graph.outgoing().degree(link.target) == 0)
}

/// How many links are not returned with the same sign, if that is at most a tenth of them, or just one or two.
fn few_unreturned(graph: &SignedGraph) -> Option<usize> {
    let links = graph.link_count();
    let is_unreturned = |link: &Link| graph.sign(link.target, link.source) != link.sign;

    // An even sample spares most large networks the full count.
    let sample = graph.links().step_by(links.div_ceil(LINKS_SAMPLED));
    if sample.filter(is_unreturned).count() > LINKS_SAMPLED / 6 {
        return None;
    }
    let most = (links / 10).max((links / 5).min(2));
    Some(graph.links().filter(is_unreturned).take(most + 1).count()).filter(|&count| count <= most)
}
