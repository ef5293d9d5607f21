"""The screens as text, which also shows that none of them relies on colour.

After a deliberate change: pytest tests/console/test_snapshots.py --snapshot-update
"""

import pytest
from syrupy.extensions.single_file import SingleFileSnapshotExtension, WriteMode

from tests.console.shift import prepare, shift_at


class Screens(SingleFileSnapshotExtension):
    file_extension = "txt"
    _write_mode = WriteMode.TEXT


@pytest.mark.parametrize("size", [(80, 24), (120, 40)], ids=["80x24", "120x40"])
async def test_exchange(register, snapshot, size):
    prepare(register)
    screens = []
    async with shift_at(register, size=size) as shift:

        async def look(words):
            await shift.sees(words)
            while screens[-2:] != [shift.text] * 2:  # Until the layout has settled.
                screens.append(shift.text)
                await shift.pilot.pause(0.05)
            seen.append(shift.text)

        seen = []
        await shift.dictate_first()
        await look("dictate the authority")
        await shift.controller(f"{shift.script} Over.")
        await shift.crew(f"{shift.script.replace('O-O-N', 'O-N')} Over.")
        await look("MISMATCH")
        await shift.controller("Negative. At Maroona, M-A-R-O-O-N-A. Over.")
        await shift.crew("At Maroona, M-A-R-O-O-N-A. Over.")
        await look("Every field matches")
        await shift.confirm()
        await look("in effect")
    assert "\n\n".join(seen) + "\n" == snapshot.use_extension(Screens)
