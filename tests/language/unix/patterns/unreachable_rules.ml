type colour == red | green | blue;
val number red == 1
  | number gren == 2
  | number blue == 3;   { warning: This rule is redundant: the earlier ones match all that it does }
                        { expect: gren is a variable, which matches anything. Did you mean green? }
output (terminal, stringofint (number blue) ^ "\L");    { expect: 2 }
case 1, [red] of 1, [bleu]. 1 | 1, [red]. 2;
                        { warning at 7: This rule is redundant: the earlier ones match all that it does }
                        { expect: bleu is a variable, which matches anything. Did you mean blue? }
fun 0. 1 | 0. 2;        { warning: This rule is redundant: the earlier ones match all that it does }
{ A missing case is no fault here. }
fun red. 1 | green. 2;
