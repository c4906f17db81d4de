//! The comparison as the user reads it.

use super::shares::Difference;
use super::sides::Sides;
use super::switchers::{MatchedGroups, Switcher, Switching};
use super::{Compared, Comparison, Found, changes, flows};
use crate::analyses::base::effort;
use crate::analyses::map::pair::Pair;
use crate::analyses::shared::draws::{Verdict, p_value};
use crate::analyses::shared::resampling::is_spared;
use crate::document::{Cell, Control, Section, Table, Width, figure};
use crate::numbers::{counted, fixed, grouped, listed};

/// The sizes of more groups than this are left to the report.
const MOST_SIZES: usize = 4;

pub(super) fn write(comparison: &Comparison, found: &Found, sides: &Sides, section: &mut Section) {
    let (joint, headings) = (sides.joint(), sides.names.each_ref().map(|name| as_heading(name)));
    let columns = [headings[0].as_str(), &headings[1]];
    section.finding = finding(comparison, found, sides);
    section.evidence = evidence(comparison, found, sides);
    sides.warnings.iter().for_each(|warning| section.note(warning));
    if is_spared(&joint) {
        let button = Control::of(effort::slow_resamples()).labelled("Run the test");
        section.offer("The permutation test can take minutes at this size.", button, true);
    }

    let all = format!("of {} in either", grouped(joint.graph.node_count()));
    let common = (found.common_nodes < joint.graph.node_count())
        .then(|| figure("Nodes in both", grouped(found.common_nodes), all));
    section.figures(common.into_iter().chain(found.changes.figures()));

    let pair = pair(found, sides);
    if let Some(maps) = pair.side_by_side(&joint).if_ready() {
        section.panel(Width::Full, maps);
    }
    section.table(Width::Full, side_by_side(found, columns));
    found.test.iter().for_each(|test| section.table(Width::Full, test.table(sides, columns)));
    if let Some((groups, switching)) = found.groups.as_ref().zip(found.switching.as_ref())
        && !switching.switchers.is_empty()
    {
        section.table(Width::Half, switchers(switching, sides, columns));
        section.panel(Width::Half, flows::diagram(groups, &switching.firm, &sides.names));
    }
    if let Some(Some(map)) = pair.difference(&joint).if_ready() {
        section.panel(Width::Full, map);
    }
    found.changes.movers(sides, columns).into_iter().for_each(|table| section.table(Width::Full, table));

    let tables: Vec<Table> = changes::KINDS.into_iter().filter_map(|kind| changes::links(sides, kind)).collect();
    let width = [Width::Full, Width::Half, Width::Third][tables.len().saturating_sub(1)];
    if !tables.is_empty() {
        section.fold();
    }
    tables.into_iter().for_each(|table| section.table(width, table));
}

/// "the rows before 2013" stands over a column as "Before 2013". A name from the user's file stays as it is.
fn as_heading(name: &str) -> String {
    let words = ["the rows ", "the "].into_iter().find_map(|start| name.strip_prefix(start));
    let letters = words.and_then(|words| words.split_at_checked(1));
    letters.map_or_else(|| name.into(), |(first, rest)| first.to_uppercase() + rest)
}

fn finding(comparison: &Comparison, found: &Found, sides: &Sides) -> String {
    let [first, second] = &sides.names;
    let significant = found.differences.iter().flatten().filter(|own| own.is_significant());
    let significant: Vec<String> = significant.map(Difference::in_words).collect();
    let on_test = match (&found.test, comparison.verdict) {
        (Some(test), _) => test.finding(sides),
        (_, Some(Verdict::Found)) => {
            format!("The networks of {first} and {second} differ in their share of {}.", listed(&significant))
        }
        (_, Some(Verdict::NoEvidence)) => {
            format!(
                "In their overall shares of negative links and of balance, {first} and {second} differ by no more than chance."
            )
        }
        _ => format!(
            "The networks of {first} and {second} share {}.",
            counted(found.common_nodes, sides.joint().words().node)
        ),
    };
    let on_groups = match (&found.switching, &found.groups) {
        (Some(switching), Some(groups)) => switching.finding(&sides.joint(), groups),
        (None, Some(groups)) => groups.lacking(&sides.names),
        (_, None) => String::new(),
    };
    let has_switchers = found.test.is_none() && found.switching.as_ref().is_some_and(|own| !own.switchers.is_empty());
    let sentences = if has_switchers { [on_groups, on_test] } else { [on_test, on_groups] };
    sentences.join(" ").trim_end().into()
}

