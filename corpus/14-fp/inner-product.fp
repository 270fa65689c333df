# How is a program written with no variable at all?
# The idea is Backus's: pair the elements up, multiply each pair, and add.

Def products ≡ α× ∘ trans
Def total ≡ /+
Def dot ≡ total ∘ products

products : <<2, 3, 5>, <7, 1, 4>>
#=> <14 3 20>
dot : <<2, 3, 5>, <7, 1, 4>>
#=> 37

# Vectors of different lengths have no product.
dot : <<2, 3>, <7>>
#=> ⊥
