"""The physics of a leak in a noise barrier, after BASt report V 316: arrays in, arrays out.

A bare number such as (3.28) or §5.1.3 refers to that report. Other sources go by the short names
under which docs/method.md lists them. The standards themselves (RLS-19, RLS-90, EN 1793, DIN 4109)
were not available: their formulas come from those sources, or from public code that quotes them.

The time convention is exp(+jωt), lg is log₁₀, and an energy is 10^(L/10). These symbols recur:

    τ   the share of the sound power striking an opening that passes through it
    D   the energy that reaches a receiver over the top of the wall
    T   the energy that reaches it through a leak
    r   T/D; the receiver is in the critical area from r = 0.1
"""
