# The permanent, or tropical determinant: the weight of the best assignment.
given A: matrix(n, n)
answer p = permanent(A)
