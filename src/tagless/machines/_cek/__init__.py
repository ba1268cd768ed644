"""The CEK machine: an interpreter in continuation-passing style, defunctionalised.

Start with `_state` for its registers, and `_rules` for its transitions. That is the whole machine
for call by value and lexical scope. The others each change a few of its rules:

- by name and by need: `_thunks` forces and updates, and `_lazy_rules` says where;
- with dynamic scope: `_dynamic_rules`, on a `_dynamic_environment`;
- `_fusion` makes several transitions at once, only for speed;
- `_variants` picks the rule for each node of a program.

`_watching` makes a trace of a run. `_picture` writes a state in full, and `_scene` draws it for a
student, with the rule from `_notation`.
"""

from ._engine import CEK as CEK
