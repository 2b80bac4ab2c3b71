"""Exact frequent itemsets on Apache Spark: SON, with both phases in basketmine's WebAssembly core."""

from .dataframe import frequent_itemsets
from .errors import BasketmineError

__all__ = ["BasketmineError", "frequent_itemsets"]
