;; Functions on hash tables and sets that call a function.

(define (hash-ref/2 table key)
  (#%hash-ref 'hash-ref table key))

(define (hash-ref/3 table key default)
  (#%found-or 'hash-ref table key default))

(define (hash-ref table key [default (lambda () (#%hash-ref 'hash-ref table key))])
  (#%found-or 'hash-ref table key default))

;; A default that is a procedure is called.
(rule (#%found-or who table key default)
  (let ([found (#%hash-find who table key)])
    (cond [found (car found)]
          [(procedure? default) (default)]
          [else default])))

(define (hash-ref! table key default)
  (let ([found (#%hash-find 'hash-ref! (#%hash-to-change 'hash-ref! table) key)])
    (if found
        (car found)
        (let ([value (if (procedure? default) (default) default)])
          (hash-set! table key value)
          value))))

(define (hash-update/4 table key f default)
  (#%hash-to-change 'hash-update table)
  (hash-set table key (f (#%found-or 'hash-update table key default))))

(define (hash-update table key f [default (lambda () (#%hash-ref 'hash-update table key))])
  (#%hash-to-change 'hash-update table)
  (hash-set table key (f (#%found-or 'hash-update table key default))))

(define (hash-update!/4 table key f default)
  (#%hash-to-change 'hash-update! table)
  (hash-set! table key (f (#%found-or 'hash-update! table key default))))

(define (hash-update! table key f [default (lambda () (#%hash-ref 'hash-update! table key))])
  (#%hash-to-change 'hash-update! table)
  (hash-set! table key (f (#%found-or 'hash-update! table key default))))

(define (hash-map table f [sorted? #f])
  (map (lambda (entry) (f (car entry) (cdr entry)))
       (#%checked-list 'hash-map f (#%hash->list 'hash-map table sorted?))))

(define (hash-for-each table f [sorted? #f])
  (for-each (lambda (entry) (f (car entry) (cdr entry)))
            (#%checked-list 'hash-for-each f (#%hash->list 'hash-for-each table sorted?))))

(rule (#%members who f whole)
  (#%checked-list who f (if (list? whole) whole (reverse (set->list whole)))))

(define (set-map whole f)
  (let ([results (map f (#%members 'set-map f whole))])
    (if (list? whole) results (reverse results))))

(define (set-for-each whole f)
  (for-each f (#%members 'set-for-each f whole)))
