"""From s-expressions to terms."""

from collections.abc import Iterable
from typing import cast

from ...base import done, each
from ...core import (
    NIL,
    ParseError,
    Primitive,
    Span,
    Steps,
    Symbol,
    TaglessError,
    Term,
)
from ...lowering import OPERATIONS, build, constant, load_site
from ...runtime import arity_mismatch
from ...signatures import REQUIRED, Leaf, Names, Operation, Role, sort_of, sorts_of
from ...terms import names_declared_by, node_of, scope_changes
from .._shared import (
    CLAUSE,
    DERIVED,
    OTHER_FORMS,
    VARIADIC,
    Body,
    Form,
    List,
    Literal,
    Rewrite,
    Sexp,
    Word,
    check_operand_count,
    has_our_template,
    invocation,
    is_function,
    lambda_as_procedure,
    name_of,
    shortened,
)
from ._arguments import read_argument
from ._context import EMPTY_NAME, Context
from ._data import data_of, datum_of
from ._definitions import read_body, read_top_level
from ._notation import match
from ._plai import has_binding_and_body, rec_as_letrec

_CALL_WITH_NO_ARGUMENT = "a call with no argument"


class Reader:
    """A form with subterms is read in two steps, since its names may hide keywords in them.

    First comes its *shell*: a node with its names and data, whose children are still syntax.
    Then each child is read in its scope.
    """

    def __init__(self, context: Context) -> None:
        self.context = context

    def top_level(self, forms: list[Sexp]) -> Steps[Term]:
        """Several forms are a module, or if there are statements among them, a ``program``."""
        context = self.context
        if len(forms) == 1 and self._is_own_define(forms[0]):
            return self.expression(forms[0])
        whole = context.keywords.get("program") or context.keywords.get("script")
        is_ours = isinstance(whole, Operation) and whole.written_as
        if is_ours and len(forms) > 1 and any(map(self._is_statement, forms)):
            span = Span(forms[0].span.source, forms[0].span.start, forms[-1].span.end)
            return self.filled(Term(cast("Operation", whole), (tuple(forms),), span))
        return read_top_level(forms, context, self.expression)

    def _is_own_define(self, form: Sexp) -> bool:
        context = self.context
        return (
            context.has_own_define and type(form) is List and context.keyword_of(form) == "define"
        )

    def _is_statement(self, form: Sexp) -> bool:
        """A ``define`` does not tell, since a module has those too."""
        context = self.context
        op = context.keywords.get(context.keyword_of(form) or "") if type(form) is List else None
        if not isinstance(op, Operation) or self._is_own_define(form):
            return False
        return sort_of(op, context.language) != sorts_of(context.language)[0]

    def expression(self, sexp: Sexp) -> Steps[Term]:
        """The steps that read ``sexp``. Rewriting a derived form costs no step."""
        context = self.context
        while True:
            if type(sexp) is Word:
                return done(context.word(sexp.text, sexp.span))
            if type(sexp) is Literal:
                return done(context.literal(sexp.value, sexp.span))
            if type(sexp) is List:
                word = context.keyword_of(sexp)
                if word is None:
                    return self._application(sexp)
                rewrite = self._rewrite_for(word, sexp)
                if rewrite is None:
                    return self._form(word, sexp)
                sexp = rewrite(Form(sexp, context.scope))
            elif type(sexp) is not Body:
                return self.other(sexp)
            elif self._is_one_expression(sexp):
                sexp = sexp.items[0]
            else:
                return read_body(sexp, context, self.expression)

    def expressions(self, parts: Iterable[Sexp]) -> Steps[list[Term]]:
        return each(map(self.expression, parts))

    def other(self, sexp: Sexp) -> Steps[Term]:
        """Syntax that is not a word, a literal, a list or a body."""
        raise ParseError("bad syntax: a dot makes sense only in quoted data", sexp.span)

    def _is_one_expression(self, body: Body) -> bool:
        if len(body.items) > 1:
            return False
        (form,) = body.items
        if type(form) is not List or self._is_own_define(form):
            return True
        return self.context.keyword_of(form) not in ("define", "begin")

    def _rewrite_for(self, word: str, form: List) -> Rewrite | None:
        own = self.context.keywords.get(word)
        if word in DERIVED and (own is None or has_our_template(own)):
            is_procedure = word in ("lambda", "λ") and self.context.has_procedures
            return lambda_as_procedure if is_procedure else DERIVED[word]
        if word == "rec" and self.context.reads_plai and has_binding_and_body(form.items[1:]):
            return rec_as_letrec
        operand_count = len(form.items) - 1
        if operand_count != 2 and isinstance(own, Operation) and len(own.parameters) == 2:
            return VARIADIC.get(OPERATIONS.get(own.written_as, own).keyword)
        return None

    def _form(self, word: str, form: List) -> Steps[Term]:
        """A list that starts with an unshadowed word."""
        context = self.context
        head, *parts = form.items
        if word == "define" and word not in context.keywords:
            raise ParseError("`define` is allowed only at the top level and in a body", form.span)
        if word == "quote" and word not in context.keywords:
            return done(self._quotation(parts, form.span))
        if word == CLAUSE and len(parts) > 1 and "#%resume" in context.keywords:
            return self._clause(parts[0], parts[1:], form.span)
        meaning = context.meaning(word, head.span)
        if word in ("void", "#%void") and not parts and "void" in context.forms:
            meaning = context.forms["void"]
        if isinstance(meaning, Primitive):
            return self.primitive_call(meaning, parts, form.span)
        if meaning is not None:
            return self._operation(meaning, word, parts, form.span)
        if word in OTHER_FORMS:
            raise context.refusal(f"Racket's `{word}`", head.span, word=word)
        return self._application(form)

    def _quotation(self, parts: list[Sexp], span: Span) -> Term:
        if len(parts) != 1:
            raise ParseError("bad syntax in `quote`: expected (quote datum)", span)
        datum = datum_of(parts[0])
        has_own_form = datum is NIL or type(datum) is Symbol
        ours = constant(datum) if has_own_form else build("quote", datum)
        return self.context.node(ours.name, "`quote`", span, *ours.args)

    def _clause(self, form: Sexp, operands: list[Sexp], span: Span) -> Steps[Term]:
        """``(#%clause form operand ...)``, where ``form`` has a placeholder for each subterm."""
        word = self.context.keyword_of(form) if type(form) is List else None
        op = self.context.keywords.get(word or "")
        if type(form) is not List or not isinstance(op, Operation):
            raise ParseError(f"bad syntax in `{CLAUSE}`: expected a form", form.span)
        shell = self._shell(op, "", form.items[1:], form.span)
        site = load_site(shell.with_children(build("void") for _ in shell.children))
        terms = yield from self.expressions(operands)
        return build("prim", site, terms, span=span)

    def primitive_call(self, primitive: Primitive, parts: list[Sexp], span: Span) -> Steps[Term]:
        check_operand_count(primitive, len(parts), span)
        operands = yield from self.expressions(parts)
        return self.context.node("prim", f"`{primitive.name}`", span, primitive, tuple(operands))

    def _application(self, form: List) -> Steps[Term]:
        context = self.context
        span = form.span
        if not form.items:
            raise ParseError("missing function in (): the empty list is '()", span)
        head = form.items[0]
        what = "application"
        if type(head) is Word:
            what = f"the call of `{shortened(head.span.text)}`"
            if context.is_first_order:
                arguments = yield from self.expressions(form.items[1:])
                return context.node("call", what, span, head.text, tuple(arguments))
            if not context.has_procedures:
                self._check_is_a_call(head, form, what)
        function, *arguments = yield from self.expressions(form.items)
        if context.has_procedures:
            return invocation(context.language, function, arguments, span)
        if len(arguments) > 1:
            return context.node("apps", what, span, function, tuple(arguments))
        if not arguments:
            arguments = [context.node("void", _CALL_WITH_NO_ARGUMENT, span)]
        return context.node("app", what, span, function, arguments[0])

    def _check_is_a_call(self, head: Word, form: List, what: str) -> None:
        """``head`` may be misspelt, or of another language. Then its parts are no expressions."""
        context = self.context
        word = "" if context.scope.binds(head.text) else head.text
        if "app" not in context.forms:
            raise context.refusal(what, form.span, word=word, form="app")
        if word and context.reads_plai and "void" not in context.forms:
            match form.items:
                case [_, List(items=[Word() as name]) as parameters, _, *_]:  # (lamda (x) x)
                    if name.text not in context.keywords:
                        raise context.refusal(
                            _CALL_WITH_NO_ARGUMENT, parameters.span, word=word, form="void"
                        )

    def _operation(self, op: Operation, word: str, parts: list[Sexp], span: Span) -> Steps[Term]:
        if op.is_function and op.only_subterms and len(parts) == len(op.parameters):
            operands = yield from self.expressions(parts)  # the commonest case needs no template
            return Term(op, tuple(operands), span)
        return (yield from self.filled(self._shell(op, word, parts, span)))

    def _shell(self, op: Operation, word: str, parts: list[Sexp], span: Span) -> Term:
        found = match(op, word, parts)
        if found is None and op.is_function:
            error = arity_mismatch(op.keyword, len(op.parameters), len(parts), span)
            raise ParseError(error.message, span)
        if found is None:
            raise ParseError(f"bad syntax in `{op.keyword}`: expected {op.template}", span)
        args = []
        for parameter in op.parameters:
            if parameter.name in found:
                args.append(read_argument(parameter.shape, found[parameter.name], self.leaf))
            else:
                args.append(None if parameter.default is REQUIRED else parameter.default)
        if len(found) < len(args):  # a default is not yet as a term stores it
            return node_of(op, tuple(args), span)
        return Term(op, tuple(args), span)

    def filled(self, shell: Term) -> Steps[Term]:
        """``shell``, with each of its children read in its scope."""
        if shell.op.has_declarations:
            children = yield from self._with_declarations(shell)
        elif shell.op.binders:
            children = []
            for names, group in shell.scopes():
                parts = map(self.expression, cast("tuple[Sexp, ...]", group))
                children += yield from self.context.scope.within(names, parts)
        else:
            children = yield from self.expressions(cast("list[Sexp]", shell.children))
        return shell.with_children(children)

    def _with_declarations(self, shell: Term) -> Steps[list[Term]]:
        """A child that is bound before it is read has its names found by a look ahead."""
        finished: dict[Sexp, Term] = {}

        def read(part: Sexp) -> Steps[Term]:
            finished[part] = yield self.expression(part)
            return finished[part]

        def declared(part: Sexp) -> Names:
            if part in finished:
                return names_declared_by(finished[part])
            return names_declared_by(part, self._looking_ahead)

        return self.context.scope.through(scope_changes(shell.op, shell.args, declared), read)

    def _looking_ahead(self, sexp: Sexp) -> Term | None:
        while type(sexp) is Body and len(sexp.items) == 1:
            (sexp,) = sexp.items
        try:
            return self.declaring_shell(sexp)
        except TaglessError:  # it is raised again when its turn comes
            return None

    def declaring_shell(self, sexp: Sexp) -> Term | None:
        """The shell of a form that may declare names."""
        if type(sexp) is List and (word := self.context.keyword_of(sexp)):
            op = self.context.keywords.get(word)
            if isinstance(op, Operation) and op.declares:
                return self._shell(op, word, sexp.items[1:], sexp.span)
        return None

    def leaf(self, leaf: Leaf, syntax: Sexp) -> object:
        """A name or a piece of data."""
        if leaf.role is not Role.DATA:
            name = name_of(syntax)
            if leaf.role is Role.REFERENCE and not name:
                raise ParseError(EMPTY_NAME, syntax.span)
            return name
        if leaf.type in (Primitive, Primitive | Operation):
            name = name_of(syntax)
            meaning = self.context.meaning(name, syntax.span)
            wanted = Primitive if leaf.type is Primitive else Primitive | Operation
            if not is_function(meaning) or not isinstance(meaning, wanted):
                raise ParseError(f"expected a primitive, found {name}", syntax.span)
            return meaning
        return data_of(syntax, leaf.type)
