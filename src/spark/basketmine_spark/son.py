"""SON: mine each partition at its share of the threshold, then count the union of the finds in every partition."""

import json
import math
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TypedDict

from pyspark.sql import DataFrame
from pyspark.sql import functions as F

from .errors import BasketmineError
from .node import Lines, Node
from .tallies import Tallies, with_commonest

# Below this local threshold, chance alone makes most of the candidates.
LEAST_LOCAL_COUNT = 25
# Where candidates blow up all the same, this many partitions become one.
MERGE_FACTOR = 4
ENCODED = "baskets LONG, item STRING, spelling STRING, count LONG"


@dataclass(frozen=True)
class Baskets:
    """What to mine."""

    rows: DataFrame
    """One string column, a basket a row: a JSON array of its items, or of its one text."""
    encoding: Mapping[str, object]
    """The `Encoding` that the script's `encode` step takes."""
    labels: DataFrame | None = None
    """Rows of `item`, `name`, and the `count` of times that the item was given the name."""


@dataclass(frozen=True)
class Query:
    """What to find. One of min_support and min_count is given."""

    partitions: int
    min_support: float | None = None
    min_count: int | None = None
    max_length: int | None = None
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
    max_length: int | None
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


def mine(node: Node, baskets: Baskets, query: Query, on_phase: Callable[[str], None] = lambda _: None) -> Result:
    started = time.monotonic()
    # Baskets are dealt in turn, so that every partition of sorted input looks like the whole.
    dealt = Lines.of(baskets.rows.repartition(query.partitions))
    settings = node.send([json.dumps(baskets.encoding)])
    encoded = node.pipe(dealt, "encode", file=settings, memoryLimit=query.memory_limit).kept()
    try:
        return _Run(node, encoded, query, on_phase, started).find(baskets)
    finally:
        encoded.release()


class _Run:
    def __init__(self, node: Node, encoded: Lines, query: Query, on_phase: Callable[[str], None], start: float) -> None:
        self.node = node
        self.encoded = encoded
        self.query = query
        self.on_phase = on_phase
        self.pass_start = start
        self.passes: list[Pass] = []
        self.spellings: dict[str, list[str]] = {}

        lines = encoded.frame().where(F.col("value").startswith("{"))
        self.facts = lines.select(F.from_json("value", ENCODED).alias("fact")).select("fact.*")
        sizes = lines.where(F.col("value").startswith('{"baskets"')).collect()
        self.basket_count: int = sum(json.loads(row["value"])["baskets"] for row in sizes)
        self.min_count = query.min_count or count_for_support(query.min_support or 1, self.basket_count)

    def find(self, baskets: Baskets) -> Result:
        items = self._send_frequent_items(baskets)
        partitions, found = self._find_candidates(items)
        if partitions > 1:
            self.on_phase("counting")
            candidates = self.node.send_column(found.itemsets().select("key"))
            found.release()
            counted = self._sum(self.encoded, "count", self.min_count, items=items, candidates=candidates)
            self._end_pass("candidates", found.size, counted.size)
            found = counted
        labelled = baskets.labels is not None
        named = self.node.pipe(found.lines, "name", items=items, basketCount=self.basket_count, labelled=labelled)
        return Result(
            named.frame(),
            found.size,
            self.basket_count,
            self.min_count,
            self.query.max_length,
            partitions,
            self.passes,
            self.spellings,
        )

    def _send_frequent_items(self, baskets: Baskets) -> str:
        counted = self.facts.where(F.col("item").isNotNull() & F.col("spelling").isNull())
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
        """Merges partitions until their finds fit the cap. One partition's finds are the result itself."""
        query = self.query
        partitions = max(1, min(query.partitions, self.min_count // LEAST_LOCAL_COUNT))
        while True:
            self.on_phase("mining")
            found = self._sum(
                self.encoded.merged(partitions),
                "mine",
                1,
                items=items,
                minCount=self.min_count,
                basketCount=self.basket_count,
                maxLength=query.max_length,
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
        if tallies.basket_count != self.basket_count:
            raise BasketmineError(
                "INVALID_INPUT",
                f"The input had {self.basket_count:,} baskets, and {tallies.basket_count:,} when Spark read a lost "
                "partition again. Mine input that does not change: write it to a file, or checkpoint it.",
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
