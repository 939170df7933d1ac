% The sparse search, for many goals or many individuals at once. Each element has only a few that
% may serve it, so the work grows with the size of a model and not with its square.
%
%   start(G, X)           the goal G has the element X to itself
%   home(C, X)            so has the individual or the value C
%   shared(C, Y)          Y may serve all that are in C and have no successors of their own
%   open                  such elements need no successors at all
%   eager                 every goal and every offer is taken, which needs no search
%   merging               two successors of an element may be one
%
% An element above 0 has successors of its own, which the caller numbers.

offered(Y, X, C) :- in(X, C), least(C, N, _, D), not home(D, _), X > 0, Y = @successors(X, C, N).
offered(Y, X, C) :- in(X, C), least(C, _, _, D), home(D, Y).
offered(Y, X, C) :- in(X, C), shared(C, Y), X < 0.
{ serves(Y, X, C) } :- offered(Y, X, C), not eager.
{ at(G, X) } :- start(G, X), not eager.
serves(Y, X, C) :- offered(Y, X, C), eager.
at(G, X) :- start(G, X), eager.
excused(X, C) :- in(X, C), least(C, _, _, _), X < 0, open.
:- individual(G), not at(G, _).
:- at(G, X), at(G, Y), X < Y.

% Twins may have to be one element, so the one may take the place of the other. An external atom
% is true if its conditions *might* hold, whether or not they do in the answer set.
#external twin(Y, Z) : in(Y, D), home(D, Z), Y != Z, not eager. [true]
#external twin(Y, Z) : merging, counted(X, C, Y), counted(X, C, Z), Y != Z. [true]
#external counted(X, C, Y) : merging, in(X, C), most(C, _, R, D), edge(R, X, Y), in(Y, D). [true]
#external may_serve(Z, X, C) : serves(Y, X, C), twin(Y, Z). [true]
#external may_start(G, Z) : at(G, X), twin(X, Z), not open. [true]
{ serves(Y, X, C) } :- in(X, C), may_serve(Y, X, C).
{ at(G, X) } :- may_start(G, X).
