"""A value that the recogniser garbled goes to the second look whole, which alone decides it."""

from dataclasses import replace

import pytest

from readback import Hearing, Speaker, Status, Turn
from readback.call import Sound, Word
from readback.check.exchange import check_turns
from readback.forms.lexer_setting import setting_of
from readback.forms.territory import Place, Territory
from readback.spoken.lexer import Medium, lex
from readback.spoken.mentions import find_mentions
from readback.spoken.tokens import tokenise
from tests.check.calls import edited, flagged
from tests.check.test_live import DICTATION, EXPECTED


class Doubter:
    """Agrees with a transcript that equals the form, and notes everything else as unclear."""

    def __init__(self):
        self.doubted = []

    def hear(self, question):
        if question.heard == question.expected:
            return Hearing(Status.MATCH, question.heard)
        if question.sound is not Sound.PHRASE:  # Those are the aligner's questions.
            self.doubted.append((question.expected, " ".join(w.text for w in question.words)))
        return Hearing(Status.UNCLEAR, question.heard)


def heard(read_back, ear):
    words = (Word(text, n, n + 1, source="sound") for n, text in enumerate(read_back.split()))
    return check_turns(EXPECTED, [DICTATION, Turn(Speaker.CREW, tuple(words))], ear)


@pytest.mark.parametrize(
    ("old", "new", "field", "asked"),
    [
        ("N R seven four,", "NR-Psi-Psi-E,", "locomotive", ("NR74", "NR-Psi-Psi-E,")),
        ("N R seven four,", "NR-S-E-N-F-O-R", "locomotive", ("NR74", "NR-S-E-N-F-O-R")),
        (
            "N R seven",
            "November, Roman oh seven",
            "locomotive",
            ("NR74", "November, Roman oh seven four,"),
        ),
        ("nine seven", "liners seven", "text.train", ("9762", "liners seven six two.")),
        ("fourteenth", "fortieth", "date", ("2026-03-14", "fortieth of March twenty twenty-six,")),
        ("four two, date", "four Twoa, um, date", "number", ("42", "four Twoa,")),
        ("nine seven", "nine up seven", "text.train", ("9762", "nine up seven six two.")),
        ("nine seven", "nine by", "text.train", ("9762", "nine by six two.")),
        ("train eight", "train date", "train", ("8305", "date three zero five,")),
        ("nine seven", "nine date", "text.train", ("9762", "nine date six two.")),
        ("three zero five", "three. Date. Five", "train", ("8305", "eight three. Date. Five,")),
        ("three zero five", "three or five", "train", ("8305", "eight three or five,")),
        ("three zero five", "three once five", "train", ("8305", "eight three once five,")),
        ("three zero five", "three not five", "train", ("8305", "eight three not five,")),
        ("M-A-R-O-O-N-A", "M-A-R-so-so N-A", "at", ("MAROONA", "M-A-R-so-so N-A.")),
        ("M-A-R-O-O-N-A", "M, Bill R.O.O.N.A", "at", ("MAROONA", "M, Bill R.O.O.N.A.")),
        ("M-A-R-O-O-N-A", "M A R limit O N A", "at", ("MAROONA", "M A R limit O N A.")),
        ("M-A-R-O-O-N-A", "M A R over O N A", "at", ("MAROONA", "M A R over O N A.")),
        ("M-A-R-O-O-N-A", "I spell, M A Rome O O N A", "at", ("MAROONA", "M A Rome O O N A.")),
        ("M-A-R-O-O-N-A", "M eight R O O N A", "at", ("MAROONA", "M eight R O O N A.")),
        ("at Maroona,", "at Blue Heeler,", "at", ("Maroona", "Blue Heeler,")),
        ("at Maroona,", "at the siding,", "at", ("Maroona", "the siding,")),
        ("arrival", "rival", "text.arrival", ("arrival", "rival")),
        ("arrival", "rifle", "text.arrival", ("arrival", "rifle")),
    ],
)
def test_the_whole_garble_is_asked_about(old, new, field, asked):
    ear = Doubter()
    result = heard(edited(old, new), ear)
    assert flagged(result) == {field: "unclear"}
    assert set(ear.doubted) == {asked}


