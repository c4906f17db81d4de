//! Which teams of equal size keep foes apart and friends together?

use serde::Serialize;

use crate::analyses::base::Context;
use crate::document::{Block, Cell, Section, Table, Width};

use crate::groups::factions::FactionSplit;
use crate::groups::teams::without_friend;
use crate::numbers::{counted, fixed, grouped, listed, sentence, spelt};

/// Up to this many nodes are named in a sentence, and listed as cards.
const MOST_NAMED: usize = 8;
const MOST_ON_CARDS: usize = 1000;

#[derive(Clone, Debug, Serialize)]
pub(super) struct Teams {
    /// In the order of their names.
    members: Vec<Vec<String>>,
    negative_inside: usize,
    positive_inside: usize,
    /// The share of any links that would lie inside teams that were dealt at random.
    share_inside_by_chance: f64,
    /// The nodes with a positive link to someone, and none to a team-mate.
    without_friend: Vec<String>,
    #[serde(skip)]
    team_of: Vec<u8>,
}

impl Teams {
    pub fn of(context: &Context, split: &FactionSplit) -> Self {
        let (graph, team) = (context.graph, &split.faction);
        let mut members = vec![Vec::new(); split.sizes.len()];
        graph.nodes().for_each(|node| members[usize::from(team[node as usize])].push(graph.name(node).to_owned()));
        members.iter_mut().for_each(|names| names.sort_unstable());

        let inside = || graph.links().filter(|link| team[link.source as usize] == team[link.target as usize]);
        let pairs = |size: usize| size as f64 * (size as f64 - 1.0);
        Self {
            members,
            negative_inside: inside().filter(|link| link.sign < 0).count(),
            positive_inside: inside().filter(|link| link.sign > 0).count(),
            share_inside_by_chance: split.sizes.iter().map(|&size| pairs(size)).sum::<f64>() / pairs(team.len()),
            without_friend: without_friend(graph, team).map(|node| graph.name(node).into()).collect(),
            team_of: team.clone(),
        }
    }

    pub fn write(&self, context: &Context, section: &mut Section) {
        let (graph, sizes) = (context.graph, self.members.iter().map(Vec::len));
        let (least, most) = (sizes.clone().min().unwrap_or(0), sizes.max().unwrap_or(0));
        let size = if least == most { grouped(most) } else { format!("{} or {}", grouped(least), grouped(most)) };
        let negative = graph.links().filter(|link| link.sign < 0).count();
        let positive = graph.link_count() - negative;
        section.finding = format!(
            "These {} teams of {size} hold {} of the {}, and {} of the {} positive ones.",
            spelt(self.members.len()),
            if self.negative_inside == 0 { "none".into() } else { grouped(self.negative_inside) },
            counted(negative, "negative link"),
            grouped(self.positive_inside),
            grouped(positive),
        );
        let [negative, positive] =
            [negative, positive].map(|links| fixed(links as f64 * self.share_inside_by_chance, 1));
        section.evidence = format!("Teams dealt at random would hold {negative} and {positive}, on average.");
        section.note(self.on_friends(context));

        if graph.node_count() <= MOST_ON_CARDS {
            section.blocks.push(Block::Teams { teams: self.members.clone() });
            section.fold();
        }
        let rows = (1usize..).zip(&self.members).flat_map(|(team, names)| names.iter().map(move |name| (team, name)));
        let table = Table::with_columns("teams", "Teams", 1, &["Name", "Team"]);
        section
            .table(Width::Half, table.fill(rows, context.rows, |(team, name)| [Cell::named(name), Cell::count(team)]));

        let team = |node: u32| self.team_of[node as usize];
        let foes = graph.links().filter(|link| link.sign < 0 && team(link.source) == team(link.target));
        let table = Table::with_columns("negative-inside", "Negative links inside a team", 2, &["From", "To", "Team"]);
        let table = table.fill(foes, context.rows, |link| {
            [Cell::node(graph, link.source), Cell::node(graph, link.target), Cell::count(team(link.source) + 1)]
        });
        if table.total > 0 {
            section.table(Width::Half, table);
        }
    }

    fn on_friends(&self, context: &Context) -> String {
        let graph = context.graph;
        let friendless = graph.nodes().filter(|&node| graph.degrees()[node as usize].friends == 0);
        let friendless: Vec<String> = friendless.map(|node| graph.name(node).into()).collect();
        let on_the_rest = match friendless.len() {
            0 => String::new(),
            1..=MOST_NAMED => format!(" {} named no friend at all.", listed(&friendless)),
            count => format!(" Another {} named no friend at all.", grouped(count)),
        };
        let without = match self.without_friend.len() {
            0 => "Everyone who named a friend has one in their team".into(),
            1..=MOST_NAMED => format!("With no friend in their team: {}", listed(&self.without_friend)),
            count => format!("{} have no friend in their team", counted(count, "node")),
        };
        sentence(without) + &on_the_rest
    }
}
