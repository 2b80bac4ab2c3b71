"""The SON algorithm (Savasere, Omiecinski and Navathe, 1995), which mines in two passes over the partitions.

Phase one mines each partition at its share of the threshold. An itemset that is below its share in every partition is
below the threshold in their sum, so the union of the finds holds every frequent itemset. Phase two counts those
candidates in every partition.

Example: with a threshold of 100, partitions of 600 and 400 baskets are mined at 60 and 40.

    counts     candidate   total
    70 + 35    yes         105, frequent
    60 + 10    yes          70, dropped in phase two
    59 + 39    no           98, never counted

src/spark/steps/son.ts is the executors' side.
"""

from __future__ import annotations

import json
import math
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import TypedDict

from pyspark.sql import DataFrame
from pyspark.sql import functions as F

from .errors import BasketmineError
from .node import Lines, Node
from .partitions import Partitions
from .tallies import Tallies, with_commonest

# Below this local threshold, chance alone makes most of the candidates.
LEAST_LOCAL_COUNT = 25
# If there are still too many candidates, partitions are merged, this many into one.
MERGE_FACTOR = 4
ENCODED = "item STRING, spelling STRING, count LONG"
TARGETS = ("all", "closed", "maximal")


@dataclass(frozen=True)
class Baskets:
    """What to mine."""

    rows: DataFrame
    """One string column, a basket a row: a JSON array of its items, or of its one text. Items must be in an order
    that stays the same when Spark computes the row again."""
    encoding: Mapping[str, object]
    """The `Encoding` that the script's `encode` step takes."""
    labels: DataFrame | None = None
    """Rows of `item`, `name`, and the `count` of times that the item was given the name."""
    verify: Callable[[], None] = lambda: None
    """Fails if `rows` or `labels` came from changed input. After it, the partitions' fingerprints are the check."""


@dataclass(frozen=True)
class Query:
    """What to find. One of min_support and min_count is given."""

    partitions: int
    min_support: float | None = None
    min_count: int | None = None
    min_length: int = 1
    max_length: int | None = None
    target: str = "all"
    include: Sequence[str] = ()
    max_itemsets: int = 10_000_000
    memory_limit: int | None = None


class Pass(TypedDict):
    name: str
    candidates: int
    survivors: int
    time: float


@dataclass
class Result:
    """The itemsets, still on the executors."""

    lines: DataFrame
    """JSON of `{ items, count, support }` in the column `value`."""
    size: int
    basket_count: int
    min_count: int
    query: Query
    partitions: int
    passes: list[Pass]
    spellings: dict[str, list[str]]
    """Where items are stems: the other spellings of each, by its commonest."""


def count_for_support(support: float, basket_count: int) -> int:
    """The smallest count c, 1 or more, with c / basket_count >= support. The product alone can round either way."""
    count = max(1, math.floor(support * basket_count) - 1)
    while basket_count and count / basket_count < support:
        count += 1
    return count


def mine(
    node: Node,
    baskets: Baskets,
    query: Query,
    on_phase: Callable[[str], None] = lambda _: None,
    on_encoded: Callable[[int], None] = lambda _: None,
) -> Result:
    """`on_encoded` is told the number of baskets."""
    started = time.monotonic()
    encoding = {**baskets.encoding, "include": list(query.include)}
    encoded = Partitions(node, baskets.rows, encoding, query.partitions, query.memory_limit)
    try:
        on_encoded(encoded.basket_count)
        return _Run(node, encoded, query, on_phase, started).find(baskets)
    finally:
        encoded.release()


