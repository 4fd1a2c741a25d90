# The matrix product: c_ij is the ⊕ of a_ik ⊗ b_kj over k.
given A: matrix(m, k)
given B: matrix(k, n)
answer C = A * B
