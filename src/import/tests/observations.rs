//! Tables of observations, and matrices of correlations with their number of observations.

use super::*;
use crate::associations::synthetic::Traits;
use crate::associations::{Association, MOST_VARIABLES};

const SMALL: Traits = Traits { traits: 2, items: 4, rows: 120, ..Traits::THREE };

/// `edit` gets each line's number, from 0 for the header, and its cells.
fn edited(table: &str, edit: impl Fn(usize, &mut Vec<String>)) -> String {
    let line = |(index, line): (usize, &str)| {
        let mut cells = line.split(',').map(String::from).collect();
        edit(index, &mut cells);
        cells.join(",") + "\n"
    };
    table.lines().enumerate().map(line).collect()
}

fn with_column(name: &str, cell: impl Fn(usize, &[String]) -> String) -> String {
    edited(&SMALL.csv(1), |line, cells| cells.push(if line == 0 { name.into() } else { cell(line, cells) }))
}

fn transposed(table: &str, corner: &str) -> String {
    let rows: Vec<Vec<&str>> = table.lines().map(|line| line.split(',').collect()).collect();
    let samples: String = (1..rows.len()).map(|sample| format!("\ts{sample}")).collect();
    let line = |column: usize| rows.iter().map(|row| row[column]).collect::<Vec<_>>().join("\t") + "\n";
    format!("{corner}{samples}\n{}", (0..rows[0].len()).map(line).collect::<String>())
}

fn association(imported: &Imported) -> Option<Association> {
    imported.preview.chosen.association
}

