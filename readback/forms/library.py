"""Finds the grammars: those that ship with Readback, then the user's own."""

from collections.abc import Iterable
from functools import cache
from pathlib import Path

from platformdirs import user_config_path

from readback.files.document import read_document
from readback.forms.grammar import GRAMMAR_VERSION, Grammar
from readback.forms.vocabulary import Vocabulary, Wordings

_PACKAGE = Path(__file__).parents[1]
# A wheel carries grammars/ inside the package; a checkout keeps it alongside.
BUNDLED = next(p for p in (_PACKAGE / "grammars", _PACKAGE.parent / "grammars") if p.is_dir())


def user_grammar_folder() -> Path:
    return user_config_path("readback") / "grammars"


def load_grammar(path: Path) -> Grammar:
    document = read_document(path)
    document.require_version(GRAMMAR_VERSION)
    return document.validated(Grammar)


def load_grammars(extra: Iterable[Path] = ()) -> tuple[Grammar, ...]:
    """Every grammar in force. A later one replaces an earlier one with the same id."""
    own = [*sorted(user_grammar_folder().glob("*.y*ml")), *extra]
    by_id = {grammar.id: grammar for grammar in (*_bundled(), *map(load_grammar, own))}
    return tuple(by_id.values())


def vocabulary_of(grammar: Grammar) -> Vocabulary:
    return _vocabulary(grammar.vocabulary.model_dump_json())


@cache
def _bundled() -> tuple[Grammar, ...]:
    return tuple(load_grammar(path) for path in sorted(BUNDLED.glob("*.yaml")))


@cache
def _vocabulary(own_wordings: str) -> Vocabulary:
    common = read_document(BUNDLED / "common" / "vocabulary.yaml").validated(Wordings)
    return Vocabulary(common, Wordings.model_validate_json(own_wordings))
