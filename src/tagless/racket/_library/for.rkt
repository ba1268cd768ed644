;; The loops. `_for.py` turns (for/list ...) into (#%for/list for/fold ...), and likewise for*/list.

(rule (#%next-item position)
  (if (#%lazy? position) (#%force (#%stream-part 'for position #t)) (#%item position)))

(rule (#%after position)
  (if (#%lazy? position) (#%force (#%stream-part 'for position #f)) (#%step position)))

(rule (#%for fold clauses body ...)
  (fold ([nothing (void)]) clauses body ... nothing))

(rule (#%for/list fold clauses body ... last)
  (reverse (fold ([done '()]) clauses body ... (cons last done))))

(rule (#%for/vector fold #:length count #:fill filler clauses body ... last)
  (let ([items (make-vector count filler)])
    (fold ([index 0]) (#:break (= (vector-length items) 0) . clauses)
      body ...
      (vector-set! items index last)
      #:final (= (+ index 1) (vector-length items))
      (+ index 1))
    items))
(rule (#%for/vector fold #:length count clauses body ...+)
  (#%for/vector fold #:length count #:fill 0 clauses body ...))
(rule (#%for/vector fold clauses body ...+)
  (list->vector (#%for/list fold clauses body ...)))

(rule (#%for/sum fold clauses body ... last)
  (fold ([sum 0]) clauses body ... (+ sum last)))

(rule (#%for/product fold clauses body ... last)
  (fold ([product 1]) clauses body ... (* product last)))

(rule (#%for/and fold clauses body ... last)
  (fold ([result #t]) clauses body ... (define value last) #:final (not value) value))

(rule (#%for/or fold clauses body ... last)
  (fold ([result #f]) clauses body ... (define value last) #:final value value))

(rule (#%for/first fold clauses body ... last)
  (fold ([result #f]) clauses body ... #:final #t last))

(rule (#%for/last fold clauses body ...)
  (fold ([result #f]) clauses body ...))

(rule (#%for/table empty fold clauses body ... last)
  (fold ([table empty]) clauses
    body ...
    (let-values ([(key value) last]) (hash-set table key value))))

(rule (#%for/hash part ...) (#%for/table (hash) part ...))
(rule (#%for/hasheq part ...) (#%for/table (hasheq) part ...))
(rule (#%for/hasheqv part ...) (#%for/table (hasheqv) part ...))

(rule (#%for/set fold clauses body ... last)
  (fold ([done (set)]) clauses body ... (set-add done last)))

(define (sequence->list items)
  (for/list ([item items]) item))

(define (sequence-length items)
  (for/sum ([item items]) 1))

(define (sequence-fold f start items)
  (for/fold ([result start]) ([item items]) (f result item)))

(define (sequence-for-each f items)
  (for ([item items]) (f item)))
