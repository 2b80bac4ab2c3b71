"""time_miners.py FOLDER SUPPORT MINER...: times each miner from a cached DataFrame to collected itemsets."""

import json
import sys
import time
from collections.abc import Callable
from pathlib import Path

from pyspark.ml.fpm import FPGrowth
from pyspark.sql import DataFrame, SparkSession
from pyspark.sql import functions as F

from basketmine_spark import frequent_itemsets

WARM_UP_BASKETS = 2000
WARM_UP_SUPPORT = 0.1

MINERS: dict[str, Callable[[DataFrame, float], DataFrame]] = {
    "basketmine": lambda baskets, support: frequent_itemsets(baskets, min_support=support),
    "mllib": lambda baskets, support: FPGrowth(minSupport=support).fit(baskets).freqItemsets,
}


def main(folder: Path, support: float, miners: list[str]) -> None:
    spark = SparkSession.builder.getOrCreate()
    spark.sparkContext.setLogLevel("ERROR")
    lines = spark.read.text(str(folder / "baskets.txt")).repartition(spark.sparkContext.defaultParallelism)
    baskets = lines.select(F.split("value", " ").alias("items")).cache()
    baskets.count()

    seconds = {}
    for miner in miners:
        # Start-up is not counted, and that includes the JVM's first compilations.
        MINERS[miner](baskets.limit(WARM_UP_BASKETS), WARM_UP_SUPPORT).collect()
        started = time.perf_counter()
        rows = MINERS[miner](baskets, support).collect()
        seconds[miner] = time.perf_counter() - started
        (folder / f"{miner}.json").write_text(json.dumps(rows))
    print(json.dumps(seconds))


if __name__ == "__main__":
    main(Path(sys.argv[1]), float(sys.argv[2]), sys.argv[3:])
