"""The catalogue's content.

Codes, types, materials and shapes are those of BASt report V 316, tables 2.1 and 4.2 to 4.5. Of the
colours the report's text fixes only the panels' orange. Linking a type to a code, and giving each
slit a direction, is this project's own doing. So is plastic, which has the types of wood.
"""

# Key: German name, English name, thickness in mm.
MATERIALS = {
    "metal": ("Metall", "Metal", 125),
    "concrete": ("Beton", "Concrete", 160),
    "transparent": ("Transparent", "Transparent", 15),
    "wood": ("Holz", "Wood", 200),
    "gabion": ("Gabione", "Gabion", 500),
    "plastic": ("Kunststoff", "Plastic", 125),
}

# Number: key, German name, English name, colour.
COMPONENTS = {
    1: ("post", "Pfosten", "Post", "#2563b0"),
    2: ("panel", "Wandelement", "Panel", "#e8790c"),
    3: ("absorber", "Absorber", "Absorber", "#8548a8"),
    4: ("foundation", "Fundament", "Foundation", "#7a5c3e"),
    5: ("surroundings", "Umgebung", "Surroundings", "#2e8540"),
    6: ("other", "Sonstiges", "Other", "#5f6b76"),
}

# Code: German name, English name.
CODES = {
    "110": ("Beschichtung verwittert", "Coating degradation"),
    "120": ("Rost am Pfosten", "Rust on the post"),
    "130": ("Pfosten verformt", "Post deformed"),
    "140": ("Unfallschaden am Pfosten", "Impact damage to the post"),
    "150": ("Halterung schadhaft", "Fixing degraded"),
    "160": ("Senkrechte Fuge fehlt oder ist verschoben", "Lateral joint missing or moved"),
    "170": ("Fuge am Pfosten beschädigt", "Joint at the post degraded"),
    "1900": ("Sonstiger Schaden am Pfosten", "Other damage to the post"),
    "210": ("Rost am Element", "Rust on the panel"),
    "220": ("Unfallschaden am Element", "Impact damage to the panel"),
    "230": ("Verbindung fehlt oder ist beschädigt", "Panel fixing missing or degraded"),
    "240": ("Bewuchs am Element", "Vegetation on the panel"),
    "250": ("Feuchteschaden am Element", "Moisture in the panel"),
    "260": ("Element fehlt", "Element missing"),
    "270": ("Oberfläche verschmutzt, Graffiti", "Face soiled, graffiti"),
    "2900": ("Sonstiger Schaden am Element", "Other damage to the panel"),
    "310": ("Feuchteschaden am Absorber", "Moisture in the absorber"),
    "320": ("Absorbermaterial beschädigt", "Absorbing material degraded"),
    "330": ("Absorbermaterial fehlt", "Absorbing material missing"),
    "340": ("Absorbermaterial liegt frei", "Absorbing material exposed"),
    "350": ("Vlies beschädigt", "Geotextile degraded"),
    "3900": ("Sonstiger Schaden am Absorber", "Other damage to the absorber"),
    "411": ("Betonfundament: Risse", "Concrete foundation: cracks"),
    "412": ("Betonfundament: Rost", "Concrete foundation: rust"),
    "413": ("Betonfundament: Abplatzung", "Concrete foundation: spalling"),
    "414": ("Betonfundament: Bewehrung liegt frei", "Concrete foundation: reinforcement exposed"),
    "415": ("Betonfundament: Fuge verschoben", "Concrete foundation: joint moved"),
    "416": ("Betonfundament: Fuge beschädigt", "Concrete foundation: joint degraded"),
    "4190": ("Betonfundament: sonstiger Schaden", "Concrete foundation: other damage"),
    "421": ("Stützbauwerk: Risse", "Retaining structure: cracks"),
    "422": ("Stützbauwerk: Rost", "Retaining structure: rust"),
    "423": ("Stützbauwerk: Bewehrung liegt frei", "Retaining structure: reinforcement exposed"),
    "424": ("Stützbauwerk: Abplatzung", "Retaining structure: spalling"),
    "425": ("Stützbauwerk: Neoprenfuge schadhaft", "Retaining structure: neoprene joint degraded"),
    "426": ("Stützbauwerk: Neoprenfuge fehlt", "Retaining structure: neoprene joint missing"),
    "4290": ("Stützbauwerk: sonstiger Schaden", "Retaining structure: other damage"),
    "510": ("Bewuchs in der Umgebung", "Vegetation nearby"),
    "520": ("Umgebung verschmutzt", "Surroundings soiled"),
    "530": ("Nicht geprüft", "Not inspected"),
    "5900": ("Sonstiger Schaden in der Umgebung", "Other damage nearby"),
    "610": ("Noch zu bestimmender Schaden", "Defect to be defined"),
    "620": ("Kein Schaden", "No defect"),
}

