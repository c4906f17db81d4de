//! What the page has to offer for one network: its views, and what it can be filtered by.

use serde::Serialize;

use crate::analyses::base::{Analysis, Context, Entry};
use crate::analyses::compare::{Comparison, has_two_networks};
use crate::analyses::links::is_causal_system;
use crate::analyses::{self, PROFILE, VIEWS};
use crate::dataset::{Attribute, Dataset, Selection, TimeKind, Values, filter};
use crate::document::Control;
use crate::effort::Tier;
use crate::numbers::score;
use crate::time::periods::periods;

/// An attribute with more values than this is typed, and not chosen from a list.
const MOST_VALUES: usize = 200;

#[derive(Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Outline {
    pub views: Vec<ViewOutline>,
    /// Where there is no such node, only the first, which says so.
    pub profile: Vec<SectionOutline>,
    pub cards: Vec<CardOutline>,
    /// The active filters, a phrase each, and what they leave.
    pub filters: Vec<String>,
    pub nodes: usize,
    pub links: usize,
    /// Why there is nothing to show, where the filters leave nothing or cannot be used.
    pub obstacle: Option<String>,
    pub facets: Facets,
}

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct ViewOutline {
    key: String,
    title: String,
    sections: Vec<SectionOutline>,
}

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct SectionOutline {
    key: String,
    title: String,
    folded: bool,
    /// Whether it suits what the links mean. Otherwise it shows only where the address names it or its view.
    offered: bool,
    /// Whether it can be shown without further input from the user.
    ready: bool,
}

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct CardOutline {
    key: String,
    title: String,
    /// The view that it leads to.
    view: String,
}

#[derive(Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Facets {
    /// The fields of the filter bar, in the order in which the filters apply.
    controls: Vec<Control>,
    /// The first time and the last, as the user would write them.
    times: Option<(String, String)>,
    /// In a file of snapshots or of ties that last, the start of each period, as a filter takes it.
    snapshots: Vec<String>,
    untimed_rows: usize,
    /// What the filter by weight measures, where there is one.
    on_weights: Option<String>,
    /// Each attribute's name, and its values where they are few enough to list.
    attributes: Vec<(String, Vec<String>)>,
}

impl Outline {
    pub(super) fn of(context: &Context) -> Self {
        let is_shown = |entry: &&Entry| entry.applies(context) && (entry.is_worth_showing)(context);
        let is_offered = |entry: &&Entry| entry.meanings.contains(&context.dataset.meaning());
        let is_folded = |entry: &&Entry| entry.folded && !entry.open_for.contains(&context.dataset.meaning());
        let heading = |entry: &Entry| SectionOutline {
            key: entry.key.into(),
            title: (entry.title)(context).into(),
            offered: is_offered(&entry),
            folded: is_folded(&entry),
            ready: (entry.missing)(context).is_none(),
        };
        let headings = |entries: &[Entry]| {
            let (folded, open): (Vec<&Entry>, Vec<&Entry>) = entries.iter().filter(is_shown).partition(is_folded);
            open.into_iter().chain(folded).map(heading).collect()
        };
        let view = |view: &analyses::View| ViewOutline {
            key: view.key.into(),
            title: view.title.into(),
            sections: headings(view.analyses),
        };
        let card = |entry: &Entry| {
            let view = VIEWS.iter().find(|view| view.analyses.iter().any(|own| own.key == entry.key))?;
            if is_causal_system(context) && !["summary", "links"].contains(&view.key) {
                return None;
            }
            Some(CardOutline {
                key: entry.key.into(),
                title: (entry.card_title)(context)?.into(),
                view: view.key.into(),
            })
        };
        let views = VIEWS.iter().map(view).filter(|view| !view.sections.is_empty());
        Self {
            views: views.map(|view| view.led_by_comparison(context)).collect(),
            profile: headings(if context.node(&context.subject.node).if_ready().is_some() {
                PROFILE
            } else {
                &PROFILE[..1]
            }),
            cards: analyses::all().filter(is_shown).filter(is_offered).filter_map(card).collect(),
            nodes: context.graph.node_count(),
            links: context.graph.link_count(),
            ..Self::default()
        }
    }
}

impl ViewOutline {
    /// Compare shares a tab with Time, and takes it over where there are two networks.
    fn led_by_comparison(mut self, context: &Context) -> Self {
        let place = self.sections.iter().position(|section| section.key == Comparison::KEY);
        if let Some(place) = place.filter(|_| has_two_networks(context)) {
            self.sections[..=place].rotate_right(1);
            (self.title, self.sections[0].folded) = ("Compare".into(), false);
        }
        self
    }
}

impl Facets {
    pub(super) fn of(whole: &Dataset, selection: &Selection) -> Self {
        let offered = filter::all().iter().filter(|filter| (filter.extra.is_offered)(whole, selection));
        let times = whole.time_scale().zip(whole.time_range());
        Self {
            times: times.map(|(scale, (first, last))| (scale.write(first), scale.write(last))),
            snapshots: snapshots(whole),
            untimed_rows: whole.untimed_rows(),
            on_weights: whole.weights().map(on_weights),
            controls: offered.cloned().map(Control::of).collect(),
            attributes: whole
                .attributes()
                .iter()
                .map(|attribute| (attribute.name.clone(), values_of(attribute)))
                .collect(),
        }
    }
}

fn on_weights(weights: &[f64]) -> String {
    let sizes = || weights.iter().map(|weight| weight.abs());
    let (least, most) = (sizes().fold(f64::INFINITY, f64::min), sizes().fold(0.0, f64::max));
    format!(
        "Least weight keeps the strong links of both signs. A link's weight is the mean of its values in the file, less \
         the neutral point. Here their sizes run from {} to {}.",
        score(least),
        score(most)
    )
}

fn snapshots(whole: &Dataset) -> Vec<String> {
    let Some(scale) = whole.time_scale().filter(|_| whole.time_kind() != Some(TimeKind::Events)) else {
        return Vec::new();
    };
    periods(whole, Tier::of(whole.graph().link_count())).iter().map(|period| scale.write(period.from)).collect()
}

/// The empty value stands for a missing one.
fn values_of(attribute: &Attribute) -> Vec<String> {
    let (mut values, has_gaps) = match &attribute.values {
        Values::Categories { names, of } if names.len() <= MOST_VALUES => (names.clone(), of.contains(&None)),
        Values::Categories { .. } => return Vec::new(),
        Values::Numbers(numbers) => {
            let mut distinct: Vec<f64> = Vec::new();
            for number in numbers.iter().filter(|number| !number.is_nan()) {
                if let Err(place) = distinct.binary_search_by(|known| known.total_cmp(number)) {
                    distinct.insert(place, *number);
                }
                if distinct.len() > MOST_VALUES {
                    return Vec::new();
                }
            }
            (distinct.iter().map(f64::to_string).collect(), numbers.iter().any(|number| number.is_nan()))
        }
    };
    values.extend(has_gaps.then(String::new));
    values
}
