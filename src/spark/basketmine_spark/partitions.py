"""Assigns baskets to partitions, and checks that every pass finds the same baskets in each.

Spark computes a lost partition again, and rows then arrive in another order. So a basket's partition follows from its
content alone. Equal baskets go to partitions in turn, or one partition would find all their subsets frequent:

    basket      hash % 3   copies     partition 0   1   2
    ["a","b"]       1         7                 2   3   2
    ["c"]           2         1                 -   -   1

A partition's fingerprint is the sum of its baskets' hashes, which no order changes.
"""

from __future__ import annotations

import json
from collections.abc import Mapping
from functools import lru_cache

from pyspark.sql import DataFrame, SparkSession
from pyspark.sql import functions as F

from .errors import changed_input
from .node import Lines, Node, failing_where, is_among

# Begins an encoded partition. src/spark/steps/partition.ts has the layout.
HEADER = '{"baskets"'
# With so many keys for each partition, the chance that one gets none is e^-30.
KEYS_TRIED = 30


class Partitions:
    """The baskets, encoded and kept on the executors' disks."""

    lines: Lines
    """Reading them fails at a partition that has other baskets than it first had."""
    basket_count: int
    included: list[str | None]
    """The item that each entry of the encoding's `include` stands for, if any basket has it."""

    def __init__(
        self, node: Node, baskets: DataFrame, encoding: Mapping[str, object], count: int, memory_limit: int | None
    ) -> None:
        """`baskets` has one string column, in which equal baskets must be equal text."""
        line = F.col("value")
        settings = node.send([json.dumps(encoding)])
        source = Lines.of(baskets).kept()
        try:
            # Taken before any shuffle, which could blend two readings of input that changes.
            ((fingerprint,),) = source.frame().select(F.sum(F.xxhash64(line).cast("decimal(19)"))).collect()
            partitioned = _partitioned(source.frame(), count)
            self._kept = node.pipe(partitioned, "encode", file=settings, memoryLimit=memory_limit).kept()
            texts = [row["value"] for row in self._kept.frame().where(line.startswith(HEADER)).collect()]
        finally:
            source.release()

        headers = [json.loads(text) for text in texts]
        # Input that changed while it was partitioned could have given a basket to two partitions, or to none.
        if sum(int(header["fingerprint"]) for header in headers) != (fingerprint or 0):
            self.release()
            raise changed_input()

        is_other = line.startswith(HEADER) & ~is_among(line, texts)
        self.lines = Lines.of(failing_where(self._kept.frame(), is_other, changed_input()))
        self.basket_count = sum(header["baskets"] for header in headers)
        self.included = [next(filter(None, found), None) for found in zip(*(each["included"] for each in headers))]

    def release(self) -> None:
        self._kept.release()


def _partitioned(baskets: DataFrame, count: int) -> Lines:
    """Lines of `hash copies basket`, and in each partition one of `partition N`, which tells empty ones apart."""
    spark = baskets.sparkSession
    distinct = (
        baskets.groupBy("value").count().selectExpr("value AS basket", "xxhash64(value) AS hash", "count AS copies")
    )
    turns = distinct.withColumn("turn", F.expr(f"explode(sequence(0, least(copies, {count}) - 1))"))
    shares = turns.selectExpr(
        f"(pmod(hash, {count}) + turn) % {count} AS number",
        f"concat_ws(' ', hash, (copies + {count} - 1 - turn) div {count}, basket) AS line",
    )
    numbers = spark.range(0, count, 1, 1).selectExpr("id AS number", "concat('partition ', id) AS line")
    keys = F.split(F.lit(_shuffle_keys(spark, count)), ",").cast("array<bigint>")
    keyed = shares.union(numbers).select(F.get(keys, F.col("number").cast("int")).alias("key"), "line")
    return Lines.of(keyed.repartition(count, "key").select("line"))


@lru_cache(maxsize=8)
def _shuffle_keys(spark: SparkSession, count: int) -> str:
    """For each partition, a key that `repartition` sends there. It hashes keys, so the numbers would collide."""
    tried = spark.range(0, KEYS_TRIED * count, 1, 1)
    keys = {row[0]: row[1] for row in tried.groupBy(F.pmod(F.hash("id"), F.lit(count))).agg(F.min("id")).collect()}
    return ",".join(str(keys.get(each, 0)) for each in range(count))
