//! Files that are too large, or claim to be.

use super::writers::{gzip, workbook_with_strings, zip};
use super::*;

const SMALL: Limits = Limits { links: 3, nodes: 4, bytes: 1000, held_bytes: 30, in_browser: true };

#[test]
fn each_limit_is_exact_and_points_to_the_command_line() {
    let read = |content: &[u8]| links(&checked(&[&file(content)], &ImportOptions::default(), &SMALL));
    assert_eq!(read(b"a,b,-1\nb,c,1\nc,d,1\n"), "a-b b+c c+d");
    let comments = "# padding\n".repeat(101);
    let refusals = [
        (read(b"a,b,-1\nb,c,1\nc,d,1\nd,a,1\n"), "more than 3 links"),
        (read(b"a,b,-1\nc,d,1\nd,e,1\n"), "at least 5 nodes"),
        (read(format!("a,{},-1\n", "b".repeat(30)).as_bytes()), "The names"),
        (read(comments.as_bytes()), "1,000 bytes"),
        (read(&gzip(comments.as_bytes())), "1,000 bytes"),
    ];
    for (message, cause) in refusals {
        assert!(message.contains(cause) && message.contains("frenemy report"), "{message}");
    }
}

#[test]
fn headers_that_declare_billions_are_refused_at_once() {
    assert_refused(
        "%%MatrixMarket matrix coordinate real general\n4000000000 4000000000 1\n1 2 1\n",
        "4,000,000,000 nodes",
    );
    assert_refused(
        "%%MatrixMarket matrix coordinate real general\n5 5 4000000000\n1 2 1\n",
        "links, which is the limit",
    );
    assert_refused("*Vertices 99999999999999999999999\n", "nodes; the limit");
    assert_refused("dl n=4000000000\ndata:\n", "4,000,000,000 nodes");
    assert_refused("% sym signed\n% 1 4000000000 4000000000\n1 2 -1\n", "4,000,000,000 nodes");
    assert_refused(workbook_with_strings(r#"<sst uniqueCount="400000000000"></sst>"#), "declares more text");
}

#[test]
fn deep_nesting_and_endless_lines_are_refused() {
    assert_refused("<graphml>".repeat(1000), "levels deep");
    assert_refused("graph [ ".repeat(1000), "levels deep");
    assert_refused(r#"{"notes": "#.to_owned() + &"[".repeat(1000), "levels deep");
    let endless = "x".repeat(Limits::LINE + 500_000);
    for start in ["a,b,", "<graphml><node id=\"", "graph [ label \"", "{\"links\": \"", "*Vertices "] {
        assert_refused(start.to_owned() + &endless, "longer than 4 MB");
    }
    assert_refused((0..6).fold(b"a,b,-1".to_vec(), |inner, _| gzip(&inner)), "archives inside archives");
}

#[test]
fn a_small_archive_may_not_unpack_to_gigabytes() {
    let megabyte = gzip(format!("# {}\n", "x".repeat(1_000_000)).as_bytes());
    assert_refused(gzip(&megabyte.repeat(5000)), "as no real network does");
    assert_refused(zip(&[("zeros", &vec![b'0'; 51_000_000])]), "as no real network does");
}

#[test]
fn the_ratio_is_judged_as_the_data_streams() {
    // The whole stays under 300 times its size, by what does not pack at its end.
    let mut random = crate::graph::seeded(1);
    let noise: Vec<u8> = (0..400_000).map(|_| rand::Rng::random(&mut random)).collect();
    let comments = gzip(format!("# {}\n", "x".repeat(1_000_000)).as_bytes()).repeat(60);
    assert_refused([comments, gzip(&noise)].concat(), "as no real network does");
}

#[test]
fn a_cut_archive_is_never_read_as_a_smaller_network() {
    let content: String = (0..20_000).map(|node| format!("{node} {} -1\n", node * 7 % 1000)).collect();
    let (gzipped, zipped) = (gzip(content.as_bytes()), zip(&[("links", content.as_bytes())]));
    assert_refused(&gzipped[..gzipped.len() - 1], "gzip file is cut off");
    assert_refused(&gzipped[..100], "gzip file is cut off");
    assert_refused(&zipped[..zipped.len() / 2], "zip file is damaged or cut off");
}
