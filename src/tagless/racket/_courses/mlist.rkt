;; Lists of mutable pairs.

(define (list->mlist items)
  (foldr mcons '() items))

(define (mlist->list items)
  (if (null? items) '() (cons (mcar items) (mlist->list (mcdr items)))))

(define (mlist . items) (list->mlist items))
(define (mlength items) (length (mlist->list items)))
(define (mreverse items) (foldl mcons '() (mlist->list items)))
(define (mlist-ref items index) (mcar (mlist-tail items index)))

(define (mlist-tail items count)
  (if (zero? count) items (mlist-tail (mcdr items) (- count 1))))

;; In a cycle, the fast walker comes round to the slow one.
(define (mlist? value)
  (let walk ([slow value] [fast value])
    (cond [(not (mpair? fast)) (null? fast)]
          [(not (mpair? (mcdr fast))) (null? (mcdr fast))]
          [(eq? (mcdr fast) slow) #f]
          [else (walk (mcdr slow) (mcdr (mcdr fast)))])))

(define (mmap f items . others)
  (list->mlist (apply map f (map mlist->list (cons items others)))))

(define (mfor-each f items . others)
  (apply for-each f (map mlist->list (cons items others))))

(define (#%join-all join lists)
  (if (null? lists) '() (foldr join (last lists) (drop-right lists 1))))

(define (mappend . lists)
  (#%join-all (lambda (front back) (foldr mcons back (mlist->list front))) lists))

(define (mappend! . lists)
  (define (join! front back)
    (cond [(null? front) back]
          [else (set-mcdr! (mlist-tail front (- (mlength front) 1)) back)
                front]))
  (#%join-all join! lists))

(define (mreverse! items)
  (let turn ([left items] [turned '()])
    (if (null? left)
        turned
        (let ([next (mcdr left)])
          (set-mcdr! left turned)
          (turn next left)))))

(define (#%tail-from test items)
  (cond [(null? items) #f]
        [(test (mcar items)) items]
        [else (#%tail-from test (mcdr items))]))

(define (mmember wanted items) (#%tail-from (lambda (item) (equal? item wanted)) items))
(define (mmemv wanted items) (#%tail-from (lambda (item) (eqv? item wanted)) items))
(define (mmemq wanted items) (mmemv wanted items))

(define (#%entry-for same? key entries)
  (let ([tail (#%tail-from (lambda (entry) (same? (mcar entry) key)) entries)])
    (and tail (mcar tail))))

(define (massoc key entries) (#%entry-for equal? key entries))
(define (massv key entries) (#%entry-for eqv? key entries))
(define (massq key entries) (#%entry-for eq? key entries))
