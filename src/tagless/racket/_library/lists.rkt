;; Functions on lists that call a function.
;; Each gathers its results backwards and changes nothing, so a continuation may resume it twice.

(define (map/2 f items)
  (let next ([items (#%checked-list 'map f items)] [done '()])
    (if (null? items)
        (reverse done)
        (next (cdr items) (cons (f (car items)) done)))))

(define (map/3 f lefts rights)
  (let next ([rows (#%rows 'map f (list lefts rights))] [done '()])
    (if (null? rows)
        (reverse done)
        (next (cdr rows) (cons (f (caar rows) (cadar rows)) done)))))

(define (map f items . others)
  (let next ([rows (#%rows 'map f (cons items others))] [done '()])
    (if (null? rows)
        (reverse done)
        (next (cdr rows) (cons (#%apply f (car rows)) done)))))

(define (for-each/2 f items)
  (let next ([items (#%checked-list 'for-each f items)])
    (unless (null? items)
      (f (car items))
      (next (cdr items)))))

(define (for-each f items . others)
  (let next ([rows (#%rows 'for-each f (cons items others))])
    (unless (null? rows)
      (#%apply f (car rows))
      (next (cdr rows)))))

(define (filter keep? items)
  (let next ([items (#%checked-list 'filter keep? items)] [kept '()])
    (if (null? items)
        (reverse kept)
        (next (cdr items) (if (keep? (car items)) (cons (car items) kept) kept)))))

(define (foldl/3 f result items)
  (let next ([items (#%checked-list 'foldl f items)] [result result])
    (if (null? items) result (next (cdr items) (f (car items) result)))))

(define (foldr/3 f result items)
  (let next ([items (reverse (#%checked-list 'foldr f items))] [result result])
    (if (null? items) result (next (cdr items) (f (car items) result)))))

(define (foldl f result items . others)
  (#%fold-rows f result (#%rows 'foldl f (cons items others))))

(define (foldr f result items . others)
  (#%fold-rows f result (reverse (#%rows 'foldr f (cons items others)))))

(define (#%fold-rows f result rows)
  (if (null? rows)
      result
      (#%fold-rows f (#%apply f (append (car rows) (list result))) (cdr rows))))

(define (andmap/2 f items)
  (let next ([items (#%checked-list 'andmap f items)])
    (cond [(null? items) #t]
          [(null? (cdr items)) (f (car items))]
          [else (and (f (car items)) (next (cdr items)))])))

(define (ormap/2 f items)
  (let next ([items (#%checked-list 'ormap f items)])
    (cond [(null? items) #f]
          [(null? (cdr items)) (f (car items))]
          [else (or (f (car items)) (next (cdr items)))])))

(define (andmap f items . others)
  (let next ([rows (#%rows 'andmap f (cons items others))] [result #t])
    (if (and result (pair? rows)) (next (cdr rows) (#%apply f (car rows))) result)))

(define (ormap f items . others)
  (let next ([rows (#%rows 'ormap f (cons items others))] [result #f])
    (if (or result (null? rows)) result (next (cdr rows) (#%apply f (car rows))))))

(define (build-list count f)
  (#%checked-list 'build-list f '())
  (map f (range (#%checked-count 'build-list count))))

(define (append-map/2 f items)
  (append* (map f (#%checked-list 'append-map f items))))

(define (append-map f items . others)
  (append* (map (lambda (row) (#%apply f row)) (#%rows 'append-map f (cons items others)))))

(define (filter-map/2 f items)
  (remq* '(#f) (map f (#%checked-list 'filter-map f items))))

(define (filter-map f items . others)
  (remq* '(#f) (map (lambda (row) (#%apply f row)) (#%rows 'filter-map f (cons items others)))))

(define (filter-not drop? items)
  (filter (lambda (item) (not (drop? item))) (#%checked-list 'filter-not drop? items)))

(define (partition keep? items)
  (let next ([items (#%checked-list 'partition keep? items)] [kept '()] [others '()])
    (cond [(null? items) (values (reverse kept) (reverse others))]
          [(keep? (car items)) (next (cdr items) (cons (car items) kept) others)]
          [else (next (cdr items) kept (cons (car items) others))])))

(define (count/2 counts? items)
  (length (filter counts? (#%checked-list 'count counts? items))))

(define (count counts? items . others)
  (length (filter (lambda (row) (#%apply counts? row))
                  (#%rows 'count counts? (cons items others)))))

(define (list-update items index f)
  (list-set items index (f (list-ref (#%checked-list 'list-update f items) index))))

;; The items at the front that pass the test, paired with the rest.
(define (#%span passes? items)
  (let next ([items items] [front '()])
    (if (and (pair? items) (passes? (car items)))
        (next (cdr items) (cons (car items) front))
        (cons (reverse front) items))))

(define (takef items passes?)
  (car (#%span passes? items)))

(define (dropf items passes?)
  (cdr (#%span passes? items)))

(define (splitf-at items passes?)
  (let ([both (#%span passes? items)])
    (values (car both) (cdr both))))

(define (takef-right items passes?)
  (reverse (car (#%span passes? (reverse items)))))

(define (dropf-right items passes?)
  (reverse (cdr (#%span passes? (reverse items)))))
