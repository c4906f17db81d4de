"""Counts the directed cycles of a list of source,target,sign with networkx, and prints the counts and time as JSON.

usage: loops.py NETWORK MAX_LENGTH
"""

import csv
import json
import math
import statistics
import sys
import time

import networkx  # type: ignore[import-untyped,unused-ignore]


def count(graph: networkx.DiGraph, max_length: int) -> list[int]:
    """The positive loops, and the negative ones."""
    counts = [0, 0]
    for cycle in networkx.simple_cycles(graph, length_bound=max_length):
        signs = (graph[source][target]["sign"] for source, target in zip(cycle, cycle[1:] + cycle[:1]))
        counts[math.prod(signs) < 0] += 1
    return counts


def main(network: str, max_length: str) -> None:
    graph = networkx.DiGraph()
    with open(network, newline="") as file:
        graph.add_edges_from((row["source"], row["target"], {"sign": int(row["sign"])}) for row in csv.DictReader(file))

    seconds = []
    for _ in range(3):
        start = time.perf_counter()
        counts = count(graph, int(max_length))
        seconds.append(time.perf_counter() - start)
    print(json.dumps({"counts": counts, "seconds": statistics.median(seconds)}))


if __name__ == "__main__":
    main(*sys.argv[1:])
