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
