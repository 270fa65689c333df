# Is the first of [f, g] always just f?
# interpreters: lexical, lazy
# The law 1 ∘ [f, g] ≡ f holds where sequences are lazy. Where they preserve ⊥, it needs g to be defined too.

Def f ≡ +
Def g ≡ ÷
Def both_then_first ≡ 1 ∘ [f, g]

f : <6, 3>
#=> 9
both_then_first : <6, 3>
#=> 9

f : <6, 0>
#=> 6
both_then_first : <6, 0>
#=> lazy: 6
#=> lexical: ⊥
