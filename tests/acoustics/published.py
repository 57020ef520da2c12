"""Values printed in BASt report V 316 (Lindner, Hartmann, Schulze and Hübelt, 2019)."""

from acoustics.openings import Shape

# §3.3.2: a round leak of 0.5 m² at 2.5 m. The report reads "about" these radii off its maps.
# Wall height m, τ, radius m, allowed deviation m.
RADII = [(9, 0.4, 18, 2), (9, 1, 40, 2), (3, 1, 3, 0.6)]

# §6.4: leaks with τ = 1 that just reach a receiver 25 m from the lane, so that GB = 0 there.
# Shape, width mm, length mm, wall height m, centre height m, allowed deviation dB.
RECEIVER_BEHIND_M = 25 - 7.625
JUST_CRITICAL = [
    (Shape.ROUND, 1954.4, 0, 3, 1.5, 0.4),  # 3 m²
    (Shape.ROUND, 1009.3, 0, 5, 2.5, 0.4),  # 0.8 m²
    (Shape.ROUND, 504.6, 0, 9, 2.5, 0.5),  # 0.2 m²
    (Shape.HORIZONTAL_SLIT, 500, 6000, 3, 1.5, 0.4),
    (Shape.HORIZONTAL_SLIT, 300, 10000, 3, 1.5, 0.4),
    (Shape.VERTICAL_SLIT, 1000, 3000, 3, 1.5, 0.4),
    (Shape.VERTICAL_SLIT, 150, 5000, 5, 2.5, 0.6),
]

# Table 5.1: insertion loss in dB at 630 Hz, 2 m and 4 m behind the test wall of §5.1.1.
TEST_WALL = {"height_m": 3.3, "thickness_mm": 22, "hole_mm": 312, "hole_height_m": 1.67}
SIMULATED_INTACT_DB = (20.8, 20.1)
SIMULATED_LEAK_DB = (15.9, 16.4)
