"""The same examples on every run and machine, so that a grade can be repeated."""

from hypothesis import HealthCheck, Phase, settings

# Left to itself, Hypothesis derives a seed from the source of the test function, so that any edit
# there changes the examples. These numbers mean nothing, but other ones may give other grades.
PROGRAMS_SEED = int(
    "a9e891a2123c43dd19a3d30f1b4d920603a652896599ba43"
    "15a4bb600a6a96e4940ae1165bfaa7e64d70e4e9bf9b20f4",
    base=16,
)
LAWS_SEED = int(
    "99dba47ea0e41ad4cdce92cb0a7d9c2ced8869e91e17fe40"
    "5869e71799c3f5884ca38ce4c283e4ebf62ed709609f0469",
    base=16,
)


def seeded(max_examples: int) -> settings:
    """Settings under which a test depends on neither the clock nor earlier runs."""
    return settings(
        max_examples=max_examples,
        derandomize=True,
        database=None,
        deadline=None,
        report_multiple_bugs=False,
        print_blob=False,
        phases=[Phase.generate, Phase.shrink],
        suppress_health_check=list(HealthCheck),
    )
