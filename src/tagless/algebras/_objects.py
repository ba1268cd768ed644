from collections.abc import Sequence
from typing import Annotated, Any, Protocol

from ..core import Binds, Symbol, fresh, primitives, sexp, values
from . import _dispatch as dispatch
from ._carrier import T
from ._instances import KINDS
from ._literals import constant
from ._primitives import Primitives
from ._procedures import Procedures
from ._sequencing import Sequencing

_INITIALISER = "init"


def _text(name: str | Symbol) -> str:
    """A program may write ``total`` or ``"total"``."""
    return name.name if isinstance(name, Symbol) else name


@primitives(*dispatch.PRIMITIVES)
@values(*KINDS)
class Objects(Procedures[T], Sequencing[T], Primitives[T], Protocol[T]):
    """Classes with one superclass, and instances with methods and mutable fields.

    To call a class is to make an instance, and to give the arguments to its method ``init``.
    """

    @sexp("(class name (methods ...) superclass)")
    def class_(self, name: str | Symbol, methods: Sequence[T], superclass: T | None = None, /) -> T:
        """Each of ``methods`` is made by `method`. Of two with one name, the later counts."""
        if superclass is None:
            parent = constant(self, None)
        else:
            parent = self.prim(dispatch.SUPERCLASS, [superclass])
        default = self.method(_INITIALISER, "instance", [], constant(self, None))
        operands = [constant(self, _text(name)), parent, default, *methods]
        return self.prim(dispatch.MAKE_CLASS, operands)

    @sexp("(method name (receiver parameters ...) body)")
    def method(
        self,
        name: str | Symbol,
        receiver: Annotated[str, Binds("body")],
        parameters: Annotated[Sequence[str], Binds("body")],
        body: T,
        /,
    ) -> T:
        """``receiver`` names the instance. ``init`` gives that instance, whatever its body does."""
        if _text(name) == _INITIALISER:
            instance = fresh("instance")  # the body may hide the receiver, or assign to it
            if receiver not in parameters:
                body = self.let(receiver, self.var(instance), body)
            receiver, body = instance, self.seq(body, self.var(instance))
        code = self.procedure([receiver, *parameters], body)
        facts = [constant(self, _text(name)), constant(self, len(parameters))]
        return self.prim(dispatch.MAKE_FUNCTION, [*facts, code])

    @sexp("(named-lambda (name parameters ...) body)")
    def named_function(
        self, name: str | Symbol, parameters: Annotated[Sequence[str], Binds("body")], body: T, /
    ) -> T:
        """A function that shows ``name`` when it is printed or called wrongly. It binds no name."""
        code = self.procedure(["", *parameters], body)
        facts = [constant(self, _text(name)), constant(self, len(parameters))]
        return self.prim(dispatch.MAKE_FUNCTION, [*facts, code])

    @sexp("(call function arguments ...)")
    def call_value(self, function: T, arguments: Sequence[T], /) -> T:
        """Call a procedure, a named function, a bound method or a class."""
        callee = fresh("callee")
        code = self.prim(dispatch.CODE, [self.var(callee), constant(self, len(arguments))])
        receiver = self.prim(dispatch.RECEIVER, [self.var(callee)])
        return self.let(callee, function, self.invoke(code, [receiver, *arguments]))

    @sexp("(get-member instance name)")
    def get_member(self, instance: T, name: str | Symbol, /) -> T:
        """The field of that name, or else the method, newly bound to the instance."""
        return self.prim(dispatch.GET, [instance, constant(self, _text(name))])

    @sexp("(set-member! instance name value)")
    def set_member(self, instance: T, name: str | Symbol, value: T, /) -> T:
        """Make or change a field, and yield the value."""
        box = self.prim(dispatch.BOX_FOR, [instance, constant(self, _text(name))])
        # Every engine has boxes, whether or not the language does. No type can say that.
        algebra: Any = self
        stored: T = algebra.setbox(box, value)
        return stored

    @sexp("(send instance name arguments ...)")
    def send(self, instance: T, name: str | Symbol, arguments: Sequence[T], /) -> T:
        """Call what `get_member` would give, without making a bound method."""
        target = fresh("target")
        member = [self.var(target), constant(self, _text(name))]
        code = self.prim(dispatch.SENT_CODE, [*member, constant(self, len(arguments))])
        receiver = self.prim(dispatch.SENT_RECEIVER, member)
        return self.let(target, instance, self.invoke(code, [receiver, *arguments]))

    @sexp("(get-super superclass instance name)")
    def get_super(self, superclass: T, instance: T, name: str | Symbol, /) -> T:
        """The method that ``superclass`` has, bound to ``instance``."""
        method = self.prim(dispatch.INHERITED, [superclass, constant(self, _text(name))])
        return self.prim(dispatch.BOUND, [method, instance])

    @sexp("(send-super superclass instance name arguments ...)")
    def send_super(
        self, superclass: T, instance: T, name: str | Symbol, arguments: Sequence[T], /
    ) -> T:
        """Call what `get_super` would give, without making a bound method."""
        method = self.prim(dispatch.INHERITED, [superclass, constant(self, _text(name))])
        code = self.prim(dispatch.CODE, [method, constant(self, len(arguments))])
        return self.invoke(code, [instance, *arguments])
