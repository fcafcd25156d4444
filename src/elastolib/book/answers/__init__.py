"""The answers and hints behind the self-checks: one module per chapter."""
