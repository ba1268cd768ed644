"""The SECDH machine as the textbook prints it. Start with `_rules`, and then `_compiler`."""

from ._compiler import textbook_code as textbook_code
from ._session import TextbookSession as TextbookSession