@pytest.mark.parametrize(
    ("said", "flags"), [("four, S", {}), ("four S at", {"locomotive": "unclear"})]
)
def test_a_letter_is_the_at_of_a_place_only_if_that_is_missing(said, flags):
    assert flagged(heard(edited("four, at", said), Doubter())) == flags


def test_a_strange_pronunciation_that_was_spelt_right_stands_for_its_place():
    said = edited("from Maroona", "from Barula", edited("at Maroona", "at Barula"))
    ear = Doubter()
    assert flagged(heard(said, ear)) == {}
    assert flagged(heard(edited("to Glenthompson", "to Barula", said), ear))["to"] == "unclear"
    assert flagged(heard(edited("at Maroona", "at Geelong"), ear)) == {"at": "unclear"}


def test_the_end_of_a_name_written_as_a_letter_is_no_part_of_its_spelling():
    ear = Doubter()
    heard(edited("to Glenthompson,", "to Glen Toms N"), ear)
    assert "GLENTHOMPSON" not in dict(ear.doubted)


def test_a_name_in_everyday_words_with_no_link_is_found_by_its_spelling():
    ear = Doubter()
    assert flagged(heard(edited("at Maroona,", "I maroon her"), ear)).get("at") != "missing"
    assert all("M-A-R" not in words for _, words in ear.doubted)


@pytest.mark.parametrize("said", ["Glen Tom. Son", "south Tomsen"])
def test_all_that_comes_before_a_whole_spelling_is_the_name(said):
    ear = Doubter()
    result = heard(edited("to Glenthompson,", f"to {said}"), ear)
    assert "GLENTHOMPSON" not in dict(ear.doubted)
    assert "text.added" not in flagged(result)


@pytest.mark.parametrize(
    ("said", "names"),
    [
        ("to Para two, P A R A T O O", ["Para two"]),
        ("to Dutch S, D U C H E S S", ["Dutch S"]),
        ("to March, G M A R C H A G E E", ["March G"]),
        ("to I've rock, I spell I V E R A G H", ["I've rock"]),
        ("to your own Quinty, U R A N Q U I N T Y", ["your own Quinty"]),
        ("at Jamestown J A M E S T O W N from James down", ["Jamestown", "James down"]),
        (
            "at Yongala Y O N G A L A from Yungarlet Ecolta, U C O L T A",
            ["Yongala", "Yungarlet", "Ecolta"],
        ),
        ("at Jane's, J A M E S T O W N from Jane's down", ["Jane's", "Jane's down"]),
        ("to Duchess, S D U C H E S S", ["Duchess"]),
        ("to um, at Roona, A R O O N A", ["at Roona"]),
        ("seven two, at Roona, A R O O N A", ["Roona"]),
        ("seven two at Roona, A R O O N A", ["Roona"]),
        ("to Paratou, P A R A T O O key from Para-to", ["Paratou", "Para to"]),
        (
            "at Trifinio T R Y P H I N I A from Trifin to Ucolta",
            ["Trifinio", "Trifin", "Ucolta"],
        ),
        ("at Trefinea, T R Y P H I N I A from three four nine", ["Trefinea"]),
        ("to Pomborn eight, P O M B O R N E I T", ["Pomborn eight"]),
        ("to Pombor meet, P O M B O R M E T E", ["Pombor meet"]),
        ("to Pomborne meet, P O M B O R N E I T", ["Pomborne"]),
        ("to Y Y O N G A L A", ["Y"]),
        ("to S Y O N G A L A", []),
        ("at Y A Y E A", ["Y A"]),
        ("at Sierra Y E R R A", ["Sierra"]),
        ("at Tango Y E R R A", []),
        ("from Pomba and Neat, P O M B O R N E I T", ["Pomba and Neat"]),
        ("between Pomba and Neat, P O M B O R N E I T", ["Neat"]),
        ("to not Dutchis, D U C H E S S", ["Dutchis"]),
        ("at Jamestown J A M E S T O W N from Jamestown down main", ["Jamestown", "Jamestown"]),
    ],
)
def test_a_name_is_as_many_words_as_sound_like_its_spelling(said, names):
    listed = "Paratoo Duchess Marchagee Iveragh Uranquinty Jamestown Yongala Ucolta Yea Yerra"
    places = Territory(map(Place, [*listed.split(), "Aroona", "Tryphinia", "Pomborneit"]))
    setting = replace(setting_of(EXPECTED), places=places)
    terms = lex(said.split(), setting, Medium.HEARD).terms
    assert [term.name.heard for term in terms if term.name] == names


