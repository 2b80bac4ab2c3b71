"""A job of `basketmine spark`: filter, join and group the rows, mine them, and write the result."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from typing import Any, TypedDict

from pyspark.sql import Column, DataFrame, SparkSession
from pyspark.sql import functions as F

from .errors import explained
from .files import partitions_for
from .node import Node
from .output import Output
from .son import Baskets, Query, mine
from .tables import Condition, Request, Table
from .unique import without_repeats


class Join(TypedDict):
    file: str
    on: str
    request: Request


class Job(TypedDict):
    """As src/spark/job.ts writes it."""

    files: list[str]
    output: str
    node: str
    query: dict[str, Any]
    encoding: dict[str, object]
    request: Request
    basket: list[str]
    label: str | None
    where: list[Condition]
    joins: list[Join]
    unique: bool | str


class Reading(TypedDict):
    """As `SparkReading` in src/spark/summary.ts."""

    tallies: list[dict[str, Any]]
    droppedByJoins: int
    baskets: int


def run_job(
    spark: SparkSession,
    job: Job,
    on_phase: Callable[[str], None],
    on_read: Callable[[Reading], None] = lambda _: None,
) -> dict[str, object]:
    """Returns the manifest."""
    with explained(job["node"]), ExitStack() as kept:
        output = Output(spark, job["output"])
        node = Node(spark, job["node"])
        table = Table(node, job["files"], job["request"])
        wanted = [each["column"] for each in job["where"]] + ([] if job["label"] is None else [job["label"]])
        lookups = [_Lookup(node, join, wanted) for join in job["joins"]]
        for each in [table, *(lookup.table for lookup in lookups)]:
            kept.callback(each.release)
        query = {re.sub("[A-Z]", r"_\g<0>", name).lower(): value for name, value in job["query"].items()}
        query.setdefault("partitions", partitions_for(spark, table.files))

        on_phase("reading")
        baskets, dropped = _baskets(node, table, _lookups_by_column(table, lookups, wanted), job)

        def on_encoded(basket_count: int) -> None:
            on_read(Reading(tallies=table.tallies, droppedByJoins=dropped, baskets=basket_count))

        result = mine(node, baskets, Query(**query), on_phase, on_encoded)
        on_phase("writing")
        return output.write(result)


class _Lookup:
    """A joined file, and the columns that are taken from it."""

    def __init__(self, node: Node, join: Join, wanted: list[str]) -> None:
        self.on = join["on"]
        self.table = Table(node, [join["file"]], join["request"], is_joined=True)
        self.columns = self.table.columns_among(wanted)

    def filter(self, rows: DataFrame, key: Column, conditions: list[Condition]) -> DataFrame:
        """A row passes if any row with its key does. One with no match has empty cells, and passes if those would."""
        passing = self._rows([], conditions)
        if not all(each["passesEmpty"] for each in conditions):
            return rows.join(passing, key == F.col("key"), "left_semi")
        return rows.join(self._rows([]).subtract(passing), key == F.col("key"), "left_anti")

    def names(self, column: str) -> DataFrame:
        return self._rows([column]).withColumnRenamed("cell1", "name")

    def _rows(self, columns: list[str], where: Sequence[Condition] = ()) -> DataFrame:
        return self.table.rows([self.on, *columns], where).withColumnRenamed("cell0", "key")


def _lookups_by_column(table: Table, lookups: list[_Lookup], columns: list[str]) -> dict[str, _Lookup | None]:
    """For each column, None if the main file has it, and otherwise the first joined file that does."""
    own = table.columns_among(columns) if lookups else set()
    return {name: next((each for each in lookups if name in each.columns - own), None) for name in columns}


def _baskets(node: Node, table: Table, lookup_of: dict[str, _Lookup | None], job: Job) -> tuple[Baskets, int]:
    """Also returns the number of rows that conditions on joined columns left out."""
    label = job["label"]
    keys = [joined_file.on for joined_file in lookup_of.values() if joined_file]
    names = list(dict.fromkeys([*job["basket"], *keys, *([] if label is None or lookup_of[label] else [label])]))
    cells = {name: F.col(f"cell{at}") for at, name in enumerate(names)}

    rows = unfiltered = table.rows(names, [each for each in job["where"] if not lookup_of[each["column"]]])
    lookups = dict.fromkeys(filter(None, lookup_of.values()))
    for lookup in lookups:
        if conditions := [each for each in job["where"] if lookup_of[each["column"]] is lookup]:
            rows = lookup.filter(rows, cells[lookup.on], conditions)
    dropped = 0 if rows is unfiltered else sum(tally["kept"] for tally in table.tallies) - rows.count()

    labels = None
    if label is not None:
        joined_file = lookup_of[label]
        labels = (
            _labels(rows, cells[joined_file.on], joined_file.names(label))
            if joined_file
            else _labels(rows, cells[label])
        )

    items = F.col("items")
    if job["basket"]:
        joined = F.concat_ws(",", F.sort_array(F.collect_set(F.when(items != "", items))))
        rows = rows.groupBy(*(cells[name] for name in job["basket"])).agg(joined.alias("items"))
    lines = rows.select(F.concat(F.lit("["), items, F.lit("]")))
    lines = without_repeats(node, lines, job["unique"], job["encoding"])

    def verify() -> None:
        for each in [table, *(lookup.table for lookup in lookups)]:
            each.verify()

    return Baskets(lines, job["encoding"], labels, verify), dropped


def _labels(rows: DataFrame, cell: Column, names: DataFrame | None = None) -> DataFrame:
    """`cell` is each row's label or, given a joined file's `names`, its key there."""
    counted = rows.groupBy("items", cell.alias("key")).count()
    named = counted.withColumnRenamed("key", "name") if names is None else counted.join(names, "key")
    return named.select(F.explode(_strings("items")).alias("item"), _strings("name")[0].alias("name"), "count")


def _strings(column: str) -> Column:
    return F.from_json(F.concat(F.lit("["), column, F.lit("]")), "ARRAY<STRING>")
