# The Kleene star: the best path between each pair; in min-plus, all shortest paths.
given A: convergent(n)
answer S = star(A)
