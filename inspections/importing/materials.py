"""What files call a wall's materials."""

from exchange.records import column_key

_WORDS = {
    "metal": "metal metall aluminium aluminum alu steel stahl corrugated_metal",
    "concrete": "concrete beton stahlbeton reinforced_concrete holzbeton",
    "transparent": "transparent glass glas acryl acrylglas plexiglas pmma acrylic_glass",
    "wood": "wood holz timber",
    "gabion": "gabion gabione gabionen",
    "plastic": "plastic kunststoff recyclingkunststoff pvc gfk",
}
_KEYS = {word: key for key, words in _WORDS.items() for word in words.split()}


def material_key(word: str) -> str | None:
    return _KEYS.get(column_key(word))
