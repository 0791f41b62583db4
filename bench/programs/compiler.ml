{ A long program with a flat profile: a compiler for a small functional language. It makes up
  programs, prints them, parses and types them, optimises them, allocates registers, assembles and
  compresses the code, and checks that running it agrees with a direct evaluator. }

{ ---- Lists and numbers ---- }

type 'a option == none | some of 'a;

val max(a, b) == if a > b then a else b;
val rec upto(low, high) == if low > high then nil else low :: upto(low + 1, high);
val rec each f items == case items of nil. () | x :: rest. (f x; each f rest);

val rec filter wanted items ==
  case items of
    nil. nil |
    x :: rest. if wanted x then x :: filter wanted rest else filter wanted rest;

val rec exists wanted items ==
  case items of
    nil. false |
    x :: rest. if wanted x then true else exists wanted rest;

val rec zip(x :: xs, y :: ys) == (x, y) :: zip(xs, ys) |
        zip $ == nil;

val rec nth(nil, i) == escape "nth" |
        nth(x :: rest, i) == if i = 0 then x else nth(rest, i - 1);

val rec named(wanted : string, nil) == escape "unbound name" |
        named(wanted, (other, x) :: rest) == if wanted = other then x else named(wanted, rest);

val total f items == revfold (fun (x, sum). sum + f x) items 0;
val flatten lists == fold (fun (a, b). a @ b) lists nil;

val rec halve(a :: b :: rest, left, right) == halve(rest, a :: left, b :: right) |
        halve(rest, left, right) == (rest @ left, right);

val rec merge key a b ==
  case (a, b) of
    (nil, $). b |
    ($, nil). a |
    (x :: xs, y :: ys). if key y < key x then y :: merge key a ys else x :: merge key xs b;

val rec sortby key items ==
  case items of
    nil. nil |
    [$]. items |
    $. let val (left, right) == halve(items, nil, nil)
       in merge key (sortby key left) (sortby key right) end;

val counter == ref 0;
val fresh() == (counter := !counter + 1; !counter);

val seed == ref 1;
val random limit == (seed := (!seed * 1597 + 51749) mod 244944; !seed div 16 mod limit);
val pick items == nth(items, random(length items));

{ ---- Sets of integers, as ordered lists ---- }

val rec union(nil, b) == b |
        union(a, nil) == a |
        union(x :: xs, y :: ys) ==
          if x < y then x :: union(xs, y :: ys)
          else if y < x then y :: union(x :: xs, ys)
          else x :: union(xs, ys);

val rec without(nil, b) == nil |
        without(a, nil) == a |
        without(x :: xs, y :: ys) ==
          if x < y then x :: without(xs, y :: ys)
          else if y < x then without(x :: xs, ys)
          else without(xs, ys);

val rec member(x, nil) == false |
        member(x, y :: rest) == if y < x then member(x, rest) else x = y;

val setof items == revfold (fun (x, set). union([x], set)) items nil;

{ ---- Maps from integers, as AVL trees ---- }

type rec 'a tree == tip | fork of int # 'a tree # int # 'a # 'a tree;

val height tip == 0 | height(fork(h, $, $, $, $)) == h;
val join(l, k, v, r) == fork(1 + max(height l, height r), l, k, v, r);

val rotateright(fork($, fork($, a, j, u, b), k, v, c)) == join(a, j, u, join(b, k, v, c)) |
    rotateright t == t;

val rotateleft(fork($, a, j, u, fork($, b, k, v, c))) == join(join(a, j, u, b), k, v, c) |
    rotateleft t == t;

val slope tip == 0 | slope(fork($, l, $, $, r)) == height l - height r;

val rebalance(l, k, v, r) ==
  let val difference == height l - height r
  in if difference > 1
     then rotateright(join((if slope l < 0 then rotateleft l else l), k, v, r))
     else if difference < ~1
     then rotateleft(join(l, k, v, (if slope r > 0 then rotateright r else r)))
     else join(l, k, v, r)
  end;

val rec insert(tip, key, x) == fork(1, tip, key, x, tip) |
        insert(fork(h, l, k, v, r), key, x) ==
          if key < k then rebalance(insert(l, key, x), k, v, r)
          else if key > k then rebalance(l, k, v, insert(r, key, x))
          else fork(h, l, k, x, r);

val rec search(tip, key) == none |
        search(fork($, l, k, v, r), key) ==
          if key < k then search(l, key) else if key > k then search(r, key) else some v;

val lookup(t, key) == case search(t, key) of some v. v | none. escape "lookup";
val lookupor(t, key, default) == case search(t, key) of some v. v | none. default;

val rec entries(tip, rest) == rest |
        entries(fork($, l, k, v, r), rest) == entries(l, (k, v) :: entries(r, rest));

{ ---- Syntax ---- }

type operator == plus | minus | times | below | equals;

type rec expression ==
    number of int
  | truth of bool
  | name of string
  | binary of operator # expression # expression
  | choice of expression # expression # expression
  | lambda of string # expression
  | call of expression # expression
  | bind of string # expression # expression
  | recursive of string # string # expression # expression
  | pair of expression # expression
  | part of int # expression;

{ Numbers are naturals below a prime; comparisons give 0 or 1. }
val modulus == 10007;

val operate(plus, a, b) == (a + b) mod modulus |
    operate(minus, a, b) == if a < b then 0 else a - b |
    operate(times, a, b) == a * b mod modulus |
    operate(below, a, b) == if a < b then 1 else 0 |
    operate(equals, a, b) == if a = b then 1 else 0;

val compares below == true | compares equals == true | compares $ == false;

val spelling plus == "+" |
    spelling minus == "-" |
    spelling times == "*" |
    spelling below == "<" |
    spelling equals == "=";

val strength times == 3 | strength plus == 2 | strength minus == 2 | strength $ == 1;

{ ---- Making up programs ---- }

