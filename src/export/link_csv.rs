//! The table of links as CSV, with each column under its key.

use super::MOST_BYTES;
use super::csv::{BYTE_ORDER_MARK, as_text, write_records};
use crate::analyses::base::Context;
use crate::analyses::links::columns::{COLUMNS, Format, LinkColumn, LinkValues, all_links, on_page};
use crate::analyses::shared::time::written;
use crate::dataset::TimeScale;
use crate::engine::{Answer, Ready, Refused, ready};

/// What a row takes beside its two names, at a guess.
const BYTES_PER_ROW: usize = 40;

type Filled<'a> = (&'static LinkColumn, LinkValues<'a>);

/// For programs: every link, with the columns of these sections, and times as the file has them.
pub(crate) fn link_csv(context: &Context, sections: &[&str]) -> Answer<String> {
    let is_asked =
        |column: &&LinkColumn| column.sections.is_empty() || column.sections.iter().any(|own| sections.contains(own));
    let filled = |column: &'static LinkColumn| (column.values)(context).map(|values| Some((column, values?)));
    let columns: Vec<Option<Filled>> = ready!(COLUMNS.iter().filter(is_asked).map(filled).collect::<Answer<_>>());
    let columns: Vec<Filled> = columns.into_iter().flatten().collect();

    let has_dates = matches!(context.dataset.time_scale(), Some(TimeScale::Dates { .. }));
    write(context, &columns, &mut (0..context.graph.link_count() as u32), has_dates)
}

/// For spreadsheets: the links at these places, with the page's columns, and times as dates.
pub(crate) fn listed_links_csv(context: &Context, places: &[u32]) -> Answer<String> {
    let columns: Vec<Filled> =
        on_page(context).into_iter().filter_map(|(column, values)| Some((column, values?))).collect();
    ready!(context.work.when_complete());

    let (links, name_length) = (ready!(all_links(context)), |node| context.graph.name(node).len());
    let row_size = |&place: &u32| {
        let link = links[place as usize];
        (name_length(link.source) + name_length(link.target) + BYTES_PER_ROW + context.filters.len()) as u64
    };
    // The text is held more than once while it grows.
    if places.iter().map(row_size).sum::<u64>() > MOST_BYTES / 2 {
        return Refused("These links are too many to save from a tab. List fewer, or use --write-links.".into());
    }
    let mut text = ready!(write(context, &columns, &mut places.iter().copied(), true));
    text.insert_str(0, BYTE_ORDER_MARK);
    Ready(text)
}

fn write(
    context: &Context,
    columns: &[Filled],
    places: &mut dyn Iterator<Item = u32>,
    as_dates: bool,
) -> Answer<String> {
    let links = ready!(all_links(context));
    let record = |place: u32| {
        let link = links[place as usize];
        let field = |(column, values): &Filled| match values(place as usize, link) {
            value if value.is_nan() => String::new(),
            value if column.format == Format::Time && as_dates => written(context, value),
            value => value.to_string(),
        };
        let ends = [link.source, link.target].map(|node| as_text(context.graph.name(node)));
        ends.into_iter().chain(columns.iter().map(field)).collect()
    };
    let titles = ["source", "target"].into_iter().chain(columns.iter().map(|(column, _)| column.key));
    write_records(titles.map(String::from).collect(), places.map(record), context.filters)
}
