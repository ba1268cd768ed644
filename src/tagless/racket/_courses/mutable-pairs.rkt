;; R6RS's way to change a pair, be it Racket's mutable one or Scheme's.

(define (set-car! pair new)
  (if (mpair? pair) (set-mcar! pair new) (#%r5rs:set-car! pair new)))

(define (set-cdr! pair new)
  (if (mpair? pair) (set-mcdr! pair new) (#%r5rs:set-cdr! pair new)))
