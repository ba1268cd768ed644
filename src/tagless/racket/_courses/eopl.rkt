;; The predicates for the fields of a `define-datatype`.

(define (list-of test)
  (lambda (value) (and (list? value) (andmap test value) #t)))

(define (maybe test)
  (lambda (value) (or (not value) (test value))))

(define (always? value) #t)
