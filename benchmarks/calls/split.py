"""Which voices and places may be tuned on, and which are kept for reporting."""

from dataclasses import dataclass

from readback.forms.territory import Place, Territory

SECTION_KM = 17.0
"""The places are real and in their order along the line. Their kilometres are not."""


@dataclass(frozen=True)
class Half:
    name: str
    voices: tuple[str, ...]
    """Kokoro's."""
    quick_voices: tuple[str, ...]
    """Piper's. They only play the controller."""
    lines: dict[str, str]
    right_calls: int
    wrong_calls: int
    draw: int = 0
    """Raise it, and give new places, once faults have been mended against these calls."""
    real_from: int = 0
    """The first place of the calls with real values. Move it on to draw those alone afresh."""

    @property
    def seed(self) -> str:
        return f"{self.name} draw {self.draw}" if self.draw else self.name

    @property
    def territory(self) -> Territory:
        return Territory(
            Place(" ".join(name.split()), 40 + 130 * line_number + SECTION_KM * n, line)
            for line_number, (line, names) in enumerate(self.lines.items())
            for n, name in enumerate(names.split(","))
        )


TUNING = Half(
    "tuning",
    voices=(
        *("am_adam", "af_bella", "am_eric", "af_sarah", "am_liam", "af_kore"),
        *("am_onyx", "af_aoede", "am_echo", "af_nova", "af_jessica", "af_river"),
    ),
    quick_voices=("john", "ljspeech"),
    lines={
        "Port Augusta": """Bolivar, Two Wells, Mallala, Long Plains, Nantawarra, Snowtown, Redhill,
            Rocky River, Crystal Brook, Coonamia, Port Germein, Winninowie""",
        "Wolseley": """Belair, Mount Lofty, Balhannah, Petwood, Callington, Monarto South,
            Murray Bridge, Tailem Bend, Coomandook, Coonalpyn, Tintinara, Coombe, Keith, Wirrega,
            Wolseley""",
        "North East": """Somerton, Donnybrook, Wallan, Kilmore East, Tallarook, Mangalore, Avenel,
            Longwood, Violet Town, Baddaginnie, Glenrowan, Wangaratta, Springhurst, Chiltern,
            Barnawartha""",
        "Yelta": """Creswick, Clunes, Talbot, Dunolly, Bealiba, Emu, Sutherland, Donald,
            Litchfield, Watchem, Birchip, Woomelang, Ouyen, Hattah, Carwarp""",
        "Mungindi": """Muswellbrook, Aberdeen, Parkville, Wingen, Murrurundi, Ardglen,
            Willow Tree, Werris Creek, Breeza, Curlewis, Boggabri, Turrawan, Edgeroi, Bellata,
            Gurley""",
    },
    right_calls=19,
    wrong_calls=5,
)

REPORTING = Half(
    "reporting",
    voices=(
        *("bm_george", "bf_emma", "am_michael", "bf_isabella", "bm_lewis", "af_heart"),
        *("bm_daniel", "bf_alice", "am_fenrir", "bf_lily", "bm_fable", "am_puck"),
    ),
    quick_voices=("cori",),
    lines={
        "Werribee": """Seddon, Yarraville, Spotswood, Seaholme, Altona, Westona, Aircraft,
            Williams Landing, Hoppers Crossing""",
        "Wyndham": """Ardeer, Deer Park, Tarneit, Wyndham Vale, Little River, Marshall,
            Waurn Ponds""",
        "Melton": """Caroline Springs, Rockbank, Cobblebank, Parwan, Bacchus Marsh, Ingliston,
            Ballan, Millbrook, Wallace, Bungaree, Dunnstown, Warrenheip""",
        "Leppington": """Merrylands, Yennora, Fairfield, Canley Vale, Warwick Farm, Casula,
            Edmondson Park, Leppington""",
        "North West": """Cherrybrook, Castle Hill, Norwest, Bella Vista, Kellyville, Rouse Hill,
            Tallawong""",
        "Redcliffe": """Zillmere, Carseldine, Bald Hills, Strathpine, Bray Park, Lawnton, Petrie,
            Kallangur, Murrumba Downs, Mango Hill, Rothwell""",
        "Mundaring": """Bellevue, Greenmount, Boya, Darlington, Glen Forrest, Mahogany Creek,
            Mundaring, Sawyers Valley, Mount Helena, Chidlow, Wooroloo, Wundowie, Bakers Hill,
            Clackline""",
        "Kalamunda": """Bushmead, Ridge Hill, Statham, Gooseberry Hill, Kalamunda, Walliston,
            Bickley, Carmel, Pickering Brook, Karragullen""",
        "Boyup Brook": """Queenwood, Lowden, Yabberup, Mumballup, Noggerup, Wilga, Benjinup,
            Boyup Brook, Dinninup, Kulikup, Qualeup, Muradup, Kojonup, Carlecatup""",
        "Wagin": """Bowelling, Cordering, Capercup, Duranillin, Bokal, Kylie, Warup""",
        "Molong": """Larras Lee, Cumnock, Yullundry, Yeoval, Walmer, Arthurville, Toongi,
            Cumboogle""",
        "Cessnock": """East Greta, Bishops Bridge, Weston, Abermain, Neath, Caledonia, Cessnock,
            Bellbird, Pelton""",
        "Maffra": """Glengarry, Cowwarr, Heyfield, Tinamba, Maffra, Boisdale, Bushy Park,
            Briagolong""",
        "Rushworth": """Waranga, Rushworth, Wanalta, Colbinabbin, Stanhope, Girgarre""",
        "Katamatite": """Pine Lodge, Cosgrove, Dookie, Yabba South, Yabba North, Youanmite,
            Katamatite""",
        "Maldon": """Campbell, Muckleford, Maldon, Pollard, Bradford, Shelbourne""",
        "Buninyong": """Eureka, Levy, Canadian, Mount Clear, Mount Helen, Buninyong""",
        "Yeppoon": """Sleipner, Tungamull, Cawarral, Mount Chalmers, Bondoola, Yeppoon""",
        "Isis": """Kowbi, Doolbi, Horton, Childers, Huxley, Cordalba, Booyal, Dallarnil""",
        "Haden": """Cutella, Yalangur, Boodua, Goombungee, Douglas, Haden""",
        "Truro": """Sandy Creek, Lyndoch, Rowland Flat, Tanunda, Dorrien, Nuriootpa, Stockwell,
            Truro""",
        "Gladstone": """Stockyard Creek, Owen, Woods, Balaklava, Hoyleton, Kybunga, Blyth, Hart,
            Brinkworth, Yacka, Gulnare, Georgetown""",
        "Loxton": """Caliph, Tuscan, Veitch, Pata, Tookayerta, Loxton""",
        "Wallangarra": """Silverwood, Gorge Tank, Temangum, Dalveen, Thulimbah, Applethorpe,
            Stanthorpe, Severnlea, Glen Aplin, Ballandean, Wyberba, Wallangarra""",
    },
    right_calls=36,
    wrong_calls=8,
    draw=19,
)

