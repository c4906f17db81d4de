//! The signed graph that every analysis reads.

pub(crate) mod bit_rows;
mod buckets;
mod build;
mod community;
mod components;
pub(crate) mod in_bulk;
mod names;
pub(crate) mod order;
mod random;
mod strong;
#[cfg(test)]
pub(crate) mod testing;
mod weights;

use std::sync::{Arc, OnceLock};

use serde::{Deserialize, Serialize};
use sprs::CsMatI;

pub(crate) use buckets::Buckets;
pub(crate) use community::CommunityPlan;
pub(crate) use components::{Components, positions};
pub(crate) use names::{Names, NodeNames};
pub(crate) use random::{Random, seeded, shuffle};
pub(crate) use strong::strong_components;

/// Compressed rows, each sorted by column.
pub(crate) type Sparse<T> = CsMatI<T, u32>;

/// One link. `sign` is +1 or −1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Link {
    pub source: u32,
    pub target: u32,
    pub sign: i8,
}

/// Both directions between a node and a neighbour: the sign it gives and the sign it gets, 0 for none.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Tie {
    pub given: i8,
    pub received: i8,
}

impl Tie {
    /// The entry of `S = sign(A + Aᵀ)`: 0 where the two directions disagree.
    pub fn sign(self) -> i8 {
        (self.given + self.received).signum()
    }

    pub fn is_mutual(self) -> bool {
        self.given != 0 && self.received != 0
    }

    pub fn unsigned(self) -> Self {
        Self { given: self.given.abs(), received: self.received.abs() }
    }
}

/// A node's links by kind. Friends and foes are those it marks; fans and freaks are those who mark it.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Degrees {
    pub friends: u32,
    pub foes: u32,
    pub fans: u32,
    pub freaks: u32,
    /// An undirected link counts once.
    pub links: u32,
}

impl Degrees {
    pub fn fans_minus_freaks(&self) -> f64 {
        f64::from(self.fans) - f64::from(self.freaks)
    }
}

/// Nodes are numbered from the best connected down, ties by name. So no result depends on the order of a file's
/// rows, and the busiest nodes share cache lines.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct SignedGraph {
    names: Arc<NodeNames>,
    directed: bool,
    outgoing: Sparse<i8>,
    #[serde(skip)]
    incoming: OnceLock<Sparse<i8>>,
    #[serde(skip)]
    ties: OnceLock<Sparse<Tie>>,
    #[serde(skip)]
    degrees: OnceLock<Vec<Degrees>>,
    /// Only a job that was asked to use weights gives a graph these.
    #[serde(skip)]
    weights: Option<Arc<weights::Weights>>,
}

impl SignedGraph {
    pub fn node_count(&self) -> usize {
        self.outgoing.rows()
    }

    /// An undirected link counts once.
    pub fn link_count(&self) -> usize {
        self.outgoing.nnz() / if self.directed { 1 } else { 2 }
    }

    pub fn is_directed(&self) -> bool {
        self.directed
    }

    pub fn nodes(&self) -> std::ops::Range<u32> {
        0..self.node_count() as u32
    }

    pub fn name(&self, node: u32) -> &str {
        self.names.shown(node)
    }

    /// The file's own id of a node, which is its name where the file has no other.
    pub fn id(&self, node: u32) -> &str {
        self.names.ids.as_ref().unwrap_or(&self.names.shown).get(node)
    }

    /// The names and ids of these nodes, in this order.
    pub fn names_of(&self, nodes: &[u32]) -> NodeNames {
        self.names.select(nodes)
    }

    /// The node with this name or, failing that, with this id in its file.
    pub fn find(&self, name: &str) -> Option<u32> {
        self.names.find(name)
    }

    /// `A`, which is symmetric in an undirected network.
    pub fn outgoing(&self) -> &Sparse<i8> {
        &self.outgoing
    }

    /// `Aᵀ`.
    pub fn incoming(&self) -> &Sparse<i8> {
        if !self.directed {
            return &self.outgoing;
        }
        self.incoming.get_or_init(|| self.outgoing.transpose_view().to_other_storage())
    }

    /// Each node's distinct neighbours, in either direction.
    pub fn ties(&self) -> &Sparse<Tie> {
        self.ties.get_or_init(|| build::merge_directions(self.outgoing(), self.incoming()))
    }

    pub fn degrees(&self) -> &[Degrees] {
        self.degrees.get_or_init(|| self.nodes().map(|node| self.count_links(node)).collect())
    }

    fn count_links(&self, node: u32) -> Degrees {
        let [(friends, given), (fans, received)] = [self.outgoing(), self.incoming()].map(|matrix| {
            let signs = matrix.row(node).1;
            (signs.iter().filter(|&&sign| sign > 0).count() as u32, signs.len() as u32)
        });
        let links = if self.directed { given + received } else { given };
        Degrees { friends, foes: given - friends, fans, freaks: received - fans, links }
    }

    /// The entry of `B`: `A + Aᵀ` in a directed network, `A` in an undirected one.
    pub fn weight(&self, tie: Tie) -> i8 {
        if self.directed { tie.given + tie.received } else { tie.given }
    }

    /// The row sums of `|B|`.
    pub fn weighted_degrees(&self) -> Vec<f64> {
        if let Some(weights) = self.weights() {
            return self
                .nodes()
                .map(|node| weights.symmetric.entries(node).map(|(_, weight)| weight.abs()).sum())
                .collect();
        }
        let sum = |node| self.ties().entries(node).map(|(_, tie)| f64::from(self.weight(tie).abs())).sum();
        self.nodes().map(sum).collect()
    }

    /// A pair as `links` would list it.
    pub fn orient(&self, source: u32, target: u32) -> (u32, u32) {
        if self.directed { (source, target) } else { (source.min(target), source.max(target)) }
    }

    /// `A[source, target]`.
    pub fn sign(&self, source: u32, target: u32) -> i8 {
        self.outgoing.get(source as usize, target as usize).copied().unwrap_or(0)
    }

    /// Every link once, in order of source and then target.
    pub fn links(&self) -> impl Iterator<Item = Link> + '_ {
        self.nodes()
            .flat_map(|source| self.outgoing.entries(source).map(move |(target, sign)| Link { source, target, sign }))
            .filter(|link| self.directed || link.source < link.target)
    }
}

/// Row access without the generality, and cost, of sprs's vector views.
pub(crate) trait Rows<T: Copy + 'static> {
    fn row(&self, node: u32) -> (&[u32], &[T]);

    fn neighbours(&self, node: u32) -> &[u32] {
        self.row(node).0
    }

    fn degree(&self, node: u32) -> usize {
        self.row(node).0.len()
    }

    fn entries(&self, node: u32) -> impl Iterator<Item = (u32, T)> + Clone {
        let (columns, values) = self.row(node);
        columns.iter().copied().zip(values.iter().copied())
    }
}

impl<T: Copy + 'static> Rows<T> for Sparse<T> {
    #[inline]
    fn row(&self, node: u32) -> (&[u32], &[T]) {
        let starts = self.indptr().into_raw_storage();
        let range = starts[node as usize] as usize..starts[node as usize + 1] as usize;
        (&self.indices()[range.clone()], &self.data()[range])
    }
}
