"""The physics of a leak in a noise barrier, after BASt report V 316: arrays in, arrays out.

Equation numbers in this package are that report's. The time convention is exp(+jωt).
"""
