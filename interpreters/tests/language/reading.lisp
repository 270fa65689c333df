; under: equations dynamic fluid lazy
'(1+ -1+ + - +.5e1 1e3 1e-3 -0 007 1.e2 .. a.b e3 inf nan)   ;=> (1+ -1+ + - 5.0 1000.0 0.001 0 7 100.0 .. a.b e3 inf nan)
'(1e21 1e-7 123456.789 -0.0)   ;=> (1e21 1e-7 123456.789 -0.0)
'(|a b| |12| || |.| |a\|b| a|B|c |λ| |#t|)   ;=> (|a b| |12| || |.| |a\|b| |aBc| |λ| |#t|)
'(ÉCOLE Δx)   ;=> (école δx)
"tab\there \"quoted\" back\\slash\n"   ;=> "tab\there \"quoted\" back\\slash\n"
'(a . (b . (c . nil)))   ;=> (a b c)
'(a #;(b c) #;#;d e f . #;g h)   ;=> (a f . h)
'(#'f `(a ,b ,@c))   ;=> ((function f) (quasiquote (a (unquote b) (unquote-splicing c))))
(list ‘a “curly” −5 "it’s “kept”")   ;=> (a "curly" -5 "it’s “kept”")
(list 1 2 'ze​ro)   ;=> (1 2 zero)
:keyword   ;=> :keyword
