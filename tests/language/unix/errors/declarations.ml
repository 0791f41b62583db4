{ Bindings that the language does not allow. }
{ mode: toplevel }
fun (x, x). x;                      { error: x is bound twice in the same pattern or declaration }
val y == 1 and y == 2;              { error: y is bound twice in the same pattern or declaration }
val rec n == 1; { error: A recursive declaration can only define functions }
    { expect: Each of its bindings must have arguments, or be a variable and a function expression }
val rec f == hd; { error: A recursive declaration can only define functions }
    { expect: Each of its bindings must have arguments, or be a variable and a function expression }
val g 0 == 1 | h 1 == 2; { error: Syntax Error: I was expecting another clause of the function g }
type t == a and t == b;             { error: t is bound twice in the same pattern or declaration }
type u == c | c;                    { error: c is bound twice in the same pattern or declaration }
type ('a, 'a) v == d of 'a;         { error: The parameter 'a is listed twice }
nil : list;                         { error: The type list takes 1 argument, not 0 }
nil : (int, int) list;              { error: The type list takes 1 argument, not 2 }
1 : bool int;                       { error: The type int takes 0 arguments, not 1 }
fun (nil x). x;                     { error: The constructor nil takes no argument }
fun (size x). x; { error: size is not a constructor, so a pattern cannot apply it }
val k ref z == z;                   { error: The constructor ref needs an argument here }
export val e from type w == e end; { error: e is a constructor: it is exported with its type, not as a value }
