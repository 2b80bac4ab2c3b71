"""polars_rules.py FILE BASKET ITEM MIN_COUNT MIN_CONFIDENCE: rules as JSON Lines, by polars and PyFIM."""

import gc
import json
import resource
import sys
from pathlib import Path

import fim
import polars as pl


def peak_bytes() -> int:
    """The twin of bench/support/peak-memory.cjs."""
    if sys.platform != "linux":
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return 1024 * int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0])


def main() -> None:
    gc.disable()
    path, basket, item, min_count, min_confidence = sys.argv[1:]
    lines = pl.scan_csv(path, infer_schema=False).select(basket, pl.col(item).str.strip_chars()).drop_nulls()
    baskets = lines.group_by(basket).agg(item).collect()[item].to_list()
    # Mode "o" takes the support of a whole rule, and not that of its antecedent.
    rules = fim.arules(baskets, supp=-int(min_count), conf=100 * float(min_confidence), zmin=2, mode="o", report="a")
    for consequent, antecedent, count in rules:
        print(json.dumps({"antecedent": antecedent, "consequent": [consequent], "count": count}))
    print("peak", peak_bytes(), file=sys.stderr)


if __name__ == "__main__":
    main()
