//! The charts whose points are nodes.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::choices::Choices;
use super::columns::Column;
use super::context::{Answer, Context};
use super::document::Panel;
use super::table::{Cell, RowLimit, Table};
use super::{maps, scatters};
use crate::charts::Staged;
use crate::graph::order::highest;
use crate::layout::Ratings;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) enum Plot {
    Degrees,
    Measures { x: Column, y: Column, small: bool },
    Trolls { near_origin: bool },
    RatingsGiven,
    RatingsReceived,
    Laplacian,
    Map,
    FactionMap,
    Neighbourhood,
}

impl Context<'_> {
    pub fn stage(&self, plot: Plot) -> Answer<Rc<Staged>> {
        let node = if plot == Plot::Neighbourhood { self.choices.node.clone() } else { String::new() };
        let choices = Choices { node, source: String::new(), target: String::new(), ..self.choices.clone() };
        let (cache, weight) = match plot {
            Plot::Map | Plot::FactionMap => (&self.engine.maps, self.graph.node_count() + self.graph.link_count()),
            _ => (&self.engine.derived, self.graph.node_count()),
        };
        self.remember_in(cache, weight, (plot, choices), || {
            Ok(match plot {
                Plot::Degrees => scatters::degrees(self),
                Plot::Measures { x, y, small } => scatters::measures(self, x, y, small)?,
                Plot::Trolls { near_origin } => scatters::trolls(self, near_origin)?,
                Plot::RatingsGiven => scatters::components(self, Ratings::Given)?,
                Plot::RatingsReceived => scatters::components(self, Ratings::Received)?,
                Plot::Laplacian => scatters::components(self, Ratings::Laplacian)?,
                Plot::Map => maps::whole(self)?,
                Plot::FactionMap => maps::by_faction(self)?,
                Plot::Neighbourhood => maps::neighbourhood(self)?,
            })
        })
    }

    pub fn selected_in(&self, plot: Plot) -> Option<u32> {
        self.graph.find(&self.choices.node).filter(|_| plot != Plot::Neighbourhood)
    }

    /// The plot, with its nodes in a table: the best connected first on a map, and the farthest out elsewhere.
    pub fn panel(&self, plot: Plot) -> Answer<Panel> {
        let (chart, scene) = &*self.stage(plot)?;
        let spans = [&chart.x, &chart.y].map(|axis| axis.range.1 - axis.range.0);
        let placed = self.graph.nodes().filter(|&node| !scene.at(node).0.is_nan());
        let interest = |node: u32| {
            if chart.is_map { 0.0 } else { (scene.at(node).0 / spans[0]).hypot(scene.at(node).1 / spans[1]) }
        };
        let listed = highest(placed.clone().map(|node| (node, interest(node))), self.rows.of(&chart.title));
        let row = |(node, _)| {
            let (x, y) = scene.at(node);
            [Cell::node(self.graph, node), Cell::along(&chart.x, x), Cell::along(&chart.y, y)]
        };
        let table = Table::with_columns(&chart.title, 1, &["Name", &chart.x.title, &chart.y.title])
            .fill(listed, self.rows, row)
            .out_of(placed.count());
        Ok(Panel {
            chart: chart.clone(),
            plot: Some(plot),
            selected: self.selected_in(plot).map(|node| scene.at(node)).filter(|at| !at.0.is_nan()),
            table,
        })
    }
}
