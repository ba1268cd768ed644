;; The forms and functions of the teaching languages that are not Racket's.

(defining-rule (define-struct name (field ...))
  (#%open-struct name (field ...)))

(rule (cond [question answer] ... ['else default])
  (#%cond [(#%answer "cond" question) answer] ... [else default]))
(rule (cond [question answer] ...+)
  (cond [question answer] ... [else (error "cond: all question results were false")]))

(define (quicksort items before?)
  (sort items before?))

(rule (signature description) #%deinprogramm/DMdA:#%a-signature)
