"""From files to rows. Spark reads and decompresses; the Node script cuts the cells, as it would on one machine."""

import json
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import reduce
from typing import TypedDict

from pyspark.sql import Column, DataFrame, SparkSession
from pyspark.sql import functions as F

from .files import Input, literally, open_input
from .node import Node

# A file's columns are found within so many lines.
HEAD_LINES = 5000
# With both of these larger than any file, each file is one partition. A quoted field may span any two lines.
WHOLE_FILES = {"spark.sql.files.maxPartitionBytes": str(1 << 44), "spark.sql.files.openCostInBytes": str(1 << 44)}


class Request(TypedDict):
    """What the script's parser is told: the options of `fromFile`, and every column that they name."""

    options: dict[str, object]
    named: list[str]


class Condition(TypedDict):
    """One column of `where`. The script knows what it means."""

    column: str
    wanted: object
    passesEmpty: bool


class Table:
    """Files that are read as one."""

    def __init__(self, node: Node, names: Sequence[str], request: Request, is_joined: bool = False) -> None:
        self._is_joined = is_joined
        self._node = node
        self._request = request
        self._inputs = [open_input(node.spark, name) for name in names]
        self.files = [file for each in self._inputs for file in each.files]

    def columns_among(self, names: list[str]) -> set[str]:
        """Those of these columns that the first file has."""
        first = next((each for each in self._inputs if each.files), None)
        if first is None or not names:
            return set()
        lines = self._parquet(first) if first.is_parquet else self._text(first.files[:1])
        with _whole_files(self._node.spark):
            head = _named(lines.limit(HEAD_LINES))
            found = self._node.pipe_bytes(head, "columns", file=self._settings(cells=names), isJoined=self._is_joined)
        return {names[int(row["value"])] for row in found.collect()}

    def rows(self, cells: list[str], where: Sequence[Condition] = ()) -> DataFrame:
        """The rows that pass: these columns as JSON strings in `cell0` and so on, and such strings in `items`."""
        conditions = [(each["column"], each["wanted"]) for each in where]
        settings = self._settings(cells=cells, where=conditions)

        def parsed(lines: DataFrame) -> DataFrame:
            return self._node.pipe_bytes(_named(lines), "rows", file=settings, isJoined=self._is_joined)

        options = self._request["options"]
        sources = [str(options[name]) for name in ("item", "text") if name in options]
        needed = [*cells, *sources, *(name for name, _ in conditions)] if sources or self._is_joined else []
        parts = [parsed(self._parquet(each, needed)) for each in self._inputs if each.is_parquet]
        with _whole_files(self._node.spark):
            parts.append(
                parsed(self._text([file for each in self._inputs if not each.is_parquet for file in each.files]))
            )
        fields = reduce(DataFrame.union, parts).select(F.split("value", "\t").alias("fields"))
        names = [f"cell{at}" for at in range(len(cells))] + ([] if self._is_joined else ["items"])
        return fields.select(*(F.col("fields")[at].alias(name) for at, name in enumerate(names)))

    def _settings(self, **settings: object) -> str:
        return self._node.send([json.dumps({"request": self._request, **settings})])

    def _text(self, files: list[str]) -> DataFrame:
        lines = self._node.spark.read.text([literally(file) for file in files], lineSep="\n")
        return lines.select(F.input_file_name().alias("file"), "value")

    def _parquet(self, source: Input, needed: Sequence[str] = ()) -> DataFrame:
        """As JSON Lines. Other columns are left unread, unless one is missing: the error should then list them all."""
        # Left to itself Spark passes over plain subfolders. Looking into them turns the columns of partitions off.
        frame = self._node.spark.read.parquet(source.pattern, recursiveFileLookup=source.is_nested)
        folded = {name.lower() for name in needed}
        is_pruned = folded and folded <= {name.lower() for name in frame.columns}
        names = [name for name in frame.columns if not is_pruned or name.lower() in folded]
        record = F.to_json(F.struct(*map(_column, names)), {"ignoreNullFields": "false"})
        return frame.select(F.input_file_name().alias("file"), record.alias("value"))


def _column(name: str) -> Column:
    return F.col("`" + name.replace("`", "``") + "`")


def _named(lines: DataFrame) -> DataFrame:
    """Puts the file's name on a line before each partition. A row's number in its partition is the id's low 33 bits."""
    is_first = F.monotonically_increasing_id() % (1 << 33) == 0
    return lines.select(
        F.when(is_first, F.concat("file", F.lit("\n"), "value")).otherwise(F.col("value")).alias("value")
    )


@contextmanager
def _whole_files(spark: SparkSession) -> Iterator[None]:
    settings = {**WHOLE_FILES, "spark.sql.files.maxPartitionNum": str(2**31 - 1)}
    before = {name: spark.conf.get(name, None) for name in settings}
    for name, value in settings.items():
        spark.conf.set(name, value)
    try:
        yield
    finally:
        for name, earlier in before.items():
            if earlier is None:
                spark.conf.unset(name)
            else:
                spark.conf.set(name, earlier)
