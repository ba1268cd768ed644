;; PLAI's tests. `_plai.py` judges them.

(rule (test result expected)
  (#%test 'result (#%outcome result) (#%outcome expected)))

(rule (test/exn result text)
  (#%test/exn 'result (#%outcome result) text))

(rule (test/pred result predicate)
  (let ([outcome (#%outcome result)])
    (#%test/pred 'result outcome 'predicate
                 (#%outcome (and (pair? outcome) (predicate (car outcome)))))))
