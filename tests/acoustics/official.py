"""RLS-19's official test tasks (TEST-20), with figures as github.com/unhappysu/SORI quotes them."""

import numpy as np

from acoustics import emission
from acoustics.ground import Mesh
from acoustics.site import Block, Junction, Lane, Screen, Site


def lane(*points, extra_db=0, heights_m=None):
    return Lane(np.array(points, complex), 90 + extra_db, heights_m)


def wall(y, top_m, loss_db=None):
    return Screen(np.array([0, 250]) + 1j * y, top_m, loss_db)


def house(west, south, east, north, top_m):
    corners = [(west, south), (east, south), (east, north), (west, north)]
    return Block([np.array(corners) @ [1, 1j]], top_m)


def ground(*lines):
    return Mesh.of_break_lines([np.array(each, float) for each in lines])


def sites():
    """Each task's name and site, and its receivers with their levels."""
    ends = (30 + 50j, 250 + 50j)
    road = [lane(*ends)]
    yield "I1, free field", Site(road), [(70j, 30.5, 64.45), (100j, 5.5, 60.35)]
    yield "I2, a wall", Site(road, [wall(58, 2.75)]), [(100j, 5.5, 55.39)]
    yield "I3, a reflector", Site(road, [wall(40, 10, 0.5)]), [(100j, 5.5, 62.45)]
    between = [lane(*ends, extra_db=emission.canyon_db(2.75, 18))]
    both = Site(between, [wall(58, 2.75, 0.5), wall(40, 10, 0.5)])
    yield "I4, wall and reflector", both, [(100j, 5.5, 61.56)]
    two = Site(road, [wall(58, 2.75), wall(62, 3.25)])
    yield "I5, two walls", two, [(100j, 8.3, 56.98), (100j, 5.5, 55.27)]

    profile = ((40, 0), (55.3, 0), (62.8, 5.5), (110, 5.5))
    cutting = Site(road, ground=ground(*([(-10, y, z), (260, y, z)] for y, z in profile)))
    yield "I6, a cutting", cutting, [(100j, 8.3, 52.12), (100j, 20.5, 61.47)]
    bank = ground(
        [(0, 50, 25), (250, 50, 0)],
        [(0, 58, 25), (250, 58, 0)],
        [(0, 95.5, 0), (250, 58, 0)],
        [(0, 120, 0), (250, 120, 0)],
    )
    rising = Site([lane(*ends, heights_m=np.array([22.0, 0]))], ground=bank)
    yield "I8, a rising road on a bank", rising, [(110j, 5.5, 52.09), (110j, 22, 62.51)]
    away = Site([lane(100 + 60j, 550 + 330j)])
    yield "I9, a road that leads away", away, [(50 + 30j, 0.5, 58.59), (0j, 0.5, 54.61)]

    crossing = [lane(50 + y, 356 + y) for y in (200j, 220j)]
    crossing += [lane(x + 50j, x + 370j) for x in (200, 206)]
    lights = [Junction(x + y, 3) for x in (200, 206) for y in (200j, 220j)]
    yield "K1, traffic lights", Site(crossing, junctions=lights), [(180 + 240j, 5.5, 79.78)]
    street = [
        lane(80 + 80j, 120 + 80j, extra_db=emission.canyon_db(12, 30)),
        lane(120 + 80j, 220 + 80j),
    ]
    fronts = [house(20, 100, 120, 140, 12), house(50, 30, 150, 70, 12)]
    yield "K2, house fronts", Site(street, blocks=fronts), [(60 + 99.95j, 2.8, 66.54)]
    xs, ys = (70, 210, 210, 110, 110, 210, 210, 70), (30, 30, 70, 70, 190, 190, 230, 230)
    yard = [house(230, 30, 330, 70, 30), Block([np.array(xs) + 1j * np.array(ys)], 30)]
    yield (
        "K4, a courtyard",
        Site([lane(20 + 20j, 280 + 20j)], blocks=yard),
        [(110.05 + 160j, 2.8, 43.63)],
    )
    low = [
        house(40, 420, 160, 480, 4.5),
        house(200, 160, 260, 280, 3.5),
        house(80, 40, 200, 100, 4.5),
    ]
    short = [lane(119 + 140j, 121 + 140j)]
    yield "K5, small reflectors", Site(short, blocks=low), [(60 + 360j, 2.8, 36.39)]


def emissions():
    """Each task's name, its published L_W′, and ours."""
    alone = {
        "a car": ({20: 49.72, 30: 49.72, 50: 53.44, 100: 59.42, 130: 61.75}, (0, 0), 0),
        "a lorry 1": ({30: 56.63, 50: 58.91, 80: 64.51, 90: 66.13}, (100, 0), 0),
        "a lorry 2": ({30: 60.97, 50: 61.42, 80: 66.75, 90: 68.55}, (0, 100), 0),
        "a motorcycle": ({30: 60.97, 50: 61.42, 100: 70.24, 130: 74.55}, (0, 0), 100),
    }
    for name, (levels_db, lorries, bikes) in alone.items():
        for kmh, level_db in levels_db.items():
            flow = emission.Flow(1, *lorries)
            ours_db = emission.rls19_db(flow, kmh, kmh, motorcycle_percent=bikes)
            yield f"E1, {name} at {kmh} km/h", level_db, ours_db

    def road(flow, speeds, surface, percent, **more):
        flow = emission.Flow(*flow)
        return emission.rls19_db(flow, *speeds, surface=surface, gradient_percent=percent, **more)

    quiet = road((200, 0, 0), (30, 30), "ac_11", -2) + emission.canyon_db(1, 55)
    yield "E7, a quiet street", 70.07, quiet
    paved = road((200, 3, 4), (50, 50), "paving_other", 10) + emission.junction_db("signal", 50)
    yield "E7, a steep paved street", 90.19, paved + emission.canyon_db(10, 6)
    porous = road((1000, 3, 11), (100, 80), "pa_8", -2, motorcycle_percent=10)
    yield "E7, porous asphalt", 91.52, porous
    steep = road((10_000, 10, 25), (130, 90), "mastic", 10) + emission.canyon_db(10, 55)
    yield "E7, a steep motorway", 112.09, steep
