"""One Spark session for many tests. Answers each JSON request on standard input with a line of JSON."""

from __future__ import annotations

import json
import platform
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from typing import Any
from unittest.mock import patch

from pyspark.ml.fpm import FPGrowth
from pyspark.sql import DataFrame, SparkSession

from basketmine_spark import BasketmineError, frequent_itemsets
from basketmine_spark.files import locate
from basketmine_spark.job import Job, Reading, run_job
from basketmine_spark.node import Lines

spark = SparkSession.builder.getOrCreate()
spark.sparkContext.setLogLevel("ERROR")
# Any task that wanted Python on an executor would fail.
spark.sparkContext.pythonExec = "/no/python"


def read(path: str, schema: str | None = None, query: str = "SELECT * FROM rows") -> DataFrame:
    """JSON Lines given a schema, and otherwise Parquet."""
    (spark.read.json(path, schema=schema) if schema else spark.read.parquet(path)).createOrReplaceTempView("rows")
    return spark.sql(query)


def listed(itemsets: DataFrame) -> object:
    return {"schema": itemsets.schema.simpleString(), "rows": itemsets.collect()}


class FaultyFileSystem:
    """Hadoop's, but it will not rename a path with one of these endings, or list one that holds `unseen`."""

    def __init__(self, system: Any, unrenamed: list[str], unseen: str | None) -> None:
        self._system, self._unrenamed, self._unseen = system, tuple(unrenamed), unseen

    def __getattr__(self, name: str) -> Any:
        return getattr(self._system, name)

    def rename(self, old: Any, new: Any) -> bool:
        return not str(old).endswith(self._unrenamed) and bool(self._system.rename(old, new))

    def listStatus(self, path: Any) -> list[Any]:
        return [each for each in self._system.listStatus(path) if not self._unseen or self._unseen not in str(each)]


def job(job: Job, unrenamed: list[str] | None = None, unseen: str | None = None) -> Reading:
    def locate_faulty(spark: SparkSession, name: str) -> tuple[Any, Any]:
        system, path = locate(spark, name)
        return FaultyFileSystem(system, unrenamed or [], unseen), path

    readings: list[Reading] = []
    with patch("basketmine_spark.output.locate", locate_faulty):
        run_job(spark, job, lambda _: None, readings.append)
    return readings[0]


def frame(table: dict[str, str], options: dict[str, Any]) -> object:
    return listed(frequent_itemsets(read(**table), **options))


def connect() -> object:
    """Stands in for a DataFrame of Spark Connect, whose module does not load without pandas and gRPC."""
    kind = type("DataFrame", (), {"__module__": "pyspark.sql.connect.dataframe"})
    return frequent_itemsets(kind(), min_count=1)


def mllib(table: dict[str, str], support: float) -> object:
    return listed(FPGrowth(minSupport=support).fit(read(**table)).freqItemsets)


def parquet(table: dict[str, str], path: str, by: list[str] | None = None) -> None:
    read(**table).write.parquet(path, mode="append", partitionBy=by)


def versions() -> str:
    java = spark._jvm.System.getProperty("java.version")  # type: ignore[union-attr]
    return f"Spark {spark.version}, Python {platform.python_version()}, Java {java}"


@contextmanager
def configured(settings: dict[str, str]) -> Iterator[None]:
    """The scheduler reads some of its settings anew for each stage, from the context's own."""
    stores = {
        name: spark.conf if name.startswith("spark.sql.") else spark.sparkContext._jsc.sc().conf() for name in settings
    }
    before = {name: store.get(name) for name, store in stores.items()}
    for name, store in stores.items():
        store.set(name, settings[name])
    try:
        yield
    finally:
        for name, store in stores.items():
            store.set(name, str(before[name]))


ANSWERS: dict[str, Callable[..., object]] = {
    each.__name__: each for each in (job, frame, connect, mllib, parquet, versions)
}

for line in sys.stdin:
    request = json.loads(line)
    try:
        # With `unstored`, whatever is read twice is computed twice, as if every stored partition were lost at once.
        storing = patch.object(Lines, "kept", lambda lines: lines) if request.pop("unstored", False) else nullcontext()
        with configured(request.pop("settings", {})), storing:
            reply = {"result": ANSWERS[request.pop("do")](**request)}
    except BasketmineError as error:
        reply = {"error": {"code": error.code, "message": str(error)}}
    except Exception as error:
        reply = {"error": {"message": f"{error!r} {error}"[:3000]}}
    print(json.dumps(reply), flush=True)
spark.stop()
