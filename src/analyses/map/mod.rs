//! What does the network look like?

mod colours;
pub(crate) mod neighbourhood;
mod playback;
pub(crate) mod scene;

use serde::Serialize;

use crate::analyses::base::{Analysis, Context, LinkValues, MapLayout, choice, setting, subject};
use crate::analyses::measures::{self, NodeMeasure};
use crate::document::{Block, Control, Section};
use crate::engine::{Answer, Ready, ready};
use crate::layout::{MeanLengths, mean_lengths};
use crate::numbers::fixed;

/// Lengths within this factor of each other look alike.
const ALIKE: f64 = 1.15;

/// Of the layout as it was computed, before any node was dragged.
#[derive(Serialize)]
pub(crate) struct Map {
    mean_lengths: MeanLengths,
}

impl Analysis for Map {
    const KEY: &str = "map";
    const TITLE: &str = "Map";
    const ABOUT: &[&str] = &[
        "In the sign-aware layout, positive links pull their ends together and negative links hold them apart. Only \
         nearness has meaning there. The layout does this on any network, so the Groups view, not the picture, says \
         whether camps are more than chance.",
        "In the centred layout, each ring is one step further from the centre, whatever the sign or direction, and \
         nodes that cannot be reached form the outermost ring.",
        "Where many links are in view, the shade shows how many pass through each point, and the colour shows which \
         sign prevails; long links count for less. Zoom in to see single links, with their direction.",
    ];
    const MANUAL: &str = "exploring#the-map";
    const READS: LinkValues = LinkValues::Switch;
    const ON_REQUEST: bool = true;

    fn controls(context: &Context, section: &mut Section) {
        let choices = context.choices;
        let mut offered = measures::listed(context);
        for chosen in [&choices.size_by, &choices.colour_by] {
            if offered.iter().all(|measure| measure.key() != *chosen) {
                offered.extend(measures::find(context, chosen).if_ready());
            }
        }
        let option = |measure: &NodeMeasure| (measure.key(), measure.title(context).to_owned());
        let colours = [(String::new(), "Groups, if any".to_owned())].into_iter().chain(offered.iter().map(option));
        let sizes = offered.iter().filter(|measure| !measure.is_grouping()).map(option);

        section.controls = vec![
            Control::select(choice::colour_by(), colours),
            Control::select(choice::size_by(), sizes),
            Control::of(choice::links_shown()),
            Control::of(choice::layout()),
        ];
        if choices.layout == MapLayout::Centred {
            section.controls.push(Control::of(subject::centre()).or_node("Best connected"));
        }
        section.settings = vec![Control::of(setting::seed())];
    }

    fn run(context: &Context) -> Answer<Self> {
        let choices = context.choices;
        let measure = || Ready(mean_lengths(context.graph, &ready!(scene::positions(context, choices.layout))));
        Ready(Self { mean_lengths: *ready!(context.remember((choices.layout, &context.subject.centre), measure)) })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        section.finding = match context.choices.layout {
            MapLayout::SignAware => self.finding(),
            MapLayout::Centred => {
                format!("Each ring is one step further from {}.", context.called(ready!(scene::centre(context))))
            }
        };
        let map = ready!(scene::explored(context));
        let panel = Box::new(context.panel((map.chart, map.scene)));
        let periods = ready!(playback::labels(context));
        section.blocks.push(Block::Map { panel, groups: map.groups, picked: map.picked, periods });
        Ready(())
    }
}

impl Map {
    fn finding(&self) -> String {
        let MeanLengths { positive, negative, any_pair } = self.mean_lengths;
        let against_any_pair = |length: f64| {
            format!("{}% as far apart as two nodes picked at random", fixed(100.0 * length / any_pair, 0))
        };
        match (positive, negative) {
            (Some(positive), Some(negative)) => {
                let comparison = match negative / positive {
                    ratio if ratio >= ALIKE => format!("are {} times as long as", fixed(ratio, 1)),
                    ratio if ratio <= 1.0 / ALIKE => "are shorter than".into(),
                    _ => "are about as long as".into(),
                };
                format!(
                    "On this map, negative links {comparison} positive ones. Friends lie {}.",
                    against_any_pair(positive)
                )
            }
            (Some(length), None) => {
                format!("Every link is positive. On this map, linked nodes lie {}.", against_any_pair(length))
            }
            (None, Some(length)) => {
                format!("Every link is negative. On this map, linked nodes lie {}.", against_any_pair(length))
            }
            (None, None) => "There are no links to draw.".into(),
        }
    }
}
