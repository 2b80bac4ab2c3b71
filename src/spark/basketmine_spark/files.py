"""Files on any file system that Spark knows, reached through Hadoop."""

import json
import math
import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from pyspark.sql import SparkSession

from .errors import BasketmineError
from .node import jvm_of

PARTITION_BYTES = 128 << 20
# Text shrinks about this much under compression.
COMPRESSION_RATIO = 4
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
class Input:
    """One argument: a file, or the files of a directory or pattern."""

    pattern: str
    """What Spark's readers take for it."""
    files: list[str]
    is_parquet: bool
    is_nested: bool
    """Whether it has subfolders that are not partitions, such as `year=2024`."""


def locate(spark: SparkSession, name: str) -> tuple[Any, Any]:
    """Hadoop's file system and full path for a name."""
    path = jvm_of(spark).org.apache.hadoop.fs.Path(name)
    system = path.getFileSystem(spark._jsparkSession.sessionState().newHadoopConf())
    return system, system.makeQualified(path)


def partitions_for(spark: SparkSession, files: Iterable[str]) -> int:
    """One for each core at least, and enough that each takes about 128 MB of input."""
    size = 0
    for name in files:
        system, path = locate(spark, name)
        size += system.getFileStatus(path).getLen() * (COMPRESSION_RATIO if _is_packed(name) else 1)
    return max(spark.sparkContext.defaultParallelism, math.ceil(size / PARTITION_BYTES))


def open_input(spark: SparkSession, name: str) -> Input:
    system, path = locate(spark, name)
    is_literal = system.exists(path)
    if is_literal and _is_hidden(path.getName()):
        raise _refusal(name, "has a name that begins with _ or a dot, which Spark would pass over. Rename it.")
    matches = [system.getFileStatus(path)] if is_literal else system.globStatus(path)
    if not matches:
        raise _refusal(name, f"does not exist. Spark looked for {path}.")

    starts = {str(file): _start_of(system, file) for file in _files_under(system, matches)}
    for file, start in starts.items():
        _check_format(file, start)
        _check_compression(file, start)
    is_parquet = any(start.startswith(PARQUET) for start in starts.values())
    roots = {str(match.getPath()) for match in matches}
    is_nested = any(_is_in_plain_subfolder(file, roots) for file in starts)
    return Input(literally(str(path)) if is_literal else str(path), sorted(starts), is_parquet, is_nested)


def literally(path: str) -> str:
    """The pattern that matches this path alone."""
    return re.sub(r"[{}\[\]*?\\]", r"\\\g<0>", path)


def _files_under(system: Any, statuses: Iterable[Any]) -> Iterable[Any]:
    for status in statuses:
        if _is_hidden(status.getPath().getName()):
            continue
        if status.isDirectory():
            yield from _files_under(system, system.listStatus(status.getPath()))
        elif status.getLen() > 0:
            yield status.getPath()


def _is_in_plain_subfolder(file: str, roots: set[str]) -> bool:
    if file in roots:
        return False
    folder = file.rpartition("/")[0]
    while folder not in roots and "=" in folder.rpartition("/")[2]:
        folder = folder.rpartition("/")[0]
    return folder not in roots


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


def _start_of(system: Any, path: Any) -> bytes:
    stream = system.open(path)
    try:
        return bytes(stream.readNBytes(16))
    finally:
        stream.close()


def _is_hidden(name: str) -> bool:
    return name.startswith(".") or (name.startswith("_") and "=" not in name)


def _is_packed(name: str) -> bool:
    return name.endswith((".gz", ".bz2", ".zst", ".parquet"))


def _refusal(name: str, problem: str) -> BasketmineError:
    return BasketmineError("INVALID_INPUT", f"{json.dumps(name, ensure_ascii=False)} {problem}")