_ALL = tuple(MATERIALS)
_PANELS = ("metal", "concrete", "transparent", "wood", "plastic")
_OPAQUE = ("metal", "concrete", "wood", "plastic")
_LEVEL, _UPRIGHT = ("horizontal_slit",), ("vertical_slit",)
_SLIT, _ROUND, _RECTANGLE = _LEVEL + _UPRIGHT, ("round",), ("rectangle",)

# Type: the code it implies, materials, shapes, German name, English name.
TYPES = {
    "A101": ("411", _ALL, _SLIT, "Risse im Fundament", "Cracks in the foundation"),
    "A102": ("415", _PANELS, _LEVEL, "Spalt zwischen Fundament und Paneel", "Gap above the foundation"),
    "A103": ("416", _PANELS, _LEVEL, "Beschädigte Bodenabschlussleiste", "Damaged bottom strip"),
    "A104": ("230", _ALL, _SLIT, "Spalt zwischen Paneelen", "Gap between panels"),
    "A105": ("160", _PANELS, _UPRIGHT, "Spalt zwischen Träger und Paneel", "Gap between post and panel"),
    "A106": ("2900", _PANELS, (), "Beschädigte Abdeckung oben", "Damaged top cover"),
    "A107": ("230", _PANELS, _SLIT, "Beschädigte Abdeckung zwischen Paneelen", "Damaged cover between panels"),
    "A108": ("170", _PANELS, _UPRIGHT, "Beschädigte Abdeckung zwischen Paneel und Träger", "Damaged cover between panel and post"),
    "A109": ("320", _OPAQUE, _ROUND, "Beschädigtes Absorberelement", "Damaged absorber element"),
    "A110": ("330", _OPAQUE, _ROUND, "Fehlendes Absorberelement", "Missing absorber element"),
    "A111": ("130", _PANELS, _UPRIGHT, "Deformation des Trägers", "Gap at a deformed post"),
    "A112": ("220", _OPAQUE, _SLIT, "Deformation des Paneels", "Gap at a deformed panel"),
    "A113": ("210", ("metal",), _ROUND + _SLIT, "Durchrostung", "Rusted through"),
    "A114": ("260", _PANELS, _RECTANGLE, "Fehlendes Paneel", "Missing panel"),
    "A115": ("220", _PANELS, _ROUND, "Loch im Paneel", "Hole in a panel"),
    "A116": ("160", _PANELS, _UPRIGHT + _LEVEL, "Fehlende Dichtung", "Missing seal"),
    "A117": ("330", _OPAQUE, _ROUND, "Fehlendes Absorbermaterial", "Missing absorber material"),
    "A118": ("340", _OPAQUE, _ROUND, "Austretendes Absorbermaterial", "Escaping absorber material"),
    "A119": ("240", _ALL, _ROUND + _SLIT, "Schäden durch Bewuchs", "Damage by vegetation"),
    "A120": ("2900", ("gabion",), _RECTANGLE, "Große Poren", "Large pores"),
}  # fmt: skip

# These describe a surface. Without an acoustic type or a τ, their size is an extent and no opening.
SURFACE_CODES = frozenset(("110", "250", "270", "310", "350", "510", "520", "530", "620"))

# Assumed where neither fill nor cover is recorded, by acoustic type or else by code. The values are
# those of the report's measured points MP 4-2 to 4-4, where the back sheet was intact.
ABSORBER_KPA_S_M2 = 5.0
BACK_SHEET_KG_M2 = 1.96
FILL_KPA_S_M2 = dict.fromkeys(
    ("A109", "A113", "A118", "A119", "A120", "320", "340"), ABSORBER_KPA_S_M2
)
BACK_COVER_KG_M2 = dict.fromkeys(
    ("A109", "A110", "A117", "A118", "320", "330", "340"), BACK_SHEET_KG_M2
)
