#lang racket
(require racket/control)

; Runs the rest of the computation once for each column, and adds up what that gives.
(define (choose n)
  (shift k
    (let loop ([column 1] [total 0])
      (if (> column n) total (loop (+ column 1) (+ total (k column)))))))

(define (safe? column others distance)
  (or (null? others)
      (and (not (= column (car others)))
           (not (= (abs (- column (car others))) distance))
           (safe? column (cdr others) (+ distance 1)))))

(define (place n placed)
  (if (= (length placed) n)
      1
      (let ([column (choose n)])
        (if (safe? column placed 1) (place n (cons column placed)) 0))))

(display "Ways to place six queens: ")
(reset (place 6 '()))
