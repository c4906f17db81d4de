//! Are more triangles balanced than the nodes' own friendliness would give?

use serde::Serialize;

use crate::analyses::base::{Analysis, Context, Keyed, SOCIAL, setting};
use crate::analyses::shared::draws::{ABOUT_NODE_AWARE, NODE_AWARE, NODE_AWARE_TITLE, evidence, provisional, quoted};
use crate::analyses::shared::shuffled_columns::{
    self, ABOUT_SHUFFLED_COLUMNS, SHUFFLED_COLUMNS, can_shuffle, test_balance,
};
use crate::analyses::shared::triangles::{Tests, census, links_shuffled, tests};
use crate::chance::AgainstChance;
use crate::document::{Bar, Control, Section};
use crate::engine::{Answer, Ready, ready};
use crate::network::balance::{BalanceTest, BalanceVerdict};
use crate::network::clustering::TRIANGLE_TYPES;
use crate::numbers::{fixed, percent};

const ABOUT_TRIANGLES: &str = "A triangle is balanced when the product of its three signs is positive: three positive \
    sides, or one positive and two negative. A pair whose two directions disagree has no sign, and is in no triangle.";

/// The balanced triangles against chance.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Significance {
    /// What the tests show. The node-aware one decides, or for observations the shuffled columns.
    pub verdict: BalanceVerdict,
    /// With the signs drawn anew, but each node's numbers of positive and negative links kept.
    pub node_aware: NullModel,
    /// With the signs shuffled over the same pairs.
    pub pair_shuffle: NullModel,
    /// With each column of the observations shuffled by itself. Absent without observations.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub shuffled_columns: Option<NullModel>,
    /// How much of the way from the shuffle's balanced share to the observed one the node-aware draws go.
    explained_by_nodes: Option<f64>,
    /// Only a report has it.
    #[serde(flatten)]
    link_shuffle: Option<LinkShuffle>,
    #[serde(skip)]
    observed: Option<f64>,
    #[serde(skip)]
    is_provisional: bool,
}

/// The triangles against one null model. With no triangle, there are no draws and every test is absent.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct NullModel {
    /// How many times the signs were drawn anew.
    pub draws: usize,
    /// The share of triangles with an even number of negative sides. Its p is two-sided.
    pub balanced_share: Option<AgainstChance>,
    triangles: Keyed<Option<AgainstChance>>,
    enemy_of_enemy: Option<AgainstChance>,
}

#[derive(Clone, Debug, Serialize)]
struct LinkShuffle {
    shuffles: usize,
    balanced_share: Option<AgainstChance>,
    clustering: Keyed<Option<AgainstChance>>,
    triangles: Keyed<Option<AgainstChance>>,
}

impl NullModel {
    fn new(test: Option<&BalanceTest>) -> Self {
        let kind = |(index, key)| (key, test.map(|test| test.triangles[index]));
        Self {
            draws: test.map_or(0, |test| test.draws),
            balanced_share: test.map(|test| test.balanced_share),
            triangles: TRIANGLE_TYPES.into_iter().enumerate().map(kind).collect(),
            enemy_of_enemy: test.and_then(|test| test.enemy_of_enemy),
        }
    }
}

impl Analysis for Significance {
    const KEY: &str = "significance";
    const TITLE: &str = "Is the enemy of my enemy my friend?";
    const ABOUT: &[&str] = &[
        ABOUT_TRIANGLES,
        "Shuffling deals the signs out over the same pairs at random. That is a weak test: if some nodes are simply \
         disliked, triangles are balanced with no help from any rule.",
        ABOUT_NODE_AWARE,
        "The randomised networks decide the verdict, at p ≤ 0.05 in either direction.",
    ];
    const METHOD: &str = "Balance is the share of triangles whose signs have a positive product (Cartwright and \
        Harary, 1956).";
    const MANUAL: &str = "measures#balance";
    const USES_DRAWS: bool = true;
    const SHUFFLES_COLUMNS: bool = true;

