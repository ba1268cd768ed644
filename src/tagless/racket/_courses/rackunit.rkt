;; RackUnit. `_rackunit.py` makes each check from the test that has its name here.

(rule (#%check test left right) (test left right))
(rule (#%check-equal? actual expected) (equal? actual expected))
(rule (#%check-eqv? actual expected) (eqv? actual expected))
(rule (#%check-eq? actual expected) (eq? actual expected))
(rule (#%check-not-equal? actual other) (not (equal? actual other)))
(rule (#%check-not-eqv? actual other) (not (eqv? actual other)))
(rule (#%check-not-eq? actual other) (not (eq? actual other)))
(rule (#%check-= actual expected tolerance) (<= (abs (- actual expected)) tolerance))
(rule (#%check-true value) (eq? value #t))
(rule (#%check-false value) (not value))
(rule (#%check-not-false value) value)
(rule (#%check-pred test value) (test value))
(rule (#%check-not-exn run) (begin (run) #t))
(rule (#%fail) #f)

(rule (#%check-exn test run)
  (let ([outcome (#%outcome (run))])
    (and (box? outcome) (test (unbox outcome)))))

(rule (check-match value pattern)
  (check-match value pattern #t))
(rule (check-match value pattern condition)
  (#%judge "check-match" '("actual" "pattern")
           (#%outcome (let ([actual value])
                        (list (match actual [pattern condition] [_ #f]) actual 'pattern)))))

(defining-rule (define-simple-check (name parameter ...) body ...+)
  (define (name parameter ... . message)
    (#%judge (symbol->string 'name) '(parameter ...)
             (#%outcome (list* (let () body ...) parameter ... message)))))

(defining-rule (define-check (name parameter ...) body ...+)
  (define-simple-check (name parameter ...) body ... #t))

(rule (test-case name body ...)
  (begin
    (#%enter-case name)
    (#%leave-case (#%outcome (let () (void) body ...)))))

(rule (test-begin body ...)
  (test-case "" body ...))

(defining-rule (define-test-suite name body ...)
  (define name (test-suite (symbol->string 'name) body ...)))

(define (#%run-if-suite value)
  (cond [(test-suite? value) ((#%struct-item value 1))]
        [(list? value) (for-each #%run-if-suite value)]))

(define (make-test-suite name suites)
  (test-suite name suites))

(define (run-tests suite [verbosity 'normal])
  (#%start-counting suite)
  (#%run-if-suite suite)
  (#%summarize (eq? verbosity 'quiet)))
