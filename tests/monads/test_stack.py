"""A `Stack` is its transformers, with the lifting done."""

from itertools import permutations

import pytest
from monads.textbook import Weights

from tagless import parse
from tagless.core import Environment, Store
from tagless.interpreters import FullEvaluator
from tagless.monads import (
    Cont,
    Except,
    List,
    Option,
    Reader,
    Reflection,
    Stack,
    StackSafe,
    State,
    StateT,
    Writer,
)


@pytest.mark.parametrize("layers", list(permutations([Reader, State, Writer, Except])))
def test_the_order_decides_what_an_error_keeps(layers):
    m = Stack(*(layer() for layer in layers))
    effects = m.then(m.bind(m.ask(), m.put), m.tell("entry"))
    ending = m.run(m.then(effects, m.unit("done")), environment=1, state=0)
    assert (ending.value, ending.state, ending.log, ending.failed) == ("done", 1, ["entry"], False)

    recovered = m.run(m.catch(m.then(effects, m.throw("no")), m.unit), environment=1, state=0)
    keeps = {layer: layers.index(Except) < layers.index(layer) for layer in (State, Writer)}
    assert recovered.value == "no"
    assert recovered.state == (1 if keeps[State] else 0)
    assert recovered.log == (["entry"] if keeps[Writer] else [])


def test_what_an_error_lost_is_not_made_up():
    m = Stack(State(), Except(), Writer())
    ending = m.run(m.then(m.tell(1), m.throw("no")), state=0)
    assert (ending.failed, ending.error, ending.log, ending.values) == (True, "no", [1], [])
    for part in "value", "state":
        with pytest.raises(LookupError, match=f"no {part}: it failed with 'no'"):
            getattr(ending, part)


def test_branches_have_the_layers_over_the_list_to_themselves():
    m = Stack(Except(), State(), List(), Writer())

    def branch(n):
        return m.then(m.then(m.put(n), m.tell(n)), m.throw("odd") if n % 2 else m.unit(-n))

    ending = m.run(m.bind(m.choose([2, 3, 4]), branch), state=0)
    assert (ending.values, ending.log) == ([-2, -4], [2, 3, 4])
    assert [(each.failed, each.state) for each in ending.branches] == [
        (False, 2),
        (True, 3),
        (False, 4),
    ]
    with pytest.raises(LookupError, match="branches"):
        _ = ending.state


def test_a_search_without_results_keeps_the_state_under_it():
    m = Stack(List(), State())
    ending = m.run(m.then(m.put(1), m.empty()), state=0)
    assert (ending.values, ending.state) == ([], 1)


def test_none_is_a_state_a_value_and_the_error_of_an_option():
    m = Stack(Option(), State())
    assert repr(m.run(m.get(), state=None)) == "Ending(value=None, state=None)"
    assert repr(m.run(m.fail(ValueError()), state=None)) == "Ending(error=None, state=None)"
    assert m.run(m.catch(m.nothing(), m.unit), state=0).values == [None]
    assert m.run(m.get(), state=1) == m.run(m.unit(1), state=1) != m.run(m.unit(1), state=2)


def test_a_shift_needs_no_reset():
    m = Stack(State(), Cont())
    twice = m.shift(lambda k: m.bind(k(1), k))
    ending = m.run(m.bind(twice, lambda n: m.then(m.modify(lambda s: s + n), m.unit(10))), state=0)
    assert (ending.value, ending.state) == (10, 11)


def test_the_whole_evaluator_takes_it():
    m = Stack(Reader(), Except(), Cont(), State())
    source = """(let ((b (box 1)))
      (+ (reset (* 2 (shift k (k (k 1)))))
         (try (begin (setbox b 10) (raise 0)) (lambda (e) (let/cc k (k (unbox b)))))))"""
    meaning = parse(source)(FullEvaluator(m, m, m, m, m))
    assert m.run(meaning, environment=Environment.empty(), state=Store()).value == 14


def test_the_capabilities_of_the_monad_under_it():
    search = List()
    m = Stack(State(), over=search)
    endings = search.run(m.lower(m.bind(m.choose([1, 2]), m.put), state=0))
    assert [ending.state for ending in endings] == [1, 2]


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda: Stack(State), r"write State\(\)"),
        (lambda: Stack(StateT(List())), "not StateT: pass another monad as `over=`"),
        (lambda: Stack(State(), State()), "both State and State"),
        (lambda: Stack(Option(), Except()), "both Option and Except"),
        (lambda: Stack(State()).tell(1), "`tell` needs Writer among the layers"),
        (lambda: Stack(Cont(), Except()).catch(None, None), "`catch` cannot pass through Cont"),
        (lambda: Stack(over=List()).run(None), "cannot run the List under it: use `lower`"),
        (lambda: Stack(State()).run(None), r"needs `run\(computation, state=\.\.\.\)`"),
        (lambda: Stack().run(None, environment=1), "is for a Stack with a Reader"),
    ],
)
def test_a_mistake_is_named(mistake, message):
    with pytest.raises(TypeError, match=message):
        mistake()


def test_a_stack_over_a_stack():
    under = Stack(State(), Writer())
    m = Stack(State(), over=under)
    both = m.then(m.tell("entry"), m.then(m.put(1), m.lift(under.put(2))))
    ending = under.run(m.lower(both, state=0), state=0)
    assert (ending.value.state, ending.state, ending.log) == (1, 2, ["entry"])
    with pytest.raises(TypeError, match=r"another State\. Did you forget `lift`"):
        under.run(m.lower(under.put(2), state=0), state=0)


def test_a_shift_of_the_monad_under_it_reaches_past_the_stack():
    search = List()
    direct = Reflection(search)
    m = Stack(State(), over=direct)
    chosen = m.bind(m.lift(direct.reflect(search.choose([1, 2]))), m.put)
    endings = search.run(direct.reify(m.lower(chosen, state=0)))
    assert [ending.state for ending in endings] == [1, 2]


def test_the_monad_under_it_may_hash_the_endings():
    weights = StackSafe(Weights())
    m = Stack(List(), State(), Writer(), over=weights)
    parity = m.bind(m.lift(weights.lift({1: 1, 2: 1, 3: 1})), lambda n: m.put(n % 2))
    endings = weights.run(m.lower(m.then(m.tell("entry"), parity), state=0))
    assert {ending.state: weight for ending, weight in endings.items()} == {1: 2, 0: 1}
