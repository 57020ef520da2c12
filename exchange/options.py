from dataclasses import dataclass, field, replace


@dataclass(frozen=True)
class Options:
    """What a user can say about a file. Saved mappings store these, so their names must stay."""

    layer: str = ""
    crs: str = ""
    swap_axes: bool = False
    encoding: str = ""
    # The header to take for a field; "" takes none. Fields that are not named here are guessed.
    columns: dict[str, str] = field(default_factory=dict)
    skip_bad_rows: bool = False

    default_height_m: float | None = None
    # The list that bare numbers from 101 to 120 belong to: "marcocci" or "types".
    codes: str = ""
    # The class for each zone value or building use that is not known.
    classes: dict[str, str] = field(default_factory=dict)
    # The name of the layer that zones, buildings or roads form or replace.
    name: str = ""

    # Put before every id, for a list whose numbers are those of other defects or barriers.
    id_prefix: str = ""
    # Rows are the stored ones of their ids, however much they differ.
    same_ids: bool = False
    # For each stored layer that the zones overlap: "replace" or "keep".
    overlaps: dict[str, str] = field(default_factory=dict)

    # The headers of columns that look as if they mattered, and are to be left out all the same.
    ignored: list[str] = field(default_factory=list)
    # The unit of each length whose column states none.
    units: dict[str, str] = field(default_factory=dict)
    # What not to take from an OpenStreetMap file: "barriers", "roads", "zones" or "buildings".
    without: list[str] = field(default_factory=list)

    def for_later_files(self) -> "Options":
        """Without what has to be chosen anew for each file."""
        return replace(self, skip_bad_rows=False, id_prefix="", same_ids=False, overlaps={})
