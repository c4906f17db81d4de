//! Who is in which group, whatever the kind of group. O(n + m).

use crate::graph::SignedGraph;

/// A community counts if it holds at least this share of the nodes, and more than one.
const SIZEABLE: f64 = 0.01;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum GroupKind {
    Camps,
    Factions,
    Communities,
    Cores,
}

#[derive(Clone, Debug)]
pub(crate) struct Division {
    pub kind: GroupKind,
    /// Each node's group, numbered from the largest. Absent for outcasts, neutral nodes and tiny communities.
    pub of: Vec<Option<u32>>,
    pub sizes: Vec<usize>,
}

impl Division {
    /// The sides of a split that hold together. A side whose own links are mostly positive is a camp however small it
    /// is, and the nodes of any other are outcasts.
    pub fn of_sides(graph: &SignedGraph, side: &[u8]) -> Self {
        let mut net_inside = [0i64; super::MOST_FACTIONS];
        for link in graph.links().filter(|link| side[link.source as usize] == side[link.target as usize]) {
            net_inside[usize::from(side[link.source as usize])] += i64::from(link.sign);
        }
        let number = |own: u8| net_inside[..usize::from(own)].iter().filter(|&&net| net > 0).count() as u32;
        Self::of_numbered_sides(
            side.iter().map(|&own| (net_inside[usize::from(own)] > 0).then(|| number(own))).collect(),
        )
    }

    /// Every side of a split, whether or not it holds together.
    pub fn of_all_sides(side: &[u8]) -> Self {
        Self::of_numbered_sides(side.iter().map(|&own| Some(own.into())).collect())
    }

    fn of_numbered_sides(of: Vec<Option<u32>>) -> Self {
        let camps = Self::new(GroupKind::Camps, of);
        if camps.count() > 2 { Self { kind: GroupKind::Factions, ..camps } } else { camps }
    }

    /// `sizes` are in falling order.
    pub fn of_communities(community: &[u32], sizes: &[usize]) -> Self {
        let is_sizeable = |&&size: &&usize| size > 1 && size as f64 >= SIZEABLE * community.len() as f64;
        let count = sizes.iter().take_while(is_sizeable).count() as u32;
        Self::new(GroupKind::Communities, community.iter().map(|&own| (own < count).then_some(own)).collect())
    }

    /// `side` is 1 in the larger core, −1 in the smaller, and otherwise 0.
    pub fn of_cores(side: &[i8]) -> Self {
        Self::new(GroupKind::Cores, side.iter().map(|&own| (own != 0).then_some(u32::from(own < 0))).collect())
    }

    fn new(kind: GroupKind, of: Vec<Option<u32>>) -> Self {
        let mut sizes = vec![0; of.iter().flatten().max().map_or(0, |&last| last as usize + 1)];
        of.iter().flatten().for_each(|&group| sizes[group as usize] += 1);
        Self { kind, of, sizes }
    }

    pub fn count(&self) -> usize {
        self.sizes.len()
    }

    /// The nodes that are in no group.
    pub fn rest(&self) -> usize {
        self.of.len() - self.sizes.iter().sum::<usize>()
    }

    /// Each group's nodes, the best connected first.
    pub fn members(&self) -> Vec<Vec<u32>> {
        let mut members = vec![Vec::new(); self.count()];
        for (node, group) in (0..).zip(&self.of).filter_map(|(node, group)| Some((node, (*group)?))) {
            members[group as usize].push(node);
        }
        members
    }

    /// The node of each group that receives most from the others in it, positive links less negative ones.
    pub fn centres(&self, graph: &SignedGraph) -> Vec<u32> {
        let mut received = vec![0i64; self.of.len()];
        for link in graph.links().filter(|link| self.of[link.source as usize] == self.of[link.target as usize]) {
            received[link.target as usize] += i64::from(link.sign);
            if !graph.is_directed() {
                received[link.source as usize] += i64::from(link.sign);
            }
        }
        let centre = |members: Vec<u32>| members.into_iter().min_by_key(|&node| -received[node as usize]);
        self.members().into_iter().map(|members| centre(members).unwrap_or_default()).collect()
    }

    /// Each group's positive and negative links among its own nodes.
    pub fn links_inside(&self, graph: &SignedGraph) -> Vec<[usize; 2]> {
        let mut inside = vec![[0; 2]; self.count()];
        for link in graph.links() {
            if let [Some(from), Some(to)] = [link.source, link.target].map(|node| self.of[node as usize])
                && from == to
            {
                inside[from as usize][usize::from(link.sign < 0)] += 1;
            }
        }
        inside
    }
}
