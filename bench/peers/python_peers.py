"""Runs PyFIM, mlxtend, efficient-apriori or rusket for bench/support/peer.ts."""

import gc
import importlib
import json
import sys
import time
from collections.abc import Callable, Iterable
from typing import Any

Baskets = list[list[int]]
Request = dict[str, Any]
Itemsets = Iterable[tuple[Iterable[int], int]]

TARGETS = {"all": "s", "closed": "c", "maximal": "m"}
MEMORY_CAP = 12 << 30


def checksum(itemsets: Itemsets) -> int:
    """The twin of checksum in bench/support/rows.ts."""
    total = 0
    for items, count in itemsets:
        for item in items:
            count = count * (2 * int(item) + 3) % 2**32
        total += count
    return total % 2**32


def timed(work: Callable[[], Any]) -> tuple[Any, float]:
    start = time.perf_counter()
    result = work()
    return result, 1000 * (time.perf_counter() - start)


def run_pyfim(baskets: Baskets, request: Request) -> Request:
    fim = importlib.import_module("fim")
    name, _, variant = request["variant"].partition(" ")
    options: Request = {"supp": -request["minCount"], "report": request["report"]}
    if "minConfidence" in request:
        options.update(conf=100 * request["minConfidence"], mode="o", zmin=2)
        options.update({} if name == "arules" else {"target": "r"})
    else:
        options.update(target=TARGETS[request["target"]], **({"algo": variant} if variant else {}))
    # Without an empty basket, PyFIM omits the itemsets that are in every basket.
    padded = [*baskets, []]
    found, ms = timed(lambda: getattr(fim, name)(padded, **options))
    size = int(sum(found.values())) if request["report"] == "#" else len(found)
    return {"ms": ms, "size": size, **({"checksum": checksum(found)} if request.get("check") else {})}


def run_package(baskets: Baskets, request: Request) -> Request:
    """Each starts from the same lists, so making the table that it wants is part of its time."""
    support = (request["minCount"] - 0.5) / len(baskets)
    package = importlib.import_module(request["miner"].replace("-", "_"))
    if request["miner"] == "efficient-apriori":
        (levels, _), ms = timed(lambda: package.itemsets_from_transactions(baskets, support, max_length=99))
        return {"ms": ms, "size": sum(len(level) for level in levels.values())}
    if request["miner"] == "rusket":
        method = request["method"]
        # Its first call imports more packages.
        package.mine(package.from_transactions([[1, 2]]), 1.0, method=method)
        found, ms = timed(lambda: package.mine(package.from_transactions(baskets), support, method=method))
        return {"ms": ms, "size": len(found)}
    pandas = importlib.import_module("pandas")
    patterns = importlib.import_module("mlxtend.frequent_patterns")
    encoder = importlib.import_module("mlxtend.preprocessing").TransactionEncoder()
    found, ms = timed(
        lambda: patterns.fpgrowth(
            pandas.DataFrame.sparse.from_spmatrix(encoder.fit(baskets).transform(baskets, sparse=True)), support
        )
    )
    return {"ms": ms, "size": len(found)}


def main() -> None:
    gc.disable()
    if sys.platform == "linux":
        resource = importlib.import_module("resource")
        resource.setrlimit(resource.RLIMIT_AS, (MEMORY_CAP, MEMORY_CAP))
    baskets: Baskets = []
    for line in sys.stdin:
        request = json.loads(line)
        baskets = request.get("load", baskets)
        run = run_pyfim if "variant" in request else run_package
        print(json.dumps({} if "load" in request else run(baskets, request)), flush=True)


if __name__ == "__main__":
    main()
