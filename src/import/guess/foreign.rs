//! Kinds of file that are not read, and how to get a network out of each.

use crate::import::ImportError;

const SAVE_AS_TEXT: &str = "Save it as plain text.";
const EXPORT_TABLE: &str = "Export the links as CSV.";
const UNPACK: &str = "Unpack it first; gzip, bzip2, zip and tar open as they are.";
pub(crate) const TRY_TABLE: &str = "A network is usually a table with a source, a target and a sign in each row.";
const FROM_R: &str =
    "In R, save the links with write.csv(igraph::as_data_frame(g), \"links.csv\"), or a matrix with write.csv.";
const FROM_MATLAB: &str = "In MATLAB or Octave, save the adjacency matrix with csvwrite('matrix.csv', full(A)).";
const FROM_PARQUET: &str =
    "The command line, “frenemy report”, reads it. Or convert it with pandas.read_parquet(path).to_csv(\"links.csv\").";
const FROM_FEATHER: &str = "In Python, convert it with pandas.read_feather(path).to_csv(\"links.csv\").";
const FROM_PICKLE: &str = "In Python, load it and save the links with networkx.write_weighted_edgelist or to_csv.";
const FROM_LGL: &str = "With igraph, read it with Read_Lgl and save an edge list with write_ncol.";
const FROM_RULES: &str =
    "List each rule's inputs as rows of input, target and sign, with −1 for an input that is negated.";

/// How a file begins, what it then is, and what to do.
const SIGNATURES: [(&[u8], &str, &str); 33] = [
    (b"\x89PNG", "a picture (PNG)", TRY_TABLE),
    (b"\xff\xd8\xff", "a picture (JPEG)", TRY_TABLE),
    (b"GIF87a", "a picture (GIF)", TRY_TABLE),
    (b"GIF89a", "a picture (GIF)", TRY_TABLE),
    (b"II*\0", "a picture (TIFF)", TRY_TABLE),
    (b"MM\0*", "a picture (TIFF)", TRY_TABLE),
    (b"%PDF-", "a PDF document", TRY_TABLE),
    (b"{\\rtf", "a rich text document", SAVE_AS_TEXT),
    (b"PAR1\x15", "a Parquet file", FROM_PARQUET),
    (b"PAR1\0", "a Parquet file", FROM_PARQUET),
    (b"ARROW1", "an Arrow or Feather file", FROM_FEATHER),
    (b"SQLite format 3", "an SQLite database", EXPORT_TABLE),
    (b"\x89HDF", "an HDF5 file", EXPORT_TABLE),
    (b"<stata_dta>", "a Stata file", EXPORT_TABLE),
    (b"$FL2@", "an SPSS file", EXPORT_TABLE),
    (b"MATLAB 5.0", "a MATLAB file", FROM_MATLAB),
    (b"MATLAB 7.3", "a MATLAB file", FROM_MATLAB),
    (b"RDX2\n", "an R data file (.RData)", FROM_R),
    (b"RDX3\n", "an R data file (.RData)", FROM_R),
    (b"RDA2\n", "an R data file (.RData)", FROM_R),
    (b"RDA3\n", "an R data file (.RData)", FROM_R),
    (b"X\n\0\0\0", "an R data file (.rds)", FROM_R),
    (b"A\n3\n26", "an R data file (.rds)", FROM_R),
    (b"structure(", "an R object, as dput writes it", FROM_R),
    (b"\x80\x02c", "a Python pickle", FROM_PICKLE),
    (b"\x80\x03c", "a Python pickle", FROM_PICKLE),
    (b"\x80\x04\x95", "a Python pickle", FROM_PICKLE),
    (b"\x80\x05\x95", "a Python pickle", FROM_PICKLE),
    (b"\xfd7zXZ", "an xz archive", UNPACK),
    (b"7z\xbc\xaf", "a 7z archive", UNPACK),
    (b"Rar!\x1a", "a RAR archive", UNPACK),
    (b"\x28\xb5\x2f\xfd", "a Zstandard archive", UNPACK),
    (b"\x04\x22\x4d\x18", "an LZ4 archive", UNPACK),
];

fn refusal(kind: &str, advice: &str) -> ImportError {
    ImportError::new(format!("The file is {kind}, which cannot be read as a network. {advice}"))
}

pub(crate) fn by_signature(head: &[u8]) -> Option<ImportError> {
    let (_, kind, advice) = SIGNATURES.iter().find(|(start, ..)| head.starts_with(start))?;
    Some(refusal(kind, advice))
}

/// Text that would pass for a table. `start` is in lower case.
pub(crate) fn by_text(start: &str) -> Option<ImportError> {
    let lines: Vec<&str> = start.lines().map(str::trim).filter(|line| !line.is_empty()).take(200).collect();
    if is_lgl(&lines) {
        return Some(refusal("in the LGL format", FROM_LGL));
    }
    is_boolean_model(&lines).then(|| refusal("a model of Boolean rules, as BoolNet writes them", FROM_RULES))
}

/// "# source", and below it a target and perhaps a weight on each line.
fn is_lgl(lines: &[&str]) -> bool {
    fn source(line: &str) -> Option<&str> {
        line.strip_prefix("# ").filter(|name| !name.contains([' ', '\t']))
    }
    let is_target = |line: &str| match *line.split_whitespace().collect::<Vec<_>>() {
        [name] => !name.contains([',', ';', '|', '#']),
        [name, weight] => name != "#" && weight.parse::<f64>().is_ok(),
        _ => false,
    };
    let groups = lines.windows(2).filter(|pair| source(pair[0]).is_some() && is_target(pair[1])).count();
    let is_a_target = |name: &str| lines.iter().any(|line| line.split_whitespace().next() == Some(name));
    let has_named_targets = || lines.iter().any(|line| line.starts_with(char::is_alphabetic));

    groups > 1
        && source(lines[0]).is_some()
        && lines.iter().all(|line| source(line).is_some() || is_target(line))
        && (lines.iter().filter_map(|line| source(line)).any(is_a_target) || has_named_targets())
}

/// "target, a & !b", or "target* = a and not b".
fn is_boolean_model(lines: &[&str]) -> bool {
    let rules = || lines.iter().filter(|line| !line.starts_with('#'));
    let has_header = rules().next().is_some_and(|first| {
        let first = first.replace(' ', "");
        first.starts_with("targets,factors") || first.starts_with("targets,functions")
    });
    let is_rule = |line: &&&str| {
        let Some((target, rule)) = line.split_once([',', '=']) else { return false };
        let is_negated =
            rule.split([' ', '(', '&', '|']).any(|word| word.len() > 1 && word.starts_with('!') || word == "not");
        let is_joined = rule.contains(['&', '|']) || rule.contains(" and ") || rule.contains(" or ");
        !rule.contains([',', '\t', ';']) && (target.trim_end().ends_with('*') || is_negated && is_joined)
    };
    has_header || rules().filter(is_rule).count() >= (rules().count() / 4).max(2)
}
