//! A row for each group, and a list of its members that no filter has been through.

use super::belonging::names_in_order;
use crate::analyses::base::Context;
use crate::analyses::shared::grouping::are_variables;
use crate::document::{Action, Cell, Section, Table, Width, key_part};
use crate::groups::division::Division;

const NAMED_IN_ROW: usize = 3;
/// Groups of variables are listed whole if none is larger than this.
const MOST_LISTED_WHOLE: usize = 15;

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

    /// Adds a table for each group in the range.
    pub fn add_members(&self, context: &Context, groups: std::ops::Range<usize>, section: &mut Section) {
        let (graph, division) = (context.graph, self.division);
        let width = if [2, 4].contains(&groups.len()) { Width::Half } else { Width::Third };
        let row = |node: u32| [Cell::node(graph, node), Cell::count(graph.degrees()[node as usize].links)];
        for (group, members) in division.members().into_iter().enumerate().filter(|(group, _)| groups.contains(group)) {
            let table = Table::with_columns(&self.key(group), &division.name(group), 1, &["Name", "Links"]);
            section.table(width, table.opening_with(5).fill(members, context.rows, row));
        }
    }

    fn key(&self, group: usize) -> String {
        format!("{}-{}", key_part(self.division.plural()), group + 1)
    }
}
