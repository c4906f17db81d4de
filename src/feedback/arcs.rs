//! The directed links together with the mixed ones and the self-regulation, which the graph lacks.

use bytemuck::{Pod, Zeroable};

use crate::dataset::Regulation;
use crate::graph::{Buckets, SignedGraph, strong_components};

/// The sign of a link, or of several in a row.
#[derive(Clone, Copy, Default)]
pub(super) struct Effect(u8);

impl Effect {
    const NEGATIVE: u8 = 1;
    const MIXED: u8 = 2;

    /// 0 stands for a mixed link.
    fn of(sign: i8) -> Self {
        Self([Self::NEGATIVE, Self::MIXED, 0][(sign + 1) as usize])
    }

    pub fn then(self, next: Self) -> Self {
        Self((self.0 ^ next.0) & Self::NEGATIVE | (self.0 | next.0) & Self::MIXED)
    }

    /// Its place among positive, negative and unknown.
    pub fn kind(self) -> usize {
        usize::from(self.0.min(Self::MIXED))
    }

    pub fn sign(self) -> i8 {
        [1, -1, 0][self.kind()]
    }
}

/// The node at the far end of a link and the link's effect, in one word that sorts by the node.
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[repr(transparent)]
pub(super) struct Step(u32);

impl Step {
    pub fn new(node: u32, effect: Effect) -> Self {
        Self(node << 2 | u32::from(effect.0))
    }

    pub fn node(self) -> u32 {
        self.0 >> 2
    }

    pub fn effect(self) -> Effect {
        Effect(self.0 as u8 & 3)
    }
}

/// Each node's steps are in order of their far ends.
pub(super) struct Arcs {
    pub forward: Buckets<Step>,
    pub backward: Buckets<Step>,
}

impl Arcs {
    pub fn new(graph: &SignedGraph, regulation: &Regulation) -> Self {
        let all = || {
            let plain = graph.links().filter(|link| !regulation.is_mixed(link.source, link.target));
            let mixed = regulation.mixed.iter().map(|&(source, target)| (source, target, 0));
            let own = regulation.own.iter().map(|&(node, sign)| (node, node, sign));
            let links = plain.map(|link| (link.source, link.target, link.sign)).chain(mixed).chain(own);
            links.map(|(source, target, sign)| (target, Step::new(source, Effect::of(sign))))
        };
        Self::of_backward(&Buckets::new(graph.node_count(), all), &|_, _| true)
    }

    /// Only the links that lie on some loop.
    pub fn within_components(self) -> Self {
        let ends = || {
            (0..).zip(self.forward.iter()).flat_map(|(node, steps)| steps.iter().map(move |step| (node, step.node())))
        };
        let component = strong_components(&Buckets::new(self.forward.count(), ends));
        Self::of_backward(&self.backward, &|one, other| component[one as usize] == component[other as usize])
    }

    fn of_backward(backward: &Buckets<Step>, is_kept: &dyn Fn(u32, u32) -> bool) -> Self {
        let forward = reversed(backward, is_kept);
        Self { backward: reversed(&forward, &|_, _| true), forward }
    }
}

fn reversed(steps: &Buckets<Step>, is_kept: &dyn Fn(u32, u32) -> bool) -> Buckets<Step> {
    Buckets::new(steps.count(), || {
        let all = (0..).zip(steps.iter()).flat_map(|(node, steps)| steps.iter().map(move |&step| (node, step)));
        let kept = all.filter(|&(node, step)| is_kept(node, step.node()));
        kept.map(|(node, step)| (step.node(), Step::new(node, step.effect())))
    })
}
