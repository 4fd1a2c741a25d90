# Saaty's method: the principal eigenvalue of ordinary algebra, and its eigenvector with a sum of 1.
algebra max-times
given A: comparisons(n)
answer lambda_max = perron_root(A)
answer w = perron_vector(A)
