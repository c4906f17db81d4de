"""Times native libraries on one network, and prints the fastest at each stage, with its answer, as JSON.

usage: peers.py NETWORK FEATURES AUC STAGE...
"""

import json
import os
import statistics
import sys
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context
from typing import Any

import igraph
import leidenalg
import lightgbm
import networkit
import numpy as np
import pandas as pd
import polars as pl
from scipy import sparse
from scipy.sparse import csgraph, linalg
from threadpoolctl import threadpool_info, threadpool_limits

CORES = os.cpu_count() or 1
RANK = 20
TOLERANCE = 1e-6
SAMPLED_SOURCES = 1000
FEATURE_COLUMNS = 50
# Two AUCs that round to the same three decimals may differ by this much.
SAME_AUC = 0.0005
MOST_TREES = 400
SAMPLINGS: dict[str, dict[str, Any]] = {
    "all rows": {},
    "half the rows": {"bagging_fraction": 0.5, "bagging_freq": 1},
    "GOSS": {"data_sample_strategy": "goss"},
}

Result = dict[str, Any]
Work = Callable[[], list[float]]
largest_component = igraph.Graph()


def once(peer: str, work: Callable[[], Any]) -> Result:
    start = time.perf_counter()
    answer = work()
    return {"peer": peer, "seconds": time.perf_counter() - start, "answer": answer}


def fastest(results: list[Result]) -> Result:
    return min(results, key=lambda run: run["seconds"])


