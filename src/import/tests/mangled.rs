//! Mangled files never panic, and whatever opens still adds up.

use std::time::{Duration, Instant};

use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::{RngSeed, TestRunner};

use super::kinds::{ODS_ROWS, cases, input, ods};
use super::round_trip::networks;
use super::writers::{gzip, sheet, tar, workbook, workbook_of_parts};
use super::*;

const LIMITS: Limits =
    Limits { links: 10_000, nodes: 10_000, bytes: 1_000_000, held_bytes: 1_000_000, in_browser: true };

/// Shapes that the writers do not produce.
const SEEDS: [&str; 22] = [
    "name,class,ml1,ml2,avoid\nAnn,5,Bo,Cy,\"Di, Ed\"\nBo,5,Ann,,nobody\nCy,6,ann,Bo,Di and Bo\nDi,6,Cy,Bo,Ann\n",
    "flowchart LR\n a[\"A; b\"] & c((C)) -- + --> d{D}:::k -.->|-| e --x a; e <==> f\n",
    "from,to,sign,start,end\na,b,1,2024年2月29日 下午1:30,Thu Feb 29 13:30:00 +0000 2024\nb,c,\"<[1, 2, -1]>\",,2019Q3\n",
    "<gexf><graph mode='slice' timestamp='1'><edge source='a' target='b' start='1' intervals='[1,2]'><spell end='3'/>\
     <attvalue for='weight' value='-1' timestamp='2'/></edge></graph></gexf>",
    "digraph { a:p -> {b; subgraph s {c}} [label=<<i>+</i>>, weight=1e-3]; edge [arrowhead=tee] /* x */ \"d\\\"\" -> a }",
    "id,name,camp\n1,a,x\n2,b,y\nsource,target,sign\n1,2,-1\n",
    "member,party,v1,v2,v3,Total\na,D,Yea,Nay,,1\nb,R,Nay,Yea,Yea,2\n",
    "{\"a\": {\"b\": {\"0\": {\"weight\": -1}}}, \"b\": [[\"a\", 1], {\"id\": 2}]}",
    "%%MatrixMarket matrix array real symmetric\n3 3\n0\n1\n0\n0\n-1\n0\n",
    "%%MatrixMarket matrix coordinate pattern general\n2 3 2\n1 2\n2 3\n",
    "*Network n\n*Vertices 3 1\n1 a\n*Matrix :1 \"neg\"\n1 -1\n*Edgeslist\n1 2 -3\n*Arcs\n2: 1 2 c Red\n*Partition\n",
    "dl n=2 nm=2 format=uh diagonal absent\nlabels embedded\nmatrix labels: pos neg\ndata:\na b\na 1\nb\na b\na 0 b\n",
    "dl nr=1 nc=2 nm=2 format=nodelist2\nrow labels: a\ncol labels: x y\ndata: 1 2\n!\n1 1\n",
    "sep=;\nTitle\nfrom;to;vote;date\n\"a\n\";b;(1.234,5);31.01.2024 10:00+01:00\nb;é%21;50%;2 Feb 24 1:00 pm\n",
    "% bip signed\n% 2 2 2\n1 1 -1 1700000000\n1 2 1 1700000001\n",
    ",a,b,c\na,1\nb,0.5,1\nc,-0.2,NA,1\n",
    "z\na -a| b c\nb 1 c\n",
    "a b {'weight': np.float64(-1)}\nb c {}\n",
    "name,label\nAnn Lee,-1\nbo,1\n",
    "{\"elements\": [{\"data\": {\"id\": 1}}, [1, 2, NaN]], // x\n\"nodes\": {\"a\": {}}, \"edges\": [[1, 2, {\"w\": -1}]]}",
    "{\"from\": 1, \"to\": {\"id\": \"\\u00e9\"}, \"sign\": -1}\n{\"from\": 2, \"to\": 1, \"undirected\": true}\n",
    "<!DOCTYPE g><graphml><key id='k'><default>&#45;</default></key><graph><node id='a'><graph/></node><hyperedge/>\
     <edge source='a' target='b'><data key='k'><![CDATA[1]]></data></edge></graph></graphml>",
];

const SHEET: &str = r#"<worksheet><dimension ref="A1:C2"/><sheetData><row><c t="s"><v>0</v></c><c t="s" s="1"><v>1</v></c>
    <c><f>1-2</f><v>-1</v></c></row><row r="2"><c r="A2" t="b"><v>1</v></c><c t="e"><v>#N/A</v></c></row></sheetData></worksheet>"#;
const STRINGS: &str = r#"<sst uniqueCount="2"><si><t>a_x000D_</t></si><si><r><t>b&amp;</t></r></si></sst>"#;

const SPLICES: [&[u8]; 28] = [
    b"\"",
    b",",
    b";",
    b"\t",
    b" ",
    b"\n",
    b"\r",
    b"#",
    b"%",
    b"-",
    b"0",
    b"1",
    b"[",
    b"]",
    b"{",
    b"<",
    b">",
    b"&",
    b":",
    b"\0",
    b"\xff\xfe",
    b"\xc3",
    "é".as_bytes(),
    "İ\u{a0}".as_bytes(),
    b"1e308",
    b"4294967296",
    b"18446744073709551615",
    b"ZZZZZZZZ",
];

