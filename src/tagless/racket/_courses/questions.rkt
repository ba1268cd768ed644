;; In the languages for beginners, a question must give a boolean. `#%if` is Racket's `if`.

(rule (if question then otherwise)
  (#%if (#%answer "if" question) then otherwise))

(rule (and question ...)
  (#%and (#%answer "and" question) ...))

(rule (or question ...)
  (#%or (#%answer "or" question) ...))
