//! Bytes to graph, with an account of every row.