const CHOICES: [&str; 15] = [
    r#"{"shape": "votes", "vote_columns": ["2"], "attribute_columns": ["1"], "skip_unreadable": true}"#,
    r#"{"shape": "nominations", "positive": ["2"], "negative": ["3"], "merge_names": true}"#,
    r#"{"weight_column": "3", "time_column": "1", "end_column": "2", "skip": ["(others)"]}"#,
    r#"{"two_mode": true, "merge_names": true}"#,
    r#"{"transpose": true, "sign_column": "3 - 4", "two_mode": false}"#,
    "{}",
    r#"{"skip_unreadable": true, "neutral": 0.5, "min_magnitude": 0.1}"#,
    r#"{"shape": "matrix", "skip_unreadable": true}"#,
    r#"{"shape": "matrix", "header": true, "separator": "spaces"}"#,
    r#"{"shape": "list", "header": false, "direction": "undirected", "hash_names": true}"#,
    r#"{"duplicates": "latest", "day_first": true, "decimal_comma": true}"#,
    r#"{"source_column": "3", "sign_column": "none", "url_decode": true}"#,
    r#"{"sheet": "all", "negative": ["-a|", "1"], "header": true}"#,
    r#"{"encoding": "shift_jis", "sheet": "2"}"#,
    r#"{"roles": [{"file": "network", "role": "negative"}]}"#,
];

fn mutate(mut bytes: Vec<u8>, edits: &[(u8, Index, Index)]) -> Vec<u8> {
    for (kind, place, other) in edits {
        let at = place.index(bytes.len() + 1);
        let end = bytes.len().min(at + 1 + other.index(12));
        match kind % 16 {
            0 => bytes.truncate(at),
            1..=3 => drop(bytes.drain(at..end)),
            4..=5 => drop(bytes.splice(at..at, bytes[other.index(at + 1)..at].to_vec())),
            6..=7 => bytes[at..end].iter_mut().take(1).for_each(|byte| *byte = other.index(256) as u8),
            8..=10 => drop(bytes.splice(at..bytes.len().min(at + 1), other.get(&SPLICES).to_vec())),
            _ => drop(bytes.splice(at..at, other.get(&SPLICES).to_vec())),
        }
    }
    bytes
}

fn mangled_files() -> impl Strategy<Value = Vec<u8>> {
    let edits = prop::collection::vec(any::<(u8, Index, Index)>(), 1..6);
    let inputs: Vec<Vec<u8>> = cases().iter().map(|[name, ..]| input(name)).collect();
    (networks(), any::<Index>(), 0..36, edits).prop_map(move |(network, pick, kind, edits)| match kind {
        0 => workbook_of_parts(&[("Links", mutate(sheet(&network.csv()).into_bytes(), &edits))], "<sst></sst>"),
        1 => {
            let csv = network.csv();
            let mut archives = network.archives();
            archives.extend([gzip(csv.as_bytes()), tar(&[("a", csv.as_bytes())]), workbook(&[("Links", &csv)])]);
            mutate(pick.get(&archives).clone(), &edits)
        }
        2 => {
            let whole = mutate(format!("{SHEET}\u{1}{STRINGS}").into_bytes(), &edits);
            let whole = String::from_utf8_lossy(&whole);
            let (sheet, strings) = whole.split_once('\u{1}').unwrap_or((&whole, STRINGS));
            workbook_of_parts(&[("Links", sheet.as_bytes().to_vec())], strings)
        }
        3..=11 => mutate(pick.get(&SEEDS).as_bytes().to_vec(), &edits),
        12..=23 => mutate(pick.get(&inputs).clone(), &edits),
        24 => ods(&mutate(ODS_ROWS.into(), &edits)),
        // Bytes that move would break the container before any record is reached.
        25..=27 => {
            let mut bytes = input("merged-hidden.xls");
            edits.iter().for_each(|(byte, place, _)| *place.get_mut(&mut bytes) = *byte);
            bytes
        }
        _ => mutate(pick.get(&network.texts()).clone().into_bytes(), &edits),
    })
}

fn survives(bytes: &[u8], choices: &str) -> std::result::Result<(), TestCaseError> {
    let (mangled, beside) = (file(bytes), MemorySource::new("other", b"1,2,-1\na,b,1\n".to_vec()));
    let errors = [
        checked(&[&mangled], &ImportOptions::default(), &LIMITS).err(),
        checked(&[&mangled], &options(choices), &LIMITS).err(),
        checked(&[&mangled, &beside], &ImportOptions::default(), &LIMITS).err(),
        read_labels(&mangled, &ImportOptions::default()).err(),
        read_pairs(&mangled, &ImportOptions::default()).err(),
        read_test_links(&mangled, &options(choices)).err(),
    ];
    for error in errors.into_iter().flatten() {
        prop_assert!(error.message.ends_with('.') && error.message.len() < 5000, "{error}");
    }
    Ok(())
}

fn run_cases(cases: u32, rng_seed: RngSeed) {
    let mut runner =
        TestRunner::new(ProptestConfig { failure_persistence: None, rng_seed, ..ProptestConfig::with_cases(cases) });
    let outcome = runner
        .run(&(mangled_files(), prop::sample::select(&CHOICES[..])), |(bytes, choices)| survives(&bytes, choices));
    if let Err(proptest::test_runner::TestError::Fail(reason, (bytes, choices))) = &outcome {
        panic!("{reason} with {choices} on \"{}\"", bytes.escape_ascii());
    }
    outcome.unwrap();
}

/// Runs a thousand files, and then new ones for `FRENEMY_FUZZ_SECONDS` if that is set.
#[test]
fn mangled_bytes_never_panic() {
    let seconds = std::env::var("FRENEMY_FUZZ_SECONDS").map_or(0, |seconds| seconds.parse().unwrap());
    let (deadline, mut files) = (Instant::now() + Duration::from_secs(seconds), 0);
    while files == 0 || Instant::now() < deadline {
        run_cases(1000, if files == 0 { ProptestConfig::default().rng_seed } else { RngSeed::Random });
        files += 1000;
    }
    println!("{files} files");
}
