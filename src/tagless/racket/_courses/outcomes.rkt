;; A list of the expression's value, or a box with what it raised.
(rule (#%outcome expression)
  (begin
    (#%catch-faults)
    (#%try (list expression)
           (#%fun thrown (box (#%caught thrown))))))
