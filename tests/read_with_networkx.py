"""Prints what networkx reads from a GEXF or GraphML file, as JSON."""

import json
import sys
from xml.etree import ElementTree

import networkx


def flattened(data):
    """GEXF keeps the look apart, where GraphML has it among the attributes."""
    look = data.get("viz", {})
    return data | look | look.get("position", {}) | look.get("color", {})


path = sys.argv[1]
is_gexf = path.endswith(".gexf")
graph = networkx.read_gexf(path) if is_gexf else networkx.read_graphml(path)
label = dict(graph.nodes(data="label"))
nodes = {data["label"]: flattened(data) for _, data in graph.nodes(data=True)}
links = [[label[source], label[target], sign] for source, target, sign in graph.edges(data="sign")]

if is_gexf:
    # networkx drops the look of a link.
    colours = {
        (int(edge.find(".//{*}attvalue").get("value")), "#" + bytes(map(int, map(colour.get, "rgb"))).hex())
        for edge in ElementTree.parse(path).iterfind(".//{*}edge")
        for colour in edge.iterfind("{*}color")
    }
else:
    colours = {(data["sign"], data["color"]) for *_, data in graph.edges(data=True)}
print(json.dumps({"ids": list(graph), "nodes": nodes, "links": links, "link_colours": sorted(colours)}))
