"""Substitution, right and broken. All number a new name as the library does."""

from itertools import count

from subjects import Subject, g

from tagless import Term
from tagless.core import free_variables, substitute


class ByTheBook:
    """It renames a binder only if that is free in the value."""

    def substitute(self, term: Term, name: str, value: Term) -> Term:
        if term.name == "var":
            return value if term.args[0] == name else term
        if term.name == "app":
            return self.in_application(term, name, value)
        if term.name == "fun":
            return self.in_function(term, name, value)
        return substitute(term, {name: value})  # a form outside the lambda calculus

    def in_application(self, term: Term, name: str, value: Term) -> Term:
        function, argument = (self.substitute(part, name, value) for part in term.args)
        application: Term = g.app(function, argument)
        return application

    def in_function(self, term: Term, name: str, value: Term) -> Term:
        parameter, body = term.args
        if self.shadows(parameter, name):
            return term
        if self.must_rename(parameter, value):
            new = self.new_name(parameter, {name, *free_variables(body), *free_variables(value)})
            parameter, body = new, self.renamed(body, parameter, new)
        function: Term = g.fun(parameter, self.substitute(body, name, value))
        return function

    def shadows(self, parameter: str, name: str) -> bool:
        return parameter == name

    def must_rename(self, parameter: str, value: Term) -> bool:
        return parameter in free_variables(value)

    def new_name(self, old: str, used: set[str]) -> str:
        return next(f"{old}{number}" for number in count(1) if f"{old}{number}" not in used)

    def renamed(self, body: Term, old: str, new: str) -> Term:
        return substitute(body, {old: g.var(new)})


class AlwaysRenames(ByTheBook):
    def shadows(self, parameter: str, name: str) -> bool:
        return False  # once it is renamed, no binder hides the name

    def must_rename(self, parameter: str, value: Term) -> bool:
        return True


class Captures(ByTheBook):
    def must_rename(self, parameter: str, value: Term) -> bool:
        return False


class IgnoresShadowing(ByTheBook):
    def shadows(self, parameter: str, name: str) -> bool:
        return False


class RenamesOnlyTheBinder(ByTheBook):
    def renamed(self, body: Term, old: str, new: str) -> Term:
        return body


class RenamesToAUsedName(ByTheBook):
    def new_name(self, old: str, used: set[str]) -> str:
        return "x" if old == "z" else "z"


class SkipsArguments(ByTheBook):
    def in_application(self, term: Term, name: str, value: Term) -> Term:
        function, argument = term.args
        application: Term = g.app(self.substitute(function, name, value), argument)
        return application


class StopsAtFunctions(ByTheBook):
    def in_function(self, term: Term, name: str, value: Term) -> Term:
        return term


RIGHT: dict[str, Subject] = {
    "by-the-book": ByTheBook().substitute,
    "always-renames": AlwaysRenames().substitute,
    "generic": lambda term, name, value: substitute(term, {name: value}),
}
BROKEN: dict[str, Subject] = {
    "captures": Captures().substitute,
    "ignores-shadowing": IgnoresShadowing().substitute,
    "renames-only-the-binder": RenamesOnlyTheBinder().substitute,
    "renames-to-a-used-name": RenamesToAUsedName().substitute,
    "skips-arguments": SkipsArguments().substitute,
    "stops-at-functions": StopsAtFunctions().substitute,
}
