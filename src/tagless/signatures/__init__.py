"""What a feature declares, and how features add up to a language.

A *feature* is a generic Protocol. Each method that returns its type variable, the *carrier*, is an
*operation*: one form of the language. The hints of the parameters say which are subterms, names
or data. A method with a body is *sugar*. A *language* is a class that inherits from features, and
an *algebra* is an object with their methods.

One feature, in the order to read them:

- `_variables`: the smallest example, and the one feature that terms themselves need.
- `_annotations`: `Binds`, `Refers` and the decorators that a feature is written with.
- `_declarations`: `Declares` and `BindsInRest`, for patterns and declarations.
- `_operation`: `Operation`, which holds all that is known of one method.
- `_shapes`: the containers of a parameter, and how to get at what lies in them.
- `_declaring`: from a class to its operations. `_hints`: from a type hint to a shape.
- `_scoping`: which names are bound in which subterms.
- `_typing_rules`: which types ``@typed`` gives them.

A language:

- `_features`: the metaclass that lets features combine in any order. `_combining`: `combine`.
- `_sorts`: which type variables of its features are carriers, and of which sort.
- `_composition`: the forms and words of a whole language, and `signature`.
- `_overriding`: one method in place of another. `_editing`: ``@rename`` and ``@remove``.
- `_sugar`: the ``self`` that sugar runs on.

Its algebras:

- `_interpretation`: their base classes.
- `_methods`: which method is meant for an operation.
- `_carrying`: which of a user's algebras a language brings with it.

`_dynamic` names the few types that are known only at run time.
"""

from ._annotations import Binds as Binds
from ._annotations import Refers as Refers
from ._annotations import infix as infix
from ._annotations import primitives as primitives
from ._annotations import sexp as sexp
from ._annotations import typed as typed
from ._carrying import HOOKS as HOOKS
from ._carrying import Carried as Carried
from ._carrying import carried as carried
from ._carrying import carried_by as carried_by
from ._carrying import is_in_module_of as is_in_module_of
from ._carrying import is_written_for as is_written_for
from ._carrying import needs_a_method as needs_a_method
from ._carrying import neighbours as neighbours
from ._carrying import unused_overrides as unused_overrides
from ._combining import combine as combine
from ._combining import variable_named as variable_named
from ._composition import Meaning as Meaning
from ._composition import composition as composition
from ._composition import signature as signature
from ._declarations import BindsInRest as BindsInRest
from ._declarations import Declares as Declares
from ._declaring import declared_by as declared_by
from ._declaring import declared_in as declared_in
from ._dynamic import Algebra as Algebra
from ._dynamic import Argument as Argument
from ._dynamic import Carrier as Carrier
from ._features import FeatureType as FeatureType
from ._interpretation import Interpretation as Interpretation
from ._interpretation import Located as Located
from ._methods import bound_method as bound_method
from ._methods import method_for as method_for
from ._methods import owner_of as owner_of
from ._methods import users_method_for as users_method_for
from ._operation import REDUCE_OPERATION as REDUCE_OPERATION
from ._operation import REQUIRED as REQUIRED
from ._operation import Operation as Operation
from ._operation import keyword_in as keyword_in
from ._scoping import Binders as Binders
from ._scoping import Names as Names
from ._scoping import groups_in as groups_in
from ._shapes import Abstraction as Abstraction
from ._shapes import Convert as Convert
from ._shapes import Leaf as Leaf
from ._shapes import Many as Many
from ._shapes import Maybe as Maybe
from ._shapes import Role as Role
from ._shapes import Row as Row
from ._shapes import Shape as Shape
from ._shapes import Table as Table
from ._sorts import has_several_variables as has_several_variables
from ._sorts import sort_at as sort_at
from ._sorts import sort_of as sort_of
from ._sorts import sorts_given_to as sorts_given_to
from ._sorts import sorts_of as sorts_of
from ._sugar import positional as positional
from ._sugar import sugar_self as sugar_self
from ._typing_rules import leaf_types as leaf_types
from ._typing_rules import typing_mistake as typing_mistake
from ._variables import Variables as Variables

__all__: list[str] = []
