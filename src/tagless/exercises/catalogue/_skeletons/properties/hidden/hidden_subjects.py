from subjects import Subject

RIGHT: dict[str, Subject] = {"backwards": lambda items: sorted(items, reverse=True)[::-1]}
BROKEN: dict[str, Subject] = {
    "drops-repeats": lambda items: sorted(set(items)),
    "ignores-signs": lambda items: sorted(items, key=abs),
}
