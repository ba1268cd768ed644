from hypothesis import HealthCheck, Phase, settings


def seeded(max_examples: int) -> settings:
    """The same examples on every run and machine, so that a grade can be repeated."""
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
