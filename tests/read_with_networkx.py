"""Prints what networkx reads from a GEXF or GraphML file, as JSON."""

import json
import sys

import networkx

path = sys.argv[1]
graph = networkx.read_gexf(path) if path.endswith(".gexf") else networkx.read_graphml(path)
label = dict(graph.nodes(data="label"))
nodes = {data["label"]: data | data.get("viz", {}).get("position", {}) for _, data in graph.nodes(data=True)}
links = [[label[source], label[target], sign] for source, target, sign in graph.edges(data="sign")]
print(json.dumps({"nodes": nodes, "links": links}))
