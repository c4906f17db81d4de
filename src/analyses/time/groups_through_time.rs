//! Which groups does each snapshot have, and who moves between them?

use std::sync::Arc;

use serde::Serialize;
use serde_json::Value;

use crate::analyses::base::{Analysis, Context, Missing, choice};
use crate::analyses::shared::lineages::{self, COLOURED, Followed, followed};
use crate::analyses::shared::time::{in_a_sentence, periods, reported, written};
use crate::charts::{Axis, Chart, Glyph, Marks, Tile};
use crate::document::{Cell, Control, Heading, Panel, Section, Table, Width};
use crate::engine::{Answer, Ready, ready};
use crate::graph::order::highest;
use crate::numbers::{counted, grouped, percent, sentence};
use crate::time::lineages::Membership;

const MOST_BANDS: usize = 30;

#[derive(Serialize)]
pub(crate) struct GroupsThroughTime {
    /// `sides` or `communities`.
    kind: &'static str,
    /// What each group is called. Elsewhere groups are numbered from 1, in this order.
    groups: Vec<String>,
    /// Of the nodes that are in a group in two periods running.
    share_staying: Option<f64>,
    share_staying_by_chance: Option<f64>,
    periods: Vec<PeriodGroups>,
    moves: Vec<Move>,
    #[serde(skip)]
    followed: Arc<Followed>,
}

#[derive(Serialize)]
struct PeriodGroups {
    from: Value,
    label: String,
    groups: Vec<Members>,
}

#[derive(Serialize)]
struct Members {
    group: u32,
    nodes: Vec<String>,
}

/// A node is in another group than when it was last in one.
#[derive(Serialize)]
struct Move {
    node: String,
    period: String,
    from: u32,
    to: u32,
    #[serde(skip)]
    at: (usize, u32),
}

impl Analysis for GroupsThroughTime {
    const KEY: &str = "groups_through_time";
    const TITLE: &str = "How did the groups change?";
    const ABOUT: &[&str] = &[
        "Each period is split by itself, into the kind of group that the pooled network has. A group continues the one \
         with which it shares most members, and is named after a lasting and well-connected member.",
        "A node is in no group while it has no link, or its group has under three nodes. The single periods are not \
         tested against chance, and a node with few links can change group by luck.",
    ];
    const METHOD: &str = "Groups were found in each period, and matched from one to the next by the assignment with the \
        most members in common (Kuhn, 1955).";
    const MANUAL: &str = "time#groups-through-time";
    const ON_REQUEST: bool = true;

    fn applies(context: &Context) -> bool {
        lineages::applies(context)
    }

    fn missing(context: &Context) -> Option<Missing> {
        let (prompt, flags) =
            ("This needs at least two snapshots.", "at least two snapshots: give --time-kind snapshots");
        (!Self::applies(context)).then_some(Missing { prompt, flags })
    }

    fn controls(_: &Context, section: &mut Section) {
        section.controls.push(Control::of(choice::companions_of()));
    }