val prelude ==
  implode
    ["let id = fn x => x in\L";
     "let compose = fn f => fn g => fn x => f (g x) in\L";
     "let twice = fn f => compose f f in\L";
     "let swap = fn p => (#2 p, #1 p) in\L";
     "rec repeat n = fn f => fn x => if n = 0 then x else repeat (n - 1) f (f x) in\L";
     "rec gcd p = if #2 p = 0 then #1 p\L";
     "  else if #1 p < #2 p + 1 then gcd (#1 p, #2 p - #1 p) else gcd (swap p) in\L"];

val stems == ["count"; "total"; "x"; "y"; "left"; "right"; "item"; "step"];
val newname() == let val stem == pick stems in stem ^ stringofint(fresh()) end;

val rec makenumber(depth, numbers, functions) ==
  let val smaller() == makenumber(depth - 1, numbers, functions)
  in case (if depth <= 0 then random 3 else 2 + random 11) of
       0. number(random 50) |
       1. name(pick numbers) |
       2. name(pick numbers) |
       3. let val x == newname();
              val value == smaller()
          in bind(x, value, makenumber(depth - 1, x :: numbers, functions)) end |
       4. let val f == newname();
              val value == makefunction(depth - 1, numbers, functions)
          in bind(f, value, makenumber(depth - 1, numbers, f :: functions)) end |
       5. let val test == maketruth(depth - 1, numbers, functions);
              val yes == smaller()
          in choice(test, yes, smaller()) end |
       6. let val f == makefunction(depth - 1, numbers, functions) in call(f, smaller()) end |
       7. let val index == 1 + random 2;
              val a == smaller()
          in part(index, call(name "swap", pair(a, smaller()))) end |
       8. let val f == makefunction(depth - 2, numbers, functions);
              val count == number(2 + random 4)
          in call(call(call(name "repeat", count), f), smaller()) end |
       $. let val operator == pick [plus; plus; minus; times];
              val a == smaller()
          in binary(operator, a, smaller()) end
  end
and maketruth(depth, numbers, functions) ==
  if random 9 = 0 then call(name "id", truth(random 2 = 0))
  else let val operator == pick [below; below; equals];
           val a == makenumber(depth - 1, numbers, functions)
       in binary(operator, a, makenumber(depth - 1, numbers, functions)) end
and makefunction(depth, numbers, functions) ==
  case (if depth <= 0 then 0 else random 6) of
    0. name(pick functions) |
    1. call(name "twice", makefunction(depth - 1, numbers, functions)) |
    2. let val f == makefunction(depth - 1, numbers, functions)
       in call(call(name "compose", f), makefunction(depth - 1, numbers, functions)) end |
    $. let val x == newname() in lambda(x, makenumber(depth, x :: numbers, functions)) end;

val rec makeprogram(0, numbers, functions) ==
          revfold (fun (x, sum). binary(plus, sum, name x)) numbers (number 0) |
        makeprogram(n, numbers, functions) ==
          let val f == newname();
              val x == newname();
              val value == makefunction(3, numbers, functions);
              val result == makenumber(3, numbers, f :: functions)
          in bind(f, value, bind(x, result, makeprogram(n - 1, x :: numbers, [f; "id"]))) end;

{ ---- Printing, with groups that break when they do not fit ---- }

type rec document == word of string | gap | indented of document | grouped of document list;

val rec room(left, nil) == left |
        room(left, d :: rest) ==
          if left < 0 then left
          else (case d of
                  word s. room(left - size s, rest) |
                  gap. room(left - 1, rest) |
                  indented inner. room(left, inner :: rest) |
                  grouped parts. room(room(left, parts), rest));

val rec spaces n == if n = 0 then "" else " " ^ spaces(n - 1);

val layout(width, document) ==
  let val pieces == ref nil and column == ref 0;
      val put s == (pieces := s :: !pieces; column := !column + size s);
      val rec lay(margin, flat, d) ==
        case d of
          word s. put s |
          gap. if flat then put " " else (put "\L"; column := 0; put(spaces margin)) |
          indented inner. lay(margin + 2, flat, inner) |
          grouped parts.
            let val fits == if flat then true else room(width - !column, parts) >= 0
            in each (fun inner. lay(margin, fits, inner)) parts end
  in (lay(0, false, document); implode(rev(!pieces))) end;

val bracket(needed, d) == if needed then grouped [word "("; indented d; word ")"] else d;

val rec show(level, e) ==
  case e of
    number n. word(stringofint n) |
    truth b. word(if b then "true" else "false") |
    name x. word x |
    binary(operator, a, b).
      let val own == strength operator
      in bracket(level > own,
                 grouped [show(own, a); gap; word(spelling operator ^ " "); show(own + 1, b)])
      end |
    choice(test, yes, no).
      bracket(level > 0,
              grouped [word "if "; indented(show(0, test)); gap;
                       word "then "; indented(show(0, yes)); gap;
                       word "else "; indented(show(0, no))]) |
    lambda(x, result).
      bracket(level > 0,
              grouped [word("fn " ^ x ^ " =>"); indented gap; indented(show(0, result))]) |
    call(f, a). bracket(level > 4, grouped [show(4, f); indented gap; indented(show(5, a))]) |
    bind(x, value, rest). showbinding(level, "let " ^ x, value, rest) |
    recursive(f, x, value, rest). showbinding(level, "rec " ^ f ^ " " ^ x, value, rest) |
    pair(a, b). bracket(true, grouped [show(0, a); word ","; gap; show(0, b)]) |
    part(index, a). bracket(level > 4, grouped [word("#" ^ stringofint index ^ " "); show(5, a)])
and showbinding(level, heading, value, rest) ==
  bracket(level > 0,
          grouped [grouped [word(heading ^ " ="); indented gap; indented(show(0, value));
                   word " in"];
                   gap; show(0, rest)]);

{ ---- Reading ---- }

type token == numeral of int | identifier of string | keyword of string | mark of string;