def best_of(peers: dict[str, Work], runs: int = 3) -> Result:
    """Each peer gets the median of its runs, with one thread of BLAS and OpenMP and with all."""
    medians = []
    for peer, work in peers.items():
        for threads in {1, CORES}:
            with threadpool_limits(threads):
                tries = sorted((once(peer, work) for _ in range(runs)), key=lambda run: run["seconds"])
            medians.append(tries[runs // 2])
    return fastest(medians)


def matrix_of(sources: Any, targets: Any, signs: Any) -> Any:
    size = max(sources.max(), targets.max()) + 1
    return sparse.csr_array((signs.astype(float), (sources, targets)), shape=(size, size))


def read_with_polars(path: str) -> Any:
    schema = dict.fromkeys(["source", "target", "sign"], pl.Int32)
    rows = pl.read_csv(path, separator="\t", comment_prefix="#", has_header=False, schema=schema)
    return matrix_of(*(column.to_numpy() for column in rows))


def read_with_pandas(path: str) -> Any:
    return matrix_of(*pd.read_csv(path, sep="\t", comment="#", header=None, dtype=np.int32).to_numpy().T)


def symmetric(a: Any) -> Any:
    b = a + a.T
    b.eliminate_zeros()
    return b


def simple_graph(a: Any) -> igraph.Graph:
    return igraph.Graph(n=a.shape[0], edges=np.column_stack(a.nonzero()).tolist()).simplify()


def clustering(a: Any) -> Result:
    graph = simple_graph(a)
    twin = networkit.GraphFromCoo(tuple(np.array(graph.get_edgelist(), dtype=np.uint64).T.copy()), n=graph.vcount())
    return best_of(
        {
            "igraph": lambda: [graph.transitivity_undirected()],
            "networkit": lambda: [networkit.globals.ClusteringCoefficient.exactGlobal(twin)],
        }
    )


def top_score(matrix: Any) -> float:
    _, vectors = linalg.eigs(matrix, k=1, tol=1e-10)
    vector = vectors[:, 0].real
    return float((vector * np.sign(vector.sum())).max())


def rankings(a: Any) -> Result:
    transposes = [abs(a).T.tocsr(), a.T.tocsr(), symmetric(a)]
    with ThreadPoolExecutor(CORES) as pool:
        return best_of(
            {
                "scipy eigs": lambda: list(map(top_score, transposes)),
                "scipy eigs, side by side": lambda: list(pool.map(top_score, transposes)),
            }
        )


def singular_values(a: Any) -> Result:
    def solve(solver: str) -> list[float]:
        return sorted(linalg.svds(a, k=RANK, tol=TOLERANCE, solver=solver, maxiter=600)[1].tolist(), reverse=True)

    return best_of({"PROPACK": lambda: solve("propack"), "ARPACK": lambda: solve("arpack")})


def eigenvalues(a: Any) -> Result:
    b = symmetric(a)
    return best_of({"ARPACK": lambda: linalg.eigsh(b, k=RANK, which="LA", tol=TOLERANCE)[0][::-1].tolist()})


def laplacian_values(a: Any) -> Result:
    b = symmetric(a)
    labels = csgraph.connected_components(b, directed=False)[1]
    members = np.flatnonzero(labels == np.bincount(labels).argmax())
    part = b[members][:, members]
    laplacian = (sparse.diags_array(abs(part).sum(axis=1)) - part).tocsr()
    jacobi = sparse.diags_array(1 / laplacian.diagonal())
    inverse = linalg.LinearOperator(laplacian.shape, lambda x: linalg.cg(laplacian, x, rtol=1e-7, M=jacobi)[0])

    def solve() -> list[float]:
        return sorted(linalg.eigsh(laplacian, k=RANK, sigma=0, OPinv=inverse, tol=TOLERANCE)[0].tolist())

    return best_of({"scipy shift-invert": solve}, runs=1)


def mean_distances(sources: list[int]) -> list[float]:
    return [1 / closeness for closeness in largest_component.closeness(sources)]


def distances(a: Any) -> Result:
    """Searches from a sample of sources on every core, and scales the time up to all sources."""
    global largest_component
    largest_component = simple_graph(a).connected_components().giant()
    nodes = largest_component.vcount()
    sources = np.random.default_rng(1).choice(nodes, min(nodes, SAMPLED_SOURCES), replace=False).tolist()
    shares = [sources[core::CORES] for core in range(CORES)]
    with ProcessPoolExecutor(CORES, mp_context=get_context("fork")) as pool:
        list(pool.map(mean_distances, [sources[:1]] * CORES))
        run = once("igraph", lambda: list(pool.map(mean_distances, shares)))

    means = [mean for share in run["answer"] for mean in share]
    answer = [statistics.fmean(means), statistics.stdev(means) / len(means) ** 0.5]
    return {**run, "seconds": run["seconds"] * nodes / len(sources), "answer": answer}


def boosted_trees(path: str, auc: float) -> Result:
    """An untimed run finds the fewest trees that reach our AUC, or else its best. Neither side's binning is timed."""
    rows = np.fromfile(path, dtype="<f4").reshape(-1, FEATURE_COLUMNS)
    parts = [rows[rows[:, -1] == is_test] for is_test in (0, 1)]
    common = {"objective": "binary", "metric": "auc", "max_bin": 63, "num_threads": CORES, "verbose": -1, "seed": 1}
    training = lightgbm.Dataset(parts[0][:, :-2], parts[0][:, -2] > 0, params=common).construct()
    test = lightgbm.Dataset(parts[1][:, :-2], parts[1][:, -2] > 0, reference=training)

    def fit(sampling: str, rate: float) -> Result:
        settings = {**common, **SAMPLINGS[sampling], "num_leaves": 63, "feature_fraction": 0.5, "learning_rate": rate}
        curve: list[float] = []

        def stop_at_our_auc(state: Any) -> None:
            curve.append(state.evaluation_result_list[0][2])
            if curve[-1] >= auc - SAME_AUC:
                raise lightgbm.callback.EarlyStopException(state.iteration, state.evaluation_result_list)

        lightgbm.train(settings, training, MOST_TREES, [test], callbacks=[stop_at_our_auc])
        trees = int(np.argmax(curve)) + 1
        run = once(f"LightGBM, {trees} trees, {sampling}", lambda: lightgbm.train(settings, training, trees))
        return {**run, "answer": [max(curve)]}

    runs = [fit(sampling, rate) for sampling in SAMPLINGS for rate in (0.1, 0.2)]
    reached = [run for run in runs if run["answer"][0] >= auc - SAME_AUC]
    return fastest(reached) if reached else max(runs, key=lambda run: run["answer"])


def communities(a: Any) -> Result:
    pairs = sparse.triu(symmetric(a)).tocoo()
    layers, totals = [], []
    for sign in (1, -1):
        weights = pairs.data[sign * pairs.data > 0] * sign
        ends = np.column_stack(pairs.coords)[sign * pairs.data > 0]
        layers.append(igraph.Graph(n=a.shape[0], edges=ends.tolist(), edge_attrs={"weight": weights.tolist()}))
        totals.append(sign * weights.sum())

    def search() -> list[float]:
        splits = [leidenalg.RBConfigurationVertexPartition(layer, weights="weight") for layer in layers]
        optimiser = leidenalg.Optimiser()
        optimiser.set_rng_seed(1)
        optimiser.optimise_partition_multiplex(splits, layer_weights=[1, -1], n_iterations=2)
        each = [layer.modularity(splits[0].membership, "weight") for layer in layers]
        return [float(np.dot(totals, each) / np.abs(totals).sum())]

    return once("leidenalg", search)


def main(network: str, features: str, auc: str, *wanted: str) -> None:
    a = read_with_pandas(network)
    readers: dict[str, Work] = {
        "polars, scipy": lambda: [read_with_polars(network).nnz],
        "pandas, scipy": lambda: [read_with_pandas(network).nnz],
    }
    # The distances come first, because a process with threads cannot safely fork.
    stages: dict[str, Callable[[], Result]] = {
        "distances": lambda: distances(a),
        "read": lambda: best_of(readers),
        "clustering": lambda: clustering(a),
        "rankings": lambda: rankings(a),
        "singular": lambda: singular_values(a),
        "symmetric": lambda: eigenvalues(a),
        "laplacian": lambda: laplacian_values(a),
        "fit": lambda: boosted_trees(features, float(auc)),
        "communities": lambda: communities(a),
    }
    results = {name: run() for name, run in stages.items() if name in wanted}
    kernels = sorted({pool["architecture"] for pool in threadpool_info() if "architecture" in pool})
    print(json.dumps({"stages": results, "kernels": kernels}))


if __name__ == "__main__":
    main(*sys.argv[1:])
