from language import (
    Add,
    Address,
    App,
    Assign,
    Begin,
    Box,
    Closure,
    Env,
    Expr,
    Fun,
    NewBox,
    Num,
    Preview,
    SetBox,
    Store,
    Stuck,
    Unbox,
    Value,
    Var,
    With,
)


def interpret(expr: Expr, env: Env, store: Store) -> tuple[Value, Store]:
    """The value of ``expr``, and the store as it is afterwards."""
    match expr:
        case Num(number):
            return number, store
        case Var(name):
            return store.read(address_of(name, env)), store
        case Add(left, right):
            augend, store = interpret(left, env, store)
            addend, store = interpret(right, env, store)
            return as_number(augend) + as_number(addend), store
        case With(name, bound, body):
            return interpret(App(Fun(name, body), bound), env, store)
        case Fun(parameter, body):
            return Closure(parameter, body, env), store
        case App(function, argument):
            closure, store = interpret(function, env, store)
            passed, store = interpret(argument, env, store)
            if not isinstance(closure, Closure):
                raise Stuck("only a function can be called")
            address, store = store.allocate(passed)
            return interpret(closure.body, {**closure.env, closure.parameter: address}, store)
        case Begin(first, second):
            _, store = interpret(first, env, store)
            return interpret(second, env, store)
        case NewBox(contents):
            value, store = interpret(contents, env, store)
            address, store = store.allocate(value)
            return Box(address), store
        case Unbox(box):
            opened, store = interpret(box, env, store)
            return store.read(as_box(opened).address), store
        case SetBox(box, contents):
            target, store = interpret(box, env, store)
            value, store = interpret(contents, env, store)
            return value, store.write(as_box(target).address, value)
        case Assign(name, assigned):
            value, store = interpret(assigned, env, store)
            return value, store.write(address_of(name, env), value)
        case Preview(body):
            value, _ = interpret(body, env, store)
            return as_number(value), store


def address_of(name: str, env: Env) -> Address:
    if name not in env:
        raise Stuck(f"{name} is unbound")
    return env[name]


def as_number(value: Value) -> int:
    if not isinstance(value, int):
        raise Stuck("expected a number")
    return value


def as_box(value: Value) -> Box:
    if not isinstance(value, Box):
        raise Stuck("expected a box")
    return value