val isdigit c == if c < 48 then false else c <= 57;
val isletter c == if c < 97 then false else c <= 122;
val keywords == ["let"; "rec"; "in"; "fn"; "if"; "then"; "else"; "true"; "false"];
val classify s == if exists (fun k. k = s) keywords then keyword s else identifier s;

val rec scan(nil, tokens) == rev tokens |
        scan(32 :: rest, tokens) == scan(rest, tokens) |
        scan(10 :: rest, tokens) == scan(rest, tokens) |
        scan(61 :: 62 :: rest, tokens) == scan(rest, mark "=>" :: tokens) |
        scan(c :: rest, tokens) ==
          if isdigit c then scannumber(rest, c - 48, tokens)
          else if isletter c then scanword(rest, [c], tokens)
          else scan(rest, mark(implodeascii [c]) :: tokens)
and scannumber(text, n, tokens) ==
  if (if null text then false else isdigit(hd text))
  then scannumber(tl text, n * 10 + hd text - 48, tokens)
  else scan(text, numeral n :: tokens)
and scanword(text, letters, tokens) ==
  if (if null text then false else isletter(hd text) or isdigit(hd text))
  then scanword(tl text, hd text :: letters, tokens)
  else scan(text, classify(implodeascii(rev letters)) :: tokens);

val expect(wanted : string, mark s :: rest) == if s = wanted then rest else escape "syntax" |
    expect(wanted, keyword s :: rest) == if s = wanted then rest else escape "syntax" |
    expect $ == escape "syntax";

val operatorat(mark "+" :: $) == some plus |
    operatorat(mark "-" :: $) == some minus |
    operatorat(mark "*" :: $) == some times |
    operatorat(mark "<" :: $) == some below |
    operatorat(mark "=" :: $) == some equals |
    operatorat $ == none;

val startsatom(numeral $ :: $) == true |
    startsatom(identifier $ :: $) == true |
    startsatom(keyword s :: $) == s = "true" or s = "false" |
    startsatom(mark s :: $) == s = "(" |
    startsatom nil == false;

val rec parse tokens ==
  case tokens of
    keyword "let" :: identifier x :: more.
      let val (value, after) == parse(expect("=", more));
          val (rest, left) == parse(expect("in", after))
      in (bind(x, value, rest), left) end |
    keyword "rec" :: identifier f :: identifier x :: more.
      let val (value, after) == parse(expect("=", more));
          val (rest, left) == parse(expect("in", after))
      in (recursive(f, x, value, rest), left) end |
    keyword "fn" :: identifier x :: more.
      let val (result, left) == parse(expect("=>", more)) in (lambda(x, result), left) end |
    keyword "if" :: more.
      let val (test, aftertest) == parse more;
          val (yes, afteryes) == parse(expect("then", aftertest));
          val (no, left) == parse(expect("else", afteryes))
      in (choice(test, yes, no), left) end |
    $. parseinfix(1, tokens)
and parseinfix(level, tokens) ==
  let val (head, after) == parseatom tokens;
      val (operand, left) == parsearguments(head, after)
  in parseoperators(level, operand, left) end
and parseoperators(level, a, tokens) ==
  case operatorat tokens of
    none. (a, tokens) |
    some operator.
      if strength operator < level then (a, tokens)
      else let val (b, left) == parseinfix(strength operator + 1, tl tokens)
           in parseoperators(level, binary(operator, a, b), left) end
and parsearguments(f, tokens) ==
  if startsatom tokens
  then let val (a, left) == parseatom tokens in parsearguments(call(f, a), left) end
  else (f, tokens)
and parseatom tokens ==
  case tokens of
    numeral n :: left. (number n, left) |
    identifier x :: left. (name x, left) |
    keyword "true" :: left. (truth true, left) |
    keyword "false" :: left. (truth false, left) |
    mark "#" :: numeral index :: more.
      let val (a, left) == parseatom more in (part(index, a), left) end |
    mark "(" :: more.
      (case parse more of
         (a, mark "," :: after).
           let val (b, left) == parse after in (pair(a, b), expect(")", left)) end |
         (a, left). (a, expect(")", left))) |
    $. escape "syntax";

val read text ==
  case parse(scan(explodeascii text, nil)) of
    (e, nil). e |
    $. escape "syntax";

{ ---- Type inference, with levels ---- }

type rec shape == natural | boolean | arrow of shape # shape | product of shape # shape
                | unknown of solution ref
and solution == unsolved of int # int | solved of shape;

val generic == 1000000;
val newunknown level == unknown(ref(unsolved(fresh(), level)));

val rec resolve t ==
  case t of
    unknown cell.
      (case !cell of
         solved other. let val last == resolve other in (cell := solved last; last) end |
         unsolved $. t) |
    $. t;

val rec eachunknown f t ==
  case resolve t of
    arrow(a, b). (eachunknown f a; eachunknown f b) |
    product(a, b). (eachunknown f a; eachunknown f b) |
    unknown cell. (case !cell of unsolved(id, level). f(cell, id, level) | solved $. ()) |
    $. ();

val identity cell == case !cell of unsolved(id, $). id | solved $. 0;
val levelof cell == case !cell of unsolved($, level). level | solved $. 0;

val solve(cell, t) ==
  let val own == identity cell and limit == levelof cell;
      val adjust(other, id, level) ==
        if id = own then escape "circular type"
        else if level > limit then other := unsolved(id, limit)
        else ()
  in (eachunknown adjust t; cell := solved t) end;

val rec unify(s, t) ==
  case (resolve s, resolve t) of
    (natural, natural). () |
    (boolean, boolean). () |
    (arrow(a, b), arrow(c, d)). (unify(a, c); unify(b, d)) |
    (product(a, b), product(c, d)). (unify(a, c); unify(b, d)) |
    (unknown a, unknown b). if identity a = identity b then () else solve(a, unknown b) |
    (unknown a, other). solve(a, other) |
    (other, unknown b). solve(b, other) |
    $. escape "type clash";

