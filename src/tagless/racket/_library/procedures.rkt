;; Functions on functions, and on continuations.

(define (apply f first . others)
  (#%apply f (#%spread-last first others)))

(define (apply/2 f arguments)
  (#%apply f (#%spread-last arguments '())))

;; A variadic function takes the list as it is. Any other takes one argument after another.
(define (#%apply f arguments)
  (let ([count (length arguments)])
    (cond [(#%variadic? count f) (#%app (#%list-function f) arguments)]
          [(null? arguments) (f)]
          [else (let give ([f (#%callee count f)] [arguments arguments])
                  (if (null? (cdr arguments))
                      (#%app f (car arguments))
                      (give (#%app f (car arguments)) (cdr arguments))))])))

(define (call-with-values producer consumer)
  (#%apply consumer (#%results->list (producer))))

(define (compose . functions)
  (let chain ([functions functions])
    (cond [(null? functions) values]
          [(null? (cdr functions)) (car functions)]
          [else (let ([f (car functions)] [g (chain (cdr functions))])
                  (define (composed . arguments)
                    (#%apply f (#%results->list (#%apply g arguments))))
                  composed)])))

(define (call-with-current-continuation f)
  (let/cc k (f k)))

(define (const value)
  (lambda ignored value))

(define (negate f)
  (lambda arguments (not (#%apply f arguments))))

(define (conjoin . tests)
  (lambda arguments (andmap (lambda (test) (#%apply test arguments)) tests)))

(define (disjoin . tests)
  (lambda arguments (ormap (lambda (test) (#%apply test arguments)) tests)))

(define (curry f . arguments)
  (#%currying 'curry f append arguments))

(define (curryr f . arguments)
  (#%currying 'curryr f (lambda (old new) (append new old)) arguments))

(define (#%currying who f join arguments)
  (define (given arguments first?)
    (define (curried . more) (given (join arguments more) #f))
    (if (#%waits-for-more? f arguments first?) curried (#%apply f arguments)))
  (define (curried . arguments) (given arguments #t))
  (#%checked-list who f arguments)
  (if (null? arguments) curried (given arguments #t)))

(rule (thunk* body ...+)
  (lambda ignored body ...))

(rule (nand test ...) (not (and test ...)))
(rule (nor test ...) (not (or test ...)))
(rule (implies test conclusion) (if test conclusion #t))

(rule (time body ...+)
  (let* ([start (#%clocks)] [value (let () body ...)])
    (#%report-time start)
    value))
