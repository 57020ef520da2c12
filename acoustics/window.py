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
    """Above the free-field level (Empa report 5214.00313.0, equation 11).

    The absorption is the room's without the window. Angles are the road's, from each normal.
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
    """R from the room's level with the window open and closed (BAM report 6, 37 and 185).

    The ratio is the reverberation time closed over open. The window is taken to be square, and the
    reveal must be shallower than three quarters of its side.
    """
    shading = 1 - reveal_m / 3 * 4 / math.sqrt(window_m2)
    return open_less_closed_db + 10 * math.log10(reverberation_ratio / shading)
