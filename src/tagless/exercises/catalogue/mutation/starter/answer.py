from language import Env, Expr, Store, Value


def interpret(expr: Expr, env: Env, store: Store) -> tuple[Value, Store]:
    """The value of ``expr``, and the store as it is afterwards."""
    raise NotImplementedError
