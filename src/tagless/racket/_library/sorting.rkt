;; Putting things in order.

(define (sort/2 items less?)
  (#%merge-sort (#%checked-list 'sort less? items) less?))

(define (sort items less? #:key [key-of #f] #:cache-keys? [cache? #f])
  (#%checked-list 'sort less? items)
  (#%merge-sort items (if key-of (lambda (left right) (less? (key-of left) (key-of right))) less?)))

;; It is stable: of two items that are not in any order, the left one is taken.
(define (#%merge-sort items less?)
  (define (merge left right done)
    (cond [(null? left) (append (reverse done) right)]
          [(null? right) (append (reverse done) left)]
          [(less? (car right) (car left)) (merge left (cdr right) (cons (car right) done))]
          [else (merge (cdr left) right (cons (car left) done))]))
  (define (sort-front items count)
    (if (= count 1)
        (list (car items))
        (let ([half (quotient count 2)])
          (merge (sort-front items half) (sort-front (list-tail items half) (- count half)) '()))))
  (if (null? items) items (sort-front items (length items))))

(define (argmin measure items)
  (#%best 'argmin < measure items))

(define (argmax measure items)
  (#%best 'argmax > measure items))

(define (#%best who better? measure items)
  (define (score item)
    (let ([result (measure item)])
      (if (real? result)
          result
          (raise-argument-error who "procedure that returns real numbers" measure))))
  (unless (pair? (#%checked-list who measure items))
    (raise-argument-error who "(and/c list? (not/c empty?))" items))
  (let next ([best (car items)] [record (score (car items))] [items (cdr items)])
    (if (null? items)
        best
        (let ([new (score (car items))])
          (if (better? new record)
              (next (car items) new (cdr items))
              (next best record (cdr items)))))))