    fn about(context: &Context) -> &'static [&'static str] {
        if can_shuffle(context) { &[ABOUT_TRIANGLES, ABOUT_SHUFFLED_COLUMNS] } else { Self::ABOUT }
    }

    fn title(context: &Context) -> &'static str {
        context.words().balance_question
    }

    fn method(context: &Context) -> String {
        if can_shuffle(context) {
            return format!(
                "{} It was tested on both sides against chance. {}",
                Self::METHOD,
                shuffled_columns::METHOD
            );
        }
        let test = " It was tested on both sides against randomised networks.";
        Self::METHOD.to_owned() + if context.obstacle_to_tests().is_none() { test } else { "" }
    }

    fn card_title(context: &Context) -> Option<&'static str> {
        context.obstacle_to_tests().is_none().then_some("Is it balanced?")
    }

    fn controls(context: &Context, section: &mut Section) {
        section.settings.extend((!can_shuffle(context)).then(|| Control::of(setting::shuffles())));
        section.settings.push(Control::of(setting::seed()));
    }

    fn run(context: &Context) -> Answer<Self> {
        let (found, shuffled) = (Self::run_for_page(context), links_shuffled(context));
        let (found, shuffled) = (ready!(found), ready!(shuffled));
        let link_shuffle = LinkShuffle {
            shuffles: shuffled.shuffles,
            balanced_share: shuffled.balanced_share,
            clustering: ["directed", "undirected", "mutual_twice"].into_iter().zip(shuffled.clustering).collect(),
            triangles: TRIANGLE_TYPES.into_iter().zip(shuffled.triangles).collect(),
        };
        Ready(Self { link_shuffle: Some(link_shuffle), ..found })
    }

    fn run_for_page(context: &Context) -> Answer<Self> {
        Self::new(context)
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        self.write_briefly(context, section);
        let remarks = self.share_of_the_nodes() + &self.taken_literally(context);
        if !remarks.is_empty() {
            section.note(remarks.trim());
        }
        Ready(())
    }

    fn card(context: &Context, card: &mut Section) -> Answer<()> {
        let found = ready!(Self::new(context));
        found.write_briefly(context, card);
        if let Some((test, _)) = found.shares().filter(|_| !card.evidence.is_empty()) {
            card.evidence = quoted(&test, found.node_aware.draws) + "." + provisional(context, found.is_provisional);
        }
        Ready(())
    }
}

impl Significance {
    fn new(context: &Context) -> Answer<Self> {
        let Tests { node_aware, pair_shuffle, is_provisional } = ready!(tests(context));
        let (node_aware, pair_shuffle) = (node_aware.as_ref(), pair_shuffle.as_ref());

        let explained = |(by_nodes, shuffled): (&BalanceTest, &BalanceTest)| {
            let AgainstChance { observed, expected, .. } = shuffled.balanced_share;
            shuffled
                .balanced_share
                .is_significant()
                .then(|| (by_nodes.balanced_share.expected - expected) / (observed - expected))
        };
        let by_columns = ready!(Answer::if_asked(can_shuffle(context).then(|| test_balance(context))));
        Ready(Self {
            verdict: BalanceVerdict::of(by_columns.as_ref().map_or(node_aware, Option::as_ref), pair_shuffle),
            shuffled_columns: by_columns.map(|test| NullModel::new(test.as_ref())),
            node_aware: NullModel::new(node_aware),
            pair_shuffle: NullModel::new(pair_shuffle),
            explained_by_nodes: node_aware.zip(pair_shuffle).and_then(explained),
            link_shuffle: None,
            observed: ready!(census(context)).balanced_share(),
            is_provisional,
        })
    }

    fn shares(&self) -> Option<(AgainstChance, AgainstChance)> {
        self.node_aware.balanced_share.zip(self.pair_shuffle.balanced_share)
    }

