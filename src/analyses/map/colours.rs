//! A colour and a size for each node, from a node measure.

use crate::analyses::base::Context;
use crate::analyses::measures::{Kind, NodeMeasure, NodeValues};
use crate::charts::Ink;
use crate::engine::{Answer, Ready, ready};

/// The palette has eight colours. With more groups than that, the smallest share one grey.
const MOST_COLOURS: usize = 8;

#[derive(Default)]
pub(super) struct Colouring {
    pub inks: Vec<Ink>,
    pub legend: Vec<(String, Ink)>,
    /// Where the nodes fall into groups, each one's place in the legend.
    pub places: Option<Vec<usize>>,
}

impl Colouring {
    /// For a map whose colours are still being computed.
    pub fn plain(context: &Context) -> Self {
        Self { inks: vec![Ink::Diverging(0.0); context.graph.node_count()], ..Self::default() }
    }

    pub fn by(context: &Context, measure: NodeMeasure) -> Answer<Self> {
        let (values, title) = (ready!(measure.values(context)), measure.full_title(context));
        Ready(match measure.kind {
            Kind::Side => Self::of_sides(&values),
            Kind::Group | Kind::Category => Self::of_groups(&values, &title),
            _ => Self::of_scale(measure, &values, &title),
        })
    }

    fn of_sides(values: &NodeValues) -> Self {
        let legend = [("Core 1", Ink::Category(0)), ("Core 2", Ink::Category(1)), ("Neutral", Ink::Diverging(0.0))];
        let places = values.numbers.iter().map(|&side| if side == 0.0 { 2 } else { usize::from(side < 0.0) });
        Self::of_places(places.collect(), legend.map(|(name, ink)| (name.into(), ink)).into())
    }

    fn of_places(places: Vec<usize>, legend: Vec<(String, Ink)>) -> Self {
        Self { inks: places.iter().map(|&place| legend[place].1).collect(), legend, places: Some(places) }
    }

    fn of_groups(values: &NodeValues, title: &str) -> Self {
        let count = values.numbers.iter().copied().fold(0.0, f64::max) as usize;
        let coloured = if count > MOST_COLOURS { MOST_COLOURS - 1 } else { count };
        let name = |group: usize| values.names.get(group).cloned().unwrap_or_else(|| format!("{title} {}", group + 1));
        let mut legend: Vec<_> = (0..coloured).map(|group| (name(group), Ink::Category(group as u8))).collect();

        let is_missing = values.numbers.iter().any(|number| number.is_nan());
        let rest = match (count > coloured, is_missing) {
            (true, true) if values.rest.is_some() => Some(format!("{} more, and others", count - coloured)),
            (true, true) => Some(format!("Other or no {title}")),
            (true, false) if values.rest.is_some() => Some(format!("{} more", count - coloured)),
            (true, false) => Some("Others".into()),
            (false, true) => Some(values.rest.map_or_else(|| format!("No {title}"), String::from)),
            (false, false) => None,
        };
        legend.extend(rest.map(|name| (name, Ink::Diverging(0.0))));

        let place = |&number: &f64| if number.is_nan() { coloured } else { (number as usize - 1).min(coloured) };
        Self::of_places(values.numbers.iter().map(place).collect(), legend)
    }

    fn of_scale(measure: NodeMeasure, values: &NodeValues, title: &str) -> Self {
        let leans = magnitudes(measure, values);
        let direction = if measure.is_bad_when_high { -1.0 } else { 1.0 };
        let ink = |lean: f32| Ink::Diverging(direction * lean.abs().sqrt().copysign(lean));
        let (lowest, highest) =
            leans.iter().fold((0.0f32, 0.0f32), |(low, high), &lean| (low.min(lean), high.max(lean)));
        let legend = vec![(format!("{title}: high"), ink(highest)), (format!("{title}: low"), ink(lowest))];
        Self { inks: leans.into_iter().map(ink).collect(), legend, places: None }
    }
}

/// Values on a scale from −1 to 1, by square root, so that a disc's area follows its value.
pub(super) fn magnitudes(measure: NodeMeasure, values: &NodeValues) -> Vec<f32> {
    let defined = || values.numbers.iter().copied().filter(|value| !value.is_nan());
    let (least, most) = (defined().fold(f64::INFINITY, f64::min), defined().fold(f64::NEG_INFINITY, f64::max));
    let neutral = match measure.kind {
        Kind::NearOne => 1.0,
        // Years of birth would otherwise all look the same.
        _ if measure.is_attribute() && least > 0.0 => least,
        _ => 0.0,
    };
    let farthest = (most - neutral).max(neutral - least).max(f64::MIN_POSITIVE);
    let magnitude = |&value: &f64| {
        let offset = if value.is_nan() { 0.0 } else { value - neutral };
        (offset.abs() / farthest).sqrt().copysign(offset) as f32
    };
    values.numbers.iter().map(magnitude).collect()
}
