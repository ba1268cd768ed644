;; Functions on vectors and strings that call a function. Each goes by way of a list.

(define (build-vector count f)
  (#%checked-list 'build-vector f '())
  (list->vector (build-list (#%checked-count 'build-vector count) f)))

(define (build-string count f)
  (#%checked-list 'build-string f '())
  (list->string (build-list (#%checked-count 'build-string count) f)))

(define (#%map-vectors who f vectors)
  (list->vector (map (lambda (row) (#%apply f row))
                     (#%rows who f (map (lambda (items) (#%vector-items who items)) vectors)))))

(define (vector-map f items . others)
  (#%map-vectors 'vector-map f (cons items others)))

(define (vector-map! f items . others)
  (vector-copy! items 0 (#%map-vectors 'vector-map! f (cons items others)))
  items)

(rule (#%items-for who f items)
  (#%checked-list who f (#%vector-items who items)))

(define (vector-filter keep? items)
  (list->vector (filter keep? (#%items-for 'vector-filter keep? items))))

(define (vector-filter-not drop? items)
  (list->vector (filter-not drop? (#%items-for 'vector-filter-not drop? items))))

(define (vector-count counts? items)
  (count counts? (#%items-for 'vector-count counts? items)))

(define (vector-argmin measure items)
  (#%best 'vector-argmin < measure (#%vector-items 'vector-argmin items)))

(define (vector-argmax measure items)
  (#%best 'vector-argmax > measure (#%vector-items 'vector-argmax items)))

(define (vector-sort items less? #:key [key-of #f])
  (list->vector (sort (#%items-for 'vector-sort less? items) less? #:key key-of)))

(define (vector-sort! items less? #:key [key-of #f])
  (vector-copy! items 0 (vector-sort items less? #:key key-of)))
