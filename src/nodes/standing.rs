//! The five sociometric classes of Coie, Dodge and Coppotelli (Developmental Psychology 1982), from the positive and the
//! negative links that each node receives. O(n + m).

use crate::graph::{Components, SignedGraph};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Class {
    Popular,
    Rejected,
    Controversial,
    Neglected,
    Average,
}

impl Class {
    pub const ALL: [Self; 5] = [Self::Popular, Self::Rejected, Self::Controversial, Self::Neglected, Self::Average];

    pub fn key(self) -> &'static str {
        ["popular", "rejected", "controversial", "neglected", "average"][self as usize]
    }
}

/// Each node is set beside the others of its component, as a pupil is beside its class. One with no link has no class.
pub(crate) fn classes(graph: &SignedGraph) -> Vec<Option<Class>> {
    let components = Components::of(graph, |_| true);
    let scores = |values: Vec<f64>| z_scores(&values, &components);
    let liked = scores(graph.degrees().iter().map(|node| node.fans.into()).collect());
    let disliked = scores(graph.degrees().iter().map(|node| node.freaks.into()).collect());
    let combined =
        |sign: f64| scores(liked.iter().zip(&disliked).map(|(like, dislike)| like + sign * dislike).collect());
    let (preference, impact) = (combined(-1.0), combined(1.0));

    let class = |node: usize| match (liked[node], disliked[node]) {
        (like, dislike) if preference[node] > 1.0 && like > 0.0 && dislike < 0.0 => Class::Popular,
        (like, dislike) if preference[node] < -1.0 && like < 0.0 && dislike > 0.0 => Class::Rejected,
        (like, dislike) if impact[node] > 1.0 && like > 0.0 && dislike > 0.0 => Class::Controversial,
        (like, dislike) if impact[node] < -1.0 && like < 0.0 && dislike < 0.0 => Class::Neglected,
        _ => Class::Average,
    };
    graph.degrees().iter().enumerate().map(|(node, degrees)| (degrees.links > 0).then(|| class(node))).collect()
}

/// A component is its whole population, so its deviation divides by its size. Where its values are all alike, they score 0.
fn z_scores(values: &[f64], components: &Components) -> Vec<f64> {
    let means_of = |values: &[f64]| {
        let mut sums = vec![0.0; components.sizes.len()];
        values.iter().zip(&components.label).for_each(|(value, &own)| sums[own as usize] += value);
        let mean = |&own: &u32| sums[own as usize] / components.sizes[own as usize] as f64;
        components.label.iter().map(mean).collect::<Vec<f64>>()
    };
    let offsets: Vec<f64> = values.iter().zip(means_of(values)).map(|(value, mean)| value - mean).collect();
    let variances = means_of(&offsets.iter().map(|offset| offset * offset).collect::<Vec<f64>>());
    let score = |(offset, variance): (&f64, f64)| if variance > 1e-18 { offset / variance.sqrt() } else { 0.0 };
    offsets.iter().zip(variances).map(score).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::testing::graph_of;

    #[test]
    fn each_class_is_found_within_its_own_component() {
        // What nodes 0 to 3 receive. The six others receive two positive links and two negative ones.
        let received = |node: u32| [(5, 0), (0, 5), (4, 4), (0, 0)].get(node as usize).copied().unwrap_or((2, 2));
        let class = |first: u32, extra: u32| {
            (0..10).flat_map(move |node| {
                let (positive, negative) = received(node);
                let sign = move |step: u32| if step < positive + extra { 1 } else { -1 };
                (0..positive + extra + negative)
                    .map(move |step| (first + (node + step + 1) % 10, first + node, sign(step)))
            })
        };
        // In the second class everybody is liked by one more.
        let graph = graph_of(21, class(0, 0).chain(class(10, 1)), true);
        let found = classes(&graph);
        let of = |node: u32| found[graph.find(&node.to_string()).unwrap() as usize];
        assert_eq!([0, 1, 2, 3, 4].map(of), Class::ALL.map(Some));
        assert_eq!([10, 11, 12, 13, 14].map(of), Class::ALL.map(Some));
        assert_eq!(of(20), None);
    }
}
