"""How many of the mistakes that a machine can make in our code does the test kit catch?

`operators` makes the mistakes, `mutants` puts one into the running program, and `trials` counts.
"""
