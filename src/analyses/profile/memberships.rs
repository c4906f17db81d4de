//! Which groups was one node in, and when?

use serde::Serialize;

use super::links_and_scores::missing_node;
use crate::analyses::base::{Analysis, Context, Missing};
use crate::analyses::shared::lineages::{self, followed};
use crate::analyses::shared::time::{missing_times, periods, written};
use crate::document::{Cell, Section, Table, Width};
use crate::engine::{Answer, Ready, ready};
use crate::numbers::{counted, sentence};

#[derive(Serialize)]
pub(crate) struct Memberships {
    spells: Vec<Spell>,
}

/// Periods running in one group.
#[derive(Serialize)]
struct Spell {
    /// Its number in `groups_through_time`.
    group: u32,
    first_period: String,
    last_period: String,
}

impl Analysis for Memberships {
    const KEY: &str = "memberships";
    const TITLE: &str = "Its groups";
    const ABOUT: &[&str] = &["Each period is split by itself, and the groups are matched from one to the next."];
    const MANUAL: &str = "time#groups-through-time";
    const ON_REQUEST: bool = true;

    fn applies(context: &Context) -> bool {
        lineages::applies(context)
    }

    fn missing(context: &Context) -> Option<Missing> {
        missing_times(context).or_else(|| missing_node(context))
    }

    fn run(context: &Context) -> Answer<Self> {
        let (node, periods) = (ready!(context.node(&context.subject.node)), ready!(periods(context)));
        let followed = ready!(followed(context));
        let history: Vec<_> = periods
            .iter()
            .zip(&followed.lineages.periods)
            .map(|(period, groups)| (period.from, groups[node as usize]))
            .collect();
        let spell = |run: &[(f64, Option<u32>)]| {
            let [first_period, last_period] = [run.first()?, run.last()?].map(|&(from, _)| written(context, from));
            Some(Spell { group: run[0].1? + 1, first_period, last_period })
        };
        Ready(Self { spells: history.chunk_by(|one, other| one.1 == other.1).filter_map(spell).collect() })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        let followed = ready!(followed(context));
        let Some(last) = self.spells.last() else {
            section.finding = "It is in no group in any period.".into();
            return Ready(());
        };
        let moves = self.spells.windows(2).filter(|pair| pair[0].group != pair[1].group).count();
        let group = followed.called(last.group - 1);
        section.finding = sentence(match moves {
            0 => format!("Whenever it is in a group, that is {group}"),
            _ => format!("After {} it ends in {group}", counted(moves, "move")),
        });
        let row = |spell: &Spell| {
            [&followed.names[spell.group as usize - 1], &spell.first_period, &spell.last_period].map(Cell::text)
        };
        let table = Table::with_columns("spells", "Period by period", 3, &["Group", "From", "To"]);
        section.table(Width::Full, table.fill(&self.spells, context.rows, row).opening_with(5));
        Ready(())
    }
}
