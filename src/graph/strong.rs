//! Strongly connected components, by the method of Tarjan (1972) in O(n + m), without recursion.

use super::Buckets;

const UNSEEN: u32 = 0;

/// Two nodes get the same label exactly when each can reach the other.
pub(crate) fn strong_components(successors: &Buckets<u32>) -> Vec<u32> {
    // An open node holds the earliest visit that it can reach. A closed one holds its label, which is above all those.
    let mut lowest = vec![UNSEEN; successors.count()];
    let (mut visits, mut label) = (0, u32::MAX);
    let (mut path, mut open) = (Vec::new(), Vec::new());

    for root in 0..successors.count() as u32 {
        let mut entering = Some(root).filter(|&root| lowest[root as usize] == UNSEEN);
        loop {
            if let Some(node) = entering.take() {
                visits += 1;
                lowest[node as usize] = visits;
                path.push((node, visits, successors.get(node)));
                open.push(node);
            }
            let Some((node, visit, untried)) = path.last_mut() else { break };

            while let Some(&next) = untried.first() {
                if lowest[next as usize] == UNSEEN {
                    entering = Some(next);
                    break;
                }
                lowest[*node as usize] = lowest[*node as usize].min(lowest[next as usize]);
                *untried = &untried[1..];
            }
            if entering.is_some() {
                continue;
            }

            if lowest[*node as usize] == *visit {
                let first = open.iter().rposition(|member| member == node).unwrap_or(0);
                open.drain(first..).for_each(|member| lowest[member as usize] = label);
                label -= 1;
            }
            path.pop();
        }
    }
    lowest
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn nodes_share_a_label_exactly_when_each_reaches_the_other(
            arcs in prop::collection::vec((0..12u32, 0..12u32), 0..30),
        ) {
            let mut steps = nalgebra::DMatrix::<f64>::identity(12, 12);
            arcs.iter().for_each(|&(from, to)| steps[(from as usize, to as usize)] = 1.0);
            let walks = steps.pow(12);

            let label = strong_components(&Buckets::new(12, || arcs.iter().copied()));
            for (a, b) in (0..12).flat_map(|a| (0..12).map(move |b| (a, b))) {
                prop_assert_eq!(label[a] == label[b], walks[(a, b)] > 0.0 && walks[(b, a)] > 0.0);
            }
        }
    }
}
