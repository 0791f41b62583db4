{ Recursive, mutually recursive, local and infix constructors. }
val say s == output(terminal, s ^ "\L");
val show n == say(stringofint n);

type rec 'a rose == rose of 'a # 'a forest
and 'a forest == bare | grove of 'a rose # 'a forest;
val rec weigh(rose(n, below)) == n + weighall below
and weighall bare == 0 | weighall(grove(first, rest)) == weigh first + weighall rest;
show(weigh(rose(1, grove(rose(2, bare), grove(rose(3, grove(rose(4, bare), bare)), bare)))));
                                                 { expect: 10 }

{ Without `rec`, the name on the right is the earlier type. }
type layer == inner of int;
type layer == outer of layer;
show(case outer(inner 5) of outer(inner n). n);  { expect: 5 }

show(let type sign == up | down; val value up == 1 | value down == ~1 in value down end);
                                                 { expect: -1 }

infix +++;
type rec sum == one | op +++ of sum # sum;
val rec count one == 1 | count(a +++ b) == count a + count b;
show(count(one +++ one +++ (one +++ one)));      { expect: 4 }

{ A recursive type lets a function be applied to itself. }
type rec 'a self == self of 'a self -> 'a;
val fix f == let val w(self g) == fun x. f (g(self g)) x in w(self w) end;
show(fix (fun again. fun n. if n = 0 then 1 else n * again(n - 1)) 6);
                                                 { expect: 720 }
