import pytest

from readback.errors import InputError
from readback.evaluate.manifest import Clip, Kind, read_manifest


@pytest.fixture
def manifest(tmp_path):
    (tmp_path / "clips").mkdir()
    (tmp_path / "clips" / "a.wav").touch()

    def write(text, encoding="utf-8"):
        (tmp_path / "list.csv").write_text(text, encoding)
        return read_manifest(tmp_path / "list.csv")

    return write


def test_a_list_saved_on_windows_is_read(manifest, tmp_path):
    read = manifest(
        "Path;Kind;Value;Speaker;Form\r\nclips\\a.wav;Letters;m-a-r-o-n-a;Crew 1;Maroona\r\n"
        "clips/a.wav;digits;0800;;0800\r\nclips/a.wav;other;;;\r\n",
        "utf-16",
    )
    path = tmp_path / "clips" / "a.wav"
    assert read.clips == (
        Clip(path, Kind.LETTERS, "MARONA", "Crew 1", "MAROONA"),
        Clip(path, Kind.DIGITS, "0800"),
    )
    assert read.unlabelled_rows == 1


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("clips/b.wav,digits,12", "line 2: there is no recording 'clips/b.wav'"),
        ("clips/a.wav,number,12", "line 2: the kind 'number' is not one of"),
        ("clips/a.wav,digits,1.2E+05", "line 2: .* must be made of digits"),
        ("clips/a.wav,digits,", "nothing to measure"),
    ],
)
def test_a_bad_row_is_named(manifest, row, cause):
    with pytest.raises(InputError, match=cause):
        manifest(f"path,kind,value\n{row}\n")
