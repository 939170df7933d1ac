% Counts the work of grounding while it goes on, so that a sparse search can be stopped in time.
% One in 61 of the ground rules calls @spend, for all 61. That never gives 0, so nothing is derived.
% Its further arguments make clingo call it for each instance.

in(X, 0) :- in(X, C), (7 * X + C) \ 61 = 0, @spend(183, X, C) = 0.
in(X, 0) :- edge(R, X, Y), (X + 5 * Y + R) \ 61 = 0, @spend(244, R, X, Y) = 0.
in(X, 0) :- serves(Y, X, C), (X + 5 * Y + C) \ 61 = 0, @spend(244, Y, X, C) = 0.
in(X, 0) :- joined(X, Y, C), @spend(61, X, Y, C) = 0.

sampled(R, X, Y) :- edge(R, X, Y), (X + 5 * Y + R) \ 61 = 0.
joined(X, Y, C) :- sampled(R, X, Y), some(C, R, D), in(Y, D).
joined(X, Y, C) :- sampled(R, X, Y), only(C, R, D), in(X, C).
joined(X, Y, C) :- sampled(R, X, Y), least(C, N, R, D), in(X, C).
joined(X, Y, C) :- sampled(R, X, Y), most(C, N, R, D), in(X, C).

% These joins can explode in one round, so they are counted before the real rules make them.
in(X, 0) :- begun(Q, T, X, Y), (X + 5 * Y + T) \ 61 = 0, edge(Q, Y, Z), @spend(61, X, Z, T) = 0.
in(X, 0) :- counted(X, C, Y), (X + 5 * Y + C) \ 61 = 0, counted(X, C, Z), @spend(122, Y, Z, C) = 0.
in(X, 0) :- serves(Y, X, C), (X + 5 * Y + C) \ 61 = 0, twin(Y, Z), @spend(61, X, Z, C) = 0.
