//! Parquet, from synthetic files that pyarrow and polars wrote.

use super::kinds::input;
use super::*;

#[test]
fn each_usual_compression_is_read() {
    for name in ["snappy.parquet", "zstd.parquet"] {
        let Imported { dataset, summary, .. } = open(input(name)).unwrap();
        assert_eq!(
            (summary.format.as_str(), weights(&dataset)),
            ("Parquet", vec!["#a b, c 0.5".into(), "b, c 007 -2".into()])
        );
        assert_eq!((summary.neutral.count, dataset.time_range()), (1, Some((1_577_836_800.0, 1_577_923_200.0))));
    }
}

#[test]
fn a_cut_or_large_file_is_refused() {
    let bytes = input("snappy.parquet");
    assert_refused(&bytes[..bytes.len() / 2], "The Parquet file could not be read");
    let limits = Limits { held_bytes: 100, ..Limits::COMMAND_LINE };
    assert!(links(&checked(&[&file(bytes)], &options("{}"), &limits)).contains("which is the limit"));
}