    fn finding(&self, context: &Context) -> String {
        let Some(observed) = self.observed.map(percent) else {
            return "There is no triangle with three signed sides, so balance cannot be tested.".into();
        };
        let (model, null) =
            self.shuffled_columns.as_ref().map_or((&self.node_aware, NODE_AWARE), |model| (model, SHUFFLED_COLUMNS));
        let expected = model.balanced_share.map(|test| percent(test.expected)).unwrap_or_default();
        let shares = format!("{observed} of its triangles are balanced, against {expected} {null}");
        let signs = context.graph.outgoing().data();
        match self.verdict {
            BalanceVerdict::MoreBalanced => format!("The network is more balanced than chance: {shares}."),
            BalanceVerdict::LessBalanced => format!("The network is less balanced than chance: {shares}."),
            BalanceVerdict::ExplainedByNodes => {
                format!("The network's balance is what its nodes' own mix of signs would give: {shares}.")
            }
            BalanceVerdict::NoEvidence => {
                format!("The network's balance is not clearly different from chance: {shares}.")
            }
            _ if can_shuffle(context) => {
                format!(
                    "{observed} of the triangles are balanced. Shuffled columns give too few triangles to test that."
                )
            }
            _ if context.obstacle_to_tests().is_some() => format!("{observed} of the triangles are balanced."),
            _ if signs.iter().all(|&sign| sign == signs[0]) => {
                "Every link has the same sign, so balance cannot be tested.".into()
            }
            _ => format!(
                "{observed} of the triangles are balanced. That cannot be tested, because no randomised network gave \
                 another share."
            ),
        }
    }

    fn write_briefly(&self, context: &Context, section: &mut Section) {
        section.finding = self.finding(context);
        if let Some(&NullModel { draws, balanced_share: Some(test), .. }) = self.shuffled_columns.as_ref() {
            section.evidence = shuffled_columns::evidence(&test, draws)
                + " This compares the signs with those of noise. It shows no urge towards balance: any cause that \
                   variables share makes their correlations balanced.";
            section.bars([
                Bar::observed("Observed", test.observed, percent(test.observed)),
                Bar::chance("Shuffled", test.expected, percent(test.expected)),
            ]);
        }
        let Some((by_nodes, shuffled)) = self.shares().filter(|_| self.verdict != BalanceVerdict::Untestable) else {
            return;
        };
        section.evidence =
            evidence(context, &by_nodes, self.node_aware.draws) + provisional(context, self.is_provisional);
        section.bars([
            Bar::observed("Observed", by_nodes.observed, percent(by_nodes.observed)),
            Bar::chance(NODE_AWARE_TITLE, by_nodes.expected, percent(by_nodes.expected)),
            Bar::chance("Shuffled", shuffled.expected, percent(shuffled.expected)),
        ]);
    }

    fn share_of_the_nodes(&self) -> String {
        let is_real = matches!(self.verdict, BalanceVerdict::MoreBalanced | BalanceVerdict::LessBalanced);
        match self.explained_by_nodes {
            Some(share) if is_real && (0.005..0.995).contains(&share) => {
                format!(
                    " The nodes' own mix of signs accounts for {}% of the gap between shuffled signs and the real ones.",
                    fixed(100.0 * share, 0)
                )
            }
            _ => String::new(),
        }
    }

    /// It speaks of a direction only where the whole share and the kinds of triangle, as a family, both bear it out.
    fn taken_literally(&self, context: &Context) -> String {
        let Some(allied) = self.node_aware.enemy_of_enemy.filter(|test| !test.is_fixed()) else { return String::new() };
        let kinds = self.node_aware.triangles.0[2..].iter().filter_map(|(_, test)| *test);
        let is_clear = allied.is_significant() && kinds.clone().any(|kind| kind.is_significant());

        let comparison = match allied.observed > allied.expected {
            _ if !is_clear => "not clearly different from",
            true => "more than",
            false => "less than",
        };
        let [observed, expected] = [allied.observed, allied.expected].map(percent);
        let shared = if SOCIAL.contains(&context.dataset.meaning()) {
            "a common enemy"
        } else {
            "negative links to one third node"
        };
        format!(
            " Of the linked pairs with {shared}, {observed} are positive, which is {comparison} the {expected} {NODE_AWARE}."
        )
    }
}
