"""Words a canonical value the way the rule book wants it said."""

from readback.spoken import lexicon

_DIGITS = list(lexicon.DIGIT_NAMES)
_MONTHS = list(lexicon.MONTH_NAMES)
_ORDINALS = {number: word for word, number in lexicon.ORDINALS.items()}
_GROUPS = {number: word for word, number in (lexicon.TEENS | lexicon.TENS).items()}
_UNITS = {"km": "kilometres", "km/h": "kilometres per hour", "m": "metres", "mph": "miles per hour"}


def say_symbols(symbols: str, *, phonetic: bool = False) -> str:
    """NR74 is "N R seven four", and 254.3 is "two five four point three"."""
    return " ".join(_say_symbol(symbol, phonetic) for symbol in symbols.upper() if symbol != " ")


def _say_symbol(symbol: str, phonetic: bool) -> str:
    if "0" <= symbol <= "9":
        return _DIGITS[int(symbol)]
    if phonetic and "A" <= symbol <= "Z":
        return lexicon.PHONETIC_NAMES[ord(symbol) - ord("A")].title()
    return {".": "point", "/": "slash"}.get(symbol, symbol)


def spell(name: str, *, phonetic: bool = False) -> str:
    """Deep Lead is "D-E-E-P, L-E-A-D"."""
    words = ("".join(filter(str.isalnum, word)) for word in name.upper().split())
    return ", ".join(
        say_symbols(word, phonetic=True) if phonetic else "-".join(word) for word in words if word
    )


def say_time(time: str) -> str:
    return f"{say_symbols(time.replace(':', ''))} hours"


def say_measure(number: str, unit: str | None) -> str:
    return f"{say_symbols(number)} {_UNITS.get(unit, unit)}" if unit else say_symbols(number)


def say_date(date: str) -> str:
    """2026-03-14 is "fourteenth of March twenty twenty-six". The year may be absent."""
    *year, month, day = (int(piece) for piece in date.split("-"))
    ordinal = _ORDINALS.get(day) or f"{_GROUPS[day - day % 10]}-{_ORDINALS[day % 10]}"
    return " ".join([ordinal, "of", _MONTHS[month - 1].title(), *map(_say_year, year)])


def _say_year(year: int) -> str:
    century, rest = divmod(year, 100)
    if rest < 10 or not 10 <= century < 100:
        return say_symbols(str(year))
    return f"{say_group(century)} {say_group(rest)}"


def say_group(number: int) -> str:
    """A number below 100 in ordinary words: 83 is "eighty-three"."""
    if number < 10:
        return _DIGITS[number]
    return _GROUPS.get(number) or f"{_GROUPS[number - number % 10]}-{_DIGITS[number % 10]}"
