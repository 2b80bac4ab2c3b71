"""From files to rows. Spark reads and decompresses; the Node script cuts the cells, as it would on one machine."""

from __future__ import annotations

import json
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from functools import reduce
from typing import Any, TypedDict

from pyspark.sql import DataFrame, SparkSession
from pyspark.sql import functions as F

from .errors import changed_input
from .files import File, configured, literally, locate, open_input, reader_of, start_of
from .node import Lines, Node, failing_where, is_among
from .parquet import Parquet

# A file's columns are found within this many lines.
HEAD_LINES = 5000
# A task that reads a piece of a file is sent this much of its start, from which it learns how the file is written.
HEAD_BYTES = 1 << 19
# Every executor is sent the start of every split file, so their number is bounded. This many give enough tasks.
MOST_SPLIT_FILES = 64
LARGER_THAN_ANY_FILE = str(1 << 44)
# Begins the line with which every task ends its rows. src/spark/steps/rows.ts prints it.
TALLY_MARK = "#"
UNSAFE_PIECE = "#unsafe"
NO_INPUT = "#empty"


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

    tallies: list[dict[str, Any]]
    """What each task of the latest `rows` read and skipped: a `TaskTally` of src/spark/summary.ts."""

    def __init__(self, node: Node, names: Sequence[str], request: Request, is_joined: bool = False) -> None:
        self._is_joined = is_joined
        self._node = node
        self._request = request
        self._inputs = [open_input(node.spark, name) for name in names]
        self._kept: list[Lines] = []
        self._digests: dict[Lines, list[str]] = {}
        self.files = [file for each in self._inputs for file in each.files]
        self.tallies = []

    def columns_among(self, names: list[str]) -> set[str]:
        """Those of these columns that the first file has."""
        node = self._node
        first = next((each for each in self._inputs if each.files), None)
        if first is None or not names:
            return set()
        settings = {"file": self._settings(cells=names), "isJoined": self._is_joined}
        if first.is_parquet:
            parquet = node.send([Parquet(node.spark, first, names).description()])
            found = node.pipe_bytes(
                node.spark.range(0, 1, 1, 1).select(F.lit("")), "columns", parquet=parquet, **settings
            )
        else:
            with _a_task_for_each(node.spark, "file"):
                found = node.pipe_bytes(_text(node.spark, first.files[:1], HEAD_LINES), "columns", **settings)
        return {names[int(row["value"])] for row in found.frame().collect()}

    def rows(self, cells: list[str], where: Sequence[Condition] = ()) -> DataFrame:
        """The rows that pass: these columns as JSON strings in `cell0` and so on, and such strings in `items`."""
        node = self._node
        conditions = [(each["column"], each["wanted"]) for each in where]
        settings = self._settings(cells=cells, where=conditions)

        def parsed(lines: DataFrame, **more: str) -> Lines:
            self._kept.append(node.pipe_bytes(lines, "rows", file=settings, isJoined=self._is_joined, **more).kept())
            return self._kept[-1]

        options = self._request["options"]
        sources = [str(options[name]) for name in ("item", "text") if name in options]
        needed = [*cells, *sources, *(name for name, _ in conditions)] if sources or self._is_joined else []
        tables = [Parquet(node.spark, each, needed) for each in self._inputs if each.is_parquet]
        tallies = self._parse_all(
            [parsed(each.lines, parquet=node.send([each.description()])) for each in tables], parsed
        )
        ends = [line for lines in tallies.values() for line in lines]
        self.tallies = [json.loads(line[len(TALLY_MARK) :]) for line in ends if line != NO_INPUT]

        # A task that is computed again must give the rows of some task. `verify` checks that they are its own.
        digests = set(_digests_in(ends))
        if len(digests) > 1:
            self._digests.update({part: _digests_in(lines) for part, lines in tallies.items()})
        line = F.col("value")
        is_other = line.startswith(TALLY_MARK) & ~is_among(F.substring_index(line, ",", 1), digests)
        lines = failing_where(reduce(DataFrame.union, map(Lines.frame, tallies)), is_other, changed_input())
        fields = lines.where(~line.startswith(TALLY_MARK)).select(F.split(line, "\t").alias("fields"))
        names = [f"cell{at}" for at in range(len(cells))] + ([] if self._is_joined else ["items"])
        return fields.select(*(F.col("fields")[at].alias(name) for at, name in enumerate(names)))

    def verify(self) -> None:
        """Fails unless every task still has the rows that it first had. Call it after the rows have been used."""
        if not self._digests:
            return
        for part, lines in _tallies_of(list(self._digests)).items():
            if _digests_in(lines) != self._digests[part]:
                raise changed_input()

    def release(self) -> None:
        for lines in self._kept:
            lines.release()

    def _parse_all(self, parts: list[Lines], parsed: Callable[..., Lines]) -> dict[Lines, list[str]]:
        """The tallies of `parts` and of the text files. A file whose pieces prove unsafe is read again, whole."""
        spark = self._node.spark
        texts = [file for each in self._inputs if not each.is_parquet for file in each.files]

        def whole(files: list[File]) -> Lines:
            with _a_task_for_each(spark, "file"):
                return parsed(_text(spark, files))

        def in_pieces(file: File) -> Lines:
            with _a_task_for_each(spark, "piece"):
                system, _ = locate(spark, file.name)
                head = self._node.send_bytes(start_of(spark, system, file, HEAD_BYTES))
                return parsed(_text(spark, [file]), head=head, size=file.size)

        large = _worth_splitting(spark, texts)
        split = {in_pieces(texts[at]): texts[at] for at in large}
        tallies = _tallies_of([*split, *parts, whole([file for at, file in enumerate(texts) if at not in large])])
        if unsafe := [part for part in split if UNSAFE_PIECE in tallies[part]]:
            for part in unsafe:
                part.release()
                del tallies[part]
            tallies |= _tallies_of([whole([split[part] for part in unsafe])])
        return tallies

    def _settings(self, **settings: object) -> str:
        return self._node.send([json.dumps({"request": self._request, **settings})])


