;; The commonest functions of SRFI 1, where they are not Racket's.

(define (fold combine start items . others)
  (apply foldl combine start items others))

(define (fold-right combine start items . others)
  (apply foldr combine start items others))

(define (reduce combine if-empty items)
  (if (null? items) if-empty (foldl combine (car items) (cdr items))))

(define (any test items . others)
  (apply ormap test items others))

(define (every test items . others)
  (apply andmap test items others))

(define (find test items)
  (findf test items))

(define (remove test items)
  (filter (lambda (item) (not (test item))) items))

(define (delete unwanted items [same? equal?])
  (filter (lambda (item) (not (same? unwanted item))) items))

(define (delete-duplicates items [same? equal?])
  (remove-duplicates items same?))

(define (take-while test items) (takef items test))
(define (drop-while test items) (dropf items test))
(define (list-tabulate count make) (build-list count make))
(define (concatenate lists) (apply append lists))
(define (zip items . others) (apply map list items others))
(define (cons* first . others) (apply list* first others))

(define (iota count [start 0] [step 1])
  (build-list count (lambda (index) (+ start (* index step)))))
