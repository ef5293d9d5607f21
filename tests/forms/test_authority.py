import pytest

from readback import InputError
from readback.forms.authority import load_authority, make_authority
from tests.check.calls import AUTHORITY


@pytest.mark.parametrize(
    ("field", "typed", "value"),
    [
        ("date", "5 Aug 26", "2026-08-05"),
        ("date", "05/08/2026", "2026-08-05"),
        ("date", "Wednesday, 5th of August 2026", "2026-08-05"),
        ("date", "2026-08-05 00:00:00", "2026-08-05"),
        ("time_issued", "0940", "09:40"),
        ("time_issued", "9:40:00", "09:40"),
        ("time_issued", "2.35 PM", "14:35"),
        ("train", "0830", "0830"),
        ("locomotive", "nr 74", "NR74"),
    ],
)
def test_values_as_people_type_them(field, typed, value):
    assert make_authority(AUTHORITY | {field: typed}).values[field] == value


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"form": "ticket"}, "unknown form 'ticket'; the forms are .*artc-train-authority"),
        ({"date": "03/14/2026"}, "date: '03/14/2026' is not a date"),
        ({"date": "30 Feb 26"}, "is not a date"),
        ({"time_issued": "25:00"}, "time_issued: .* not a 24-hour time"),
        ({"number": "forty"}, "number: .* not a number"),
        ({"train": "83?5"}, "train: "),
        ({"train": None}, "train is missing"),
        ({"text": " "}, "text is missing"),
        ({"text": "A " * 2000}, "limit of 2000"),
        ({"text": "AND THEN THE"}, "nothing to check"),
        ({"locomotiv": "G528"}, "did you mean locomotive"),
        ({"purpose": "fly"}, "unknown purpose"),
        ({"version": 2}, "needs a newer Readback"),
    ],
)
def test_invalid_authorities(change, message):
    with pytest.raises(InputError, match=message):
        make_authority(AUTHORITY | change)


def test_an_error_gives_the_file_and_line(tmp_path):
    path = tmp_path / "42.yaml"
    path.write_text(
        "".join(f"{key}: {value}\n" for key, value in (AUTHORITY | {"date": "soon"}).items())
    )
    with pytest.raises(InputError, match=r"42\.yaml, line 3: date"):
        load_authority(path)


def test_a_purpose_words_the_text():
    data = AUTHORITY | {"text": None, "purpose": "proceed"}
    assert make_authority(data).text == "PROCEED FROM MAROONA TO GLENTHOMPSON"
    authority = make_authority(data | {"after_train": "9762"})
    assert authority.text == AUTHORITY["text"]
    assert make_authority(authority.to_data()) == authority
