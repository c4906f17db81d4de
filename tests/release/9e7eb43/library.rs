//! A program written against the released library. It uses every public item that the first release lacked.

use frenemy::{
    AgainstChance, BalanceVerdict, Blockmodel, Clustering, Coefficient, Direction, Factions, FactionsVerdict,
    ImportOptions, Learned, Network, NullModel, Overview, ProjectionRule, Scores, Selection, Settings, Significance,
    Skill, TimeKind, Triangles,
};
use serde_json::{Value, json};

type Outcome = Result<(), Box<dyn std::error::Error + Send + Sync>>;

fn path(name: &str) -> String {
    format!("{}/tests/release/{name}", env!("CARGO_MANIFEST_DIR"))
}

fn released(run: &str) -> Value {
    std::fs::read_to_string(path(&format!("9e7eb43/{run}.json"))).unwrap().parse().unwrap()
}

fn network() -> Network {
    Network::open(&[path("network.csv"), path("nodes.csv")], &ImportOptions::default()).unwrap()
}

#[test]
fn the_typed_results_have_the_released_values() -> Outcome {
    let (network, settings, released) = (network(), Settings::default(), released("all"));
    let value = |pointer: &str| released.pointer(pointer).unwrap().clone();

    let Overview { nodes, links, positive, negative, directed, .. } = network.overview()?;
    let counts = ["nodes", "links", "positive", "negative", "directed"].map(|key| value(&format!("/overview/{key}")));
    assert_eq!(json!([nodes, links, positive, negative, directed]), json!(counts));

    let Triangles { none_negative, one_negative, two_negative, all_negative, .. } = network.triangles()?;
    let kinds = json!({ "+++": none_negative, "++-": one_negative, "+--": two_negative, "---": all_negative });
    assert_eq!(kinds, value("/triangles"));

    let Clustering { undirected: Coefficient { relative, .. }, .. } = network.clustering()?;
    assert_eq!(json!(relative), value("/clustering/undirected/relative"));

    let Significance { verdict, node_aware, pair_shuffle, .. } = network.significance(&settings)?;
    let NullModel { draws, balanced_share, .. } = node_aware;
    let AgainstChance { observed, expected, z, p, p_is_estimated, .. } = balanced_share.unwrap();
    let test = json!({ "observed": observed, "expected": expected, "z": z, "p": p, "p_is_estimated": p_is_estimated });
    assert_eq!(test, value("/significance/node_aware/balanced_share"));
    assert_eq!((json!(verdict), draws, pair_shuffle.draws), (value("/significance/verdict"), 255, 255));

    let Factions { frustration, lower_bound, exact, verdict, camp_sizes, .. } = network.factions(&settings)?;
    let camps = ["frustration", "lower_bound", "exact", "verdict", "camp_sizes"];
    let camps = camps.map(|key| value(&format!("/factions/{key}")));
    assert_eq!(json!([frustration, lower_bound, exact, verdict, camp_sizes]), json!(camps));

    let Learned { auc, baseline_auc, verdict, macro_f1, share_correct, .. } = network.learned(&settings)?;
    let skill = ["auc", "baseline_auc", "verdict", "macro_f1", "share_correct"];
    let skill = skill.map(|key| value(&format!("/learned/{key}")));
    assert_eq!(json!([auc, baseline_auc, verdict, macro_f1, share_correct]), json!(skill));

    let mut patterned = settings.clone();
    patterned.pattern = Some("+-,-+".to_owned());
    let Blockmodel { criterion, sizes, .. } = network.blockmodel(&patterned)?;
    assert_eq!(json!({ "criterion": criterion, "sizes": sizes }), value("/blockmodel"));
    Ok(())
}

#[test]
fn scores_are_looked_up_by_name() -> Outcome {
    let first = &released("all")["rankings"]["counts"]["fmf"]["top"][0];
    let scores: Scores = network().scores("fmf", &Settings::default())?;
    assert_eq!(scores.get(first["node"].as_str().unwrap()), first["score"].as_f64());
    assert_eq!(scores.iter().map(|(_, score): (&str, f64)| score).reduce(f64::max), first["score"].as_f64());
    assert_eq!(scores.remark(), None::<&str>);
    Ok(())
}

#[test]
fn every_filter_and_setting_has_its_released_field() -> Outcome {
    let mut selection = Selection::default();
    selection.from = Some("2020-10-01".to_owned());
    selection.until = Some("2022-01-01".to_owned());
    selection.min_weight = Some(2.0f64);
    selection.r#where = vec!["party=Red".to_owned(), "party=Blue".to_owned()];
    selection.project = None::<String>;
    selection.projection_rule = ProjectionRule::Agreement;
    selection.projection_threshold = 2.0f64;
    selection.nodes = Vec::<String>::new();
    selection.around = Some("n0".to_owned());
    selection.steps = 2u32;
    selection.min_degree = Some(3u32);
    selection.largest_component = true;

    let mut settings = Settings::default();
    settings.all_draws = true;
    settings.factions = 3;
    settings.block_alpha = 0.4f64;
    settings.resolution = 1.5f64;
    settings.lopsided_cores = true;
    settings.proof_effort = 2u32;
    settings.use_weights = true;
    settings.known = vec!["n5".to_owned()];
    settings.fine = vec!["n6".to_owned()];
    settings.known_where = Some("age=27".to_owned());

    let released = released("filtered");
    assert_eq!(serde_json::from_value::<Settings>(released["settings"].clone())?, settings);
    assert_eq!(serde_json::from_value::<Selection>(released["selection"].clone())?, selection);
    assert_eq!(
        (json!(selection.describe()), selection.is_everything()),
        (released["selection"]["description"].clone(), false)
    );

    let mut options = ImportOptions::default();
    options.time_kind = Some(TimeKind::Events);
    options.two_mode = Some(false);
    options.transpose = None::<bool>;
    options.merge_names = Some(false);
    let mut network = Network::open(&[path("network.csv"), path("nodes.csv")], &options)?;
    network.set_selection(selection)?;
    assert_eq!(network.factions(&settings)?.frustration, released["factions"]["frustration"]);
    Ok(())
}

#[test]
fn links_in_memory_make_a_network_and_verdicts_keep_their_names() -> Outcome {
    let network = Network::from_links([("a", String::from("b"), 2.0), ("b", "c".into(), -1.0)], Direction::Undirected)?;
    assert_eq!(network.overview()?.negative, 1);

    let balance = [BalanceVerdict::MoreBalanced, BalanceVerdict::LessBalanced, BalanceVerdict::ExplainedByNodes];
    let factions = [FactionsVerdict::Found, FactionsVerdict::NoEvidence, FactionsVerdict::Untestable];
    let skill = [Skill::BeatsBaseline, Skill::NoBetterThanBaseline, Skill::NoSkill, Skill::Untestable];
    let names = json!([
        ["more_balanced", "less_balanced", "explained_by_nodes"],
        ["found", "no_evidence", "untestable"],
        ["beats_baseline", "no_better_than_baseline", "no_skill", "untestable"],
        ["snapshots", "signnet"],
    ]);
    assert_eq!(json!([balance, factions, skill, (TimeKind::Snapshots, ProjectionRule::Signnet)]), names);
    Ok(())
}