#[test]
fn every_way_to_lay_a_table_out_gives_the_same_network() {
    let plain = SMALL.csv(1);
    let expected = weights(&open(&plain).unwrap().dataset);
    assert!(expected.len() >= 12);

    let first = |heading: &str, cell: fn(usize) -> String| {
        edited(&plain, |line, cells| cells.insert(0, if line == 0 { heading.into() } else { cell(line) }))
    };
    let layouts = [
        first("", |line| format!("\"{}\"", 7 * line)),
        first("ResponseId", |line| format!("R_{line}")),
        first("subject", |line| (line / 2).to_string()),
        first("nth", |line| line.to_string()),
        first("", |line| format!("p{line}"))[1..].replace(',', " "),
        plain.replacen('\n', "\n-,-,-,-,-,-,-,-\n", 1),
        with_column("sex", |line, _| ["f", "m"][line % 2].into()),
        format!("A survey\n\n{}", plain.replace(',', ";").replace('.', ",")),
        transposed(&plain, "# Constructed from biom file\n#OTU ID"),
        transposed(&plain, "taxon"),
    ];
    for layout in layouts {
        let imported = open(&layout).unwrap();
        assert_eq!(weights(&imported.dataset), expected, "{}", &layout[..200]);
        assert!(imported.summary.warnings.is_empty() && imported.summary.has_offer("--shape matrix --two-mode true"));
    }
    assert_eq!(weights(&open_with(transposed(&plain, "item"), r#"{"transpose": true}"#).unwrap().dataset), expected);
}

#[test]
fn lists_votes_and_bare_rectangles_are_not_taken_for_observations() {
    let rows = |header: &str, row: fn(usize) -> String| format!("{header}\n{}", (0..60).map(row).collect::<String>());
    let others = [
        rows("a,b,w", |row| format!("{},{},{}\n", row % 13, (row * 5 + 1) % 17, row as f64 - 30.5)),
        rows("who,whom,x,y,z", |row| format!("n{},n{},-1,{row}.5,3\n", row % 13, (row * 5 + 1) % 17)),
        rows("member,v1,v2,v3,v4", |row| format!("m{row},1,-1,{},0\n", [1, -1][row % 2])),
        SMALL.csv(1).split_once('\n').unwrap().1.to_owned(),
    ];
    for content in &others {
        assert_ne!(open(content).unwrap().preview.chosen.shape, Some(Shape::Observations), "{content}");
    }
    assert!(open(&others[2]).unwrap().summary.has_offer("--shape observations"));

    let labelled = edited(&SMALL.csv(1), |line, cells| cells.insert(0, format!("p{line}")));
    let released = open_with(&labelled, r#"{"direction_guess": "released"}"#).unwrap();
    assert!(released.dataset.sides().is_some());
}

#[test]
fn columns_and_rows_can_be_left_out() {
    let table = with_column("age", |line, _| (20 + line % 2).to_string());
    assert!(open(&table).unwrap().summary.has_offer("--ignore age"));
    let ignored = open_with(&table, r#"{"ignore": ["AGE"]}"#).unwrap();
    assert_eq!(weights(&ignored.dataset), weights(&open(SMALL.csv(1)).unwrap().dataset));
    assert_eq!(ignored.preview.row_groups, ["age=20", "age=21"]);
    assert!(links(&open_with(&table, r#"{"ignore": ["height"]}"#)).contains("no column “height”"));

    let half: String = SMALL.csv(1).lines().step_by(2).map(|line| format!("{line}\n")).collect();
    let chosen = open_with(&table, r#"{"rows_where": "age=20"}"#).unwrap();
    assert_eq!(weights(&chosen.dataset), weights(&open(half).unwrap().dataset));
}

#[test]
fn what_is_wrong_with_a_table_is_counted_and_named() {
    let gaps = edited(&SMALL.csv(1), |line, cells| match line {
        3 => cells[1] = "NA".into(),
        4 => cells[2] = String::new(),
        5 => cells[2] = "refused".into(),
        6 => cells.truncate(3),
        _ => {}
    });
    let imported = open(gaps).unwrap();
    let table = imported.summary.observations.as_ref().unwrap();
    assert_eq!((table.rows, table.variables, table.missing_cells, table.skipped.count), (119, 8, 3, 1));
    assert!(
        said(&imported).contains("“refused”, in “A3” on line 6") && said(&imported).contains("line 7, where it has 3")
    );

    let constant = open(with_column("same", |_, _| "4".into())).unwrap();
    assert!(said(&constant).contains("constant, with nothing to correlate: “same”"));
    assert_eq!(constant.dataset.graph().node_count(), 8);

    let coded = with_column("mood", |line, _| if line == 9 { "-99".into() } else { (line * line % 5).to_string() });
    assert!(open(&coded).unwrap().summary.has_offer("--missing -99"));
    assert!(said(&open_with(&coded, r#"{"missing": ["-99"]}"#).unwrap()).contains("Missing: 1 cell"));

    let few = Traits { rows: 3, ..SMALL }.csv(1);
    assert!(links(&open_with(few, r#"{"shape": "observations"}"#)).contains("Too few rows"));
}

#[test]
fn a_matrix_that_is_not_positive_definite_gets_its_cause_and_plain_correlations() {
    let total =
        |_, cells: &[String]| cells[..4].iter().map(|cell| cell.parse::<f64>().unwrap()).sum::<f64>().to_string();
    // Each pair is seen in other rows: a goes with b, and b with c, but a against c.
    let pairwise = (0..90).map(|row| {
        let (x, y) = (row, 3 * row + row % 7);
        [format!("{x}.5,{y}.5,\n"), format!(",{x}.5,{y}.5\n"), format!("{x}.5,,-{y}.5\n")][row % 3].clone()
    });
    let cases = [
        (with_column("copy", |_, cells| cells[0].clone()), "“copy” repeats “A1”"),
        (with_column("scale", total), "“scale” follows exactly from other variables"),
        (format!("a,b,c\n{}", pairwise.collect::<String>()), "contradict each other"),
    ];
    for (table, cause) in &cases {
        let imported = open_with(table, r#"{"correlation": "pearson"}"#).unwrap();
        assert!(said(&imported).contains(cause), "{}", said(&imported));
        assert_eq!(association(&imported), Some(Association::Correlation));
        let refusal = links(&open_with(table, r#"{"correlation": "pearson", "association": "partial"}"#));
        assert!(refusal.contains(cause) && refusal.contains("--association correlation"), "{refusal}");
    }
    assert!(said(&open(&cases[0].0).unwrap()).contains("“A1” and “copy” are identical"));

    let short = Traits { rows: 7, ..SMALL }.csv(1);
    assert!(
        links(&open_with(short, r#"{"association": "partial"}"#)).contains("7 observations cannot tell 8 variables")
    );
}

#[test]
fn log_ratios_take_away_what_only_the_depth_of_a_sample_gives() {
    let noise = Traits { loading: 0.0, items: 20, rows: 80, ..SMALL }.csv(1);
    let counts = edited(&noise, |line, cells| {
        let count = |cell: &String| (cell.parse::<f64>().unwrap().exp() * 50.0 * 3f64.powi(line as i32 % 5)).round();
        cells.iter_mut().filter(|_| line > 0).for_each(|cell| *cell = count(cell).to_string());
        cells.push(
            if line == 0 {
                "rare"
            } else if line < 3 {
                "9"
            } else {
                "0"
            }
            .into(),
        );
    });
    let table = transposed(&counts, "#OTU ID");
    let raw = open(&table).unwrap();
    assert!(raw.dataset.graph().link_count() > 700 && raw.summary.has_offer("--log-ratio"));
    let ratios = open_with(&table, r#"{"log_ratio": true, "min_prevalence": 0.1}"#).unwrap();
    assert!(ratios.dataset.graph().link_count() < 3);
    assert_eq!(ratios.dataset.graph().node_count(), 40);
    assert!(links(&open_with(noise, r#"{"log_ratio": true}"#)).contains("negative value"));
}

#[test]
fn too_many_variables_are_refused() {
    let row = |cell: fn(usize) -> String| (0..=MOST_VARIABLES).map(cell).collect::<Vec<_>>().join(",") + "\n";
    let table = row(|column| format!("v{column}")) + &row(|column| format!("{column}.5")).repeat(5);
    assert!(links(&open_with(table, r#"{"shape": "observations"}"#)).contains("more than 5,000 variables"));
}

#[test]
fn a_matrix_with_its_number_of_observations_gives_the_links_of_the_table() {
    let table = SMALL.csv(1);
    let all = open_with(&table, r#"{"association": "correlation", "false_discovery": 1}"#).unwrap();
    let matrix = format!("from to r\n{}", weights(&all.dataset).join("\n"));
    for choice in ["partial", "correlation"] {
        let direct = open_with(&table, &format!(r#"{{"association": "{choice}"}}"#)).unwrap();
        let given = open_with(&matrix, &format!(r#"{{"association": "{choice}", "sample_size": 120}}"#)).unwrap();
        let [direct, given] = [direct, given].map(|imported| imported.dataset.weights().unwrap().to_vec());
        crate::graph::testing::assert_close(&given, &direct, 1e-5);
    }
    assert!(links(&open_with("a b 3\nb c -2", r#"{"sample_size": 50}"#)).contains("symmetric matrix of correlations"));
}

#[test]
fn a_table_about_the_variables_describes_them_in_either_order() {
    let items = MemorySource::new("items.csv", b"id,scale\nA1,first\nA2,first\nB1,second\nB2,second\n".to_vec());
    let answers = file(edited(&SMALL.csv(1), |line, cells| {
        cells.insert(0, if line == 0 { "id".into() } else { line.to_string() })
    }));
    for files in [[&items as &dyn Source, &answers], [&answers, &items]] {
        let imported = checked(&files, &ImportOptions::default(), &Limits::BROWSER).unwrap();
        assert_eq!((imported.dataset.attributes().len(), imported.summary.node_tables[0].matched), (1, 4));
    }
}
