{ mode: toplevel }
{ A definition binds nothing and runs nothing. An import answers with the bindings, in order. }
module Stack body
  abstype 'a stack == stack of 'a list with
    val empty == stack nil and push (x, stack s) == stack (x :: s) and top (stack s) == hd s
  end;
  type 'a answer == none | some of 'a;
  val size == (output (terminal, "running\L"); 2)
end;
empty;                  { error: Unbound Identifier: empty }
import Stack;           { expect: running }
                        { expect: > module lib }
                        { expect: | abstype 'a stack }
                        { expect: | val empty == - : 'a stack }
                        { expect: | val push : ('a # 'a stack) -> 'a stack }
                        { expect: | val top : 'a stack -> 'a }
                        { expect: | type 'a answer == none | some of 'a }
                        { expect: | con none : 'a answer }
                        { expect: | con some : 'a -> 'a answer }
                        { expect: | val size == 2 : int }
some (top (push ("a", empty))), top (push (size, empty));   { expect: some "a",2 : string answer # int }
(fun some n. n | none. 0) (some 4);                         { expect: 4 : int }
some 1 = some 1;                                            { expect: true : bool }
push (1, empty) = empty;    { error: Invalid type of args to "=" or "<>": int stack }
                            { expect: I cannot compare abstract types }

{ `includes` is an import that is exported, and one line stands for all that it brings. }
module One body val one == 1 end;
module Two includes One body val two == one + one end;
module Deux body import One; val deux == 2 * one end;
module Three includes Two Deux body end;
import Two;             { expect: > module lib } { expect: | module One } { expect: | val two == 2 : int }
import Deux;            { expect: > module lib } { expect: | module One } { expect: | val deux == 2 : int }
import Three;           { expect: > module lib } { expect: | module Two } { expect: | module Deux }
module Empty body end;
import Empty, One;      { expect: > module lib } { expect: | val one == 1 : int }
