;; Promises and streams. Both parts of a stream are promises.

(rule (delay body ...+)
  (#%promise (lambda () body ...)))

(rule (lazy body ...+)
  (delay (force (let () body ...))))

(rule (#%force expression)
  (let ([promise expression])
    (if (promise-forced? promise)
        (#%held promise)
        (#%settle promise ((#%held promise))))))

(define (force value)
  (if (promise? value) (#%force value) value))

(rule (stream-cons first rest)
  (#%stream (delay first) (delay (#%checked-stream 'stream-cons rest))))

(rule (stream) empty-stream)
(rule (stream first others ...)
  (stream-cons first (stream others ...)))

(rule (stream* rest) rest)
(rule (stream* first others ...+)
  (stream-cons first (stream* others ...)))

(define (stream-first items)
  (#%force (#%stream-part 'stream-first items #t)))

(define (stream-rest items)
  (#%force (#%stream-part 'stream-rest items #f)))

(define (stream->list items)
  (for/list ([item (#%checked-stream 'stream->list items)]) item))

(define (stream-length items)
  (let next ([items (#%checked-stream 'stream-length items)] [count 0])
    (if (stream-empty? items) count (next (stream-rest items) (+ count 1)))))

(define (#%stream-after who items count)
  (let next ([items (#%checked-stream who items)] [left (#%checked-count who count)])
    (cond [(= left 0) items]
          [(stream-empty? items) (#%stream-ended who count)]
          [else (next (stream-rest items) (- left 1))])))

(rule (#%stream-ended who index)
  (raise-arguments-error who "stream ended before index" "index" index))

(define (stream-tail items count)
  (#%stream-after 'stream-tail items count))

(define (stream-ref items index)
  (let ([rest (#%stream-after 'stream-ref items index)])
    (if (stream-empty? rest) (#%stream-ended 'stream-ref index) (stream-first rest))))

(define (stream-take items count)
  (let next ([items (#%checked-stream 'stream-take items)]
             [left (#%checked-count 'stream-take count)])
    (cond [(= left 0) empty-stream]
          [(stream-empty? items) (#%stream-ended 'stream-take count)]
          [else (stream-cons (stream-first items)
                             (if (= left 1) empty-stream (next (stream-rest items) (- left 1))))])))

(define (stream-map f items)
  (if (stream-empty? (#%checked-stream 'stream-map items))
      empty-stream
      (stream-cons (f (stream-first items)) (stream-map f (stream-rest items)))))

(define (stream-filter keep? items)
  (if (stream-empty? (#%checked-stream 'stream-filter items))
      empty-stream
      (let ([item (stream-first items)])
        (if (keep? item)
            (stream-cons item (stream-filter keep? (stream-rest items)))
            (stream-filter keep? (stream-rest items))))))

(define (stream-append . streams)
  (let next ([items empty-stream] [streams streams])
    (cond [(null? streams) items]
          [(stream-empty? items) (next (#%checked-stream 'stream-append (car streams)) (cdr streams))]
          [else (stream-cons (stream-first items) (next (stream-rest items) streams))])))

(define (stream-for-each f items)
  (for ([item (#%checked-stream 'stream-for-each items)]) (f item)))

(define (stream-fold f start items)
  (for/fold ([result start]) ([item (#%checked-stream 'stream-fold items)]) (f result item)))

(define (stream-andmap f items)
  (for/and ([item (#%checked-stream 'stream-andmap items)]) (f item)))

(define (stream-ormap f items)
  (for/or ([item (#%checked-stream 'stream-ormap items)]) (f item)))

(define (stream-count counts? items)
  (count counts? (stream->list items)))
