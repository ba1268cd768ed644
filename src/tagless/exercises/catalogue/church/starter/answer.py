DEFINITIONS = {
    "TRUE": r"\t f. t",
    "FALSE": r"\t f. f",
    # 1. Booleans
    "NOT": r"",
    "AND": r"",
    "OR": r"",
    # 2. Arithmetic
    "SUCC": r"",
    "PLUS": r"",
    "TIMES": r"",
    "POWER": r"",
    "IS_ZERO": r"",
    # 3. Going down
    "PAIR": r"",
    "FIRST": r"",
    "SECOND": r"",
    "PRED": r"",
    "MINUS": r"",
    "AT_MOST": r"",
    "EQUAL": r"",
    # 4. Lists
    "NIL": r"",
    "CONS": r"",
    "SUM": r"",
    "MAP": r"",
    "TAIL": r"",
    # 5. Recursion
    "Y": r"",
    "DIVIDE": r"",
}
