//! The cycles behind the frustration's lower bound, one a line: its weight and then its nodes, separated by tabs.

use crate::analyses::base::Context;
use crate::analyses::shared::groups::proof;
use crate::engine::{Answer, Ready, Refused, ready};

/// Nodes go by the ids of the file's links, so that the cycles can be checked against that file alone.
pub(crate) fn certificate(context: &Context) -> Answer<String> {
    let mut text = String::new();
    for (weight, nodes) in ready!(proof(context)).certificate.cycles() {
        text += &weight.to_string();
        for id in nodes.iter().map(|&node| context.graph.id(node)) {
            if id.contains(['\t', '\n', '\r']) {
                return Refused(format!("A certificate cannot hold the name {id:?}, which has a tab or a line break."));
            }
            text.extend(["\t", id]);
        }
        text.push('\n');
    }
    Ready(text)
}
