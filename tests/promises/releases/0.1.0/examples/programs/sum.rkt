; Try it with `tagless serve`, and then with the back button.
(+ (read-number "First number:") (read-number "Second number:"))
