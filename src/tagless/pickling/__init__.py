"""How terms are stored, in this format and in earlier ones.

Stored pickles name the ``load_*`` functions of these modules, so those must stay.
"""

from . import _former_names, _operations, _primitives, _terms  # noqa: F401 (each installs itself)

__all__: list[str] = []
