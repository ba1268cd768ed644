from language import Add, App, Closure, Env, Expr, Fun, Num, Stuck, Value, Var, With


def lexical(expr: Expr, env: Env) -> Value:
    """The value of ``expr``. A function's body sees the names around its lambda."""
    return interpret(expr, env, is_dynamic=False)


def dynamic(expr: Expr, env: Env) -> Value:
    """The value of ``expr``. A function's body sees the names around its call."""
    return interpret(expr, env, is_dynamic=True)


def interpret(expr: Expr, env: Env, is_dynamic: bool) -> Value:
    match expr:
        case Num(number):
            return number
        case Var(name):
            if name not in env:
                raise Stuck(f"{name} is unbound")
            return env[name]
        case Add(left, right):
            first = interpret(left, env, is_dynamic)
            second = interpret(right, env, is_dynamic)
            if isinstance(first, Closure) or isinstance(second, Closure):
                raise Stuck("only numbers can be added")
            return first + second
        case With(name, value, body):
            return interpret(body, {**env, name: interpret(value, env, is_dynamic)}, is_dynamic)
        case Fun(parameter, body):
            kept = {name: env[name] for name in free_names(expr) if name in env}
            return Closure(parameter, body, kept)
        case App(function, argument):
            closure = interpret(function, env, is_dynamic)
            passed = interpret(argument, env, is_dynamic)
            if not isinstance(closure, Closure):
                raise Stuck("only a function can be called")
            outer = env if is_dynamic else closure.env
            return interpret(closure.body, {**outer, closure.parameter: passed}, is_dynamic)


def free_names(expr: Expr) -> set[str]:
    match expr:
        case Num():
            return set()
        case Var(name):
            return {name}
        case Add(left, right) | App(left, right):
            return free_names(left) | free_names(right)
        case With(name, value, body):
            return free_names(value) | (free_names(body) - {name})
        case Fun(parameter, body):
            return free_names(body) - {parameter}
