# The spectral radius: the best mean of a cycle, or the algebra's zero if there is none.
given A: matrix(n, n)
answer lambda = radius(A)
