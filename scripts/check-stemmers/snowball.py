"""Prints, as JSON, each language's commonest words with their stems from Snowball."""

import gettext
import json
import sys
import unicodedata
from collections import Counter
from importlib.metadata import distribution, version
from pathlib import Path

import regex
import snowballstemmer
import wordfreq

WORD = regex.compile(r"\p{L}[\p{L}\p{M}]*")
WORDFREQ_CODES = {"no": "nb", "sr": "sh"}


def translated_words(code: str) -> list[str]:
    """Django's translations stand in for the languages that wordfreq lacks."""
    counts: Counter[str] = Counter()
    for path in sorted(Path(str(distribution("django").locate_file("django"))).glob(f"**/locale/{code}/*/*.mo")):
        with path.open("rb") as file:
            messages = vars(gettext.GNUTranslations(file))["_catalog"]
        for source, text in messages.items():
            if source:
                counts.update(WORD.findall(regex.sub(r"%\(\w+\)\w|\{\w*\}|<[^>]*>", " ", text).lower()))
    return [word for word, _ in counts.most_common()]


def common_words(code: str, count: int) -> list[str]:
    listed = WORDFREQ_CODES.get(code, code)
    if listed not in wordfreq.available_languages():
        return translated_words(code)[:count]
    # wordfreq's case folding takes ΐ apart and drops the final form of sigma, and real text has both.
    words = [unicodedata.normalize("NFKC", word) for word in wordfreq.top_n_list(listed, count)]
    words = [regex.sub("\N{GREEK SMALL LETTER SIGMA}$", "ς", word) for word in words]
    # Its Serbian is all in Latin letters.
    return [word for word in words if WORD.fullmatch(word)] + (translated_words(code) if code == "sr" else [])


def main() -> None:
    count, names = int(sys.argv[1]), json.loads(sys.argv[2])
    stems = {}
    for code, name in names.items():
        if name in snowballstemmer.algorithms():
            stemmer = snowballstemmer.stemmer(name)
            stems[code] = [(word, stemmer.stemWord(word)) for word in dict.fromkeys(common_words(code, count))]
    json.dump({"version": version("snowballstemmer"), "stems": stems}, sys.stdout)


main()