val generalise(limit, t) ==
  (eachunknown (fun (cell, id, level).
                   if level > limit then cell := unsolved(id, generic) else ()) t;
   t);

val instantiate(level, scheme) ==
  let val copies == ref tip;
      val copyof id ==
        lookup(!copies, id)
        ? let val t == newunknown level in (copies := insert(!copies, id, t); t) end;
      val rec copy t ==
        case resolve t of
          arrow(a, b). let val first == copy a in arrow(first, copy b) end |
          product(a, b). let val first == copy a in product(first, copy b) end |
          unknown cell. if levelof cell = generic then copyof(identity cell) else unknown cell |
          other. other
  in copy scheme end;

val rec infer(scope, level, e) ==
  case e of
    number $. natural |
    truth $. boolean |
    name x. instantiate(level, named(x, scope)) |
    binary(operator, a, b).
      (unify(natural, infer(scope, level, a));
       unify(natural, infer(scope, level, b));
       if compares operator then boolean else natural) |
    choice(test, yes, no).
      let val t == infer(scope, level, yes)
      in (unify(boolean, infer(scope, level, test)); unify(t, infer(scope, level, no)); t) end |
    lambda(x, result).
      let val t == newunknown level in arrow(t, infer((x, t) :: scope, level, result)) end |
    call(f, a).
      let val result == newunknown level;
          val callee == infer(scope, level, f)
      in (unify(callee, arrow(infer(scope, level, a), result)); result) end |
    bind(x, value, rest).
      infer((x, generalise(level, infer(scope, level + 1, value))) :: scope, level, rest) |
    recursive(f, x, value, rest).
      let val t == newunknown(level + 1)
      in (unify(t, infer((f, t) :: scope, level + 1, lambda(x, value)));
          infer((f, generalise(level, t)) :: scope, level, rest))
      end |
    pair(a, b).
      let val first == infer(scope, level, a) in product(first, infer(scope, level, b)) end |
    part(index, a).
      let val first == newunknown level;
          val second == newunknown level
      in (unify(product(first, second), infer(scope, level, a));
          if index = 1 then first else second)
      end;

{ ---- The direct evaluator ---- }

type rec value == scalar of int | couple of value # value | procedure of (value -> value);

val scalarof(scalar n) == n | scalarof $ == escape "not a number";

val rec evaluate scope e ==
  case e of
    number n. scalar n |
    truth b. scalar(if b then 1 else 0) |
    name x. named(x, scope) |
    binary(operator, a, b).
      scalar(operate(operator, scalarof(evaluate scope a), scalarof(evaluate scope b))) |
    choice(test, yes, no). evaluate scope (if scalarof(evaluate scope test) = 1 then yes else no) |
    lambda(x, result). procedure(fun v. evaluate ((x, v) :: scope) result) |
    call(f, a).
      (case evaluate scope f of
         procedure p. p(evaluate scope a) |
         $. escape "not a function") |
    bind(x, value, rest). evaluate ((x, evaluate scope value) :: scope) rest |
    recursive(f, x, value, rest).
      let val rec self v == evaluate ((x, v) :: (f, procedure self) :: scope) value
      in evaluate ((f, procedure self) :: scope) rest end |
    pair(a, b). couple(evaluate scope a, evaluate scope b) |
    part(index, a).
      (case evaluate scope a of
         couple(first, second). if index = 1 then first else second |
         $. escape "not a pair");

{ ---- A normal form in which every value has a numbered variable ---- }

type rec term == yield of int | define of int # step # term
and step ==
    constant of int
  | alias of int
  | arithmetic of operator # int # int
  | tuple of int list
  | field of int # int
  | invoke of int # int
  | abstraction of int # term
  | branch of int # term # term;

val naming(step, k) == let val v == fresh() in define(v, step, k v) end;

val rec normalise(scope, e, k) ==
  case e of
    number n. naming(constant n, k) |
    truth b. naming(constant(if b then 1 else 0), k) |
    name x. k(named(x, scope)) |
    binary(operator, a, b).
      normalboth(scope, a, b, fun (u, v). naming(arithmetic(operator, u, v), k)) |
    choice(test, yes, no).
      normalise(scope, test, fun v.
        let val first == normalterm(scope, yes)
        in naming(branch(v, first, normalterm(scope, no)), k) end) |
    lambda(x, inner).
      let val v == fresh() in naming(abstraction(v, normalterm((x, v) :: scope, inner)), k) end |
    call(f, a). normalboth(scope, f, a, fun (u, v). naming(invoke(u, v), k)) |
    bind(x, value, rest). normalise(scope, value, fun v. normalise((x, v) :: scope, rest, k)) |
    recursive(f, x, value, rest).
      let val self == fresh();
          val v == fresh();
          val inner == normalterm((x, v) :: (f, self) :: scope, value)
      in define(self, abstraction(v, inner), normalise((f, self) :: scope, rest, k)) end |
    pair(a, b). normalboth(scope, a, b, fun (u, v). naming(tuple [u; v], k)) |
    part(index, a). normalise(scope, a, fun v. naming(field(index - 1, v), k))
and normalboth(scope, a, b, k) == normalise(scope, a, fun u. normalise(scope, b, fun v. k(u, v)))
and normalterm(scope, e) == normalise(scope, e, fun v. yield v);

val rec weight(yield $) == 0 |
        weight(define($, abstraction($, inner), rest)) == 1 + weight inner + weight rest |
        weight(define($, branch($, yes, no), rest)) == 1 + weight yes + weight no + weight rest |
        weight(define($, $, rest)) == 1 + weight rest;

val rec free(yield v) == [v] |
        free(define(v, step, rest)) == without(union(needs step, free rest), [v])
