"""The worked example and the two tables that Chudzikiewicz printed. Poisson's ratio is 0.3."""

# For l/h = 10, l/b = 25, l/t = 500 and δ/t = 3: the iterates k₁ to k₄, the coefficients of the
# quadratics that give the last three, and the root of the transcendental equation.
ITERATES = (2.7240e-3, 2.3951e-3, 2.4425e-3, 2.4359e-3)
QUADRATICS = (
    (1_432_094, -255_423, 603.528),
    (1_247_270, -222_595, 536.277),
    (1_273_679, -227_290, 546.086),
)
ROOT = 2.437e-3

# Each entry is (1000 k_φ, 1000 k, χ = k/k_φ, loss in per cent).

# By δ/t, for l/h = 10, l/b = 25 and l/t = 500.
TABLE_1 = {
    1: (1.209, 1.209, 1.000, 0.000),
    2: (1.795, 1.755, 0.978, 2.23),
    3: (2.724, 2.436, 0.894, 10.6),
    4: (4.028, 3.025, 0.751, 24.9),
}

# By l/h, for h/b = 2.5, b/δ = 10 and δ/t = 4.
TABLE_2 = {
    6: (3.862, 3.483, 0.9019, 9.81),
    10: (1.860, 1.620, 0.871, 12.9),
    15: (1.228, 1.093, 0.890, 11.0),
    20: (1.007, 0.923, 0.9166, 8.34),
}

ROLLED_LOSS = 2  # per cent: the most that rolled sections should lose