ACCENTED = Half(
    "accented",
    voices=(
        *("af_alloy", "am_santa", "af_sky", "hm_omega", "if_sara", "em_alex"),
        *("hf_alpha", "im_nicola", "ef_dora", "pm_alex", "hf_beta", "hm_psi"),
    ),
    quick_voices=TUNING.quick_voices,
    lines={
        "Western": """Rydal, Sodwalls, Tarana, Locksley, Brewongle, Raglan, Wimbledon, Newbridge,
            Blayney, Millthorpe, Spring Hill, Borenore, Molong, Manildra, Bumberry, Goobang,
            Bogan Gate, Yarrabandai, Ootha, Condobolin, Kiacatoo, Euabalong West, Matakana, Roto,
            Trida, Ivanhoe, Darnick, Kaleentha, Menindee, Kinalung""",
        "Mount Isa": """Stuart, Woodstock, Mingela, Sellheim, Charters Towers, Balfes Creek,
            Homestead, Pentland, Warrigal, Prairie, Jardine Valley, Boree, Marathon, Richmond,
            Maxwelton, Nonda, Nelia, Julia Creek, Gilliat, Oorindi, Undina, Cloncurry, Malbon,
            Duchess, Rifle Creek""",
        "Tasmanian": """Brighton, Tea Tree, Campania, Colebrook, Rhyndaston, Parattah,
            Antill Ponds, Tunbridge, Ross, Conara, Clarendon, Longford, Westbury, Deloraine,
            Dunorlan, Railton, Latrobe, Ulverstone""",
    },
    right_calls=21,
    wrong_calls=3,
)
"""More to tune on. Nine of its voices were made for other languages, and have their accents."""

CHECKING = Half(
    "checking",
    voices=(
        *("am_onyx", "af_river", "am_liam", "af_nova"),
        *("am_santa", "af_jessica", "em_alex", "hf_alpha"),
    ),
    quick_voices=TUNING.quick_voices,
    lines={
        "Great Southern": """Brookton, Pingelly, Popanyinning, Yornaning, Cuballing, Narrogin,
            Highbury, Piesseville, Wagin, Woodanilling, Katanning, Broomehill, Tambellup,
            Cranbrook, Tenterden, Kendenup, Mount Barker, Narrikup, Redmond, Elleker""",
        "Central Queensland": """Gracemere, Kabra, Stanwell, Wycarbah, Westwood, Windah, Grantleigh,
            Edungalba, Aroona, Duaringa, Tryphinia, Dingo, Umolo, Parnabal, Walton, Bluff, Boonal,
            Blackwater, Burngrove, Tolmies, Comet, Yamala, Emerald, Anakie, Willows""",
        "Main Northern": """Nemingha, Kootingal, Limbri, Woolbrook, Walcha Road, Wollun, Kentucky,
            Uralla, Kellys Plains, Dumaresq, Black Mountain, Guyra, Llangothlin, Ben Lomond,
            Glencoe, Stonehenge, Dundee, Deepwater, Bolivia, Sandy Flat, Sunnyside""",
        "Swan Hill": """Eaglehawk, Woodvale, Raywood, Tandarra, Dingee, Mitiamo, Mologa, Pyramid,
            Mincha, Macorna, Tragowel, Fairley, Lake Charm, Mystic Park, Tresco, Lake Boga,
            Woorinen, Pira, Nyah West, Miralie, Piangil, Natya, Kooloonong""",
        "Broken Hill": """Huddleston, Caltowie, Jamestown, Yongala, Ucolta, Oodla Wirra, Nackara,
            Paratoo, Yunta, Mannahill, Outalpa, Olary, Cutana, Mingary, Cockburn, Thackaringa,
            Kanandah""",
        "Midland": """Millendon, Muchea, Gingin, Mooliabeenee, Mogumber, Gillingarra, Moora,
            Coomberdale, Watheroo, Marchagee, Coorow, Carnamah, Three Springs, Arrino""",
    },
    right_calls=36,
    wrong_calls=4,
)
"""To mend rules and set thresholds on. The model learns neither these places nor these voices."""

HALVES = {half.name: half for half in (TUNING, REPORTING, ACCENTED, CHECKING)}
