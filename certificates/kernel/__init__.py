"""All that must be trusted. It shares no code with a solver, and believes nothing in a certificate.

To audit a proof, read ``errors``, ``values``, ``rules``, ``sums``, ``claims``, ``checker`` and ``reading``.
``facets`` adds the claims about a capacity region.
To audit "optimal" and "settled" too, go on to ``modular``, ``linear``, ``polymatroid`` and ``witnesses``.
"""
