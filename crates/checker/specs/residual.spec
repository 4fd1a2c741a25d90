# The left residual: the greatest X with A X ≤ B, in the algebra's order.
# A zero column of A leaves X unbounded, so no such case is put.
given A: matrix(m, k)
given B: matrix(m, n)
answer X = A \ B
