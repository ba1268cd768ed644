"""The REPL's line editor."""

import os
import re
from pathlib import Path

from prompt_toolkit import PromptSession
from prompt_toolkit.completion import WordCompleter
from prompt_toolkit.history import FileHistory, History, InMemoryHistory
from prompt_toolkit.key_binding import KeyBindings, KeyPressEvent

from ._conversation import Conversation


def _history() -> History:
    try:
        folder = Path(os.environ.get("XDG_STATE_HOME") or Path.home() / ".local/state") / "tagless"
        folder.mkdir(parents=True, exist_ok=True)
        (folder / "history").touch(mode=0o600)
    except (OSError, RuntimeError):
        return InMemoryHistory()
    return FileHistory(folder / "history")


def line_editor(conversation: Conversation) -> PromptSession[str]:
    keys = KeyBindings()

    @keys.add("enter")
    def submit_if_complete(event: KeyPressEvent) -> None:
        buffer = event.current_buffer
        if conversation.is_complete(buffer.text):
            buffer.validate_and_handle()
        else:
            buffer.newline()

    return PromptSession(
        "> ",
        multiline=True,
        prompt_continuation="… ",
        key_bindings=keys,
        history=_history(),
        completer=WordCompleter(conversation.words, pattern=re.compile(r"[^\s()\[\]'\"]+")),
        complete_while_typing=False,
    )