class _Run:
    """The passes of one job over its encoded partitions."""

    def __init__(
        self, node: Node, encoded: Partitions, query: Query, on_phase: Callable[[str], None], start: float
    ) -> None:
        self.node = node
        self.encoded = encoded.lines
        self.included = encoded.included
        self.query = query
        self.on_phase = on_phase
        self.pass_start = start
        self.passes: list[Pass] = []
        self.spellings: dict[str, list[str]] = {}

        lines = encoded.lines.frame().where(F.col("value").startswith('{"item"'))
        self.facts = lines.select(F.from_json("value", ENCODED).alias("fact")).select("fact.*")
        self.basket_count = encoded.basket_count
        self.min_count = query.min_count or count_for_support(query.min_support or 1, self.basket_count)

    def find(self, baskets: Baskets) -> Result:
        query = self.query
        items = self._send_frequent_items(baskets)
        baskets.verify()
        partitions, found = self._find_candidates(items)
        if partitions > 1:
            self.on_phase("counting")
            candidates = self.node.send_column(found.itemsets().select("key"))
            found.release()
            counted = self._sum(self.encoded, "count", self.min_count, items=items, candidates=candidates)
            self._end_pass("candidates", found.size, counted.size)
            found = counted
            if query.target != "all":
                found = counted.condensed(query.target, query.max_length)
                counted.release()
                self._end_pass(query.target, counted.size, found.size)
        labelled = baskets.labels is not None
        named = self.node.pipe(found.lines, "name", items=items, basketCount=self.basket_count, labelled=labelled)
        return Result(
            named.frame(), found.size, self.basket_count, self.min_count, query, partitions, self.passes, self.spellings
        )

    def _send_frequent_items(self, baskets: Baskets) -> str:
        """Sends the executors a file of the frequent items, and returns its path. An item's line is its shared id."""
        counted = self.facts.where(F.col("spelling").isNull())
        totals = counted.groupBy("item").agg(F.sum("count").alias("count"))
        sizes = totals.select(F.count("*"), F.count_if(F.col("count") >= self.min_count))
        ((distinct, size),) = sizes.collect()
        if size > self.query.max_itemsets:
            raise self._too_many()

        frequent = totals.where(F.col("count") >= self.min_count).select("item")
        text = baskets.encoding.get("text")
        if baskets.encoding.get("ignoreCase") or (isinstance(text, Mapping) and text.get("normalize") == "stem"):
            spellings = self.facts.select("item", F.col("spelling").alias("name"), "count")
            stems = with_commonest(frequent, spellings).collect()
            self.spellings = {stem["name"]: sorted(set(stem["names"]) - {stem["name"]}) for stem in stems}
            path = self.node.send(json.dumps({"item": stem["item"], "spelling": stem["name"]}) for stem in stems)
        else:
            if baskets.labels is not None:
                labelled = with_commonest(frequent, baskets.labels)
                frequent = labelled.select("item", F.col("name").alias("label"))
            path = self.node.send_column(frequent.select(F.to_json(F.struct("*"), {"ignoreNullFields": "true"})))
        self._end_pass("items", distinct, size)
        return path

    def _find_candidates(self, items: str) -> tuple[int, Tallies]:
        """Phase one. Merges partitions until the candidates fit the cap, and returns the partitions' number too.

        If that is 1, the candidates are the result itself.
        """
        query = self.query
        partitions = max(1, min(query.partitions, self.min_count // LEAST_LOCAL_COUNT))
        included = self.node.send(map(json.dumps, self.included)) if query.include else None
        while True:
            self.on_phase("mining")
            # An itemset may be closed in all the baskets and in no partition. It is judged later, by its supersets.
            is_judged_later = partitions > 1 and query.target != "all"
            found = self._sum(
                self.encoded.merged(partitions),
                "mine",
                1,
                items=items,
                minCount=self.min_count,
                basketCount=self.basket_count,
                minLength=query.min_length,
                maxLength=query.max_length and query.max_length + is_judged_later,
                target="all" if is_judged_later else query.target,
                included=included,
                maxItemsets=query.max_itemsets,
            )
            if not found.overflowed and found.size <= query.max_itemsets:
                self._end_pass("local itemsets", found.size, found.size)
                return partitions, found
            found.release()
            if partitions == 1:
                raise self._too_many()
            partitions = math.ceil(partitions / MERGE_FACTOR)

    def _sum(self, encoded: Lines, step: str, least: int, **settings: object) -> Tallies:
        tallies = Tallies(self.node.pipe(encoded, step, memoryLimit=self.query.memory_limit, **settings), least)
        # Spark does not notice if a partition on disk was cut short, so the baskets are counted in every pass.
        if tallies.basket_count != self.basket_count:
            raise BasketmineError(
                "WORKER_FAILED", "A partition on an executor's disk was cut short. Run the job again."
            )
        return tallies

    def _end_pass(self, name: str, candidates: int, survivors: int) -> None:
        now = time.monotonic()
        self.passes.append(
            Pass(name=name, candidates=candidates, survivors=survivors, time=1e3 * (now - self.pass_start))
        )
        self.pass_start = now

    def _too_many(self) -> BasketmineError:
        return BasketmineError(
            "LIMIT_EXCEEDED",
            f"More than {self.query.max_itemsets:,} itemsets reach a count of {self.min_count:,}, which is the cap "
            "on candidates and on the result. Raise --min-support or --min-count, set --max-length, or raise "
            "--max-itemsets (in Python: min_support, min_count, max_length, max_itemsets).",
        )
