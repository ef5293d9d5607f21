import numpy as np
import pytest
from ctranslate2 import StorageView
from faster_whisper import WhisperModel

pytestmark = pytest.mark.model
INT8_ROUNDING = 0.12
"""Sums in another order round to other bytes, and by how much depends on the processor."""


@pytest.fixture(scope="module")
def whisper(checker):
    return checker.recogniser.whisper


@pytest.fixture(scope="module")
def encoding(whisper, say):
    return whisper.encode(say("Wait at the signal until the other train has gone."))


def test_it_agrees_with_the_decoder_in_faster_whisper(whisper, encoding, ready_folder):
    opening = whisper.opening("")
    theirs = WhisperModel(str(ready_folder), "cpu", compute_type="int8").model
    states = StorageView.from_array(encoding.states[None].astype(np.float32))
    tokens = theirs.generate(states, [opening], beam_size=1)[0].sequences_ids[0]
    assert "signal" in whisper.text(tokens)
    their_chances = theirs.align(states, opening[:-1], [tokens], 300)[0].text_token_probs

    tree = whisper.tree(encoding)
    log_probs = tree.decoder.next_log_probs(tree.read(opening + tokens)[len(opening) - 1 : -1])
    chances = np.exp(log_probs[:, : whisper.end_token])
    chances /= chances.sum(axis=1, keepdims=True)
    assert chances[range(len(tokens)), tokens] == pytest.approx(their_chances, abs=INT8_ROUNDING)


def test_a_branch_is_scored_as_if_it_were_alone(whisper, encoding):
    opening = whisper.opening("")

    def grown(*texts):
        tree = whisper.tree(encoding)
        root = tree.read(opening)[-1]
        tree.read(whisper.tokens(" Never mind"), root)
        return tree.fork(root).grow([(root, whisper.tokens(text)) for text in texts])

    texts = [" Wait at the signal", " Wait at the station", " Go"]
    together = grown(*texts)
    assert together[0][1] is together[1][1]
    among_others = grown(" Wait at the points", texts[1], " Stop")
    assert np.array_equal(together[1][-1].state, among_others[1][-1].state)
    for text, nodes in zip(texts, together, strict=True):
        tree = whisper.tree(encoding)
        alone = tree.read(opening + whisper.tokens(text))
        ours, theirs = np.exp(tree.decoder.next_log_probs([nodes[-1], alone[-1]]))
        assert np.abs(ours - theirs).max() < INT8_ROUNDING


@pytest.mark.parametrize("at_once", [2, 3, 5, 13])
def test_a_score_is_the_same_to_the_last_bit_however_far_it_is_read_ahead(
    whisper, encoding, at_once
):
    tokens = whisper.opening("") + whisper.tokens(" Wait at the signal until it has gone." * 3)

    def scores(step):
        tree, read = whisper.tree(encoding), []
        for start in range(0, len(tokens), step):
            read += tree.read_on(tokens[start : start + step], read[-1][0] if read else None)
        return [log_probs for _, log_probs in read]

    assert np.array_equal(scores(at_once), scores(1))
