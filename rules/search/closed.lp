% The closed search: a model with at most n elements, any of which may be a successor of any other.
#const n = 4.
element(1..n).
1 { at(G, 1) : goal(G, _), not individual(G) } 1.
1 { at(G, X) : element(X) } 1 :- individual(G).
{ serves(Y, X, C) : element(Y) } :- in(X, C), least(C, _, _, _).

% The elements are alike, so it is enough to try the first ones.
:- in(X, 1), X > 1, not in(X - 1, 1).
