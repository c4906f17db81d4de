//! What does not need a file. That a selection equals a file cut beforehand is tested with the importer.

use proptest::prelude::*;

use super::*;

fn described(dataset: &Dataset) -> Vec<String> {
    let name = |node| dataset.graph().name(node);
    let mut rows: Vec<_> =
        dataset.rows().map(|row| format!("{}{}{:+}", name(row.source), name(row.target), row.weight)).collect();
    rows.sort();
    rows
}

#[test]
fn links_follow_the_rules_of_the_import() {
    let links = [("a", "b", 3.0), ("a", "b", -1.0), ("b", "a", -2.0), ("c", "c", 1.0), ("b", "d", 0.0)];
    let directed = Dataset::from_links(links, true).unwrap();
    assert_eq!(described(&directed), ["ab+1", "ba-2"]);
    assert_eq!((directed.graph().node_count(), directed.weights()), (4, Some([1.0, -2.0].as_slice())));
    assert_eq!(Dataset::from_links(links, false).unwrap().graph().link_count(), 0);

    assert!(!Dataset::from_links([("a", "b", -1.0)], true).unwrap().has_weights());
    assert!(Dataset::from_links([("a", "b", f64::NAN)], true).unwrap_err().to_string().contains("not finite"));
}

#[test]
fn times_are_read_in_the_unit_of_the_file() {
    assert_eq!(TimeScale::UnixSeconds.parse("2024-02-29 13:30"), Some(1_709_213_400.0));
    assert_eq!(TimeScale::UnixMilliseconds.parse("1971"), Some(365.0 * 86_400_000.0));
    assert_eq!(TimeScale::UnixMilliseconds.write(1_709_164_800_000.0), "2024-02-29");
    assert_eq!(TimeScale::Dates { day_first: true }.parse("02/01/1970"), Some(86_400.0));
    assert_eq!([TimeScale::Years.parse("1950"), TimeScale::Years.parse("1950-01-01")], [Some(1950.0); 2]);
    assert_eq!([TimeScale::Numbers.parse("2024-02-29"), TimeScale::Years.parse("soon")], [None; 2]);
    assert_eq!(TimeScale::Numbers.write(15.0), "15");
}

#[test]
fn a_filter_places_a_number_or_refuses_it() {
    let seconds = |text| TimeScale::UnixSeconds.parse(text);
    for text in ["20230601", "202306", "20230601000000", "1685577600", "1685577600000", "2023-06", "June 2023"] {
        assert_eq!(seconds(text), Some(1_685_577_600.0), "{text}");
        assert_eq!(TimeScale::UnixMicroseconds.parse(text), Some(1_685_577_600e6), "{text}");
    }
    assert_eq!(["20230231", "15", "1e30"].map(seconds), [None; 3]);
    assert_eq!(["20230101", "123456789012345678901234"].map(|text| TimeScale::Years.parse(text)), [Some(2023.0), None]);
}

#[test]
fn a_selection_names_its_filters() {
    let json = r#"{"where": ["party=D", "state=", "party=I"], "around": "Ada", "steps": 2, "min_degree": 1}"#;
    let selection: Selection = serde_json::from_str(json).unwrap();
    assert_eq!(selection.describe(), ["party = D or I", "state = missing", "within 2 steps of Ada", "at least 1 link"]);
    assert!(Selection { steps: 3, ..Selection::default() }.is_everything() && !selection.is_everything());
    assert_eq!(postcard::from_bytes(&postcard::to_stdvec(&selection).unwrap()), Ok(selection));
}

proptest! {
    #[test]
    fn a_written_moment_reads_back(seconds in -9_000_000_000..9_000_000_000i64) {
        let scale = TimeScale::UnixSeconds;
        prop_assert_eq!(scale.parse(&scale.write(seconds as f64)), Some(seconds as f64));
    }
}
