# ruff: noqa: RUF001
"""Place names that eSpeak, which Piper reads with, gets wrong."""

NAME_PHONEMES = {
    "ararat": "ˈaɹəɹˌat",
    "branxholme": "bɹˈaŋkshəʊm",
    "condah": "kˈɒndə",
    "dunkeld": "dʌŋkˈɛld",
    "gheringhap": "ɡˈɛɹɪŋhˌap",
    "glenthompson": "ɡlˈɛn tˈɒmsən",
    "inverleigh": "ˈɪnvəlˌiː",
    "maroona": "məɹˈuːnə",
    "willaura": "wɪlˈɔːɹə",
}