and needs(constant $) == nil |
    needs(alias v) == [v] |
    needs(arithmetic($, u, v)) == union([u], [v]) |
    needs(tuple parts) == setof parts |
    needs(field($, v)) == [v] |
    needs(invoke(f, v)) == union([f], [v]) |
    needs(abstraction(v, inner)) == without(free inner, [v]) |
    needs(branch(v, yes, no)) == union([v], union(free yes, free no));

{ ---- Optimising ---- }

val renamed(names, v) == lookupor(names, v, v);

{ A copy with new variables, so that it can be placed a second time. }
val rec refresh(names, yield v) == yield(renamed(names, v)) |
        refresh(names, define(v, step, rest)) ==
          let val w == fresh();
              val inside == insert(names, v, w);
              val copied == refreshstep(inside, step)
          in define(w, copied, refresh(inside, rest)) end
and refreshstep(names, step) ==
  case step of
    constant $. step |
    alias v. alias(renamed(names, v)) |
    arithmetic(operator, u, v). arithmetic(operator, renamed(names, u), renamed(names, v)) |
    tuple parts. tuple(map (fun v. renamed(names, v)) parts) |
    field(i, v). field(i, renamed(names, v)) |
    invoke(f, v). invoke(renamed(names, f), renamed(names, v)) |
    abstraction(v, inner).
      let val w == fresh() in abstraction(w, refresh(insert(names, v, w), inner)) end |
    branch(v, yes, no).
      let val first == refresh(names, yes)
      in branch(renamed(names, v), first, refresh(names, no)) end;

{ Runs one term, calls its result v, and goes on with another. }
val rec splice(yield u, v, rest) == define(v, alias u, rest) |
        splice(define(u, step, more), v, rest) == define(u, step, splice(more, v, rest));

val knownstep(facts, v) == lookupor(facts, v, alias v);

val foldarithmetic(facts, operator, u, v) ==
  case (operator, knownstep(facts, u), knownstep(facts, v)) of
    ($, constant a, constant b). constant(operate(operator, a, b)) |
    (plus, constant 0, $). alias v |
    (plus, $, constant 0). alias u |
    (minus, $, constant 0). alias u |
    (times, constant 1, $). alias v |
    (times, $, constant 1). alias u |
    (times, constant 0, $). constant 0 |
    (times, $, constant 0). constant 0 |
    (minus, $, $). if u = v then constant 0 else arithmetic(minus, u, v) |
    $. arithmetic(operator, u, v);

val inlinable(f, inner) == if weight inner > 6 then false else not(member(f, free inner));

val rec simplify(names, facts, yield v) == yield(renamed(names, v)) |
        simplify(names, facts, define(v, step, rest)) ==
          let val actual u == renamed(names, u);
              val keep(alias u) == simplify(insert(names, v, u), facts, rest) |
                  keep other == define(v, other, simplify(names, insert(facts, v, other), rest))
          in case step of
               constant $. keep step |
               alias u. keep(alias(actual u)) |
               arithmetic(operator, a, b).
                 keep(foldarithmetic(facts, operator, actual a, actual b)) |
               tuple parts. keep(tuple(map actual parts)) |
               field(i, u).
                 (case knownstep(facts, actual u) of
                    tuple parts. keep(alias(nth(parts, i))) |
                    $. keep(field(i, actual u))) |
               invoke(f, u).
                 (case knownstep(facts, actual f) of
                    abstraction(x, inner).
                      if inlinable(actual f, inner)
                      then simplify(names, facts,
                                    splice(refresh(insert(tip, x, actual u), inner), v, rest))
                      else keep(invoke(actual f, actual u)) |
                    $. keep(invoke(actual f, actual u))) |
               abstraction(x, inner). keep(abstraction(x, simplify(names, facts, inner))) |
               branch(u, yes, no).
                 (case knownstep(facts, actual u) of
                    constant 0. simplify(names, facts, splice(no, v, rest)) |
                    constant $. simplify(names, facts, splice(yes, v, rest)) |
                    $. let val first == simplify(names, facts, yes)
                       in keep(branch(actual u, first, simplify(names, facts, no))) end)
          end;

{ Drops the definitions that nothing uses. Gives the new term and its free variables. }
val rec prune(yield v) == (yield v, [v]) |
        prune(define(v, step, rest)) ==
          let val (after, used) == prune rest
          in if member(v, used)
             then let val (kept, more) == prunestep step
                  in (define(v, kept, after), without(union(used, more), [v])) end
             else (after, used)
          end
and prunestep(abstraction(x, inner)) ==
      let val (kept, used) == prune inner in (abstraction(x, kept), without(used, [x])) end |
    prunestep(branch(v, yes, no)) ==
      let val (a, first) == prune yes and (b, second) == prune no
      in (branch(v, a, b), union([v], union(first, second))) end |
    prunestep step == (step, needs step);

val rec optimise(0, t) == t |
        optimise(passes, t) ==
          let val (better, $) == prune(simplify(tip, tip, t))
          in if weight better = weight t then better else optimise(passes - 1, better) end;

{ ---- Linear code, with closures made explicit ---- }

type instruction ==
    load of int # int
  | move of int # int
  | compute of operator # int # int # int
  | allocate of int # int list
  | fetch of int # int # int
  | address of int # int
  | enter of int # int
  | transfer of int # int # int
  | leave of int
  | label of int
  | jump of int
  | unless of int # int;

type routine == routine of int # instruction list;

