# The growth rates of x(k+1) = A x(k): for each node, the best mean of a cycle that it reaches.
given A: matrix(n, n)
answer chi = cycle_times(A)
