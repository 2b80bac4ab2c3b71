"""What `basketmine spark` hands to spark-submit: submit.py JOB_FILE. Events go to standard output, a line each."""

import json
import sys
import traceback
from pathlib import Path

from pyspark.sql import SparkSession

from basketmine_spark import BasketmineError
from basketmine_spark.job import run_job

# Spark's log shares the stream.
EVENT_MARK = "@basketmine "
SHOWN_CAUSES = 5


def report(**event: object) -> None:
    print(EVENT_MARK + json.dumps(event), flush=True)


def main(job_file: Path) -> int:
    job = json.loads(job_file.read_text(encoding="utf-8"))
    spark = SparkSession.builder.getOrCreate()
    try:
        report(manifest=run_job(spark, job, lambda phase: report(phase=phase)))
        return 0
    except BasketmineError as error:
        report(error={"code": error.code, "message": error._parts})
        return 1
    except Exception as error:
        traceback.print_exc()
        # Java's stack frames are indented.
        causes = dict.fromkeys(line[:500] for line in str(error).splitlines() if line[:1].strip())
        message = "\n".join(["The Spark job failed. --verbose shows its log.", *list(causes)[:SHOWN_CAUSES]])
        report(error={"code": "WORKER_FAILED", "message": message})
        return 1
    finally:
        spark.stop()


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
