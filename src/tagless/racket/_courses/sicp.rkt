;; What Structure and Interpretation of Computer Programs takes for granted.

(rule (cons-stream head tail)
  (cons head (delay tail)))

(define (stream-cdr stream)
  (force (cdr stream)))

(define (random limit)
  (if (exact-integer? limit) (#%random limit) (* limit (#%random))))

;; For `amb`. The variable `fail` holds the function that tries the next choice.
(rule (#%choose fail choice ...)
  (let ([earlier fail])
    (let/cc succeed
      (let/cc next
        (set! fail (lambda () (next)))
        (succeed choice))
      ...
      (set! fail earlier)
      (earlier))))
