"""At a window: the level in it when it is open, and its insulation as measured from one room."""

import math

# What Empa recommends adding to a free-field level where nothing is known about the room.
USUAL_INCREASE_DB = 0.5


def open_increase_db(
    window_m2: float,
    room_absorption_m2: float,
    angle_deg: float,
    ledge_depth_m: float = 0.0,
    ledge_above_m: float = 1.0,
    ledge_angle_deg: float = 0.0,
) -> float:
    """How much louder it is in an open window than in the free field (Empa, equation 11).

        ΔL = 10 lg(1 + 1/(0.33 + 30 F) + 0.8 F cos φ₁ / (A + F) + 0.35 b cos φ₂ / e)

    F is the window's area, and A the room's absorption without it. A ledge projects by b, at a
    height e above the window's middle. φ₁ and φ₂ are the angles of the road's nearest point from
    the normals of the window and the ledge. The constants are fitted for road noise; screening by
    balconies is not covered.
    """
    reveal = 1 / (0.33 + 30 * window_m2)
    room = 0.8 * window_m2 * math.cos(math.radians(angle_deg)) / (room_absorption_m2 + window_m2)
    ledge = 0.35 * ledge_depth_m * math.cos(math.radians(ledge_angle_deg)) / ledge_above_m
    return 10 * math.log10(1 + reveal + room + ledge)


def measured_insulation_db(
    open_less_closed_db: float,
    window_m2: float,
    reveal_m: float = 0.0,
    reverberation_ratio: float = 1.0,
) -> float:
    """A window's R, from a room's level with it open less that with it closed (BAM 6, 37 and 185).

        R = ΔL + 10 lg(T_closed / T_open) − 10 lg(1 − q U / 3S)

    `reverberation_ratio` is T_closed / T_open, q the reveal's depth, and S the window's area. The
    window is taken to be square, so its perimeter is U = 4√S, and q must be less than ¾ √S.
    """
    shading = 1 - reveal_m / 3 * 4 / math.sqrt(window_m2)
    return open_less_closed_db + 10 * math.log10(reverberation_ratio / shading)
