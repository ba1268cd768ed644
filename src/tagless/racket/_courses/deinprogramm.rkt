;; The forms and functions of DeinProgramm's languages that are not Racket's.

(rule (cond [question answer ...+] ... ['else default ...+])
  (#%cond [(#%answer "cond" question) answer ...] ... [else default ...]))
(rule (cond [question answer ...+] ...+)
  (cond [question answer ...] ... [else (error "cond: alle Bedingungen ergaben #f")]))

(defining-rule (define-record-procedures name constructor predicate (field ...))
  (#%record name constructor (predicate) (field ...)))
(defining-rule (define-record-procedures name constructor predicate)
  (#%record name constructor (predicate) ()))

(defining-rule (define-record-procedures-2 name constructor predicate (field ...))
  (#%record name constructor (predicate) (field ...)))

(defining-rule (define-record-procedures-parametric name name-of constructor predicate (field ...))
  (#%record name constructor (predicate) (field ...)))

(defining-rule (define-record-procedures-parametric-2 name name-of constructor predicate (field ...))
  (#%record name constructor (predicate) (field ...)))

(defining-rule (define-record (name parameter ...) part ...)
  (define-record name part ...))
(defining-rule (define-record name constructor (selector signature) ...)
  (#%record name constructor () (selector ...)))
(defining-rule (define-record name constructor predicate (selector signature) ...)
  (#%record name constructor (predicate) (selector ...)))

(defining-rule (define-record-functions part ...)
  (define-record part ...))

(defining-rule (define-singleton signature name predicate)
  (begin
    (define name (#%singleton 'name))
    (define (predicate value) (eq? value name))))

(rule (signature description) #%a-signature)
(rule (signature name description) #%a-signature)
(rule (contract description) #%a-signature)

(defining-rule (define-contract name description)
  (define name #%a-signature))

(define (fold start combine items)
  (foldr combine start items))
