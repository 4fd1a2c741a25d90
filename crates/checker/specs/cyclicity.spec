# The cyclicity of the critical graph: the lcm, over its classes, of the gcd of their cycle lengths.
given A: irreducible(n)
answer c = cyclicity(A)
