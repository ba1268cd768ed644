;; Racket's derived forms. `_rules.py` says how a rule is read.

;; Branches and loops

(rule (when test body ...+)
  (if test (let () body ...) (void)))

(rule (unless test body ...+)
  (if test (void) (let () body ...)))

;; The clause [test => function] of a cond.
(rule (#%if-then-call test function otherwise)
  (let ([value test])
    (if value (function value) otherwise)))

(rule (case value [(datum ...) body ...+] ... ['else default ...+])
  (let ([key value])
    (cond [(member key '(datum ...)) body ...] ...
          [else default ...])))
(rule (case value [(datum ...) body ...+] ...)
  (case value [(datum ...) body ...] ... [else (void)]))

(rule (do ([name start step ...] ...) (test result ...) body ...)
  (let do-loop ([name start] ...)
    (if test
        (begin (void) result ...)
        (begin body ... (do-loop (#%next name step ...) ...)))))

(rule (#%next name) name)
(rule (#%next name step) step)

(rule (begin0 first others ...)
  (let ([value first]) others ... value))

(rule (local (definition ...) body ...+)
  (let () definition ... (let () body ...)))

(rule (thunk body ...+)
  (lambda () body ...))

;; Continuations. They take any number of values, and `values` keeps them from getting a name.

(rule (#%continuation resume)
  (values (lambda results (#%app resume (#%results results)))))

(rule (let/cc name body ...+)
  (#%let/cc continuation
    (let ([name (#%continuation continuation)]) body ...)))

(rule (let/ec name body ...+)
  (let/cc name body ...))

(rule (shift name body ...+)
  (#%shift continuation
    (let ([name (#%continuation continuation)]) body ...)))

(rule (reset body ...+)
  (#%reset (let () body ...)))

;; Exceptions

(rule (with-handlers ([test handler] ...) body ...+)
  (let ([handlers (list (cons test handler) ...)])
    (#%catch-faults)
    (#%try (let () body ...)
           (#%fun thrown (#%handle thrown handlers)))))

(define (#%handle thrown handlers)
  (let ([value (#%caught thrown)])
    (let try-each ([handlers handlers])
      (cond [(null? handlers) (#%raise thrown)]
            [((car (car handlers)) value) ((cdr (car handlers)) value)]
            [else (try-each (cdr handlers))]))))

;; Patterns

(rule (match-lambda clause ...)
  (lambda (argument) (match argument clause ...)))

(rule (match-lambda* clause ...)
  (lambda arguments (match arguments clause ...)))

(rule (match* (value ...) [(pattern ...) body ...+] ...)
  (match (list value ...) [(list pattern ...) body ...] ...))

(rule (match-let ([pattern value] ...) body ...+)
  (match (list value ...) [(list pattern ...) body ...]))

(rule (match-let* () body ...+)
  (let () body ...))
(rule (match-let* ([pattern value] binding ...) body ...+)
  (match value [pattern (match-let* (binding ...) body ...)]))

;; For a pattern before an ellipsis, and the patterns after it. Each function gives a list of what
;; its names stand for, or false. It takes all the items that fit, and gives them back one by one.
(define (#%match-repeated match-item match-rest whole least name-count)
  (let take ([rests (list whole)] [rows '()] [count 0])
    (define row (and (pair? (car rests)) (match-item (car (car rests)))))
    (if row
        (take (cons (cdr (car rests)) rests) (cons row rows) (+ count 1))
        (let give-back ([rests rests] [rows rows] [count count])
          (cond [(< count least) #f]
                [(match-rest (car rests))
                 => (lambda (others) (append (#%columns rows name-count) others))]
                [else (and (pair? rows) (give-back (cdr rests) (cdr rows) (- count 1)))])))))
