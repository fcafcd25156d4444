from hypothesis import settings

# Property tests are seeded and quick, and no test is timed.
settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=50, database=None)
settings.load_profile("seeded")
