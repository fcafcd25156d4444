"""The fixed part of every figure, and its sketch furniture: one module per chapter."""
