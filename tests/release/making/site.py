"""The invented place. Two walls run east along y = 0, with the road south of them."""

import io
import json

from PIL import Image

ROAD = "A 999 (invented)"

WALLS = [
    (
        [(0, 0), (200, 0), (300, 5)],
        {
            "id": "W1",
            "name": "Mühlenstraße",
            "road": ROAD,
            "material": "metal",
            "height_m": 4,
            "road_side": "right",
            "thickness_mm": 125,
            "lane_distance_m": 7.5,
            "foot_m": 0.5,
            "dl_alpha_db": 9,
            "dtv": 22_000,
            "road_class": "motorway",
            "surface_db": -4.5,
        },
    ),
    (
        [(400, 0), (520, 0)],
        {"id": "W2", "road": ROAD, "material": "metal", "height_m": 4, "road_side": "right"},
    ),
    ([(600, 0), (650, 0)], {"id": "W3", "name": "Nothing is known of this wall"}),
]
ZONES = [
    ((0, 3, 300, 120), {"id": "Z1", "name": "Mühlenviertel", "zone_class": "residential"}),
    ((380, 3, 540, 120), {"id": "Z2", "name": "Village", "zone_class": "mixed"}),
]
BUILDINGS = [
    ((24, 20, 36, 30), {"name": "Mühlenstraße 1", "building": "house", "storeys": 2}),
    ((90, 25, 130, 40), {"name": "School", "building": "school", "storeys": 2, "occupants": 80}),
    ((410, 20, 422, 30), {"name": "Farmhouse", "building": "house"}),
]

DEFECTS = """\
id,barrier,station_m,code,shape,width_mm,length_mm,centre_height_m,side,safety_hazard,note
D01,W1,30,A114,rectangle,1000,4000,1.5,front,,Two cassettes are missing
D02,W1,60,A115,round,120,,2.2,front,,"Measured, with ""quotes"" and ł"
D03,W1,85,A102,horizontal_slit,200,4000,0.1,back,,The plinth has settled
D04,W1,110,130,,,,,front,yes,The post leans
D05,W1,135,A115,round,300,,1.2,front,,
D06,W1,160,270,,,,,back,,Graffiti
D07,W1,185,A105,vertical_slit,40,4000,2.0,front,,
D08,W1,210,A113,round,240,,0.6,front,,
D09,W1,235,A114,rectangle,500,4000,3.75,front,,
D10,W1,260,A104,horizontal_slit,15,4000,1.0,back,,
D11,W1,285,110,,,,,front,,
D12,W1,10,250,,,,,back,,Will be deleted
T01,W2,2,A114,rectangle,500,4000,1.25,front,,
T02,W2,14,A114,rectangle,500,4000,1.25,front,,
T03,W2,26,A114,rectangle,500,4000,1.25,front,,
T04,W2,38,A114,rectangle,500,4000,1.25,front,,
"""
# Its headers are read through a saved mapping.
CONTRACTORS_LIST = """\
Laufnummer;Objekt;Meter;code
{prefix}1;W1;{station_m};270
"""


def degrees(x_m, y_m):
    return [round(9 + x_m / 71_696, 8), round(50 + y_m / 111_229, 8)]


def lines(features):
    return _geojson(
        ({"type": "LineString", "coordinates": [degrees(*each) for each in points]}, values)
        for points, values in features
    )


def boxes(features):
    def ring(west, south, east, north):
        corners = [(west, south), (east, south), (east, north), (west, north), (west, south)]
        return [degrees(*each) for each in corners]

    return _geojson(
        ({"type": "Polygon", "coordinates": [ring(*box)]}, values) for box, values in features
    )


def picture(colour):
    stream = io.BytesIO()
    Image.new("RGB", (48, 32), colour).save(stream, "JPEG")
    return stream.getvalue()


def _geojson(pairs):
    features = [
        {"type": "Feature", "geometry": geometry, "properties": values}
        for geometry, values in pairs
    ]
    return json.dumps({"type": "FeatureCollection", "features": features})
