# What takes the place of three nested loops?
# This one is in the ASCII of Berkeley FP. A matrix is a sequence of rows.

{dot !+ @ &* @ trans}

# One row, with all the columns, gives one row of the product.
{row_by_columns &dot @ distl}
{columns trans @ 2}
{product &row_by_columns @ distr @ [1, columns]}

product : <<<1 2> <3 4>> <<5 6> <7 8>>>
#=> <<19 22> <43 50>>
product : <<<1 0 2>> <<3> <4> <5>>>
#=> <<13>>
