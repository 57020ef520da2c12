"""ReportLab drawings, which a PDF takes as they are, and their SVG for pages.

ReportLab's own SVG uses style attributes, which the content security policy forbids.
"""

from collections.abc import Iterable, Iterator
from functools import cache
from importlib import resources
from typing import Any
from xml.etree.ElementTree import Element, tostring

from reportlab.graphics import shapes
from reportlab.lib.colors import HexColor
from reportlab.pdfbase import pdfmetrics, ttfonts

# The width between the margins of an A4 page, in points.
WIDTH = 500
INK, MUTED, FAINT = "#15202b", "#4d5a66", "#c9d1d8"

Point = tuple[float, float]


@cache
def font(bold: bool = False) -> str:
    """Source Sans Pro. PDF's standard fonts lack Czech, Polish and Greek letters."""
    name = "SourceSansPro-Bold" if bold else "SourceSansPro-Regular"
    path = resources.files("font_source_sans_pro") / "files" / f"{name}.ttf"
    pdfmetrics.registerFont(ttfonts.TTFont(name, str(path)))
    return name


def _paint(fill: str | None, stroke: str | None, width: float) -> dict[str, Any]:
    return {
        "fillColor": HexColor(fill) if fill else None,
        "strokeColor": HexColor(stroke) if stroke else None,
        "strokeWidth": width,
    }


def area(
    rings: Iterable[Iterable[Point]],
    fill: str | None,
    stroke: str | None = None,
    opacity: float = 1,
) -> shapes.Path:
    """A filled polygon. A ring that lies inside another is a hole in it."""
    path = shapes.Path(**_paint(fill, stroke, 0.6), fillOpacity=opacity)
    for ring in rings:
        for index, (x, y) in enumerate(ring):
            (path.lineTo if index else path.moveTo)(float(x), float(y))
        path.closePath()
    return path


def box(corner: Point, opposite: Point, fill: str | None, stroke: str | None = None) -> shapes.Path:
    return area(
        [[corner, (opposite[0], corner[1]), opposite, (corner[0], opposite[1])]], fill, stroke
    )


def line(
    points: Iterable[Point], colour: str = INK, width: float = 0.6, dashed: bool = False
) -> shapes.PolyLine:
    flat = [float(value) for point in points for value in point]
    dashes = [4, 3] if dashed else []
    return shapes.PolyLine(
        flat, strokeColor=HexColor(colour), strokeWidth=width, strokeDashArray=dashes
    )


def dot(centre: Point, radius: float, fill: str | None, stroke: str | None = None) -> shapes.Circle:
    return shapes.Circle(float(centre[0]), float(centre[1]), radius, **_paint(fill, stroke, 0.8))


def label(
    place: Point, text: str, anchor: Any = "middle", size: float = 8, colour: str = INK
) -> shapes.String:
    style: dict[str, Any] = {"fontName": font(), "fontSize": size, "fillColor": HexColor(colour)}
    return shapes.String(float(place[0]), float(place[1]), text, textAnchor=anchor, **style)


def to_svg(drawing: shapes.Drawing, description: str) -> str:
    """For drawings made of this module's shapes. Text is escaped."""
    attributes = {"class": "figure", "role": "img", "aria-label": description}
    root = Element("svg", attributes, viewBox=f"0 0 {drawing.width:g} {drawing.height:g}")
    root.extend(_element(shape, drawing.height) for shape in drawing.contents)
    return tostring(root, encoding="unicode")


def _element(shape: Any, height: float) -> Element:
    def pairs(values: list[float]) -> Iterator[str]:
        return (f"{x:.1f} {height - y:.1f}" for x, y in zip(values[::2], values[1::2], strict=True))

    if isinstance(shape, shapes.String):
        style = {"font-size": f"{0.9 * shape.fontSize:g}", "text-anchor": shape.textAnchor}
        element = Element("text", style, x=f"{shape.x:.1f}", y=f"{height - shape.y:.1f}")
        element.text = shape.text
    elif isinstance(shape, shapes.Circle):
        element = Element(
            "circle", cx=f"{shape.cx:.1f}", cy=f"{height - shape.cy:.1f}", r=f"{shape.r:g}"
        )
    elif isinstance(shape, shapes.PolyLine):
        element = Element("polyline", points=" ".join(pairs(shape.points)))
    else:
        points = pairs(shape.points)
        steps = ("ML"[step] + next(points) if step < 2 else "Z" for step in shape.operators)
        element = Element("path", {"fill-rule": "evenodd"}, d="".join(steps))
    for name in ("fill", "stroke"):
        colour = getattr(shape, f"{name}Color", None)
        element.set(name, "none" if colour is None else f"#{colour.hexval()[2:]}")
    if width := getattr(shape, "strokeWidth", None):
        element.set("stroke-width", f"{width:g}")
    if dashes := getattr(shape, "strokeDashArray", None):
        element.set("stroke-dasharray", " ".join(map(str, dashes)))
    if opacity := getattr(shape, "fillOpacity", None):
        element.set("fill-opacity", f"{opacity:g}")
    return element
