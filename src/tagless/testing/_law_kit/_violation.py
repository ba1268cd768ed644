"""What is raised for a broken law."""


class LawViolated(AssertionError):
    """A monad breaks a law. The message shows the law, and the smallest example that breaks it."""

    def __init__(self, law: str, details: str) -> None:
        super().__init__(f"the law {law} does not hold\n{details}")
        self.law = law
        """Its name, such as ``monad_associativity``."""


def only_overflows(name: str, law: str, details: str) -> LawViolated:
    error = LawViolated(law, details)
    error.args = (
        f"{name} is lawful but not stack-safe: {law} overflows the stack\n{details}\n"
        "Wrap it in StackSafe(...) of tagless.monads, or pass stack_safety=False to skip this.",
    )
    return error