def test_a_lone_letter_after_a_garbled_name_is_no_spelling():
    ear = Doubter()
    heard(edited("from Maroona", "from Marro N"), ear)
    assert "MAROONA" not in dict(ear.doubted)


@pytest.mark.parametrize(
    ("old", "new", "flags"),
    [
        ("four two, date", "four two, R, date", set()),
        ("from Maroona", "from R, Maroona", set()),
        ("issued one", "issued R, one", set()),
        ("zero five, loco", "zero five, R, loco", {"train"}),
    ],
)
def test_a_lone_r_is_a_hesitation_but_not_beside_a_trains_number(old, new, flags):
    assert set(flagged(heard(edited(old, new), Doubter()))) == flags


@pytest.mark.parametrize(("said", "flags"), [("five uh,", {"train"}), ("five, uh,", set())])
def test_a_hesitation_that_runs_on_from_a_number_is_heard_with_it(said, flags):
    class HearsAnR(Doubter):
        def hear(self, question):
            if question.words[-1].text == "uh,":
                return Hearing(Status.UNCLEAR, f"{question.heard}R")
            return super().hear(question)

    assert set(flagged(heard(edited("zero five,", f"zero {said}"), HearsAnR()))) == flags


@pytest.mark.parametrize("letters", ["M A R O O N A R,", "M, A, R, O, O, N, A, R,"])
def test_an_r_at_the_end_of_a_spelling_is_a_letter(letters):
    assert set(flagged(heard(edited("M-A-R-O-O-N-A.", letters), Doubter()))) == {"at"}


class HearsOnly(Doubter):
    def __init__(self, words):
        super().__init__()
        self.words = words

    def hear(self, question):
        if " ".join(word.text for word in question.words).strip(".,") == self.words:
            return Hearing(Status.MATCH, question.expected)
        return super().hear(question)


@pytest.mark.parametrize("letters", ["M A R O O eight N", "to par A R O O N A"])
def test_a_spelling_that_is_short_of_letters_is_heard_with_the_words_beside_it(letters):
    said = edited("M-A-R-O-O-N-A", letters)
    assert flagged(heard(said, HearsOnly(letters))) == {}
    assert flagged(heard(said, Doubter()))


def test_a_name_written_as_letters_is_no_part_of_its_spelling():
    ear = Doubter()
    assert flagged(heard(edited("Maroona, M-A-R-O-O-N-A", "M R M A R O O N A"), ear)) == {}
    assert flagged(heard(edited("Maroona, M-A-R-O-O-N-A", "R M A R O O N A"), ear))


def test_a_name_split_into_words_is_heard_whole():
    said = edited("from Maroona", "from Mar Runer")
    assert flagged(heard(said, HearsOnly("Mar Runer"))) == {}


def test_strange_words_after_a_pause_are_no_part_of_a_short_spelling():
    ear = Doubter()
    heard(edited("P-S-O-N, after arrival", "P-O-N, author rival"), ear)
    assert ear.doubted[0] == ("GLENTHOMPSON", "G-L-E-N-T-H-O-M-P-O-N,")


