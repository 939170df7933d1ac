% The open search. Its elements are names for things that must exist, and two names may be one
% thing. Every model gives it an answer set; so if it has none, there is no model.
%
%   start(G, X)           X is a name for the element of the goal G
%   witness(X, C, Y)      Y is a name for one of the successors that X needs if it is in C

1 { at(G, Y) : start(_, Y), Y <= X } 1 :- start(G, X).
{ serves(Y, X, C) } :- in(X, C), witness(X, C, Y).
{ serves(Y, X, C) } :- in(X, C), witness(X, C, _), in(Y, 1).

% Until it has witnesses, an element may lack the successors that it needs.
excused(X, C) :- in(X, C), least(C, _, _, _), not witness(X, C, _).
unmet(X, C, N) :- excused(X, C), least(C, N, R, D), not N { edge(R, X, Y) : in(Y, D) }.