def _worth_splitting(spark: SparkSession, files: list[File]) -> list[int]:
    """The places of the largest plain files that are over Spark's size for a task."""
    piece_bytes = spark._jsparkSession.sessionState().conf().filesMaxPartitionBytes()
    large = [at for at, file in enumerate(files) if file.size > piece_bytes and not file.is_packed]
    return sorted(sorted(large, key=lambda at: -files[at].size)[:MOST_SPLIT_FILES])


def _tallies_of(parts: list[Lines]) -> dict[Lines, list[str]]:
    """Computes the parts in one job, and returns the last lines of each one's tasks, in the tasks' order."""
    marked = [
        part.frame().where(F.col("value").startswith(TALLY_MARK)).withColumn("part", F.lit(at))
        for at, part in enumerate(parts)
    ]
    tallies: dict[Lines, list[str]] = {part: [] for part in parts}
    for row in reduce(DataFrame.union, marked).collect():
        tallies[parts[row["part"]]].append(row["value"])
    return tallies


def _digests_in(tallies: list[str]) -> list[str]:
    """Each line up to its first comma, which is the part that depends on the task's rows alone."""
    return [line.partition(",")[0] for line in tallies]


def _text(spark: SparkSession, files: list[File], limit: int | None = None) -> DataFrame:
    """The lines. Before each task's first comes one that says where it starts and ends, and in which file."""
    names = [file.name for file in files]
    start = F.input_file_block_start()
    place = F.concat_ws(" ", start, start + F.input_file_block_length(), F.input_file_name())
    lines = (
        reader_of(spark, names)
        .text([literally(name) for name in names], lineSep="\n")
        .select(place.alias("place"), "value")
    )
    if limit:
        lines = lines.limit(limit)
    # A row's number in its partition is the id's low 33 bits.
    is_first = F.monotonically_increasing_id() % (1 << 33) == 0
    return lines.select(F.when(is_first, F.concat("place", F.lit("\n"), "value")).otherwise(F.col("value")))


def _a_task_for_each(spark: SparkSession, unit: str) -> AbstractContextManager[None]:
    """Keeps Spark from giving a task several files or pieces. `unit` is "file" or "piece"."""
    settings = {
        "spark.sql.files.openCostInBytes": LARGER_THAN_ANY_FILE,
        "spark.sql.files.maxPartitionNum": str(2**31 - 1),
        **({"spark.sql.files.maxPartitionBytes": LARGER_THAN_ANY_FILE} if unit == "file" else {}),
    }
    return configured(spark, settings)