{ A closure is a block that holds a routine's address and then the variables that it captures. }
val linearise program ==
  let val routines == ref nil;
      val rec term(yield v, target, code) == move(target, v) :: code |
              term(define(v, step, rest), target, code) == term(rest, target, one(v, step, code))
      and one(v, step, code) ==
        case step of
          constant n. load(v, n) :: code |
          alias u. move(v, u) :: code |
          arithmetic(operator, a, b). compute(operator, v, a, b) :: code |
          tuple parts. allocate(v, parts) :: code |
          field(i, u). fetch(v, u, i) :: code |
          invoke(f, u). transfer(v, f, u) :: code |
          abstraction(x, inner).
            let val captured == without(needs step, [v]);
                val entry == fresh();
                val pointer == fresh()
            in (emit(entry, v, x, captured, inner);
                allocate(v, pointer :: captured) :: address(pointer, entry) :: code)
            end |
          branch(test, yes, no).
            let val otherwise == fresh();
                val finish == fresh();
                val first == term(yes, v, unless(test, otherwise) :: code)
            in label finish :: term(no, v, label otherwise :: jump finish :: first) end
      and emit(entry, self, argument, captured, inner) ==
        let val answer == fresh();
            val places == zip(captured, upto(1, length captured));
            val opening ==
              revfold (fun ((v, i), code). fetch(v, self, i) :: code) places
                      [enter(self, argument)];
            val code == rev(leave answer :: term(inner, answer, opening))
        in routines := routine(entry, code) :: !routines end;
      val self == fresh();
      val argument == fresh()
  in (emit(0, self, argument, nil, program); !routines) end;

val reads(move($, v)) == [v] |
    reads(compute($, $, u, v)) == union([u], [v]) |
    reads(allocate($, parts)) == setof parts |
    reads(fetch($, v, $)) == [v] |
    reads(transfer($, f, v)) == union([f], [v]) |
    reads(leave v) == [v] |
    reads(unless(v, $)) == [v] |
    reads $ == nil;

val writes(load(v, $)) == [v] |
    writes(move(v, $)) == [v] |
    writes(compute($, v, $, $)) == [v] |
    writes(allocate(v, $)) == [v] |
    writes(fetch(v, $, $)) == [v] |
    writes(address(v, $)) == [v] |
    writes(enter(u, v)) == union([u], [v]) |
    writes(transfer(v, $, $)) == [v] |
    writes $ == nil;

{ ---- Register allocation, by colouring ---- }

{ Each instruction with the variables that are live after it. All jumps go forwards. }
val liveness code ==
  let val rec backwards(nil, live, atlabels, done) == done |
              backwards(i :: earlier, live, atlabels, done) ==
                let val after ==
                      case i of
                        jump target. lookup(atlabels, target) |
                        unless($, target). union(live, lookup(atlabels, target)) |
                        leave $. nil |
                        $. live;
                    val marks == case i of label l. insert(atlabels, l, after) | $. atlabels
                in backwards(earlier, union(reads i, without(after, writes i)), marks,
                             (i, after) :: done)
                end
  in backwards(rev code, nil, tip, nil) end;

val interference annotated ==
  let val link(graph, v, others) == insert(graph, v, union(others, lookupor(graph, v, nil)));
      val clash(v, others, graph) ==
        revfold (fun (u, g). link(g, u, [v])) others (link(graph, v, others));
      val consider((i, live), graph) ==
        let val written == writes i;
            val rivals == union(written, live)
        in revfold (fun (v, g). clash(v, without(rivals, [v]), g)) written graph end
  in revfold consider annotated tip end;

val partners code ==
  let val note(move(u, v), found) == insert(insert(found, u, v), v, u) |
          note($, found) == found
  in revfold note code tip end;

val rec firstgap(n, nil) == n |
        firstgap(n, taken :: rest) == if n < taken then n else firstgap(n + 1, rest);

{ The busiest variables choose first, and take their partner's register where it is free. }
val colour(graph, preferred) ==
  let val choose((v, rivals), colours) ==
        let val gather(u, set) == case search(colours, u) of some c. union([c], set) | none. set;
            val taken == revfold gather rivals nil;
            val register ==
              case search(colours, lookupor(preferred, v, v)) of
                some c. if member(c, taken) then firstgap(0, taken) else c |
                none. firstgap(0, taken)
        in insert(colours, v, register) end
  in revfold choose (sortby (fun ($, rivals). 0 - length rivals) (entries(graph, nil))) tip end;

val recolour r i ==
  case i of
    load(v, n). load(r v, n) |
    move(u, v). move(r u, r v) |
    compute(operator, v, a, b). compute(operator, r v, r a, r b) |
    allocate(v, parts). allocate(r v, map r parts) |
    fetch(v, u, index). fetch(r v, r u, index) |
    address(v, entry). address(r v, entry) |
    enter(u, v). enter(r u, r v) |
    transfer(v, f, u). transfer(r v, r f, r u) |
    leave v. leave(r v) |
    unless(v, target). unless(r v, target) |
    $. i;

val rec peephole(move(u, v) :: leave w :: rest) ==
          if u = w then leave v :: peephole rest else leave w :: peephole rest |
        peephole(move(u, v) :: rest) ==
          if u = v then peephole rest else move(u, v) :: peephole rest |
        peephole(jump a :: label b :: rest) ==
          if a = b then label b :: peephole rest else jump a :: label b :: peephole rest |
        peephole(i :: rest) == i :: peephole rest |
        peephole nil == nil;

val registers(routine(entry, code)) ==
  let val colours == colour(interference(liveness code), partners code)
  in routine(entry, peephole(map (recolour (fun v. lookup(colours, v))) code)) end;

{ ---- Assembling ---- }

val operators == [plus; minus; times; below; equals];

val opcode plus == 10 |
    opcode minus == 11 |
    opcode times == 12 |
    opcode below == 13 |
    opcode equals == 14;

val framesize code == 1 + revfold (fun (i, top). revfold max (writes i) top) code 0;

val encode(frame, place, i) ==
  case i of
    load(v, n). [0; v; n] |
    address(v, entry). [0; v; place entry] |
    move(u, v). [1; u; v] |
    allocate(v, parts). 2 :: v :: length parts :: parts |
    fetch(v, u, index). [3; v; u; index] |
    enter(u, v). [4; frame; u; v] |
    transfer(v, f, u). [5; v; f; u] |
    leave v. [6; v] |
    jump target. [7; place target] |
    unless(v, target). [8; v; place target] |
    compute(operator, v, a, b). [opcode operator; v; a; b] |
    label $. nil;

val locate routines ==
  let val here == ref 0 and places == ref tip;
      val record l == places := insert(!places, l, !here);
      val advance(label l) == record l |
          advance i == here := !here + length(encode(0, (fun l. l), i))
  in (each (fun (routine(entry, code)). (record entry; each advance code)) routines; !places) end;

val assemble routines ==
  let val places == locate routines;
      val place l == lookup(places, l);
      val words(routine($, code)) ==
        let val frame == framesize code in flatten(map (fun i. encode(frame, place, i)) code) end
  in flatten(map words routines) end;

{ ---- Compressing, by Huffman's method, with a leftist heap ---- }

type rec 'a heap == hollow | ranked of int # int # 'a # 'a heap # 'a heap;

val rank hollow == 0 | rank(ranked(r, $, $, $, $)) == r;

val heapnode(key, x, a, b) ==
  if rank a >= rank b then ranked(rank b + 1, key, x, a, b) else ranked(rank a + 1, key, x, b, a);

val rec meld(a, b) ==
  case (a, b) of
    (hollow, $). b |
    ($, hollow). a |
    (ranked($, j, x, l, r), ranked($, k, y, m, s)).
      if j <= k then heapnode(j, x, l, meld(r, b)) else heapnode(k, y, m, meld(a, s));

val push(heap, key, x) == meld(ranked(1, key, x, hollow, hollow), heap);

type rec coding == symbol of int | split of coding # coding;

val frequencies words ==
  entries(revfold (fun (w, counts). insert(counts, w, 1 + lookupor(counts, w, 0))) words tip, nil);

val rec combine hollow == escape "no symbols" |
        combine(ranked($, j, x, l, r)) ==
          case meld(l, r) of
            hollow. x |
            ranked($, k, y, m, s). combine(push(meld(m, s), j + k, split(x, y)));

val codingfor words ==
  combine(revfold (fun ((w, count), heap). push(heap, count, symbol w)) (frequencies words) hollow);

val rec codebook(symbol w, path, book) == insert(book, w, rev path) |
        codebook(split(zero, one), path, book) ==
          codebook(zero, false :: path, codebook(one, true :: path, book));

val compress(coding, words) ==
  let val book == codebook(coding, nil, tip) in flatten(map (fun w. lookup(book, w)) words) end;

val expand(coding, bits) ==
  let val rec walk(symbol w, rest, words) == walk(coding, rest, w :: words) |
              walk(split(zero, one), bit :: rest, words) ==
                walk((if bit then one else zero), rest, words) |
              walk($, nil, words) == rev words
  in walk(coding, bits, nil) end;

{ ---- The machine ---- }

type rec datum == small of int | block of datum array;

val smallof(small n) == n | smallof $ == escape "not small";
val blockof(block items) == items | blockof $ == escape "not a block";

val execute words ==
  let val code == arrayoflist(0, words) and steps == ref 0;
      val rec start(pc, closure, argument) ==
        let val frame == array(0, code sub (pc + 1), small 0)
        in (frame update (code sub (pc + 2), closure);
            frame update (code sub (pc + 3), argument);
            run(frame, pc + 4))
        end
      and run(frame, pc) ==
        let val operand i == code sub (pc + i);
            val register i == frame sub (operand i);
            val finish(width, x) == (frame update (operand 1, x); run(frame, pc + width))
        in (steps := !steps + 1;
            case code sub pc of
              0. finish(3, small(operand 2)) |
              1. finish(3, register 2) |
              2. finish(3 + operand 2,
                        block(arrayoflist(0, map register (upto(3, 2 + operand 2))))) |
              3. finish(4, blockof(register 2) sub (operand 3)) |
              5. finish(4, start(smallof(blockof(register 2) sub 0), register 2, register 3)) |
              6. register 1 |
              7. run(frame, operand 1) |
              8. run(frame, if smallof(register 1) = 0 then operand 2 else pc + 3) |
              other.
                finish(4, small(operate(nth(operators, other - 10),
                                        smallof(register 2), smallof(register 3)))))
        end;
      val answer == smallof(start(0, small 0, small 0))
  in (answer, !steps) end;

{ ---- Checking the code before it runs ---- }

{ Every register is written on all paths before it is read, and every jump has its label. }
val verify(routine($, code)) ==
  let val common(a, b) == without(a, without(a, b));
      val arrive(waiting, target, ready) ==
        insert(waiting, target, common(ready, lookupor(waiting, target, ready)));
      val rec check(nil, $, $) == () |
              check(i :: rest, none, waiting) ==
                (case i of
                   label l. check(rest, search(waiting, l), waiting) |
                   $. check(rest, none, waiting)) |
              check(i :: rest, some ready, waiting) ==
                if not(null(without(reads i, ready))) then escape "register read before it is set"
                else (case i of
                        label l.
                          check(rest, some(common(ready, lookupor(waiting, l, ready))), waiting) |
                        jump target. check(rest, none, arrive(waiting, target, ready)) |
                        unless($, target). check(rest, some ready, arrive(waiting, target, ready)) |
                        leave $. check(rest, none, waiting) |
                        $. check(rest, some(union(writes i, ready)), waiting))
  in check(code, some nil, tip) end;

{ ---- A listing for people ---- }

val rec separated(between, nil) == "" |
        separated(between, [last]) == last |
        separated(between, s :: rest) == s ^ between ^ separated(between, rest);

val reg v == "r" ^ stringofint v and place l == "L" ^ stringofint l;
val line(mnemonic, operands) ==
  "    " ^ mnemonic ^ spaces(9 - size mnemonic) ^ separated(", ", operands) ^ "\L";

val describe i ==
  case i of
    load(v, n). line("load", [reg v; stringofint n]) |
    move(u, v). line("move", [reg u; reg v]) |
    compute(operator, v, a, b). line("compute", [reg v; reg a ^ spelling operator ^ reg b]) |
    allocate(v, parts). line("allocate", map reg (v :: parts)) |
    fetch(v, u, index). line("fetch", [reg v; stringofint index ^ "(" ^ reg u ^ ")"]) |
    address(v, entry). line("address", [reg v; place entry]) |
    enter(u, v). line("enter", [reg u; reg v]) |
    transfer(v, f, u). line("transfer", [reg v; reg f; reg u]) |
    leave v. line("leave", [reg v]) |
    label l. place l ^ ":\L" |
    jump target. line("jump", [place target]) |
    unless(v, target). line("unless", [reg v; place target]);

val listing routines ==
  implode(map (fun (routine(entry, code)). implode(map describe (label entry :: code))) routines);

val checksum text ==
  let val add(c, (low, high)) == ((low + c) mod 65521, (high + low + c) mod 65521);
      val (low, high) == revfold add (explodeascii text) (1, 0)
  in (low + high) mod 65521 end;

{ ---- Common subexpressions ---- }

val samestep(constant a, constant b) == a = b |
    samestep(arithmetic(p, a, b), arithmetic(q, c, d)) == opcode p = opcode q & a = c & b = d |
    samestep(field(i, u), field(j, v)) == i = j & u = v |
    samestep(invoke(f, u), invoke(g, v)) == f = g & u = v |
    samestep $ == false;

val stephash(constant n) == n |
    stephash(arithmetic(operator, a, b)) == opcode operator + 31 * a + 977 * b |
    stephash(field(i, v)) == i + 2 * v |
    stephash(invoke(f, v)) == 131 * f + v |
    stephash $ == 0;

val rec earlier(step, nil) == escape "new" |
        earlier(step, (other, v) :: rest) ==
          if samestep(step, other) then v else earlier(step, rest);

{ A function starts afresh, so that sharing never makes its closure larger. }
val rec share(seen, yield v) == yield v |
        share(seen, define(v, abstraction(x, inner), rest)) ==
          define(v, abstraction(x, share(tip, inner)), share(seen, rest)) |
        share(seen, define(v, branch(test, yes, no), rest)) ==
          define(v, branch(test, share(seen, yes), share(seen, no)), share(seen, rest)) |
        share(seen, define(v, step, rest)) ==
          let val key == stephash step;
              val bucket == lookupor(seen, key, nil);
              val found == some(earlier(step, bucket)) ? none
          in case found of
               some u. define(v, alias u, share(seen, rest)) |
               none. define(v, step, share(insert(seen, key, (step, v) :: bucket), rest))
          end;

{ ---- Warnings about the source ---- }

val rec mentions(x : string, e) ==
  case e of
    number $. false |
    truth $. false |
    name y. x = y |
    binary($, a, b). mentionsany(x, [a; b]) |
    choice(test, yes, no). mentionsany(x, [test; yes; no]) |
    lambda(y, inner). if x = y then false else mentions(x, inner) |
    call(f, a). mentionsany(x, [f; a]) |
    bind(y, value, rest). mentionsany(x, [value; lambda(y, rest)]) |
    recursive(f, y, value, rest). mentionsany(x, [lambda(f, lambda(y, value)); lambda(f, rest)]) |
    pair(a, b). mentionsany(x, [a; b]) |
    part($, a). mentions(x, a)
and mentionsany(x, items) == exists (fun e. mentions(x, e)) items;

val unused(x, scope, found) ==
  if mentions(x, scope) then found else (x ^ " is never used") :: found;

val rec warnings(e, found) ==
  case e of
    binary($, a, b). warnings(a, warnings(b, found)) |
    choice(truth $, yes, no). "the test is constant" :: warnings(yes, warnings(no, found)) |
    choice(test, yes, no). warnings(test, warnings(yes, warnings(no, found))) |
    lambda(x, inner). unused(x, inner, warnings(inner, found)) |
    call(f, a). warnings(f, warnings(a, found)) |
    bind(x, value, rest). unused(x, rest, warnings(value, warnings(rest, found))) |
    recursive(f, $, value, rest). unused(f, rest, warnings(value, warnings(rest, found))) |
    pair(a, b). warnings(a, warnings(b, found)) |
    part($, a). warnings(a, found) |
    $. found;

{ ---- All together ---- }

val characters == ref 0 and complaints == ref 0 and instructions == ref 0;
val bitcount == ref 0 and executed == ref 0 and digest == ref 0;
val count(tally, n) == tally := !tally + n;

val source k ==
  (seed := k;
   counter := 0;
   let val program == makeprogram(5, ["start"], ["id"])
   in prelude ^ "let start = gcd (" ^ stringofint(k + 40) ^ ", 900) in\L"
      ^ layout(72, show(0, program))
   end);

val translate e ==
  let val simple == optimise(2, normalterm(nil, e));
      val shared == optimise(1, share(tip, simple));
      val routines == map registers (linearise shared)
  in (each verify routines; routines) end;

val process k ==
  let val text == source k;
      val e == read text;
      val () == unify(natural, infer(nil, 0, e));
      val routines == translate e;
      val words == assemble routines;
      val coding == codingfor words;
      val bits == compress(coding, words);
      val (answer, steps) == execute(expand(coding, bits))
  in if answer <> scalarof(evaluate nil e) then escape "the compiled program is wrong"
     else (count(characters, size text);
           count(complaints, length(warnings(e, nil)));
           count(instructions, total (fun (routine($, code)). length code) routines);
           count(bitcount, length bits);
           count(executed, steps);
           digest := (!digest * 31 + answer + checksum(listing routines)) mod 1000003)
  end;

val report(what, tally) == output(terminal, what ^ ": " ^ stringofint(!tally) ^ "\L");

each process (upto(1, 1000));
report("characters", characters);
report("warnings", complaints);
report("instructions", instructions);
report("bits", bitcount);
report("steps", executed);
report("digest", digest);
