; Where did LISP 1.5 keep procedures, constants and everything else about a symbol?
(deflist '((mars 2) (earth 1)) 'moons)
(get 'mars 'moons)

(put 'moons-of 'expr '(lambda (planet) (get planet 'moons)))
(moons-of 'earth)

(cset 'planet 'mars)
(moons-of 'earth)
