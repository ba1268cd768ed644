from language import Env, Expr, Value


def lexical(expr: Expr, env: Env) -> Value:
    """The value of ``expr``. A function's body sees the names around its lambda."""
    raise NotImplementedError


def dynamic(expr: Expr, env: Env) -> Value:
    """The value of ``expr``. A function's body sees the names around its call."""
    raise NotImplementedError
