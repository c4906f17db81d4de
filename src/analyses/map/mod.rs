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

/// Of the layout as it was computed, before any node was dragged.
#[derive(Serialize)]
pub(crate) struct Map {
    mean_lengths: Option<MeanLengths>,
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
        Ready(Self {
            mean_lengths: Some(*ready!(context.remember((choices.layout, &context.subject.centre), measure))),
        })
    }

    /// The lengths are no test, so the page does not show them.
    fn run_for_page(_: &Context) -> Answer<Self> {
        Ready(Self { mean_lengths: None })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        if context.choices.layout == MapLayout::Centred {
            let centre = context.called(ready!(scene::centre(context)));
            section.finding = format!("Each ring is one step further from {centre}.");
        }
        let map = ready!(scene::explored(context));
        let panel = Box::new(context.panel((map.chart, map.scene)));
        let periods = ready!(playback::labels(context));
        section.blocks.push(Block::Map { panel, groups: map.groups, picked: map.picked, periods });
        playback::offer_period(context, section)
    }
}
