#lang racket
(require racket/control)

; The list monad.
(define (unit value) (list value))
(define (bind options rest)
  (if (null? options) '() (append (rest (car options)) (bind (cdr options) rest))))

; These two work for any unit and bind.
(define (reflect computation) (shift rest (bind computation rest)))
(define (reify thunk) (reset (unit (thunk))))

(reify (lambda () (+ (reflect (list 1 2)) (reflect (list 10 20)))))
