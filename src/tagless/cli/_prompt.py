"""The REPL's line editor."""

import os
import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path

from prompt_toolkit import PromptSession
from prompt_toolkit.completion import WordCompleter
from prompt_toolkit.history import FileHistory, History, InMemoryHistory
from prompt_toolkit.key_binding import KeyBindings, KeyPressEvent

from ._conversation import Conversation
from ._reporting import report

_WORD = re.compile(r"[^\s()\[\]'\"]+")
_ONLY_FOR_ITS_OWNER = 0o600


class _SavedHistory(FileHistory):
    """The conversation goes on even if the file cannot be read or written."""

    failure: OSError | None = None

    def load_history_strings(self) -> Iterable[str]:
        with suppress(OSError):
            if os.path.isfile(self.filename):  # a device may have no end
                return super().load_history_strings()
        return []

    def store_string(self, string: str) -> None:
        try:
            super().store_string(string)
        except OSError as error:
            self.failure = error


def _history() -> History:
    try:
        state = os.environ.get("XDG_STATE_HOME") or Path.home() / ".local/state"
        file = Path(state, "tagless", "history")
        file.parent.mkdir(parents=True, exist_ok=True)
        file.touch(mode=_ONLY_FOR_ITS_OWNER)
    except (OSError, RuntimeError):  # there is no home, or it cannot be written
        return InMemoryHistory()
    return _SavedHistory(file)


def line_editor(conversation: Conversation) -> PromptSession[str]:
    keys = KeyBindings()

    @keys.add("enter")
    def submit_if_complete(event: KeyPressEvent) -> None:
        buffer = event.current_buffer
        if conversation.is_complete(buffer.text):
            buffer.validate_and_handle()
        else:
            buffer.newline()

    @keys.add("escape", "enter")
    def add_a_line(event: KeyPressEvent) -> None:
        event.current_buffer.newline()

    return PromptSession(
        "> ",
        multiline=True,
        prompt_continuation="… ",
        key_bindings=keys,
        history=_history(),
        completer=WordCompleter(conversation.words, pattern=_WORD),
        complete_while_typing=False,
    )


def prompting(editor: PromptSession[str]) -> Callable[[], str]:
    """The function that asks for an input. It says once if the history cannot be saved."""
    history = editor.history
    has_warned = False

    def prompt() -> str:
        nonlocal has_warned
        text = editor.prompt()
        if isinstance(history, _SavedHistory) and history.failure and not has_warned:
            has_warned = True
            reason = history.failure.strerror
            report(f"warning: cannot save the history in {history.filename!s}: {reason}")
        return text

    return prompt
