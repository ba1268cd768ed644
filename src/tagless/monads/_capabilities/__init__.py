"""What a monad can do, apart from the monads that can do it."""
