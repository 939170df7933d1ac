% The search: what it takes for some elements, with their classes and links, to be a model.
% These are answer-set rules for clingo. If they have an answer set, that is a model.
%
% A concept is an integer C, and its complement is -C; 1 is ⊤. A role is an integer R, and its
% inverse is -R. in(X, C) puts the element X in C, and edge(R, X, Y) links X to Y. The facts are:
%
%   sub(E, F)             E ⊑ F
%   both(C, A, B)         A ⊓ B ⊑ C
%   some(C, R, D)         ∃R.D ⊑ C
%   loop(C, R)            (self R) ⊑ C
%   either(C, D)          D is one of the members of the union C
%   only(C, R, D)         C ⊑ ∀R.D
%   least(C, N, R, D)     C ⊑ (≥N R.D)
%   most(C, N, R, D)      C ⊑ (≤N R.D)
%   self(C, R)            C ⊑ (self R)
%   member(G, C)          C is in the group G, whose members are disjoint
%   size(C, N)            C has at most N elements, as an individual and xsd:boolean do
%   range(R, C)           R leads to C, which is the things or the values
%   subrole(R, S)         R ⊑ S
%   chain(P, Q, T)        P ∘ Q ⊑ T
%   disjoint(R, S)        R and S never link the same pair
%   universal(R, C)       R links all that is in C
%   goal(G, C)            the goal G is to find an element in C
%   individual(G)         that C is an individual; with name(G), one that a SWRL rule can speak of
%
% Another file says where the goals are, by at(G, X), and which Y may be a successor that X needs
% for being in C, by serves(Y, X, C). An element exists if it is in ⊤.

% What follows for certain.
in(X, F) :- in(X, E), sub(E, F).
in(X, C) :- in(X, A), both(C, A, B), in(X, B).
in(X, C) :- edge(R, X, Y), some(C, R, D), in(Y, D).
in(X, C) :- edge(R, X, X), loop(C, R).
in(Y, D) :- in(X, C), only(C, R, D), edge(R, X, Y).
in(Y, C) :- edge(R, X, Y), range(R, C).
edge(R, X, X) :- in(X, C), self(C, R).
edge(-R, Y, X) :- edge(R, X, Y).
edge(S, X, Y) :- edge(R, X, Y), subrole(R, S).
begun(Q, T, X, Y) :- edge(P, X, Y), chain(P, Q, T).
edge(T, X, Z) :- begun(Q, T, X, Y), edge(Q, Y, Z).
edge(R, X, Y) :- universal(R, C), in(X, C), in(Y, C).

% What is a choice: the member of a union, and the elements that serve as successors.
{ in(X, D) } :- in(X, C), either(C, D).
edge(R, X, Y) :- serves(Y, X, C), least(C, N, R, D).
in(Y, D) :- serves(Y, X, C), least(C, N, R, D).
in(X, (C; 1)) :- at(G, X), goal(G, C).
named(X) :- at(G, X), name(G).

% What must not be.
:- in(X, C), in(X, -C), C > 0.
:- in(X, C), either(C, _), not in(X, D) : either(C, D).
:- in(X, C), least(C, N, R, D), not N { edge(R, X, Y) : in(Y, D) }, not excused(X, C).
:- in(X, C), most(C, N, R, D), N < { edge(R, X, Y) : in(Y, D) }.
:- grouped(X, G, _), 2 { grouped(X, G, C) }.
grouped(X, G, C) :- in(X, C), member(G, C).
:- size(C, N), N < { in(X, C) }.
:- edge(R, X, Y), disjoint(R, S), edge(S, X, Y).