    fn run(context: &Context) -> Answer<Self> {
        let (followed, periods, graph) = (ready!(followed(context)), ready!(periods(context)), context.graph);
        let lineages = &followed.lineages;
        let (mut listed, mut moves, mut last_known) = (Vec::new(), Vec::new(), vec![None; graph.node_count()]);
        for (index, (period, membership)) in periods.iter().zip(&lineages.periods).enumerate() {
            let label = written(context, period.from);
            let mut groups: Vec<Members> =
                (1..=lineages.count).map(|group| Members { group, nodes: Vec::new() }).collect();
            for (node, group) in graph.nodes().zip(membership).filter_map(|(node, group)| Some((node, (*group)?))) {
                groups[group as usize].nodes.push(graph.name(node).into());
                if let Some(from) = last_known[node as usize].replace(group).filter(|&from| from != group) {
                    let (name, period) = (graph.name(node).into(), label.clone());
                    moves.push(Move { node: name, period, from: from + 1, to: group + 1, at: (index, node) });
                }
            }
            groups.retain(|members| !members.nodes.is_empty());
            listed.push(PeriodGroups { from: reported(context, period.from), label, groups });
        }
        let share = |count: usize| (lineages.steps > 0).then(|| count as f64 / lineages.steps as f64);
        Ready(Self {
            kind: if followed.are_sides { "sides" } else { "communities" },
            groups: followed.names.clone(),
            share_staying: share(lineages.stayed),
            share_staying_by_chance: share(lineages.stayed_by_chance),
            periods: listed,
            moves,
            followed,
        })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        if self.groups.len() < 2 {
            section.finding = "No period divides into groups.".into();
            return Ready(());
        }
        section.finding = self.finding(context);
        if let Some((own, chance)) = self.share_staying.zip(self.share_staying_by_chance) {
            let [own, chance] = [own, chance].map(percent);
            section.evidence = format!(
                "From one period to the next {own} stay in their group, against {chance} if groups were dealt at random."
            );
        }
        if !self.followed.is_supported {
            section.add_evidence(
                "The pooled network has no groups beyond chance, so these are only each period's best split.",
            );
        }

        if let fleeting @ 1.. = self.fleeting_moves() {
            section.add_evidence(&format!(
                "Of the {}, {} are undone within one period, and may be noise.",
                counted(self.moves.len(), "move"),
                grouped(fleeting)
            ));
        }

        let name = Some(&context.choices.companions_of).filter(|name| !name.is_empty());
        if let Some(node) = ready!(Answer::if_asked(name.map(|name| context.node(name)))) {
            self.add_companions(context, node, section);
            return Ready(());
        }
        let has_moved = self.movers(context);
        let wanted: Vec<u32> =
            context.graph.nodes().filter(|&node| self.moves.is_empty() || has_moved[node as usize]).collect();
        section.panel(Width::Full, self.bands(context, &self.by_history(&wanted), wanted.len(), None));
        if !self.moves.is_empty() {
            let name = |group: u32| Cell::text(&self.groups[group as usize - 1]);
            let row =
                |moved: &Move| [Cell::named(&moved.node), Cell::text(&moved.period), name(moved.from), name(moved.to)];
            let table = Table::with_columns("moves", "Who moved", 4, &["Name", "Period", "From", "To"]);
            section.table(Width::Full, table.fill(&self.moves, context.rows, row).opening_with(5));
        }
        Ready(())
    }
}

impl GroupsThroughTime {
    /// Each move out and straight back counts as two.
    fn fleeting_moves(&self) -> usize {
        let periods = &self.followed.lineages.periods;
        let is_undone = |moved: &&Move| {
            let (period, node) = moved.at;
            periods.get(period + 1).is_some_and(|next| next[node as usize] == Some(moved.from - 1))
        };
        (2 * self.moves.iter().filter(is_undone).count()).min(self.moves.len())
    }

    /// Those who share most periods with one node, and when each first and last did.
    fn add_companions(&self, context: &Context, node: u32, section: &mut Section) {
        let periods = &self.followed.lineages.periods;
        let together = |other: u32| {
            let is_with =
                move |groups: &Membership| groups[node as usize].is_some_and(|own| groups[other as usize] == Some(own));
            self.periods.iter().zip(periods).filter(move |(_, groups)| is_with(groups)).map(|(period, _)| &period.label)
        };
        let counts = context.graph.nodes().map(|other| (other, together(other).count() as f64));
        let companions = highest(counts.filter(|&(other, count)| other != node && count > 0.0), usize::MAX);
        let banded: Vec<u32> =
            [node].into_iter().chain(companions.iter().map(|&(other, _)| other)).take(MOST_BANDS).collect();
        section.panel(Width::Full, self.bands(context, &banded, companions.len() + 1, Some(node)));

        let row = |&(other, count): &(u32, f64)| {
            let [first, last] = [together(other).next(), together(other).next_back()]
                .map(|label| Cell::text(label.cloned().unwrap_or_default()));
            [Cell::node(context.graph, other), first, last, Cell::score(count)]
        };
        let title = format!("In one group with {}", context.called(node));
        let table = Table::with_columns("companions", &title, 3, &["Name", "First", "Last", "Periods"]);
        section.table(Width::Full, table.fill(&companions, context.rows, row));
    }

    fn movers(&self, context: &Context) -> Vec<bool> {
        let mut has_moved = vec![false; context.graph.node_count()];
        self.moves.iter().for_each(|moved| has_moved[moved.at.1 as usize] = true);
        has_moved
    }

