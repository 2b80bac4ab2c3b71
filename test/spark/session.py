"""One Spark session for many tests. Answers each JSON request on standard input with a line of JSON."""

import json
import sys
from typing import Any

from pyspark.ml.fpm import FPGrowth
from pyspark.sql import DataFrame, SparkSession

from basketmine_spark import BasketmineError, frequent_itemsets
from basketmine_spark.job import run_job

spark = SparkSession.builder.getOrCreate()
spark.sparkContext.setLogLevel("ERROR")
# Any task that wanted Python on an executor would fail.
spark.sparkContext.pythonExec = "/no/python"


def table(path: str, schema: str) -> DataFrame:
    return spark.read.json(path, schema=schema)


def listed(itemsets: DataFrame) -> object:
    return {"schema": itemsets.schema.simpleString(), "rows": itemsets.collect()}


def answer(request: dict[str, Any]) -> object:
    match request["do"]:
        case "job":
            return run_job(spark, request["job"], lambda _: None)
        case "frame":
            return listed(frequent_itemsets(table(**request["table"]), **request["options"]))
        case "mllib":
            return listed(FPGrowth(minSupport=request["support"]).fit(table(**request["table"])).freqItemsets)
        case "parquet":
            table(**request["table"]).write.parquet(request["path"])
            return None
        case other:
            raise ValueError(other)


for line in sys.stdin:
    try:
        reply = {"result": answer(json.loads(line))}
    except BasketmineError as error:
        reply = {"error": {"code": error.code, "message": str(error)}}
    except Exception as error:
        reply = {"error": {"message": f"{error!r} {error}"[:3000]}}
    print(json.dumps(reply), flush=True)
spark.stop()
