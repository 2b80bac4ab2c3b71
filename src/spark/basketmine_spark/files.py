"""Files on any file system that Spark knows, reached through Hadoop."""

from __future__ import annotations

import json
import math
import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any
from urllib.parse import unquote

from pyspark.sql import DataFrame, DataFrameReader, SparkSession

from .errors import BasketmineError
from .node import jvm_of

PARTITION_BYTES = 128 << 20
# Text shrinks about this much under compression.
COMPRESSION_RATIO = 4
PACKED_ENDINGS = (".gz", ".bz2", ".zst", ".lz4", ".snappy", ".deflate", ".parquet")
WITHOUT_CHECKSUMS = {"fs.file.impl": "org.apache.hadoop.fs.RawLocalFileSystem", "fs.file.impl.disable.cache": "true"}
SIGNATURE_BYTES = 16
PARQUET = b"PAR1\x15"
ARROW = (b"ARROW1\0", b"\xff\xff\xff\xff")
OLD_WORKBOOK = b"\xd0\xcf\x11\xe0"
# A newer workbook starts as any zip does.
WORKBOOK_NAME = r"(?i)\.(xls[xmb]?|ods|numbers)$"
# The first bytes of each kind of compressed file, and the ending by which Spark knows it.
COMPRESSIONS = {
    "gzip": (rb"\x1f\x8b", ".gz"),
    "bzip2": (rb"BZh[1-9]1AY&SY", ".bz2"),
    "zstd": (rb"\x28\xb5\x2f\xfd", ".zst"),
    "zip": (rb"PK\x03\x04", None),
    "xz": (rb"\xfd7zXZ\x00", None),
}


@dataclass(frozen=True)
class File:
    name: str
    """Its full path, with a scheme and with no escapes."""
    size: int

    @property
    def is_packed(self) -> bool:
        return self.name.endswith(PACKED_ENDINGS)


@dataclass(frozen=True)
class Input:
    """One argument: a file, or the files of a directory or pattern."""

    name: str
    roots: list[str]
    """The files and directories that it names."""
    files: list[File]
    is_parquet: bool
    is_nested: bool
    """Whether its subfolders are anything but the partitions of one table, such as `year=2024`."""


@contextmanager
def configured(spark: SparkSession, settings: Mapping[str, str]) -> Iterator[None]:
    """Changes the session's settings for a while."""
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


def path_of(spark: SparkSession, name: str) -> Any:
    return jvm_of(spark).org.apache.hadoop.fs.Path(name)


def locate(spark: SparkSession, name: str) -> tuple[Any, Any]:
    """Hadoop's file system and full path for a name."""
    # Hadoop would take the start of `10:30.csv` for a scheme.
    is_relative_with_colon = re.match(r"[^/]*:", name) and not re.match(r"[A-Za-z][\w+.-]*:/", name)
    path = path_of(spark, "." if is_relative_with_colon else name)
    system = path.getFileSystem(spark._jsparkSession.sessionState().newHadoopConf())
    full = system.makeQualified(path)
    return system, path_of(spark, f"{full}/{name}") if is_relative_with_colon else full


def reader_of(spark: SparkSession, names: Iterable[str]) -> DataFrameReader:
    """`names` are the files that it will open."""
    return spark.read.options(**WITHOUT_CHECKSUMS) if any(map(_defeats_checksums, names)) else spark.read


def literally(name: str) -> str:
    """The pattern that matches this full path alone. Spark's readers take every path for a pattern."""
    pattern = re.sub(r"[{}\[\]*?\\]", r"\\\g<0>", name)
    if pattern != name and ":" in re.sub(r"^[^/]*(//[^/]*)?", "", name):
        raise _refusal(name, "has both a colon and one of {}[]*?\\ in its path, which Spark cannot open. Rename it.")
    return pattern


def start_of(spark: SparkSession, system: Any, file: File, length: int) -> bytes:
    path = path_of(spark, file.name)
    stream = (system.getRawFileSystem() if _defeats_checksums(file.name) else system).open(path)
    try:
        return bytes(jvm_of(spark).org.apache.commons.io.IOUtils.toByteArray(stream, min(length, file.size)))
    finally:
        stream.close()


def files_of(frame: DataFrame) -> list[File]:
    """The files that a DataFrame reads, as far as Spark knows."""
    spark = frame.sparkSession
    # Their names come as URLs, with escapes.
    located = (locate(spark, unquote(url)) for url in frame.inputFiles())
    return [File(str(path), system.getFileStatus(path).getLen()) for system, path in located if system.exists(path)]


def partitions_for(spark: SparkSession, files: Iterable[File]) -> int:
    """One for each core at least, and enough that each takes about 128 MB of input."""
    size = sum(file.size * (COMPRESSION_RATIO if file.is_packed else 1) for file in files)
    return max(spark.sparkContext.defaultParallelism, math.ceil(size / PARTITION_BYTES))


