"""Roads for tests/site.py, whose wall runs east along y = 0 with the road south of it."""

from roads import services
from roads.models import Post, Road, TrafficCount
from tests import site

AXIS = ((-100, -12), (500, -12))


def road(*points, road="A 5", **values):
    line = Road()
    services.save(line, {"road": road, "geometry": site.line(*points or AXIS), **values})
    return Road.objects.get(pk=line.pk)


def post(km, x, y=-12, road="A 5"):
    services.save(row := Post(), {"road": road, "km": km, "geometry": site.point(x, y)})
    return row


def count(dtv, km_from=None, km_to=None, road="A 5", **values):
    stretch = {"road": road, "km_from": km_from, "km_to": km_to}
    services.save(row := TrafficCount(), {"dtv": dtv, **stretch, **values})
    return row


def along(wall):
    wall.refresh_from_db()
    return wall.along
