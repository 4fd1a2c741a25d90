# Any eigenvector of an irreducible matrix, at any scale.
# Rounding can make another cycle critical, so x is judged by its equation alone.
given A: irreducible(n)
answer x: vector(n) where A * x == radius(A) * x

# One right answer, for `maxtimes vectors` to write.
example_x = sum(generators(eigenvectors(A)))
