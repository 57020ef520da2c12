"""The search for sound paths, compiled by Numba. `acoustics.site` is the way to use it.

    tables     the scene as arrays
    section    what a path crosses
    band       the rubber band over that, and the path's loss
    beams      mirror images, and the sum over the road

Points are east + j · north. Nothing here is imported before a level is asked for.
"""
