"""The output directory: JSON Lines part files, and a manifest that is written last."""

import json
import re
import uuid
from typing import Any

from pyspark.sql import SparkSession

from .errors import BasketmineError
from .files import locate
from .son import Result

MANIFEST = "_manifest.json"
FORMAT = 1
RESULT_FILE = re.compile(r"part-.*\.jsonl|_SUCCESS|_manifest\.json|\..*\.crc")
ITEMSETS_PER_PART = 1_000_000


class Output:
    """A directory that is new, empty or an earlier result. It is replaced only once the new result is complete."""

    def __init__(self, spark: SparkSession, directory: str) -> None:
        self._directory = directory
        self._system, self._path = locate(spark, directory)
        self._check_replaceable()

    def write(self, result: Result) -> dict[str, object]:
        """Returns the manifest."""
        system = self._system
        draft = self._path.suffix(f".{uuid.uuid4().hex}.partial")
        try:
            lines = result.lines.coalesce(1 + result.size // ITEMSETS_PER_PART)
            lines.write.text(draft.toString(), compression="none")
            manifest = _manifest(result, self._name_parts(draft))
            stream = system.create(draft.suffix(f"/{MANIFEST}"))
            stream.write(json.dumps(manifest, indent=2).encode() + b"\n")
            stream.close()

            self._check_replaceable()
            system.delete(self._path, True)
            self._rename(draft, self._path)
            return manifest
        finally:
            system.delete(draft, True)

    def _name_parts(self, draft: Any) -> list[str]:
        written = [status.getPath() for status in self._system.listStatus(draft)]
        parts = [path for path in written if path.getName().startswith("part-")]
        names = [f"part-{number:05}.jsonl" for number in range(len(parts))]
        for path, name in zip(parts, names, strict=True):
            self._rename(path, draft.suffix(f"/{name}"))
        return names

    def _rename(self, old: Any, new: Any) -> None:
        if not self._system.rename(old, new):
            raise BasketmineError("INVALID_INPUT", f"Could not rename {old} to {new}. Choose another --output.")

    def _check_replaceable(self) -> None:
        if not self._system.exists(self._path):
            return
        if self._system.getFileStatus(self._path).isDirectory():
            names = [status.getPath().getName() for status in self._system.listStatus(self._path)]
            if not names or (MANIFEST in names and all(RESULT_FILE.fullmatch(name) for name in names)):
                return
        raise BasketmineError(
            "INVALID_INPUT",
            f"{self._directory} exists, and holds something other than an earlier result. Choose another --output.",
        )


def _manifest(result: Result, parts: list[str]) -> dict[str, object]:
    stats = {"algorithm": "son", "workers": 0, "partitions": result.partitions, "passes": result.passes}
    manifest: dict[str, object] = {
        "format": FORMAT,
        "basketCount": result.basket_count,
        "minCount": result.min_count,
        "size": result.size,
        "parts": parts,
        "stats": stats,
    }
    if result.max_length:
        manifest["maxLength"] = result.max_length
    if result.spellings:
        manifest["spellings"] = result.spellings
    return manifest
