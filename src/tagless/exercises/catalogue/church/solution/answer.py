DEFINITIONS = {
    "TRUE": r"\t f. t",
    "FALSE": r"\t f. f",
    # 1. Booleans
    "NOT": r"\p. p FALSE TRUE",
    "AND": r"\p q. p q FALSE",
    "OR": r"\p q. p TRUE q",
    # 2. Arithmetic
    "ZERO": r"\f x. x",
    "SUCC": r"\n f x. f (n f x)",
    "PLUS": r"\m n. m SUCC n",
    "TIMES": r"\m n. m (PLUS n) ZERO",
    "POWER": r"\m n. n (TIMES m) (SUCC ZERO)",
    "IS_ZERO": r"\n. n (\answer. FALSE) TRUE",
    # 3. Going down
    "PAIR": r"\a b choose. choose a b",
    "FIRST": r"\pair. pair TRUE",
    "SECOND": r"\pair. pair FALSE",
    "COUNT_ON": r"\pair. PAIR (SECOND pair) (SUCC (SECOND pair))",
    "PRED": r"\n. FIRST (n COUNT_ON (PAIR ZERO ZERO))",
    "MINUS": r"\m n. n PRED m",
    "AT_MOST": r"\m n. IS_ZERO (MINUS m n)",
    "EQUAL": r"\m n. AND (AT_MOST m n) (AT_MOST n m)",
    # 4. Lists
    "NIL": r"\c n. n",
    "CONS": r"\item items c n. c item (items c n)",
    "SUM": r"\items. items PLUS ZERO",
    "MAP": r"\f items. items (\item. CONS (f item)) NIL",
    "CONS_ON": r"\item pair. PAIR (SECOND pair) (CONS item (SECOND pair))",
    "TAIL": r"\items. FIRST (items CONS_ON (PAIR NIL NIL))",
    # 5. Recursion
    "Y": r"\f. (\x. f (x x)) (\x. f (x x))",
    "DIVIDE": r"Y (\divide m n. AT_MOST n m (SUCC (divide (MINUS m n) n)) ZERO)",
}
