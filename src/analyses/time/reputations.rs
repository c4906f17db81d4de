//! Whose reputation fell or rose fastest?

use serde::Serialize;
use serde_json::Value;

use crate::analyses::base::{Analysis, Context, Missing};
use crate::analyses::links::bursts::{all_bursts, in_words};
use crate::analyses::shared::draws::Verdict;
use crate::analyses::shared::time::{in_a_sentence, missing_times, reported, spans_time, written};
use crate::chance::LEVEL;
use crate::dataset::Dataset;
use crate::document::{Cell, RowLimit, Section, Table, Width};
use crate::engine::{Answer, Ready, job, ready};
use crate::numbers::{counted, grouped};
use crate::time::bursts::Burst;
use crate::time::turns::{DRAWS, Turn, turns};

const TABLES: [&str; 2] = ["fell-fastest", "rose-fastest"];
const TITLES: [&str; 2] = ["Fell fastest", "Rose fastest"];
const BURST_MEANING: &str =
    "A burst that holds at least a third of the rows of its sign, on the side of the turn that has more of them";

job! {
    FindTurns { seed: u32 } -> Vec<Turn>, ("Following each node's reputation", 3),
    |dataset: &Dataset, progress| turns(dataset, seed, progress)
}

/// Only changes that are beyond chance are listed, the sharpest first.
#[derive(Serialize)]
pub(crate) struct Turns {
    /// Untestable where no node receives enough rows of both signs.
    verdict: Verdict,
    fell: Vec<ListedTurn>,
    rose: Vec<ListedTurn>,
    /// How many fell, and how many rose.
    counts: [usize; 2],
}

#[derive(Serialize)]
struct ListedTurn {
    node: String,
    at: Value,
    /// The positive rows received and all rows received.
    before: (usize, usize),
    after: (usize, usize),
    p: f64,
    /// The rows of the burst that lies behind it, if one does.
    burst_rows: Option<u32>,
    #[serde(skip)]
    burst: Option<Burst>,
    #[serde(skip)]
    turn: Turn,
}

impl Analysis for Turns {
    const KEY: &str = "turns";
    const TITLE: &str = "Whose reputation fell or rose?";
    const ABOUT: &[&str] = &[
        "For each node, the rows that it receives are cut at the moment where their positive share changes most \
         clearly. A node is listed only if that change is sharper than the sharpest of any node in 95% of the draws, \
         which keep each giver's run of signs together, since a tie that lasts is no new evidence each time it is listed.",
    ];
    const METHOD: &str = "Each node's reputation was cut by binomial likelihood (Hinkley and Hinkley, 1970), and \
        tested against the largest gain of any node in draws that keep each giver's run of signs together.";
    const MANUAL: &str = "time#risers-and-fallers";

    fn applies(context: &Context) -> bool {
        spans_time(context)
    }

    fn missing(context: &Context) -> Option<Missing> {
        missing_times(context)
    }

    fn run(context: &Context) -> Answer<Self> {
        let (turns, bursts) = (context.get(FindTurns { seed: context.settings.seed }), all_bursts(context));
        let (turns, bursts) = (ready!(turns), ready!(bursts));
        let clear = |is_fall: bool| turns.iter().filter(move |turn| turn.p <= LEVEL && turn.is_fall() == is_fall);
        let listed = |&turn: &Turn| {
            let Turn { node, time, before, after, p } = turn;
            let burst = bursts.iter().find(|burst| lies_behind(burst, &turn)).copied();
            let (node, at) = (context.graph.name(node).into(), reported(context, time));
            ListedTurn { node, at, before, after, p, burst_rows: burst.map(|burst| burst.rows), burst, turn }
        };
        let [fell, rose] =
            [0, 1].map(|side| clear(side == 0).take(context.rows.of(TABLES[side])).map(listed).collect());
        let verdict = match turns.first() {
            Some(sharpest) if sharpest.p <= LEVEL => Verdict::Found,
            Some(_) => Verdict::NoEvidence,
            None => Verdict::Untestable,
        };
        Ready(Self { verdict, fell, rose, counts: [true, false].map(|is_fall| clear(is_fall).count()) })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        let record = context.words().record;
        let of_all = |(positive, rows): (usize, usize)| format!("{} of {}", grouped(positive), grouped(rows));
        let sharpest = |(kind, list): (&str, &Vec<ListedTurn>)| {
            let Turn { node, time, before, after, .. } = list.first()?.turn;
            let (node, time, before, after) =
                (context.called_first(node), in_a_sentence(&written(context, time)), of_all(before), of_all(after));
            let burst = burst_in_words(context, &list[0]).map(|burst| format!(" A burst of {burst} lies behind that."));
            let burst = burst.unwrap_or_default();
            Some(format!(
                " {node} {kind} most: {before} {record}s were positive before {time}, and {after} from then on.{burst}"
            ))
        };
        section.finding = match self.verdict {
            Verdict::Untestable => format!("No node receives enough {record}s of both signs to tell."),
            Verdict::NoEvidence => "No node's reputation changed more than chance would give.".into(),
            Verdict::Found => {
                let first =
                    [("fell", &self.fell), ("rose", &self.rose)].into_iter().find_map(sharpest).unwrap_or_default();
                let claim = match self.counts {
                    [fell, 0] => format!("{} fell", counted(fell, "node")),
                    [0, rose] => format!("{} rose", counted(rose, "node")),
                    [fell, rose] => format!("{} fell and that of {} rose", counted(fell, "node"), grouped(rose)),
                };
                format!("The reputation of {claim} by more than chance.{first}")
            }
        };

        if self.verdict != Verdict::Untestable {
            section.evidence = format!("All nodes are tested together at 5%, from {DRAWS} draws.");
        }

        let share =
            |counts: (usize, usize)| Cell { text: of_all(counts), ..Cell::percent(counts.0 as f64 / counts.1 as f64) };
        let has_bursts = self.fell.iter().chain(&self.rose).any(|listed| listed.burst.is_some());
        let row = |listed: &ListedTurn| {
            let time = written(context, listed.turn.time);
            let when = match burst_in_words(context, listed) {
                Some(burst) => Cell::prose(format!("{time}, with a burst of {burst}")),
                None => Cell::text(time),
            };
            [Cell::named(&listed.node), when, share(listed.before), share(listed.after)]
        };
        for (side, list) in [&self.fell, &self.rose].into_iter().enumerate().filter(|(_, list)| !list.is_empty()) {
            let mut table =
                Table::with_columns(TABLES[side], TITLES[side], 2, &["Name", "When", "Positive before", "And after"]);
            table.headings[1].meaning = BURST_MEANING.into();
            let width = if has_bursts { Width::Full } else { Width::Half };
            section.table(width, table.fill(list, usize::MAX, row).out_of(self.counts[side]).opening_with(5));
        }
        Ready(())
    }
}

/// Whether the burst holds a third of the rows of its sign, on the side of the turn where that sign is commoner.
fn lies_behind(burst: &Burst, turn: &Turn) -> bool {
    let is_after = turn.is_fall() == (burst.sign < 0);
    let (positive, rows) = if is_after { turn.after } else { turn.before };
    let of_its_sign = if burst.sign > 0 { positive } else { rows - positive };
    let is_on_that_side = if is_after { burst.until >= turn.time } else { burst.from < turn.time };
    burst.node == turn.node && is_on_that_side && 3 * burst.rows as usize >= of_its_sign
}

fn burst_in_words(context: &Context, listed: &ListedTurn) -> Option<String> {
    in_words(context, &listed.burst?).if_ready()
}