def test_a_spelling_starts_after_the_pause_that_follows_its_name():
    ear = Doubter()
    heard(edited("M-A-R-O-O-N-A", "Bike Alpha Romeo Oscar Oscar November Alpha"), ear)
    assert ear.doubted == [("MAROONA", "Bike Alpha Romeo Oscar Oscar November Alpha.")]


def test_a_strange_word_after_a_whole_spelling_is_no_part_of_it():
    ear = Doubter()
    heard(edited("S-O-N, after", "S-O-N offer"), ear)
    assert ear.doubted[0] == ("after", "offer")


@pytest.mark.parametrize(("word", "status"), [("offer", "unclear"), ("before", "mismatch")])
def test_only_a_real_opposite_is_held_against_a_qualifier(word, status):
    class Denier(Doubter):
        def hear(self, question):
            is_same = question.heard == question.expected
            return Hearing(Status.MATCH if is_same else Status.MISMATCH, question.heard)

    assert list(flagged(heard(edited("after", word), Denier())).values()) == [status]


@pytest.mark.parametrize(
    ("old", "new", "advice"),
    [
        ("M-A-R-O-O-N-A", "M-A-R-so-so N-A", "Say again the location, phonetically."),
        ("N R seven four,", "NR-Psi-Psi-E,", "Say again the locomotive number, phonetically."),
        ("eight three", "eight Psi", "Say again the train number."),
    ],
)
def test_unclear_letters_are_asked_for_phonetically(old, new, advice):
    assert [each.say_next for each in heard(edited(old, new), Doubter()).flagged] == [advice]


@pytest.mark.parametrize(
    ("said", "status"), [("are for", "unclear"), ("uh, for", "unclear"), ("uh,", "missing")]
)
def test_a_qualifier_written_as_light_words_is_not_called_missing(said, status):
    assert flagged(heard(edited("after", said), Doubter())) == {"text.after": status}


def test_two_words_written_as_one_are_both_unclear():
    result = heard(edited("after arrival", "rival"), Doubter())
    assert flagged(result) == {"text.after": "unclear", "text.arrival": "unclear"}


class CannotTell(Doubter):
    """The form's wording fits the sound about as well as what was written, but no better."""

    def hear(self, question):
        if question.sound is Sound.PHRASE:
            return Hearing(Status.UNCLEAR, question.expected)
        return super().hear(question)


@pytest.mark.parametrize(
    ("old", "new", "field"),
    [("after arrival", "arrival", "text.after"), ("Proceed from", "From", "text.wording")],
)
def test_a_word_is_called_missing_only_if_the_sound_clearly_lacks_it(old, new, field):
    said = edited(old, new)
    assert flagged(heard(said, CannotTell()))[field] == "unclear"
    assert flagged(heard(said, Doubter()))[field] == "missing"


def test_another_link_is_a_mismatch_only_if_the_sound_clearly_shows_it():
    said = edited("to Glenthompson", "at Glenthompson")
    assert flagged(heard(said, CannotTell()))["text.to"] == "unclear"
    assert flagged(heard(said, Doubter()))["text.to"] == "mismatch"


@pytest.mark.parametrize(("year", "flags"), [("six", set()), ("seven", {"date"})])
def test_a_month_that_is_written_on_both_sides_of_a_cut_is_one_date(year, flags):
    said = edited("March twenty twenty-six", f"March. March twenty twenty-{year}")
    assert set(flagged(heard(said, Doubter()))) == flags


@pytest.mark.parametrize(("unit", "flags"), [("sixth", set()), ("seventh", {"date"})])
def test_a_year_written_with_an_ordinal_is_still_that_year(unit, flags):
    assert set(flagged(heard(edited("twenty-six", f"twenty-{unit}"), Doubter()))) == flags


