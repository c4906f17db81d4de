"""Times pandas, scipy, igraph and scikit-learn on one network, and prints their times and answers as JSON.

usage: peers.py NETWORK FEATURES
"""

import json
import os
import statistics
import sys
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from typing import Any

import igraph
import numpy as np
import pandas as pd
from scipy import sparse
from scipy.sparse import csgraph, linalg
from sklearn.ensemble import HistGradientBoostingClassifier
from sklearn.metrics import roc_auc_score
from threadpoolctl import threadpool_info, threadpool_limits

CORES = os.cpu_count() or 1
RANK = 20
TOLERANCE = 1e-6
SAMPLED_SOURCES = 1000
FEATURE_COLUMNS = 50

Result = dict[str, Any]
largest_component = igraph.Graph()


def once(work: Callable[[], Any]) -> Result:
    start = time.perf_counter()
    answer = work()
    return {"seconds": time.perf_counter() - start, "answer": answer}


def at_its_best(work: Callable[[], Any]) -> Result:
    """The median of three runs, with one BLAS thread or with all, whichever is faster."""
    results = []
    for threads in {1, CORES}:
        with threadpool_limits(threads):
            results.append(sorted((once(work) for _ in range(3)), key=lambda run: run["seconds"])[1])
    return min(results, key=lambda run: run["seconds"])


def read(path: str) -> Any:
    rows = pd.read_csv(path, sep="\t", comment="#", header=None, dtype=np.int32).to_numpy()
    size = rows[:, :2].max() + 1
    return sparse.csr_array((rows[:, 2].astype(float), (rows[:, 0], rows[:, 1])), shape=(size, size))


def top_score(matrix: Any) -> float:
    _, vectors = linalg.eigs(matrix, k=1, tol=1e-10)
    vector = vectors[:, 0].real
    return float((vector * np.sign(vector.sum())).max())


def smallest_laplacian_values(laplacian: Any) -> list[float]:
    jacobi = sparse.diags_array(1 / laplacian.diagonal())
    inverse = linalg.LinearOperator(laplacian.shape, lambda x: linalg.cg(laplacian, x, rtol=1e-7, M=jacobi)[0])
    with threadpool_limits(1):
        values = linalg.eigsh(laplacian, k=RANK, sigma=0, OPinv=inverse, tol=TOLERANCE)[0]
    return sorted(values.tolist())


def mean_distances(sources: list[int]) -> list[float]:
    return [1 / closeness for closeness in largest_component.closeness(sources)]


def sampled_distances() -> Result:
    """Searches from a sample of sources on every core, and scales the time up to all sources."""
    nodes = largest_component.vcount()
    sources = np.random.default_rng(1).choice(nodes, min(nodes, SAMPLED_SOURCES), replace=False).tolist()
    with ProcessPoolExecutor(CORES, mp_context=get_context("fork")) as pool:
        list(pool.map(mean_distances, [sources[:1]] * CORES))
        run = once(lambda: list(pool.map(mean_distances, [sources[core::CORES] for core in range(CORES)])))
    means = [mean for share in run["answer"] for mean in share]
    answer = [statistics.fmean(means), statistics.stdev(means) / len(means) ** 0.5]
    return {"seconds": run["seconds"] * nodes / len(sources), "answer": answer}


def boosted_trees(path: str) -> Result:
    rows = np.fromfile(path, dtype="<f4").reshape(-1, FEATURE_COLUMNS)
    training, test = rows[rows[:, -1] == 0], rows[rows[:, -1] == 1]
    model = HistGradientBoostingClassifier(max_iter=300, max_leaf_nodes=63, early_stopping=False, random_state=1)
    seconds = once(lambda: model.fit(training[:, :-2], training[:, -2]))["seconds"]
    return {"seconds": seconds, "answer": [roc_auc_score(test[:, -2], model.decision_function(test[:, :-2]))]}


def main(network: str, features: str) -> None:
    global largest_component
    a = read(network)
    b = a + a.T
    b.eliminate_zeros()
    transposes = [abs(a).T.tocsr(), a.T.tocsr(), b]
    labels = csgraph.connected_components(b, directed=False)[1]
    members = np.flatnonzero(labels == np.bincount(labels).argmax())
    part = b[members][:, members]
    laplacian = (sparse.diags_array(abs(part).sum(axis=1)) - part).tocsr()
    graph = igraph.Graph(n=a.shape[0], edges=np.column_stack(a.nonzero()).tolist()).simplify()
    largest_component = graph.connected_components().giant()

    def singular_values() -> list[float]:
        return sorted(linalg.svds(a, k=RANK, tol=TOLERANCE, solver="propack", maxiter=600)[1].tolist(), reverse=True)

    results = {
        "distances": sampled_distances(),
        "read": at_its_best(lambda: [read(network).nnz]),
        "clustering": at_its_best(lambda: [graph.transitivity_undirected()]),
        "rankings": at_its_best(lambda: [top_score(matrix) for matrix in transposes]),
        "singular": at_its_best(singular_values),
        "symmetric": at_its_best(lambda: linalg.eigsh(b, k=RANK, which="LA", tol=TOLERANCE)[0][::-1].tolist()),
        "laplacian": once(lambda: smallest_laplacian_values(laplacian)),
        "learned": boosted_trees(features),
    }
    kernels = sorted({pool["architecture"] for pool in threadpool_info() if "architecture" in pool})
    print(json.dumps({"stages": results, "kernels": kernels}))


if __name__ == "__main__":
    main(*sys.argv[1:])
