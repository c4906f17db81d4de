//! A colour for each node, from a node measure.

use crate::analyses::base::{Context, MapLayout};
use crate::analyses::links::is_causal_system;
use crate::analyses::measures::{self, Kind, NodeMeasure, NodeValues};
use crate::analyses::shared::grouping::grouping;
use crate::analyses::shared::lineages::{COLOURED, Followed};
use crate::charts::{Chart, Glyph, Ink};
use crate::dataset::Values;
use crate::engine::{Answer, Ready, ready};
use crate::numbers::{brief, percent, score};

/// The palette has eight colours. With more groups than that, the smallest share one grey.
const MOST_COLOURS: usize = 8;
pub(super) const NO_COLOUR: &str = "none";

/// How a node is drawn. One whose value is missing is a ring.
pub(super) type Paint = (Ink, Glyph);
pub(super) const MISSING: Paint = (Ink::Muted, Glyph::Ring);

#[derive(Default)]
pub(super) struct Colouring {
    /// What the colours show.
    pub title: String,
    pub paints: Vec<Paint>,
    pub legend: Vec<(String, Paint)>,
    /// Where the nodes fall into groups, each one's place in the legend.
    pub places: Option<Vec<usize>>,
}

/// A pathway is so by default: its sides are no finding, and would be taken for one.
pub(super) fn is_uncoloured(context: &Context) -> bool {
    match context.choices.colour_by.as_str() {
        "" => is_causal_system(context) && context.choices.layout != MapLayout::Groups,
        chosen => chosen == NO_COLOUR,
    }
}

/// The measure that the user chose, or else the groups if there are any.
pub(super) fn chosen_measure<'a>(context: &Context<'a>) -> Answer<NodeMeasure<'a>> {
    let key = match context.choices.colour_by.as_str() {
        _ if is_uncoloured(context) => "links",
        "" if ready!(grouping(context)).division.is_some() => "group",
        "" if context.dataset.sides().is_some() => "attribute:side",
        "" => "fmf",
        chosen => chosen,
    };
    measures::find(context, key)
}

impl Colouring {
    /// One colour, which a map also has while its own are being computed.
    pub fn plain(context: &Context) -> Self {
        Self { paints: vec![(Ink::GREY, Glyph::Disc); context.graph.node_count()], ..Self::default() }
    }

    pub fn by(context: &Context, measure: NodeMeasure) -> Answer<Self> {
        let (values, title) = (ready!(measure.values(context)), measure.full_title(context));
        let colouring = match measure.kind {
            Kind::Side => Self::of_sides(&values),
            Kind::Group | Kind::Category => Self::of_groups(&values, &title, unfiltered(context, measure)),
            _ => Self::of_scale(measure, &values, Span::of(context, measure, &values)),
        };
        Ready(Self { title, ..colouring })
    }

    /// The groups that one snapshot has, each in the colour that it has in all.
    pub fn of_period(followed: &Followed, period: usize) -> Self {
        let (mut legend, mut shown) = (Vec::new(), Vec::new());
        let membership = &followed.lineages.periods[period];
        let colours: Vec<Option<u32>> = membership.iter().map(|group| group.map(|group| group.min(COLOURED))).collect();
        for colour in (0..=COLOURED).filter(|&colour| colours.contains(&Some(colour))) {
            let name = if colour < COLOURED { &followed.names[colour as usize] } else { "Smaller groups" };
            legend.push((name.into(), (Followed::ink(colour), Glyph::Disc)));
            shown.push(Some(colour));
        }
        legend.extend(colours.contains(&None).then(|| ("In none".into(), MISSING)));
        let place = |colour: &Option<u32>| shown.iter().position(|own| own == colour).unwrap_or(shown.len());
        Self { title: "Group".into(), ..Self::of_places(colours.iter().map(place).collect(), legend) }
    }

    pub fn add_to_legend(&self, chart: &mut Chart) {
        if !self.legend.is_empty() {
            chart.add_caption(&self.title);
        }
        self.legend.iter().for_each(|(name, (ink, shape))| chart.add_to_legend(name, *ink, *shape));
    }

    fn of_sides(values: &NodeValues) -> Self {
        let legend = [("Core 1", Ink::Category(0)), ("Core 2", Ink::Category(1)), ("Neutral", Ink::GREY)];
        let places = values.numbers.iter().map(|&side| if side == 0.0 { 2 } else { usize::from(side < 0.0) });
        Self::of_places(places.collect(), legend.map(|(name, ink)| (name.into(), (ink, Glyph::Disc))).into())
    }

    fn of_places(places: Vec<usize>, legend: Vec<(String, Paint)>) -> Self {
        let paints = places.iter().map(|&place| legend[place].1).collect();
        Self { title: String::new(), paints, legend, places: Some(places) }
    }

