//! A program written against the released library. It uses every public item.

use frenemy::{
    Direction, Duplicates, Error, FileRole, ImportError, ImportOptions, Network, Role, Separator, Settings, Shape,
};

use super::MAY_DIFFER;
use crate::values::assert_keeps;

const NETWORK: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/release/network.csv");

fn options() -> ImportOptions {
    let mut options = ImportOptions::default();
    options.encoding = Some("utf-8".to_owned());
    options.sheet = None::<String>;
    options.separator = Some(Separator::Comma);
    options.shape = Some(Shape::List);
    options.header = Some(true);
    options.hash_names = Some(false);
    options.source_column = Some("target".to_owned());
    options.target_column = Some("1".to_owned());
    options.sign_column = Some("rating".to_owned());
    options.time_column = Some("time".to_owned());
    options.positive = vec!["up".to_owned()];
    options.negative = vec!["down".to_owned()];
    options.skip = vec!["none".to_owned()];
    options.neutral = Some(0.5f64);
    options.min_magnitude = Some(1.0f64);
    options.decimal_comma = Some(false);
    options.day_first = Some(true);
    options.direction = Some(Direction::Undirected);
    options.duplicates = Some(Duplicates::Latest);
    options.roles = vec![FileRole::new("network.csv", Role::Links)];
    options.url_decode = Some(false);
    options.skip_unreadable = true;
    options
}

fn settings() -> Settings {
    let mut settings = Settings::default();
    settings.seed = 7u32;
    settings.alpha = 0.3f64;
    settings.beta = 0.5f64;
    settings.rank = 4usize;
    settings.holdout = 0.2f64;
    settings.repeats = 2u32;
    settings.learned_holdout = 0.3f64;
    settings.learned_repeats = 2u32;
    settings.shuffles = 99usize;
    settings.factions = 2usize;
    settings.exclude = None::<String>;
    settings.blacklist = Some("n0".to_owned());
    settings.min_links = 5u32;
    settings.trust_from = None::<String>;
    settings
}

#[test]
fn options_and_settings_give_the_released_report() -> Result<(), Box<dyn std::error::Error + Send + Sync>> {
    let network = Network::open(&[NETWORK], &options())?;
    let sections = ["overview", "significance", "factions", "rankings", "trolls", "spectrum", "prediction"];
    assert_keeps(include_str!("report_with_flags.json"), &network.report(&settings(), &sections)?, MAY_DIFFER);
    Ok(())
}

#[test]
fn labels_and_test_links_are_taken_as_bytes() -> Result<(), Box<dyn std::error::Error>> {
    let mut network = Network::from_bytes("network.csv", std::fs::read(NETWORK)?, &ImportOptions::default())?;
    network.set_labels("labels.txt", b"n5\nn8\n".to_vec())?;
    network.set_test_links("test.csv", b"n0,n2,1\nn0,n5,-1\n".to_vec())?;
    let report: serde_json::Value = network.report(&Settings::default(), &["trolls", "learned"])?.parse()?;
    assert_eq!([&report["trolls"]["known"], &report["learned"]["test_file"]["links"]], [2, 2]);
    assert_eq!(network.warnings().chain(network.notices()).filter(|text: &&str| text.is_empty()).count(), 0);
    Ok(())
}

#[test]
fn errors_display_their_cause() {
    let unopened: ImportError = Network::open(&["missing.csv"], &ImportOptions::default()).err().unwrap();
    assert!(unopened.to_string().contains("missing.csv"));
    let network = Network::open(&[NETWORK], &ImportOptions::default()).unwrap();
    let refused: Error = network.report(&Settings::default(), &["nonsense"]).unwrap_err();
    assert!(refused.to_string().contains("nonsense"));
}

#[test]
fn stored_settings_and_options_are_read_again() {
    let released: serde_json::Value = include_str!("report_with_flags.json").parse().unwrap();
    assert_eq!(serde_json::from_value::<Settings>(released["settings"].clone()).unwrap(), settings().clone());
    let stored: ImportOptions = serde_json::from_value(released["import_options"].clone()).unwrap();
    assert_eq!(stored.direction, options().direction);

    let separators = [Separator::Tab, Separator::Semicolon, Separator::Comma, Separator::Pipe, Separator::Spaces];
    let roles = [Role::Links, Role::Positive, Role::Negative, Role::Names, Role::Labels, Role::Ignore];
    let FileRole { file, role, .. } = FileRole::new("a", Role::Names);
    let names = (separators, roles, Shape::Matrix, Direction::Directed, Duplicates::Sum, file, role);
    assert_eq!(
        serde_json::to_string(&names).unwrap(),
        r#"[["tab","semicolon","comma","pipe","spaces"],["links","positive","negative","names","labels","ignore"],"matrix","directed","sum","a","names"]"#
    );
}