def test_words_that_run_together_are_heard_together():
    class HearsPhrases(Doubter):
        def hear(self, question):
            if "before arrival" in question.rivals or question.expected == "arrival":
                return Hearing(Status.MATCH, question.expected)
            return super().hear(question)

    said = edited("after arrival", "off the rival")
    assert flagged(heard(said, HearsPhrases())) == {}
    assert flagged(heard(said, Doubter()))["text.after"] == "unclear"


@pytest.mark.parametrize(("said", "is_whole"), [("Monardo South", True), ("Monarto North", False)])
def test_a_misheard_name_takes_in_an_everyday_word_only_if_the_name_has_it(said, is_whole):
    tokens = tokenise(["to", *said.split()])
    found = find_mentions(tokens, Territory([Place("Monarto South")]), {0, 2}, exactly=False)
    assert any(mention.heard == said for mention in found) == is_whole


def test_a_misheard_name_takes_in_the_word_that_its_short_form_stands_for():
    tokens, places = tokenise(["to", "South", "Geelung"]), Territory([Place("Sth Geelong")])
    assert [m.heard for m in find_mentions(tokens, places, {0, 1}, exactly=False)] == [
        "South Geelung"
    ]


@pytest.mark.parametrize(("link", "spelt"), [("between", "MAROONA"), ("at", "MAROONAN")])
def test_an_n_is_the_and_between_two_places_only(link, spelt):
    words = f"{link} Maroona M A R O O N A N Willaura".split()
    terms = lex(words, setting_of(EXPECTED), Medium.HEARD).terms
    assert [term.spelling.spelling() for term in terms if term.spelling] == [spelt]


@pytest.mark.parametrize(
    "said",
    [
        "O km/h spell X-ray double four O km/h spelt",
        "oh R, oh G G between M A R O O N A Oscar Glen O N N the",
    ],
)
def test_nonsense_from_the_recogniser_is_flagged_and_raises_nothing(said):
    assert flagged(heard(said, Doubter()))


def test_a_word_among_symbols_that_is_only_like_a_place_is_one_of_them():
    setting = replace(setting_of(EXPECTED), places=Territory([Place("Ulan")]))
    words = ["train", "nine", "Mike", "Zula", "five"]
    terms = lex(words, setting, Medium.HEARD).terms
    assert [(term.first, term.last) for term in terms if term.value] == [(1, 4)]


@pytest.mark.parametrize(("said", "is_tried"), [("Maronata,", True), ("Maronata to", False)])
def test_a_name_is_tried_with_the_small_word_after_it_only_if_that_is_not_written(said, is_tried):
    ways = set()

    class Notes(Doubter):
        def hear(self, question):
            ways.update(f"{question.expected} {word}" for word in question.next_words)
            return super().hear(question)

    heard(edited("from Maroona to", f"from {said}"), Notes())
    assert ("Maroona to" in ways) == is_tried


def test_a_number_that_a_stray_word_may_belong_to_is_not_held_against_the_speaker():
    class HearsAnotherTime(Doubter):
        def hear(self, question):
            if question.sound is Sound.TIME:
                return Hearing(Status.MISMATCH, "04:35")
            return super().hear(question)

    said = edited("time issued one four", "time when four")
    assert flagged(heard(said, HearsAnotherTime()))["time_issued"] == "unclear"


def test_a_name_takes_no_letter_from_the_whole_spelling_before_it():
    setting = replace(setting_of(EXPECTED), places=Territory(map(Place, ["Emmet", "Yaraka"])))
    said = "between Emmett, spelt E M M E T, and Jerarca, spelt Y A R A K A."
    terms = lex(said.split(), setting, Medium.HEARD).terms
    assert [term.spelling.spelling() for term in terms if term.spelling] == ["EMMET", "YARAKA"]


