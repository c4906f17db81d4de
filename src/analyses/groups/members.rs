//! A row for each group, and a list of its members that no filter has been through.

use super::belonging::names_in_order;
use crate::analyses::base::Context;
use crate::analyses::shared::firmness::{Search, moved_by_seed, of_division};
use crate::analyses::shared::grouping::{are_variables, undisturbed};
use crate::document::{Action, Cell, Section, Table, Width, key_part};
use crate::engine::Answer;
use crate::groups::division::Division;
use crate::groups::firmness::FIRM;
use crate::numbers::{counted, grouped};

const NAMED_IN_ROW: usize = 3;
/// Groups of variables are listed whole if none is larger than this.
const MOST_LISTED_WHOLE: usize = 15;
/// A finding says so if another seed moves this share of the members.
const UNSTEADY: f64 = 0.05;

pub(super) struct GroupTables<'a> {
    pub division: &'a Division,
    /// The key of the section that shows it.
    pub section: &'a str,
    /// The node measure that numbers the same groups.
    pub measure: &'a str,
}

impl GroupTables<'_> {
    /// `name` gives what a group is called in its row.
    pub fn overview(&self, context: &Context, (key, title): (&str, &str), name: impl Fn(usize) -> String) -> Table {
        let (graph, division) = (context.graph, self.division);
        let lists_all = are_variables(context) && division.sizes.iter().all(|&size| size <= MOST_LISTED_WHOLE);
        let who = if lists_all { "Members" } else { "Best connected" };
        let columns = [division.noun(), who, "Nodes", "Share", "Negative inside"];
        let mut table = Table::with_columns(key, title, 2, &columns).opening_with(division.count());

        for (group, (members, [positive, negative])) in
            division.members().iter().zip(division.links_inside(graph)).enumerate()
        {
            let best_connected: Vec<&str> = members.iter().take(NAMED_IN_ROW).map(|&node| graph.name(node)).collect();
            table.push([
                Cell::text(name(group)),
                Cell::prose(if lists_all { names_in_order(context, members) } else { best_connected.join(", ") }),
                Cell::count(members.len()),
                Cell::percent(members.len() as f64 / graph.node_count() as f64),
                Cell::percent(negative as f64 / (positive + negative) as f64),
            ]);
            let save = Action::Save { section: self.section.into(), key: self.key(group), title: division.name(group) };
            table.actions.push(vec![save, Action::filter_to(self.measure, group + 1)]);
        }
        table
    }

    /// Adds a table for each group in the range. With the last group, the finding is told how steady they all are.
    pub fn add_members(&self, context: &Context, groups: std::ops::Range<usize>, section: &mut Section) {
        let (graph, division) = (context.graph, self.division);
        let width = if [2, 4].contains(&groups.len()) { Width::Half } else { Width::Third };
        if groups.is_empty() {
            return;
        }
        let firmness = self.when_idle(context, of_division);
        let (is_pending, firmness) = (firmness.is_waiting(), firmness.if_ready().flatten());
        let columns = &["Name", "Links", "Firmness"][..if is_pending || firmness.is_some() { 3 } else { 2 }];
        let row = |node: u32| {
            let share = firmness.as_ref().map_or_else(Cell::pending, |shares| Cell::percent(shares[node as usize]));
            let cells = [Cell::node(graph, node), Cell::count(graph.degrees()[node as usize].links), share];
            cells.into_iter().take(columns.len())
        };
        for (group, members) in division.members().into_iter().enumerate().filter(|(group, _)| groups.contains(group)) {
            let caption = firmness.as_ref().map(|shares| on_the_firm(&members, shares)).unwrap_or_default();
            let table = Table::with_columns(&self.key(group), &division.name(group), 1, columns).caption(caption);
            section.table(width, table.opening_with(5).fill(members, context.rows, row));
        }

        let members = division.of.len() - division.rest();
        let moved = (groups.end == division.count()).then(|| self.when_idle(context, moved_by_seed).if_ready());
        if let Some(moved) = moved.flatten().filter(|&moved| moved as f64 >= UNSTEADY * members as f64) {
            let moved = counted(moved, context.words().node);
            section.finding += &format!(" The split changes from seed to seed: another puts {moved} elsewhere.");
        }
    }

    /// Asks only once all that comes before is done, so that it takes no worker from the groups themselves.
    fn when_idle<T>(&self, context: &Context, ask: fn(&Context, &Division, Search) -> Answer<T>) -> Answer<T> {
        let search = if self.section == "balance" { Search::Camps } else { Search::Usual };
        context.work.when_complete().and_then(|()| match self.measure {
            "group" => undisturbed(context, |context| ask(context, self.division, search)),
            _ => ask(context, self.division, search),
        })
    }

    fn key(&self, group: usize) -> String {
        format!("{}-{}", key_part(self.division.plural()), group + 1)
    }
}

fn on_the_firm(members: &[u32], firmness: &[f64]) -> String {
    match members.iter().filter(|&&node| firmness[node as usize] >= FIRM).count() {
        0 => "No member is firm.".into(),
        firm if firm == members.len() => "Every member is firm.".into(),
        1 => format!("One of {} is firm.", grouped(members.len())),
        firm => format!("{} of {} are firm.", grouped(firm), grouped(members.len())),
    }
}
