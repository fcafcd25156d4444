"""The values that Kordas names for the figures. The paper has no tables."""

import math

FIGURE_2_ETAS = (-1, 0, 0.25, 0.5, 0.75, 1)

# The limit curves are drawn for kl below this, and taken to separate the two criteria.
LAST_KL = 2 * math.pi