def open_input(spark: SparkSession, name: str) -> Input:
    system, path = locate(spark, name)
    is_literal = system.exists(path)
    if is_literal and _is_hidden(path.getName()):
        raise _refusal(
            name, "has a name that begins with _ or a dot, or ends in ._COPYING_. Spark would skip it. Rename it."
        )
    matches = [system.getFileStatus(path)] if is_literal else _matches(spark, system, path)
    if not matches:
        raise _refusal(name, f"does not exist. Spark looked for {path}.")

    files = sorted(_files_under(system, matches), key=lambda file: file.name)
    starts = [start_of(spark, system, file, SIGNATURE_BYTES) for file in files]
    for file, start in zip(files, starts):
        _check_format(file.name, start)
        _check_compression(file.name, start)
    is_parquet = any(start.startswith(PARQUET) for start in starts)
    roots = {str(match.getPath()) for match in matches if not _is_hidden(match.getPath().getName())}
    # Spark would skip a file that lies above the partitions.
    partitionings = {_partition_columns(file.name, roots) for file in files}
    is_nested = None in partitionings or len(partitionings) > 1
    return Input(name, sorted(roots), files, is_parquet, is_nested)


def _matches(spark: SparkSession, system: Any, pattern: Any) -> list[Any]:
    """The status of each path that a pattern matches. Hadoop's own search fails at any name with a colon."""
    hadoop = jvm_of(spark).org.apache.hadoop.fs
    whole = pattern.toUri().getPath()
    root = str(pattern)[: -len(whole)]
    found = {}
    for expanded in hadoop.GlobExpander.expand(whole):
        # What comes before the first wildcard is not listed, since that may not be allowed.
        plain, *names = re.split(r"/(?=[^/]*[{\[*?\\])", expanded, maxsplit=1)
        start = path_of(spark, root + (plain or "/"))
        statuses = [system.getFileStatus(start)] if system.exists(start) else []
        for name in names[0].split("/") if names else []:
            wanted = hadoop.GlobFilter(name)
            folders = [status.getPath() for status in statuses if status.isDirectory()]
            statuses = [status for folder in folders for status in system.listStatus(folder, wanted)]
        found.update({str(status.getPath()): status for status in statuses})
    return list(found.values())


def _defeats_checksums(name: str) -> bool:
    """Hadoop cannot form the name of a local file's checksums if the file's own has a colon."""
    return name.startswith("file:") and ":" in name.rpartition("/")[2]


def _files_under(system: Any, statuses: Iterable[Any]) -> Iterable[File]:
    for status in statuses:
        if _is_hidden(status.getPath().getName()):
            continue
        if status.isDirectory():
            yield from _files_under(system, system.listStatus(status.getPath()))
        elif status.getLen() > 0:
            yield File(str(status.getPath()), status.getLen())


def _partition_columns(file: str, roots: set[str]) -> tuple[str, ...] | None:
    """The names in its folders such as `year=2024`. None if it lies in a subfolder of another kind."""
    names = []
    folder = file if file in roots else file.rpartition("/")[0]
    while folder not in roots:
        folder, _, name = folder.rpartition("/")
        if "=" not in name:
            return None
        names.append(name.partition("=")[0])
    return tuple(names)


def _check_format(name: str, start: bytes) -> None:
    if start.startswith(OLD_WORKBOOK) or (start.startswith(b"PK\x03\x04") and re.search(WORKBOOK_NAME, name)):
        raise _refusal(name, "is a workbook, which Spark cannot read. Save the sheet as CSV.")
    if start.startswith(ARROW):
        raise _refusal(name, "is an Arrow or Feather file, which Spark cannot read. Write it as Parquet.")


def _check_compression(name: str, start: bytes) -> None:
    """Spark goes by the name alone, and would mine the packed bytes of a misnamed file as text."""
    for kind, (signature, ending) in COMPRESSIONS.items():
        is_packed = re.match(signature, start) is not None
        if is_packed and ending is None:
            raise _refusal(name, f"is a {kind} archive, which Spark cannot read. Unpack it, or pack it with gzip.")
        if ending and is_packed and not name.endswith(ending):
            raise _refusal(
                name, f"is compressed with {kind}, which Spark knows only by name. End its name in {ending}."
            )
    for kind, (signature, ending) in COMPRESSIONS.items():
        if ending and name.endswith(ending) and not re.match(signature, start):
            raise _refusal(name, f"is not compressed with {kind}, as its name tells Spark. Take {ending} off its name.")


def _is_hidden(name: str) -> bool:
    return name.startswith(".") or name.endswith("._COPYING_") or (name.startswith("_") and "=" not in name)


def _refusal(name: str, problem: str) -> BasketmineError:
    return BasketmineError("INVALID_INPUT", f"{json.dumps(name, ensure_ascii=False)} {problem}")
