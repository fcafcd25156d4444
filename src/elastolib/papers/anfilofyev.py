"""The figures that Anfilofyev quotes for the accuracy of his formulas. Errors are in per cent."""

# At an end angle of 90°. The text calls the load "too low".
AT_RIGHT_ANGLE = {"K": 2.3, "E": -0.72, "deflection": -0.85, "chord": -4.3, "load": -4.5}

# At the load that gives an end angle of 90°. The angle is in degrees.
LOAD = 1.393
AT_LOAD = {"end_angle": 85.4, "deflection": -1.6, "chord": 1.3}
