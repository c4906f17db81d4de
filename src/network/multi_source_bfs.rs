//! Breadth-first search from many sources at once, one bit for each (Then and others, VLDB 2014).
//!
//! A pass is O(m) word operations for each distance.

use crate::graph::{Rows, SignedGraph, positions};

const WORDS: usize = 4;
pub(super) const SOURCES_PER_PASS: usize = 64 * WORDS;

/// A set of sources.
#[derive(Clone, Copy, Default, PartialEq)]
#[repr(align(32))]
pub(super) struct Sources(pub [u64; WORDS]);

impl Sources {
    pub fn of(indices: impl Iterator<Item = usize>) -> Self {
        let mut set = Self::default();
        indices.for_each(|index| set.0[index / 64] |= 1 << (index % 64));
        set
    }

    #[inline]
    pub fn union(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] | other.0[word]))
    }

    #[inline]
    pub fn minus(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] & !other.0[word]))
    }

    #[inline]
    pub fn is_empty(self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }

    #[inline]
    pub fn count(self) -> u64 {
        self.0.iter().map(|word| u64::from(word.count_ones())).sum()
    }
}

/// A connected set of nodes, numbered by their places in it, with the buffers of a search.
pub(super) struct MultiSourceBfs {
    starts: Vec<u32>,
    neighbours: Vec<u32>,
    seen: Vec<Sources>,
    frontier: Vec<Sources>,
    arriving: Vec<Sources>,
}

impl MultiSourceBfs {
    pub fn new(graph: &SignedGraph, members: &[u32]) -> Self {
        let position = positions(members, graph.node_count());
        let (mut starts, mut neighbours) = (vec![0], Vec::new());
        for &node in members {
            let inside = graph.ties().neighbours(node).iter().map(|&other| position[other as usize]);
            neighbours.extend(inside.filter(|&other| other != u32::MAX));
            starts.push(neighbours.len() as u32);
        }
        let empty = vec![Sources::default(); members.len()];
        Self { starts, neighbours, seen: empty.clone(), frontier: empty.clone(), arriving: empty }
    }

    /// Calls `reach(distance, node, sources)` for the sources at each distance ≥ 1 from each node, nearest first.
    /// Returns the number of links followed.
    pub fn run(&mut self, sources: &[u32], mut reach: impl FnMut(usize, u32, Sources)) -> u64 {
        let Self { starts, neighbours, seen, frontier, arriving } = self;
        let row = |node: u32| &neighbours[starts[node as usize] as usize..starts[node as usize + 1] as usize];
        let all = Sources::of(0..sources.len());
        seen.fill(Sources::default());
        for (index, &source) in sources.iter().enumerate() {
            seen[source as usize] = Sources::of(std::iter::once(index));
            frontier[source as usize] = seen[source as usize];
        }
        let (mut active, mut touched) = (sources.to_vec(), Vec::new());
        let mut active_links: usize = active.iter().map(|&node| row(node).len()).sum();
        let (mut open_links, mut followed, mut distance) = (neighbours.len(), 0, 0);
        while !active.is_empty() {
            distance += 1;
            // Pushing from a small frontier beats pulling into every unfinished node, though each step costs more.
            if 3 * active_links < open_links + seen.len() {
                followed += 3 * active_links as u64;
                for &node in &active {
                    let carried = frontier[node as usize];
                    for &other in row(node) {
                        if arriving[other as usize].is_empty() {
                            touched.push(other);
                        }
                        arriving[other as usize] = arriving[other as usize].union(carried);
                    }
                }
            } else {
                followed += open_links as u64;
                for (node, &known) in (0..).zip(seen.iter()).filter(|(_, known)| !all.minus(**known).is_empty()) {
                    let mut gathered = known;
                    for piece in row(node).chunks(32) {
                        gathered = piece.iter().fold(gathered, |set, &other| set.union(frontier[other as usize]));
                        if all.minus(gathered).is_empty() {
                            break;
                        }
                    }
                    arriving[node as usize] = gathered;
                    touched.push(node);
                }
            }
            active.drain(..).for_each(|node| frontier[node as usize] = Sources::default());
            active_links = 0;
            for node in touched.drain(..) {
                let new = std::mem::take(&mut arriving[node as usize]).minus(seen[node as usize]);
                if !new.is_empty() {
                    seen[node as usize] = seen[node as usize].union(new);
                    frontier[node as usize] = new;
                    active.push(node);
                    active_links += row(node).len();
                    if all.minus(seen[node as usize]).is_empty() {
                        open_links -= row(node).len();
                    }
                    reach(distance, node, new);
                }
            }
        }
        followed
    }
}
