"""What Racket has and this one lacks. Each word is refused by name, and not as unbound."""

from .._expanding import RACKET

RACKET.refuse(
    "macros",
    """define-syntax define-syntax-rule define-syntaxes define-for-syntax begin-for-syntax
    define-macro define-match-expander let-syntax letrec-syntax syntax-rules syntax-case
    syntax-parse syntax quasisyntax with-syntax #' #` #, #,@""",
)
RACKET.refuse("other modules", "module module* load include dynamic-require")
RACKET.refuse(
    "ports",
    """open-input-file open-output-file open-input-string open-output-string get-output-string
    close-input-port close-output-port call-with-input-file call-with-output-file
    with-input-from-file with-output-to-file with-output-to-string with-input-from-string
    call-with-output-string current-input-port current-output-port current-error-port
    read read-line read-char read-string peek-char fprintf eprintf file->string file->lines
    file->list port->string port->lines""",
)
RACKET.refuse(
    "contracts",
    "define/contract define-struct/contract provide/contract contract-out -> ->* any/c listof",
)
RACKET.refuse("classes", "class class* new send interface define/public object% super-new")
RACKET.refuse("`eval`", "eval make-base-namespace current-namespace define-namespace-anchor")
RACKET.refuse("threads", "thread sleep make-semaphore make-channel future")
RACKET.refuse("parameters", "make-parameter parameterize parameterize*")
RACKET.refuse(
    "control beyond `let/cc`, `shift` and `reset`",
    """dynamic-wind control prompt abort shift0 reset0 control0 prompt0 with-continuation-mark
    call-with-composable-continuation call-with-continuation-prompt abort-current-continuation
    continuation? make-continuation-prompt-tag default-continuation-prompt-tag""",
)
RACKET.refuse(
    "regular expressions",
    "regexp pregexp regexp-match regexp-match? regexp-match* regexp-replace regexp-replace* "
    "regexp-split",
)
