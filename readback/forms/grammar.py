"""A rule book as data: its forms, their fields and the purposes that word their text."""

from enum import StrEnum
from typing import Annotated, Self

from pydantic import BaseModel, ConfigDict, StringConstraints, model_validator

from readback.call import Speaker
from readback.forms.template import placeholders
from readback.forms.vocabulary import Wordings

GRAMMAR_VERSION = 1
RESERVED_NAMES = frozenset({"version", "form", "purpose", "text"})

Id = Annotated[str, StringConstraints(pattern=r"^[a-z0-9]+(-[a-z0-9]+)*$")]
FieldName = Annotated[str, StringConstraints(pattern=r"^[a-z][a-z0-9_]*$")]


class Strict(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


class FieldKind(StrEnum):
    NUMBER = "number"
    CODE = "code"
    DATE = "date"
    TIME = "time"
    PLACE = "place"
    KILOMETRE = "kilometre"
    LENGTH = "length"
    SPEED = "speed"
    CHOICE = "choice"
    WORDS = "words"
    NOTE = "note"
    """Kept with the authority, but not spoken."""


UNIT_OF_KIND = {FieldKind.KILOMETRE: "km", FieldKind.LENGTH: "m", FieldKind.SPEED: "km/h"}


class Field(Strict):
    name: FieldName
    kind: FieldKind
    label: str
    required: bool = True
    choices: tuple[str, ...] = ()
    say: str = ""
    """How a heading field is dictated, with {} for its value. The default is "label {}"."""
    cues: tuple[str, ...] = ()
    """Other words that may introduce it."""
    in_text: bool = False
    """Saying it within the text is enough."""
    call_sign: bool = False
    """The crew goes by this value on the radio."""

    @model_validator(mode="after")
    def _is_coherent(self) -> Self:
        if self.name in RESERVED_NAMES:
            raise ValueError(f"a field cannot be named {self.name}")
        if (self.kind is FieldKind.CHOICE) != bool(self.choices):
            raise ValueError("a field has choices if, and only if, its kind is choice")
        if self.say and not self.say.endswith("{}"):
            raise ValueError("say must end with {}, which stands for the value")
        return self

    @property
    def introduction(self) -> str:
        return self.say.removesuffix("{}").strip() or self.label.capitalize()


class Purpose(Strict):
    id: Id
    title: str
    fields: tuple[Field, ...] = ()
    text: str


class Form(Strict):
    id: Id
    title: str
    dictated_by: Speaker = Speaker.CONTROLLER
    fields: tuple[Field, ...]
    purposes: tuple[Purpose, ...] = ()

    @model_validator(mode="after")
    def _is_coherent(self) -> Self:
        for field in self.fields:
            if field.kind in (FieldKind.CHOICE, FieldKind.WORDS):
                raise ValueError(f"{field.name}: a {field.kind} field belongs to a purpose")
        _require_unique([field.name for field in self.fields])
        _require_unique([purpose.id for purpose in self.purposes])
        for purpose in self.purposes:
            names = [field.name for field in self.fields + purpose.fields]
            _require_unique(names)
            used = placeholders(purpose.text)
            if unknown := used - set(names):
                raise ValueError(f"the text of {purpose.id} names no field: {min(unknown)}")
            spoken = {field.name for field in purpose.fields if field.kind is not FieldKind.NOTE}
            if unused := spoken - used:
                raise ValueError(f"the text of {purpose.id} leaves out {min(unused)}")
        return self

    def purpose(self, purpose_id: str) -> Purpose | None:
        return next((purpose for purpose in self.purposes if purpose.id == purpose_id), None)


class Grammar(Strict):
    version: int = GRAMMAR_VERSION
    id: Id
    title: str
    vocabulary: Wordings = Wordings()
    forms: tuple[Form, ...]

    @model_validator(mode="after")
    def _is_coherent(self) -> Self:
        _require_unique([form.id for form in self.forms])
        return self


def _require_unique(names: list[str]) -> None:
    if repeated := [name for name in names if names.count(name) > 1]:
        raise ValueError(f"{repeated[0]} is declared twice")
