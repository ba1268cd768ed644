;; What the fields of a `define-type` may ask for. Here a contract is a predicate or a constant.

(define (#%holds? contract value)
  (if (procedure? contract) (contract value) (equal? contract value)))

(define (any/c value) #t)

(define (or/c . contracts)
  (lambda (value) (ormap (lambda (each) (#%holds? each value)) contracts)))

(define (and/c . contracts)
  (lambda (value) (andmap (lambda (each) (#%holds? each value)) contracts)))

(define (not/c contract)
  (lambda (value) (not (#%holds? contract value))))

(define (listof contract)
  (lambda (value)
    (and (list? value) (andmap (lambda (item) (#%holds? contract item)) value))))

(define (non-empty-listof contract)
  (lambda (value) (and (pair? value) ((listof contract) value))))

(define (list/c . contracts)
  (lambda (value)
    (and (list? value) (= (length value) (length contracts)) (andmap #%holds? contracts value))))

(define (cons/c head tail)
  (lambda (value) (and (pair? value) (#%holds? head (car value)) (#%holds? tail (cdr value)))))

(define (box/c contract)
  (lambda (value) (and (box? value) (#%holds? contract (unbox value)))))

(define (vectorof contract)
  (lambda (value) (and (vector? value) ((listof contract) (vector->list value)))))

(rule (one-of/c value ...) (or/c value ...))

;; What such a function takes and gives is not checked.
(rule (-> contract ...) procedure?)