    fn of_groups(values: &NodeValues, title: &str, unfiltered: Option<&Values>) -> Self {
        let count = values.numbers.iter().copied().fold(0.0, f64::max) as usize;
        let name = |group: usize| values.names.get(group).cloned().unwrap_or_else(|| format!("{title} {}", group + 1));
        let mut legend = Vec::new();
        let mut place_of_group = vec![None; count];
        for (colour, group) in owners_of_colours(count, &values.names, unfiltered).into_iter().enumerate() {
            let Some(group) = group else { continue };
            place_of_group[group] = Some(legend.len());
            legend.push((name(group), (Ink::Category(colour as u8), Glyph::Disc)));
        }

        let coloured = legend.len();
        let others = if values.rest.is_some() { format!("{} more", count - coloured) } else { "Others".into() };
        legend.extend((count > coloured).then_some((others, (Ink::GREY, Glyph::Disc))));
        let without = legend.len();
        if values.numbers.iter().any(|number| number.is_nan()) {
            legend.push(
                values
                    .rest
                    .map_or((format!("No {title}"), MISSING), |rest| (rest.into(), (Ink::Muted, Glyph::Diamond))),
            );
        }
        let place = |&number: &f64| match number.is_nan() {
            true => without,
            false => place_of_group[number as usize - 1].unwrap_or(coloured),
        };
        Self::of_places(values.numbers.iter().map(place).collect(), legend)
    }

    fn of_scale(measure: NodeMeasure, values: &NodeValues, span: Span) -> Self {
        let direction = if measure.is_bad_when_high { -1.0 } else { 1.0 };
        // In a large network a few nodes have far higher scores than the rest, whose differences a root brings out.
        let is_skewed = values.numbers.len() > 100 && !measure.is_attribute() && measure.kind != Kind::Share;
        let power = if is_skewed { 0.4 } else { 1.0 };
        let paint = |value: f64| {
            let lean = span.lean(value);
            let ink = Ink::Diverging(direction * lean.abs().powf(power).copysign(lean));
            if value.is_nan() { MISSING } else { (ink, Glyph::Disc) }
        };

        let is_whole = values.numbers.iter().all(|value| value.is_nan() || value.fract() == 0.0);
        let middle = span.neutral.max(span.least).min(span.most);
        let halfway = |end: f64| middle + 0.5f64.powf(1.0 / f64::from(power)) * (end - middle);
        let steps = [span.least, halfway(span.least), middle, halfway(span.most), span.most];
        let steps =
            steps.into_iter().filter(|step| step.is_finite()).map(|step| if is_whole { step.round() } else { step });
        let mut legend: Vec<_> = steps.map(|step| (legend_number(measure, step), paint(step))).collect();
        legend.dedup_by(|one, other| one.0 == other.0);
        legend.extend(values.numbers.iter().any(|value| value.is_nan()).then(|| ("Missing".into(), MISSING)));
        Self { paints: values.numbers.iter().map(|&value| paint(value)).collect(), legend, ..Self::default() }
    }
}

/// The values of an attribute before any filter, from which its colours come.
fn unfiltered<'a>(context: &Context<'a>, measure: NodeMeasure) -> Option<&'a Values> {
    let attributes = context.work.whole().attributes().iter();
    attributes
        .filter(|_| measure.is_attribute())
        .find(|attribute| attribute.name == measure.name)
        .map(|own| &own.values)
}

/// For each colour, the group that has it. A value keeps the colour that it has without filters, and the colours that
/// filters have freed go to the largest groups with none.
fn owners_of_colours(count: usize, names: &[String], unfiltered: Option<&Values>) -> Vec<Option<usize>> {
    let colours_for = |groups: usize| if groups > MOST_COLOURS { MOST_COLOURS - 1 } else { groups };
    let Some(Values::Categories { names: all_names, .. }) = unfiltered else {
        return (0..colours_for(count)).map(Some).collect();
    };
    let coloured = &all_names[..colours_for(all_names.len())];
    let kept: Vec<Option<usize>> = coloured.iter().map(|name| names.iter().position(|own| own == name)).collect();
    let mut waiting = (0..count).filter(|&group| !kept.contains(&Some(group)));
    kept.iter().map(|owner| owner.or_else(|| waiting.next())).collect()
}

/// The range of a measure's values, and the one that counts as nothing.
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub least: f64,
    pub neutral: f64,
    pub most: f64,
}

impl Span {
    pub fn of(context: &Context, measure: NodeMeasure, values: &NodeValues) -> Self {
        let numbers = match unfiltered(context, measure) {
            Some(Values::Numbers(numbers)) => numbers,
            _ => &values.numbers,
        };
        let least = numbers.iter().copied().fold(f64::INFINITY, f64::min);
        let most = numbers.iter().copied().fold(f64::NEG_INFINITY, f64::max);
        let neutral = match measure.kind {
            Kind::NearOne => 1.0,
            // Years of birth would otherwise all look the same.
            _ if measure.is_attribute() && least > 0.0 => least,
            _ => 0.0,
        };
        Self { least, neutral, most }
    }

    /// From −1 to 1.
    pub fn lean(self, value: f64) -> f32 {
        let farthest = (self.most - self.neutral).max(self.neutral - self.least).max(f64::MIN_POSITIVE);
        ((value - self.neutral) / farthest) as f32
    }
}

pub(super) fn legend_number(measure: NodeMeasure, value: f64) -> String {
    match measure.kind {
        Kind::Share => percent(value),
        Kind::NearOne => score(value),
        // It may be a year, which has no comma.
        _ if measure.is_attribute() && value.fract() == 0.0 && value.abs() < 1e4 => value.to_string(),
        _ => brief(value),
    }
}
