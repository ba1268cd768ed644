from collections.abc import Callable, Sequence

from language import App, Call, Fun, Index, Lam, Named, Nameless, Unbound, Var


def to_nameless(term: Named, context: Sequence[str]) -> Nameless:
    """``term`` with an index for each variable. The context has the nearest name first."""
    match term:
        case Var(name):
            if name not in context:
                raise Unbound(name)
            return Index(context.index(name))
        case Fun(parameter, body):
            return Lam(to_nameless(body, [parameter, *context]))
        case App(function, argument):
            return Call(to_nameless(function, context), to_nameless(argument, context))


def replace_free(term: Nameless, new: Callable[[int, int], Nameless], depth: int = 0) -> Nameless:
    """``term`` with ``new(distance, depth)`` for each free index under ``depth`` lambdas."""
    match term:
        case Index(distance):
            return term if distance < depth else new(distance, depth)
        case Lam(body):
            return Lam(replace_free(body, new, depth + 1))
        case Call(function, argument):
            return Call(replace_free(function, new, depth), replace_free(argument, new, depth))


def shift(term: Nameless, amount: int) -> Nameless:
    """``term`` with ``amount`` added to each free index."""
    return replace_free(term, lambda distance, _: Index(distance + amount))


def beta(function: Lam, argument: Nameless) -> Nameless:
    """What the call of ``function`` on ``argument`` reduces to in one step."""

    def after_the_call(distance: int, depth: int) -> Nameless:
        if distance == depth:
            return shift(argument, depth)
        return Index(distance - 1)  # the function's lambda is no longer in between

    return replace_free(function.body, after_the_call)


def to_named(term: Nameless, context: Sequence[str]) -> Named:
    """A term with names that means the same as ``term`` in this context."""
    match term:
        case Index(distance):
            return Var(context[distance])
        case Lam(body):
            parameter = f"x{len(context)}"
            while parameter in context:
                parameter += "_"
            return Fun(parameter, to_named(body, [parameter, *context]))
        case Call(function, argument):
            return App(to_named(function, context), to_named(argument, context))
