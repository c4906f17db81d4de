//! Mermaid, the arrowheads of DOT, and Pajek's projects and lists.

use super::datasets::attributes;
use super::*;

#[test]
fn mermaid() {
    assert_reads(&[
        ("graph TD;a-->|+|b;b-->|-|c;", "a+b b-c"),
        ("```mermaid\nflowchart LR\n  a -- + --> b -- - --> c %% a remark\n```\n", "a+b b-c"),
        (
            "---\ntitle: Loop\n---\nflowchart LR\n  a[Birth rate] ==>|\"+\"| b((Size)):::big\n  b -.->|−| c{\"Food (kg)\"}\n",
            "Birth rate+Size Size-Food (kg)",
        ),
        (
            "graph LR\n  subgraph one\n  a & b -->|activates| c\n  end\n  c -. inhibits .-> d-1\n  style a fill:#f9f\n",
            "a+c b+c c-d-1",
        ),
        ("graph LR\n  a --> b\n  b --x c\n", "a+b b-c"),
        ("graph LR\n  a ---|ally| b\n  b <-->|enemy| c\n", "a+b b-c (undirected)"),
    ]);
    assert!(open("graph LR\na -->|-| b\nb ?? c\n").unwrap().summary.warnings[0].contains("line 3"));
}

#[test]
fn a_bar_counts_at_the_end_that_is_drawn() {
    assert_reads(&[
        ("digraph { a -> b [dir=back, arrowtail=tee]; b -> c }", "b+c b-a"),
        ("digraph { a -> b [dir=both, arrowtail=tee] }", "a+b b-a"),
        ("digraph { a -> b [arrowtail=tee]; b -> c [arrowhead=tee] }", "a+b b-c"),
    ]);
}

#[test]
fn a_project_keeps_the_partitions_after_its_second_network() {
    let project = "*Network one\n*Vertices 2\n1 a\n2 b\n*Arcs\n1 2 -1\n*Network two\n*Vertices 3\n1 x\n*Arcs :1 \"foes\"\n2 1\n\
                   *Partition small\n*Vertices 2\n1\n2\n*Partition large\n*Vertices 3\n5\n5\n6\n*Vector size\n*Vertices 2\n0.5\n2\n";
    let outcome = open(project);
    assert_eq!(links(&outcome), "a-b");
    assert_eq!(attributes(&outcome.unwrap().dataset), "small: a=1 b=2; size#: a=0.5 b=2");
}

#[test]
fn a_minus_in_a_pajek_list_is_warned_of() {
    let outcome = open("*vertices 3\n*Edgeslist\n1 2 -3\n");
    assert_eq!(links(&outcome), "1+2 1-3 (undirected)");
    assert!(outcome.unwrap().summary.warnings[0].contains("Pajek itself ignores it: 1 link, the first on line 3"));
}
