;; Finding things in lists, by a test or an equality of the program's.

(define (#%tail-where found? items)
  (let next ([items items])
    (cond [(null? items) #f]
          [(found? (car items)) items]
          [else (next (cdr items))])))

(define (memf found? items)
  (#%tail-where found? (#%checked-list 'memf found? items)))

(define (findf found? items)
  (let ([tail (#%tail-where found? (#%checked-list 'findf found? items))])
    (and tail (car tail))))

(define (member/2 wanted items)
  (#%member wanted items))

(define (member wanted items [same? equal?])
  (#%tail-where (lambda (item) (same? wanted item)) (#%checked-list 'member same? items)))

(define (#%entry-where who found? entries)
  (findf (lambda (entry) (found? (car (#%checked-entry who entry entries)))) entries))

(define (assf found? entries)
  (#%entry-where 'assf found? (#%checked-list 'assf found? entries)))

(define (assoc/2 wanted entries)
  (#%assoc wanted entries))

(define (assoc wanted entries [same? equal?])
  (#%entry-where 'assoc (lambda (key) (same? wanted key)) (#%checked-list 'assoc same? entries)))

(define (#%index-where found? items)
  (let next ([items items] [index 0])
    (cond [(null? items) #f]
          [(found? (car items)) index]
          [else (next (cdr items) (+ index 1))])))

(define (index-where items found?)
  (#%index-where found? (#%checked-list 'index-where found? items)))

(define (index-of items wanted [same? equal?])
  (#%index-where (lambda (item) (same? item wanted)) (#%checked-list 'index-of same? items)))

(define (indexes-where items found?)
  (for/list ([item (in-list (#%checked-list 'indexes-where found? items))]
             [index (in-naturals)]
             #:when (found? item))
    index))

(define (indexes-of items wanted [same? equal?])
  (indexes-where (#%checked-list 'indexes-of same? items) (lambda (item) (same? item wanted))))

(define (#%without found? items)
  (let ([index (#%index-where found? items)])
    (if index (append (take items index) (list-tail items (+ index 1))) items)))

(define (remf found? items)
  (#%without found? (#%checked-list 'remf found? items)))

(define (remf* found? items)
  (filter-not found? (#%checked-list 'remf* found? items)))

(define (remove/2 unwanted items)
  (#%remove unwanted (#%checked-list 'remove equal? items)))

(define (remove unwanted items [same? equal?])
  (#%without (lambda (item) (same? unwanted item)) (#%checked-list 'remove same? items)))

(define (remove* unwanted items [same? equal?])
  (#%checked-list 'remove* same? unwanted)
  (filter-not (lambda (item) (#%tail-where (lambda (other) (same? other item)) unwanted))
              (#%checked-list 'remove* same? items)))

;; A table of the keys that were seen, or for an equality that no table has, a list of them.
(rule (#%nothing-seen same?)
  (cond [(eq? same? equal?) (hash)]
        [(or (eq? same? eqv?) (eq? same? eq?)) (hasheqv)]
        [else '()]))

(rule (#%seen? seen key same?)
  (if (hash? seen) (hash-has-key? seen key) (#%tail-where (lambda (old) (same? key old)) seen)))

(rule (#%see seen key)
  (if (hash? seen) (hash-set seen key #t) (cons key seen)))

(define (remove-duplicates/1 items)
  (#%distinct (#%checked-list 'remove-duplicates equal? items)))

(define (remove-duplicates items [same? equal?] #:key [key-of #f])
  (let next ([items (#%checked-list 'remove-duplicates same? items)]
             [seen (#%nothing-seen same?)]
             [kept '()])
    (if (null? items)
        (reverse kept)
        (let ([key (if key-of (key-of (car items)) (car items))])
          (if (#%seen? seen key same?)
              (next (cdr items) seen kept)
              (next (cdr items) (#%see seen key) (cons (car items) kept)))))))

(define (check-duplicates items [same? equal?] #:key [key-of values] #:default [default #f])
  (let next ([items (#%checked-list 'check-duplicates same? items)] [seen (#%nothing-seen same?)])
    (if (null? items)
        (if (procedure? default) (default) default)
        (let ([key (key-of (car items))])
          (if (#%seen? seen key same?) (car items) (next (cdr items) (#%see seen key)))))))

;; The groups come in the order of their first items, and each is filed under that item's key.
(define (group-by key-of items [same? equal?])
  (define (first-like key keys)
    (let ([tail (and (not (eq? same? equal?)) (member key keys same?))])
      (if tail (car tail) key)))
  (let next ([items (#%checked-list 'group-by key-of items)] [keys '()] [groups (hash)])
    (if (null? items)
        (map (lambda (key) (reverse (hash-ref groups key))) (reverse keys))
        (let* ([key (first-like (key-of (car items)) keys)] [group (hash-ref groups key '())])
          (next (cdr items)
                (if (null? group) (cons key keys) keys)
                (hash-set groups key (cons (car items) group)))))))

(define (list-prefix? front items [same? equal?])
  (and (<= (length (#%checked-list 'list-prefix? same? front))
           (length (#%checked-list 'list-prefix? same? items)))
       (andmap same? front (take items (length front)))
       #t))