    fn finding(&self, context: &Context) -> String {
        let periods = counted(self.periods.len(), "period");
        let flows = self.moves.chunk_by(|one, other| one.at.0 == other.at.0).flat_map(|moves| {
            let mut counts = std::collections::BTreeMap::new();
            moves.iter().for_each(|moved| counts.entry((moved.from, moved.to)).or_insert((0, moved)).0 += 1);
            counts.into_values()
        });
        let Some((count, largest)) = flows.max_by_key(|(count, _)| *count) else {
            return format!("No node changes its group in the {periods}.");
        };
        let movers = counted(self.movers(context).iter().filter(|&&has_moved| has_moved).count(), "node");
        let [from, to] = [largest.from, largest.to].map(|group| self.followed.called(group - 1));
        let who = if count == 1 {
            context.called(largest.at.1)
        } else {
            format!("{}, {} among them,", grouped(count), context.called(largest.at.1))
        };
        let when = in_a_sentence(&largest.period);
        sentence(format!(
            "Over {periods}, {movers} changed group. The largest move was in {when}, when {who} left {from} for {to}"
        ))
    }

    /// The first of them, with like histories together.
    fn by_history(&self, nodes: &[u32]) -> Vec<u32> {
        let history =
            |node: u32| self.followed.lineages.periods.iter().filter_map(|period| period[node as usize]).collect();
        let mut keyed: Vec<(Vec<u32>, u32)> =
            nodes.iter().take(MOST_BANDS).map(|&node| (history(node), node)).collect();
        keyed.sort_unstable();
        keyed.into_iter().map(|(_, node)| node).collect()
    }

    /// `nodes` run from the top, and are some of `wanted`. Beside a `companion`, colour says only who is with it.
    fn bands(&self, context: &Context, nodes: &[u32], wanted: usize, companion: Option<u32>) -> Panel {
        let (graph, periods) = (context.graph, &self.followed.lineages.periods);
        let nodes: Vec<u32> = nodes.iter().rev().copied().collect();
        let colour = |groups: &Membership, node: u32| match (groups[node as usize], companion) {
            (Some(own), Some(other)) => Some(if groups[other as usize] == Some(own) { 0 } else { COLOURED }),
            (own, _) => own,
        };
        let (mut tiles, mut is_shown) = (Vec::new(), [false; COLOURED as usize + 1]);
        for (row, &node) in (0..).map(f64::from).zip(&nodes) {
            let mut left = -0.5;
            for run in periods.chunk_by(|one, other| colour(one, node) == colour(other, node)) {
                let right = left + run.len() as f64;
                if let Some(group) = colour(&run[0], node) {
                    tiles.push(Tile {
                        corners: [(left, row + 0.42), (right, row - 0.42)],
                        ink: Followed::ink(group),
                        opacity: 1.0,
                    });
                    is_shown[group.min(COLOURED) as usize] = true;
                }
                left = right;
            }
        }

        let of_how_many = if wanted > nodes.len() {
            format!(": {} of {}", nodes.len(), counted(wanted, "node"))
        } else {
            String::new()
        };
        let across = Axis::named("Period", self.periods.iter().map(|period| &period.label));
        let up = Axis::named("", nodes.iter().map(|&node| graph.name(node)));
        let mut chart = Chart::new("node-by-period", format!("Each node's group{of_how_many}"), across, up);
        (chart.x.range, chart.y.range) = ((-0.5, periods.len() as f64 - 0.5), (-0.5, nodes.len() as f64 - 0.5));
        for group in (0..=COLOURED).filter(|&group| is_shown[group as usize]) {
            let name = match (companion, group < COLOURED) {
                (Some(other), true) => format!("With {}", context.called(other)),
                (Some(_), false) => "In another group".into(),
                (None, true) => self.groups[group as usize].clone(),
                (None, false) => "Smaller groups".into(),
            };
            chart.add_to_legend(&name, Followed::ink(group), Glyph::Bar);
        }

        let headings = ["Name"].into_iter().chain(self.periods.iter().map(|period| period.label.as_str()));
        let table = Table::new(&chart.key, "Each node's group", headings.map(Heading::text));
        let cell = |group: Option<u32>| Cell::text(group.map_or("", |group| &self.groups[group as usize]));
        let row = |node: u32| {
            [Cell::node(graph, node)].into_iter().chain(periods.iter().map(move |period| cell(period[node as usize])))
        };
        Panel::of_drawing(
            chart,
            Marks { tiles, ..Marks::default() },
            Vec::new(),
            table.fill(graph.nodes(), context.rows, row),
        )
    }
}