fn evidence(comparison: &Comparison, found: &Found, sides: &Sides) -> String {
    let smallest = found.differences.iter().flatten().filter_map(|own| own.p).reduce(f64::min);
    let on_test = match (&found.test, smallest) {
        (Some(test), _) => test.evidence(&sides.joint()),
        (None, Some(p)) => {
            format!("The shares were tested together, by leaving out each node in turn ({}).", p_value(p))
        }
        (None, None) => comparison.untestable_because.clone().unwrap_or_default(),
    };
    let unsure = found.switching.as_ref().map_or(0, |switching| switching.unsure);
    let on_unsure = match counted(unsure, sides.joint().words().node) {
        _ if unsure == 0 => String::new(),
        nodes => format!(" Not counted: {nodes} in another group, but not firm in both."),
    };
    let [before, after] = found.networks.each_ref().map(|network| network.sizes.len());
    let has_switchers = found.switching.as_ref().is_some_and(|switching| !switching.switchers.is_empty());
    let on_counts = match has_switchers && before != after {
        true => format!(" With {before} groups against {after}, some of the moves may be groups that merge or split."),
        false => String::new(),
    };
    (on_test + &on_unsure + &on_counts).trim().into()
}

fn pair<'s>(found: &'s Found, sides: &'s Sides) -> Pair<'s> {
    let groups = found.groups.as_ref();
    Pair {
        names: &sides.names,
        own: &sides.matching.own,
        pairs: &sides.matching.pairs,
        groups: groups.map(|groups| &groups.of),
        noun: groups.map_or("Group", noun_of_both),
        switchers: found.switching.iter().flat_map(|own| &own.switchers).map(|own| own.index).collect(),
    }
}

fn noun_of_both(groups: &MatchedGroups) -> &'static str {
    match groups.divisions.each_ref().map(|division| division.as_ref().map(|division| division.noun())) {
        [Some(first), Some(second)] if first != second => "Group",
        [first, second] => first.or(second).unwrap_or("Group"),
    }
}

fn side_by_side(found: &Found, [first, second]: [&str; 2]) -> Table {
    let differences = found.differences.as_deref().unwrap_or_default();
    let width = if differences.iter().any(|own| own.p.is_some()) { 6 } else { 4 };
    let headings = ["Figure", first, second, "Difference", "95% interval", "p"];
    let caption = match found.networks[0].rows.zip(found.networks[1].rows) {
        Some((first, second)) if first != second => {
            "The larger sample keeps more weak links, which moves these figures."
        }
        _ if width == 6 => {
            "An interval is for one share alone and errs on the wide side, and p allows for testing them all."
        }
        _ => "",
    };
    let mut table = Table::with_columns("side-by-side", "Side by side", 1, &headings[..width]).caption(caption);
    let mut add =
        |cells: Vec<Cell>| table.push(cells.into_iter().chain(std::iter::repeat_with(Cell::default)).take(width));

    let [before, after] = &found.networks;
    let counts = [
        ("Observations", before.rows.zip(after.rows)),
        ("Nodes", Some((before.nodes, after.nodes))),
        ("Links", Some((before.links, after.links))),
    ];
    for (title, (before, after)) in counts.into_iter().filter_map(|(title, counts)| Some((title, counts?))) {
        let signed = |change: f64| format!("{}{}", if change > 0.0 { "+" } else { "" }, fixed(change, 0));
        let change = Cell::number(Some(after as f64 - before as f64), signed);
        add(vec![Cell::text(title), Cell::count(before), Cell::count(after), change]);
    }
    let groups = |network: &Compared| match (network.kind, network.sizes.len()) {
        _ if found.groups.is_none() => Cell::pending(),
        (None, _) => Cell::text("None"),
        (Some(kind), count @ ..=MOST_SIZES) => {
            let sizes: Vec<String> = network.sizes.iter().map(grouped).collect();
            Cell::text(format!("{count} {kind}: {}", sizes.join(" / ")))
        }
        (Some(kind), count) => Cell::text(format!("{count} {kind}")),
    };
    add(vec![Cell::text("Groups"), groups(before), groups(after)]);
    differences.iter().for_each(|difference| difference.add_to(&mut table));
    table
}

fn switchers(switching: &Switching, sides: &Sides, [first, second]: [&str; 2]) -> Table {
    let row = |own: &Switcher| {
        let firmness = Cell::percent(own.firmness[0].min(own.firmness[1]));
        [Cell::named(&own.node), Cell::text(&own.before), Cell::text(&own.after), firmness]
    };
    Table::with_columns("switchers", "Who changed sides", 3, &["Name", first, second, "Firmness"])
        .caption("With the lower firmness of the two.")
        .fill(&switching.switchers, sides.joint().rows, row)
}