@pytest.mark.parametrize(
    ("old", "new", "asked"),
    [
        ("Maroona, M-A-R-O-O-N-A", "Bloon. Tree A R O O N A", ("MAROONA", "Tree A R O O N A.")),
        ("N R seven four,", "N to seven four,", ("NR74", "N to seven four,")),
    ],
)
def test_a_symbol_written_as_another_sort_of_word_is_heard_with_the_rest(old, new, asked):
    ear = Doubter()
    assert set(flagged(heard(edited(old, new), ear)).values()) == {"unclear"}
    assert asked in ear.doubted


@pytest.mark.parametrize(
    ("said", "on_form", "key"),
    [
        ("Hotel Sierra six two. R.", "HS62", "HS62"),
        ("X-ray Sierra six two. R.", "XS62", "XS62"),
        ("Hotel Sierra six two R.", "HS62R", "HS62R"),
        ("Hotel Sierra six two R, one.", "HS62", "HS62R1"),
        ("H S six two R.", "HS62", "HS62R"),
        ("one six one Foxtrot. R.", "161F", "161F"),
        ("one six one Foxtrot R.", "161F", "161FR"),
        ("Tango Oscar Oscar Romeo Alpha R.", "TOORA", "TOORA"),
        ("Golf Uniform Lima Alpha R.", "GULAR", "GULAR"),
    ],
)
def test_a_plain_r_after_phonetic_letters_is_a_hesitation(said, on_form, key):
    setting = replace(setting_of(EXPECTED), on_form=frozenset({on_form}), codes={on_form})
    assert [term.key for term in lex(said.split(), setting, Medium.HEARD).terms] == [key]


@pytest.mark.parametrize(
    ("said", "keys"),
    [("niner foa three", ["943"]), ("seven Foehr", ["74"]), ("five Fowa", ["54"]), ("foe", [])],
)
def test_fower_is_a_digit_among_others_however_it_is_spelt(said, keys):
    terms = lex(said.split(), setting_of(EXPECTED), Medium.HEARD).terms
    assert [term.key for term in terms if term.value] == keys


@pytest.mark.parametrize("name", ["Helensburg", "Helensburg H"])
def test_a_name_does_not_take_the_first_letter_of_its_spelling(name):
    setting = replace(setting_of(EXPECTED), places=Territory([Place("Helensburgh")]))
    (place,) = lex(f"to {name} H E L E N S B U R G H".split(), setting, Medium.HEARD).terms
    assert place.spelling.spelling() == "HELENSBURGH"


def test_a_second_preposition_before_a_name_is_not_held_against_the_speaker():
    result = heard(edited("from Maroona", "from at Maroona"), Doubter())
    assert flagged(result) == {"text.from": "unclear"}


def test_a_spelling_with_a_wrong_letter_does_not_run_on_into_the_next_place():
    setting = replace(setting_of(EXPECTED), places=Territory(map(Place, ["Witchelina", "Marree"])))
    said = "between Wichilina. W I T C H C L I N A, and Murray, M A R R E E."
    terms = lex(said.split(), setting, Medium.HEARD).terms
    assert [term.spelling.spelling() for term in terms if term.spelling] == ["WITCHCLINA", "MARREE"]


def test_a_code_lends_no_letter_to_a_name_said_again():
    setting = replace(setting_of(EXPECTED), places=Territory([Place("Erica")]))
    said = "to Erika, E R I C A, after arrival of train K P two nine six."
    keys = [term.key for term in lex(said.split(), setting, Medium.HEARD).terms]
    assert keys == ["Erica", "after", "arrival", "KP296"]


@pytest.mark.parametrize(
    ("said", "keys"),
    [
        ("at tree six two decimal six kilometres", ["362.6"]),
        ("from one tree niner four decimal eight kilometres", ["1394.8"]),
        ("from tree to Walmer", ["Petrie", "Walmer"]),
    ],
)
def test_a_word_for_a_digit_among_digits_is_no_garbled_place(said, keys):
    setting = replace(setting_of(EXPECTED), places=Territory(map(Place, ["Petrie", "Walmer"])))
    assert [term.key for term in lex(said.split(), setting, Medium.HEARD).terms] == keys
