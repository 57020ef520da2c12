"""Formats that are not read, each with its name and what to do."""

from exchange.language import gettext as _

FORMATS = (
    "CSV, XLSX, XLS, ODS, GeoJSON, Esri JSON, GeoPackage, Shapefile, File Geodatabase, KML, "
    "GML (XPlanGML, NAS, CityGML, INSPIRE), OpenStreetMap"
)

# By file ending, or by the root of an XML or JSON document.
_GIS = {
    "dxf": "AutoCAD DXF",
    "dwg": "AutoCAD DWG",
    "dgn": "MicroStation DGN",
    "fgb": "FlatGeobuf",
    "gpx": "GPX",
    "mif": "MapInfo",
    "parquet": "Parquet",
    "geojsonl": "GeoJSON Lines",
    "geojsons": "GeoJSON Lines",
    "topology": "TopoJSON",
    "topojson": "TopoJSON",
    "cityjson": "CityJSON",
    "xtf": "INTERLIS",
    "itf": "INTERLIS",
    "transfer": "INTERLIS",
    "ifc": "IFC",
    "qgz": "QGIS project",
    "o5m": "O5M",
}
_TABLES = {
    "xlsb": "Excel XLSB",
    "workbook": "Excel 2003 XML",
    "fods": "Flat ODS",
    "numbers": "Apple Numbers",
    "mdb": "Microsoft Access",
    "accdb": "Microsoft Access",
    "dbf": "dBASE",
    "html": "HTML",
    "table": "HTML",
    "doc": "Word",
    "docx": "Word",
    "odt": "OpenDocument Text",
}
_ARCHIVES = {"7z": "7-Zip", "rar": "RAR", "tar": "TAR", "tgz": "TAR", "xz": "XZ"}
_PICTURES = {
    "pdf": "PDF",
    "tif": "TIFF",
    "tiff": "TIFF",
    "png": "PNG",
    "jpg": "JPEG",
    "jpeg": "JPEG",
}
_SIGNATURES = {
    b"%PDF": "pdf",
    b"7z\xbc\xaf": "7z",
    b"Rar!": "rar",
    b"AC10": "dwg",
    b"\x89PNG": "png",
}


def by_signature(start: bytes) -> str:
    return advice(_SIGNATURES.get(start[:4], ""))


def advice(kind: str) -> str:
    """Why a file of this ending or root is not read, or "" if it is none of those known here."""
    kind = kind.lower().lstrip(".")
    remedies = (
        (_GIS, _("open it in QGIS, and save the layer as a GeoPackage")),
        (_TABLES, _("save its table as XLSX or CSV")),
        (_ARCHIVES, _("unpack it, or pack it as ZIP")),
        (_PICTURES, _("ask for the data behind it, as a table or a GIS file")),
    )
    for names, remedy in remedies:
        if kind in names:
            return _("the format {name} is not read; {remedy}").format(
                name=names[kind], remedy=remedy
            )
    if kind in ("exceptionreport", "serviceexceptionreport", "error"):
        return _("this is a server's error message, and no data; download it again")
    return ""
