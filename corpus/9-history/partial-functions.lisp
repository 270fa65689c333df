; Has the empty list a car, and has a COND a value when no test is true?
(car '())
(cond ((atom '(a)) 'never))
