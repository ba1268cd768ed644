;; What the advanced teaching language adds.

(defining-rule (define-struct name (field ...))
  (#%open-struct name (field ...) #:mutable))

(rule (set! name value)
  (begin (#%set! name value) #%set-result))

(rule (recur name ([parameter value] ...) body)
  (let name ([parameter value] ...) body))

(rule (case value [(datum ...) answer] ... ['else default])
  (#%case value [(datum ...) answer] ... [else default]))
(rule (case value [(datum ...) answer] ...+)
  (case value [(datum ...) answer] ...
    [else (error "cases: the expression matched none of the choices")]))

;; Their entries are lists of two items.
(define (#%pairs entries)
  (map (lambda (entry) (#%cons (first entry) (second entry))) entries))

(define (make-hash [entries '()]) (#%make-hash (#%pairs entries)))
(define (make-hasheq [entries '()]) (#%make-hasheq (#%pairs entries)))
(define (make-immutable-hash [entries '()]) (#%make-immutable-hash (#%pairs entries)))
