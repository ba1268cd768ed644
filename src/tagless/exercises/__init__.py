"""The course kit behind ``tagless exercise``. It has no Python interface of its own."""

__all__: list[str] = []
