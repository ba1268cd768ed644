;; The forms and functions of the teaching languages that are not Racket's. `#%if` is Racket's `if`.

(defining-rule (define-struct name (field ...))
  (#%open-struct name (field ...)))

(rule (if question then otherwise)
  (#%if (#%answer "if" question) then otherwise))

(rule (and question ...)
  (#%and (#%answer "and" question) ...))

(rule (or question ...)
  (#%or (#%answer "or" question) ...))

(rule (cond [question answer] ... ['else default])
  (#%cond [(#%answer "cond" question) answer] ... [else default]))
(rule (cond [question answer] ...+)
  (cond [question answer] ... [else (error "cond: all question results were false")]))

(define (quicksort items before?)
  (sort items before?))

(rule (signature description) #%deinprogramm/DMdA:#%a-signature)
