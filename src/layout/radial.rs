//! Rings by distance from one node, as in the paper's first figure.
//!
//! One breadth-first search, O(m).

use super::{Point, polar};
use crate::graph::{Rows, SignedGraph};

/// While no ring has more nodes than this, each is a line with even spacing. Beyond, each is a band.
const THIN_RING: usize = 60;

/// Each node sits in the wedge of the node that first reached it, so the tree of shortest paths has no crossings.
/// Nodes that cannot be reached form the outermost ring.
pub(crate) fn centred_on(graph: &SignedGraph, centre: u32) -> Vec<Point> {
    let n = graph.node_count();
    let mut parent = vec![u32::MAX; n];
    parent[centre as usize] = centre;
    let mut rings = vec![vec![centre]];
    while let Some(ring) = rings.last().filter(|ring| !ring.is_empty()) {
        let mut next = Vec::new();
        for &node in ring {
            // Friends, mixed ties and foes each keep together.
            for sign in [1, 0, -1] {
                for (other, _) in graph.ties().entries(node).filter(|(_, tie)| tie.sign() == sign) {
                    if parent[other as usize] == u32::MAX {
                        parent[other as usize] = node;
                        next.push(other);
                    }
                }
            }
        }
        rings.push(next);
    }
    rings.pop();

    // A wedge is as wide as its branch has nodes, the branch's own root included.
    let mut width = vec![1.0f64; n];
    for &node in rings[1..].iter().flatten().rev() {
        width[parent[node as usize] as usize] += width[node as usize];
    }
    let (mut cursor, mut turns) = (vec![0.0f64; n], vec![0.0f32; n]);
    for &node in rings[1..].iter().flatten() {
        let start = cursor[parent[node as usize] as usize];
        cursor[parent[node as usize] as usize] += width[node as usize];
        cursor[node as usize] = start + 0.5;
        turns[node as usize] = ((start + width[node as usize] / 2.0) / (width[centre as usize] - 1.0)) as f32;
    }
    let unreached: Vec<u32> = graph.nodes().filter(|&node| parent[node as usize] == u32::MAX).collect();
    (0..).zip(&unreached).for_each(|(index, &node)| turns[node as usize] = index as f32 / unreached.len() as f32);
    rings.push(unreached);

    let mut points = vec![[0.0; 2]; n];
    let (mut inner, fullest) = (0.3, rings.iter().map(Vec::len).max().unwrap_or(1) as f32);
    for (distance, ring) in rings.iter().enumerate().skip(1) {
        // A band's width follows its crowd, so the sparse outer rings do not squeeze the rest.
        let width = 0.12 + (ring.len() as f32 / fullest).sqrt();
        let offset = ring.first().map_or(0.0, |&first| turns[first as usize]);
        for (index, &node) in ring.iter().enumerate() {
            points[node as usize] = if fullest <= THIN_RING as f32 {
                polar(distance as f32, offset + index as f32 / ring.len() as f32)
            } else {
                // Well-connected nodes lie towards the inside of the band; the golden ratio scatters equals.
                let scatter = (f64::from(node) * 0.618_033_988_75).fract() as f32;
                let depth = 1.0 / (graph.ties().degree(node).max(1) as f32 + scatter).sqrt();
                polar(inner + width * depth, turns[node as usize])
            };
        }
        inner += width + 0.12;
    }
    points
}
