# Products, solvers, factorizations and spectra. A factorization is checked by multiplying it out again.
using LinearAlgebra
attempt(f) = try f() catch e; typeof(e) end
line(values...) = println(join(map(repr, values), " "))
rounded(x) = round.(x; digits=8) .+ 0.0

A = [2 1; 1 3]
line(A * [1, 2], A * A, A^3, [1, 2]' * A * [1, 2], [1, 2]', A + I, kron([1, 2], [1 10]), tr(A), [1, 2] ⋅ [3, 4], [1, 0, 0] × [0, 1, 0])
line(norm([3, 4]), norm([3, -4], 1), opnorm(A, Inf), det(A), rounded(A \ [3, 4]), rounded(inv(A)), inv(A // 1))
line(attempt(() -> [1 2; 2 4] \ [1, 1]), attempt(() -> A * [1, 2, 3]), attempt(() -> cholesky([1 2; 2 1])))
line(Diagonal([1, 2]) * A, UpperTriangular(A) \ [3, 3], Symmetric([1 2; 9 4]), diagm(1 => [7]), diagind(A, IndexCartesian())[2])
display(Tridiagonal([1, 2], [3, 4, 5], [6, 7]))

M = [4.0 -2 1 0; 3 6 -4 2; 2 1 8 -5; -1 7 2 3]
S, tall = M'M, M[:, 1:2]
L, U, p = lu(M)
line(L * U ≈ M[p, :], istril(L), M * (M \ M) ≈ M, cholesky(S).L * cholesky(S).U ≈ S, logdet(S) ≈ 2log(abs(det(M))))
Q, R = qr(tall)
line(Q * R ≈ tall, Matrix(Q)' * Matrix(Q) ≈ I, rounded([1 0; 1 1; 1 2] \ [1, 3, 5]))

values, vectors = eigen(Symmetric(S))
line(issorted(values), S * vectors ≈ vectors * Diagonal(values), rounded(eigvals([2 1; 1 2])), rounded(eigvals([0 -2; 2 0])))
general = eigen(M)
line(M * general.vectors ≈ general.vectors * Diagonal(general.values), sum(general.values) ≈ tr(M))
F = svd(M)
line(F.U * Diagonal(F.S) * F.Vt ≈ M, F.S .^ 2 ≈ reverse(values), rank([1 2; 2 4]), pinv(tall) * tall ≈ I, size(nullspace([1 1 1])))
singular = [1.0 0 0 0; 0 2 1 0; 0 0 1 3; 0 0 0 0]
pencil = schur(M, singular)
line(pencil.Q * pencil.S * pencil.Z' ≈ M, pencil.Q * pencil.T * pencil.Z' ≈ singular, count(iszero, pencil.β), rounded(eigvals([2 1; 0 1], [4 0; 0 0])))
line(sqrt(S)^2 ≈ S, rounded(exp([0 1; 0 0])), BLAS.dot(2, [1.0, 2.0], 1, [3.0, 0.0, 4.0], 2))
