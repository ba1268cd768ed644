; Each page has its own store, so going back also takes a price out of the total again.
(define total 0)

(define (add-costs items)
  (unless (null? items)
    (set! total (+ total (read-number (string-append "Cost of " (car items) ":"))))
    (add-costs (cdr items))))

(add-costs '("Banana" "Apple" "Orange"))
(display "Total cost: ")
total
