//! What does the network look like?

mod arrangement;
mod colours;
mod lines;
pub(crate) mod matrix;
pub(crate) mod neighbourhood;
pub(crate) mod pair;
mod playback;
pub(crate) mod scene;
mod sizes;
#[cfg(test)]
mod tests;
mod unsure;

use serde::Serialize;

use crate::analyses::base::{Analysis, Context, LinkValues, MapLayout, choice, setting, subject};
use crate::analyses::links::is_causal_system;
use crate::analyses::measures::{self, NodeMeasure};
use crate::document::{Block, Control, Section};
use crate::engine::{Answer, Ready, ready};
use crate::layout::{MeanLengths, mean_lengths};
use crate::parameters::Parameter;

const USUAL_COLOURS: [&str; 5] = ["fmf", "standing", "leaning", "expected_influence", "likeness"];
const USUAL_SIZES: [&str; 6] = ["links", "friends", "foes", "fans", "freaks", "strength"];

/// Of the layout as it was computed, before any node was moved aside or dragged.
#[derive(Serialize)]
pub(crate) struct Map {
    mean_lengths: Option<MeanLengths>,
}

impl Analysis for Map {
    const KEY: &str = "map";
    const TITLE: &str = "Map";
    const ABOUT: &[&str] = &[
        "Positive links pull their ends together, and negative links hold them apart. Among associations and \
         influences both signs pull. Only nearness has meaning, and none between components. The layout does this on \
         any network, so the Groups view, not the picture, says whether camps are more than chance.",
        "In the centred layout, each ring is one step further from the centre, whatever the sign or direction, and \
         nodes that cannot be reached form the outermost ring.",
        "The sorted matrix has a row and a column for each node, and a cell for each link, as dark as it weighs. Camps \
         show as blocks of one colour. Where cells would be too small to see, each stands for many: its shade shows \
         how many links it holds, and its colour which sign prevails.",
        "Where many links are in view, the shade shows how many pass through each point, and the colour shows which \
         sign prevails; long links count for less. Zoom in to see single links, with their direction.",
    ];
    const MANUAL: &str = "figures#the-map";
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
        let is_matrix = arrangement::shows_matrix(context);
        let unset = [("", "Groups, if any"), (colours::NO_COLOUR, "None")];
        let unset = if is_causal_system(context) { &[("", "None")][..] } else { &unset };
        let colours = select_measure(context, choice::colour_by(), &offered, &USUAL_COLOURS, unset);
        section.controls =
            vec![Control::of(choice::layout()), if is_matrix { colours.labelled("Sort by") } else { colours }];
        if !is_matrix {
            offered.retain(|measure| !measure.is_grouping());
            section.controls.push(select_measure(context, choice::size_by(), &offered, &USUAL_SIZES, &[]));
        }
        section.controls.push(Control::of(choice::links_shown()));
        section.controls.extend((!is_matrix && unsure::can_fade(context)).then(|| Control::of(choice::fade_unsure())));
        if choices.layout == MapLayout::Centred {
            section.controls.push(Control::of(subject::centre()).or_node("Best connected"));
        }
        section.settings = vec![Control::of(setting::seed())];
    }

    fn run(context: &Context) -> Answer<Self> {
        let measure = || Ready(mean_lengths(context.graph, &ready!(arrangement::measured(context))));
        let inputs = (context.choices.layout, context.choices.untidied, &context.subject.centre);
        Ready(Self { mean_lengths: Some(*ready!(context.remember(inputs, measure))) })
    }

    /// The lengths are no test, so the page does not show them.
    fn run_for_page(_: &Context) -> Answer<Self> {
        Ready(Self { mean_lengths: None })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        let periods = ready!(playback::labels(context));
        if arrangement::shows_matrix(context) {
            let (measure, lines) = (ready!(colours::chosen_measure(context)), ready!(playback::lines(context)));
            let mut panel = Box::new(ready!(matrix::sorted_matrix(context, measure, lines)));
            ready!(playback::name_period(context, &mut panel.chart, "order"));
            section.blocks.push(Block::Map { panel, groups: Vec::new(), picked: None, periods });
            return playback::offer_period(context, section);
        }

        let map = ready!(scene::explored(context));
        match context.choices.layout {
            MapLayout::Centred => {
                let centre = context.called(ready!(arrangement::centre(context)));
                section.finding = format!("Each ring is one step further from {centre}.");
            }
            MapLayout::Groups if map.groups.is_empty() => {
                section.finding = "The colours are not groups, so this is the usual layout.".into();
            }
            _ => {}
        }
        let panel = Box::new(context.panel((map.chart, map.scene)));
        section.blocks.push(Block::Map { panel, groups: map.groups, picked: map.picked, periods });
        playback::offer_period(context, section)
    }
}

/// The file's attributes and the `usual` measures come first, and the rest under a heading of their own.
fn select_measure(
    context: &Context,
    parameter: Parameter,
    offered: &[NodeMeasure],
    usual: &[&str],
    unset: &[(&str, &str)],
) -> Control {
    let is_usual = |measure: &&NodeMeasure| measure.is_attribute() || usual.contains(&measure.name);
    let (first, more): (Vec<&NodeMeasure>, Vec<_>) = offered.iter().partition(is_usual);
    let options = first.iter().chain(&more).map(|measure| (measure.key(), measure.title(context)));
    let more_from = Some(unset.len() + first.len());
    let unset = unset.iter().map(|&(value, title)| (value.to_owned(), title));
    Control { more_from, ..Control::select(parameter, unset.chain(options)) }
}
