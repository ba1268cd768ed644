"""The REPL's line editor."""

import os
import re
from pathlib import Path

from prompt_toolkit import PromptSession
from prompt_toolkit.completion import WordCompleter
from prompt_toolkit.history import FileHistory, History, InMemoryHistory
from prompt_toolkit.key_binding import KeyBindings, KeyPressEvent

from ._conversation import Conversation

_WORD = re.compile(r"[^\s()\[\]'\"]+")
_ONLY_FOR_ITS_OWNER = 0o600


def _history() -> History:
    try:
        state = os.environ.get("XDG_STATE_HOME") or Path.home() / ".local/state"
        file = Path(state, "tagless", "history")
        file.parent.mkdir(parents=True, exist_ok=True)
        file.touch(mode=_ONLY_FOR_ITS_OWNER)
    except (OSError, RuntimeError):  # there is no home, or it cannot be written
        return InMemoryHistory()
    return FileHistory(file)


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
