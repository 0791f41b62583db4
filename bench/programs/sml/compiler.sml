(* A long program with a flat profile: a compiler for a small functional language. It makes up
  programs, prints them, parses and types them, optimises them, allocates registers, assembles and
  compresses the code, and checks that running it agrees with a direct evaluator. *)
fun revfold f l z = foldl f z l
fun fold f l z = foldr f z l
fun explodeascii s = CharVector.foldr (fn (c, l) => ord c :: l) [] s
fun implodeascii l = implode (map chr l)

(* ---- Lists and numbers ---- *)

datatype 'a option = None | Some of 'a

fun max (a, b) = if a > b then a else b
fun upto (low, high) = if low > high then nil else low :: upto (low + 1, high)
fun each f items = case items of nil => () | x :: rest => (f x; each f rest)

fun filter wanted items =
  case items of
    nil => nil
  | x :: rest => if wanted x then x :: filter wanted rest else filter wanted rest

fun exists wanted items =
  case items of
    nil => false
  | x :: rest => if wanted x then true else exists wanted rest

fun zip (x :: xs, y :: ys) = (x, y) :: zip (xs, ys)
  | zip _ = nil

fun nth (nil, i) = raise Fail "nth"
  | nth (x :: rest, i) = if i = 0 then x else nth (rest, i - 1)

fun named (wanted : string, nil) = raise Fail "unbound name"
  | named (wanted, (other, x) :: rest) = if wanted = other then x else named (wanted, rest)

fun total f items = revfold (fn (x, sum) => sum + f x) items 0
fun flatten lists = fold (fn (a, b) => a @ b) lists nil

fun halve (a :: b :: rest, left, right) = halve (rest, a :: left, b :: right)
  | halve (rest, left, right) = (rest @ left, right)

fun merge key a b =
  case (a, b) of
    (nil, _) => b
  | (_, nil) => a
  | (x :: xs, y :: ys) => if key y < key x then y :: merge key a ys else x :: merge key xs b

fun sortby key items =
  case items of
    nil => nil
  | [_] => items
  | _ => let val (left, right) = halve (items, nil, nil)
       in merge key (sortby key left) (sortby key right) end

val counter = ref 0
fun fresh () = (counter := !counter + 1; !counter)

val seed = ref 1
fun random limit = (seed := (!seed * 1597 + 51749) mod 244944; !seed div 16 mod limit)
fun pick items = nth (items, random (length items))

(* ---- Sets of integers, as ordered lists ---- *)

fun union (nil, b) = b
  | union (a, nil) = a
  | union (x :: xs, y :: ys) =
          if x < y then x :: union (xs, y :: ys)
          else if y < x then y :: union (x :: xs, ys)
          else x :: union (xs, ys)

fun without (nil, b) = nil
  | without (a, nil) = a
  | without (x :: xs, y :: ys) =
          if x < y then x :: without (xs, y :: ys)
          else if y < x then without (x :: xs, ys)
          else without (xs, ys)

fun member (x, nil) = false
  | member (x, y :: rest) = if y < x then member (x, rest) else x = y

fun setof items = revfold (fn (x, set) => union ([x], set)) items nil

(* ---- Maps from integers, as AVL trees ---- *)

datatype 'a tree = Tip | Fork of int * 'a tree * int * 'a * 'a tree

fun height Tip = 0 | height (Fork (h, _, _, _, _)) = h
fun join (l, k, v, r) = Fork (1 + max (height l, height r), l, k, v, r)

fun rotateright (Fork (_, Fork (_, a, j, u, b), k, v, c)) = join (a, j, u, join (b, k, v, c))
  | rotateright t = t

fun rotateleft (Fork (_, a, j, u, Fork (_, b, k, v, c))) = join (join (a, j, u, b), k, v, c)
  | rotateleft t = t

fun slope Tip = 0 | slope (Fork (_, l, _, _, r)) = height l - height r

fun rebalance (l, k, v, r) =
  let val difference = height l - height r
  in if difference > 1
     then rotateright (join ((if slope l < 0 then rotateleft l else l), k, v, r))
     else if difference < ~1
     then rotateleft (join (l, k, v, (if slope r > 0 then rotateright r else r)))
     else join (l, k, v, r)
  end

fun insert (Tip, key, x) = Fork (1, Tip, key, x, Tip)
  | insert (Fork (h, l, k, v, r), key, x) =
          if key < k then rebalance (insert (l, key, x), k, v, r)
          else if key > k then rebalance (l, k, v, insert (r, key, x))
          else Fork (h, l, k, x, r)

fun search (Tip, key) = None
  | search (Fork (_, l, k, v, r), key) =
          if key < k then search (l, key) else if key > k then search (r, key) else Some v

fun lookup (t, key) = case search (t, key) of Some v => v | None => raise Fail "lookup"
fun lookupor (t, key, default) = case search (t, key) of Some v => v | None => default

fun entries (Tip, rest) = rest
  | entries (Fork (_, l, k, v, r), rest) = entries (l, (k, v) :: entries (r, rest))

(* ---- Syntax ---- *)

datatype operator = Plus | Minus | Times | Below | Equals

datatype expression =
    Number of int
  | Truth of bool
  | Name of string
  | Binary of operator * expression * expression
  | Choice of expression * expression * expression
  | Lambda of string * expression
  | Call of expression * expression
  | Bind of string * expression * expression
  | Recursive of string * string * expression * expression
  | Pair of expression * expression
  | Part of int * expression

(* Numbers are naturals below a prime; comparisons give 0 or 1. *)
val modulus = 10007

fun operate (Plus, a, b) = (a + b) mod modulus
  | operate (Minus, a, b) = if a < b then 0 else a - b
  | operate (Times, a, b) = a * b mod modulus
  | operate (Below, a, b) = if a < b then 1 else 0
  | operate (Equals, a, b) = if a = b then 1 else 0

fun compares Below = true | compares Equals = true | compares _ = false

fun spelling Plus = "+"
  | spelling Minus = "-"
  | spelling Times = "*"
  | spelling Below = "<"
  | spelling Equals = "="

fun strength Times = 3 | strength Plus = 2 | strength Minus = 2 | strength _ = 1

(* ---- Making up programs ---- *)

val prelude =
  String.concat
    ["let id = fn x => x in\n",
     "let compose = fn f => fn g => fn x => f (g x) in\n",
     "let twice = fn f => compose f f in\n",
     "let swap = fn p => (#2 p, #1 p) in\n",
     "rec repeat n = fn f => fn x => if n = 0 then x else repeat (n - 1) f (f x) in\n",
     "rec gcd p = if #2 p = 0 then #1 p\n",
     "  else if #1 p < #2 p + 1 then gcd (#1 p, #2 p - #1 p) else gcd (swap p) in\n"]

val stems = ["count", "total", "x", "y", "left", "right", "item", "step"]
fun newname () = let val stem = pick stems in stem ^ Int.toString (fresh ()) end

fun makenumber (depth, numbers, functions) =
  let fun smaller () = makenumber (depth - 1, numbers, functions)
  in case (if depth <= 0 then random 3 else 2 + random 11) of
       0 => Number (random 50)
     | 1 => Name (pick numbers)
     | 2 => Name (pick numbers)
     | 3 => let val x = newname ()
              val value = smaller ()
          in Bind (x, value, makenumber (depth - 1, x :: numbers, functions)) end
     | 4 => let val f = newname ()
              val value = makefunction (depth - 1, numbers, functions)
          in Bind (f, value, makenumber (depth - 1, numbers, f :: functions)) end
     | 5 => let val test = maketruth (depth - 1, numbers, functions)
              val yes = smaller ()
          in Choice (test, yes, smaller ()) end
     | 6 => let val f = makefunction (depth - 1, numbers, functions) in Call (f, smaller ()) end
     | 7 => let val index = 1 + random 2
              val a = smaller ()
          in Part (index, Call (Name "swap", Pair (a, smaller ()))) end
     | 8 => let val f = makefunction (depth - 2, numbers, functions)
              val count = Number (2 + random 4)
          in Call (Call (Call (Name "repeat", count), f), smaller ()) end
     | _ => let val operator = pick [Plus, Plus, Minus, Times]
              val a = smaller ()
          in Binary (operator, a, smaller ()) end
  end
and maketruth (depth, numbers, functions) =
  if random 9 = 0 then Call (Name "id", Truth (random 2 = 0))
  else let val operator = pick [Below, Below, Equals]
           val a = makenumber (depth - 1, numbers, functions)
       in Binary (operator, a, makenumber (depth - 1, numbers, functions)) end
and makefunction (depth, numbers, functions) =
  case (if depth <= 0 then 0 else random 6) of
    0 => Name (pick functions)
  | 1 => Call (Name "twice", makefunction (depth - 1, numbers, functions))
  | 2 => let val f = makefunction (depth - 1, numbers, functions)
       in Call (Call (Name "compose", f), makefunction (depth - 1, numbers, functions)) end
  | _ => let val x = newname () in Lambda (x, makenumber (depth, x :: numbers, functions)) end

fun makeprogram (0, numbers, functions) =
          revfold (fn (x, sum) => Binary (Plus, sum, Name x)) numbers (Number 0)
  | makeprogram (n, numbers, functions) =
          let val f = newname ()
              val x = newname ()
              val value = makefunction (3, numbers, functions)
              val result = makenumber (3, numbers, f :: functions)
          in Bind (f, value, Bind (x, result, makeprogram (n - 1, x :: numbers, [f, "id"]))) end

(* ---- Printing, with groups that break when they do not fit ---- *)

datatype document = Word of string | Gap | Indented of document | Grouped of document list

fun room (left, nil) = left
  | room (left, d :: rest) =
          if left < 0 then left
          else (case d of
                  Word s => room (left - size s, rest)
                | Gap => room (left - 1, rest)
                | Indented inner => room (left, inner :: rest)
                | Grouped parts => room (room (left, parts), rest))

fun spaces n = if n = 0 then "" else " " ^ spaces (n - 1)

fun layout (width, document) =
  let val pieces = ref nil and column = ref 0
      fun put s = (pieces := s :: !pieces; column := !column + size s)
      fun lay (margin, flat, d) =
        case d of
          Word s => put s
        | Gap => if flat then put " " else (put "\n"; column := 0; put (spaces margin))
        | Indented inner => lay (margin + 2, flat, inner)
        | Grouped parts =>
            let val fits = if flat then true else room (width - !column, parts) >= 0
            in each (fn inner => lay (margin, fits, inner)) parts end
  in (lay (0, false, document); String.concat (rev (!pieces))) end

fun bracket (needed, d) = if needed then Grouped [Word "(", Indented d, Word ")"] else d

fun show (level, e) =
  case e of
    Number n => Word (Int.toString n)
  | Truth b => Word (if b then "true" else "false")
  | Name x => Word x
  | Binary (operator, a, b) =>
      let val own = strength operator
      in bracket (level > own,
                 Grouped [show (own, a), Gap, Word (spelling operator ^ " "), show (own + 1, b)])
      end
  | Choice (test, yes, no) =>
      bracket (level > 0,
              Grouped [Word "if ", Indented (show (0, test)), Gap,
                       Word "then ", Indented (show (0, yes)), Gap,
                       Word "else ", Indented (show (0, no))])
  | Lambda (x, result) =>
      bracket (level > 0,
              Grouped [Word ("fn " ^ x ^ " =>"), Indented Gap, Indented (show (0, result))])
  | Call (f, a) => bracket (level > 4, Grouped [show (4, f), Indented Gap, Indented (show (5, a))])
  | Bind (x, value, rest) => showbinding (level, "let " ^ x, value, rest)
  | Recursive (f, x, value, rest) => showbinding (level, "rec " ^ f ^ " " ^ x, value, rest)
  | Pair (a, b) => bracket (true, Grouped [show (0, a), Word ",", Gap, show (0, b)])
  | Part (index, a) => bracket (level > 4, Grouped [Word ("#" ^ Int.toString index ^ " "), show (5, a)])
and showbinding (level, heading, value, rest) =
  bracket (level > 0,
          Grouped [Grouped [Word (heading ^ " ="), Indented Gap, Indented (show (0, value)),
                   Word " in"],
                   Gap, show (0, rest)])

(* ---- Reading ---- *)

datatype token = Numeral of int | Identifier of string | Keyword of string | Mark of string

fun isdigit c = if c < 48 then false else c <= 57
fun isletter c = if c < 97 then false else c <= 122
val keywords = ["let", "rec", "in", "fn", "if", "then", "else", "true", "false"]
fun classify s = if exists (fn k => k = s) keywords then Keyword s else Identifier s

fun scan (nil, tokens) = rev tokens
  | scan (32 :: rest, tokens) = scan (rest, tokens)
  | scan (10 :: rest, tokens) = scan (rest, tokens)
  | scan (61 :: 62 :: rest, tokens) = scan (rest, Mark "=>" :: tokens)
  | scan (c :: rest, tokens) =
          if isdigit c then scannumber (rest, c - 48, tokens)
          else if isletter c then scanword (rest, [c], tokens)
          else scan (rest, Mark (implodeascii [c]) :: tokens)
and scannumber (text, n, tokens) =
  if (if null text then false else isdigit (hd text))
  then scannumber (tl text, n * 10 + hd text - 48, tokens)
  else scan (text, Numeral n :: tokens)
and scanword (text, letters, tokens) =
  if (if null text then false else isletter (hd text) orelse isdigit (hd text))
  then scanword (tl text, hd text :: letters, tokens)
  else scan (text, classify (implodeascii (rev letters)) :: tokens)

fun expect (wanted : string, Mark s :: rest) = if s = wanted then rest else raise Fail "syntax"
  | expect (wanted, Keyword s :: rest) = if s = wanted then rest else raise Fail "syntax"
  | expect _ = raise Fail "syntax"

fun operatorat (Mark "+" :: _) = Some Plus
  | operatorat (Mark "-" :: _) = Some Minus
  | operatorat (Mark "*" :: _) = Some Times
  | operatorat (Mark "<" :: _) = Some Below
  | operatorat (Mark "=" :: _) = Some Equals
  | operatorat _ = None

fun startsatom (Numeral _ :: _) = true
  | startsatom (Identifier _ :: _) = true
  | startsatom (Keyword s :: _) = s = "true" orelse s = "false"
  | startsatom (Mark s :: _) = s = "("
  | startsatom nil = false

fun parse tokens =
  case tokens of
    Keyword "let" :: Identifier x :: more =>
      let val (value, after) = parse (expect ("=", more))
          val (rest, left) = parse (expect ("in", after))
      in (Bind (x, value, rest), left) end
  | Keyword "rec" :: Identifier f :: Identifier x :: more =>
      let val (value, after) = parse (expect ("=", more))
          val (rest, left) = parse (expect ("in", after))
      in (Recursive (f, x, value, rest), left) end
  | Keyword "fn" :: Identifier x :: more =>
      let val (result, left) = parse (expect ("=>", more)) in (Lambda (x, result), left) end
  | Keyword "if" :: more =>
      let val (test, aftertest) = parse more
          val (yes, afteryes) = parse (expect ("then", aftertest))
          val (no, left) = parse (expect ("else", afteryes))
      in (Choice (test, yes, no), left) end
  | _ => parseinfix (1, tokens)
and parseinfix (level, tokens) =
  let val (head, after) = parseatom tokens
      val (operand, left) = parsearguments (head, after)
  in parseoperators (level, operand, left) end
and parseoperators (level, a, tokens) =
  case operatorat tokens of
    None => (a, tokens)
  | Some operator =>
      if strength operator < level then (a, tokens)
      else let val (b, left) = parseinfix (strength operator + 1, tl tokens)
           in parseoperators (level, Binary (operator, a, b), left) end
and parsearguments (f, tokens) =
  if startsatom tokens
  then let val (a, left) = parseatom tokens in parsearguments (Call (f, a), left) end
  else (f, tokens)
and parseatom tokens =
  case tokens of
    Numeral n :: left => (Number n, left)
  | Identifier x :: left => (Name x, left)
  | Keyword "true" :: left => (Truth true, left)
  | Keyword "false" :: left => (Truth false, left)
  | Mark "#" :: Numeral index :: more =>
      let val (a, left) = parseatom more in (Part (index, a), left) end
  | Mark "(" :: more =>
      (case parse more of
         (a, Mark "," :: after) =>
           let val (b, left) = parse after in (Pair (a, b), expect (")", left)) end
       | (a, left) => (a, expect (")", left)))
  | _ => raise Fail "syntax"

fun read text =
  case parse (scan (explodeascii text, nil)) of
    (e, nil) => e
  | _ => raise Fail "syntax"

(* ---- Type inference, with levels ---- *)

datatype shape = Natural | Boolean | Arrow of shape * shape | Product of shape * shape
                | Unknown of solution ref
and solution = Unsolved of int * int | Solved of shape

val generic = 1000000
fun newunknown level = Unknown (ref (Unsolved (fresh (), level)))

fun resolve t =
  case t of
    Unknown cell =>
      (case !cell of
         Solved other => let val last = resolve other in (cell := Solved last; last) end
       | Unsolved _ => t)
  | _ => t

fun eachunknown f t =
  case resolve t of
    Arrow (a, b) => (eachunknown f a; eachunknown f b)
  | Product (a, b) => (eachunknown f a; eachunknown f b)
  | Unknown cell => (case !cell of Unsolved (id, level) => f (cell, id, level) | Solved _ => ())
  | _ => ()

fun identity cell = case !cell of Unsolved (id, _) => id | Solved _ => 0
fun levelof cell = case !cell of Unsolved (_, level) => level | Solved _ => 0

fun solve (cell, t) =
  let val own = identity cell and limit = levelof cell
      fun adjust (other, id, level) =
        if id = own then raise Fail "circular type"
        else if level > limit then other := Unsolved (id, limit)
        else ()
  in (eachunknown adjust t; cell := Solved t) end

fun unify (s, t) =
  case (resolve s, resolve t) of
    (Natural, Natural) => ()
  | (Boolean, Boolean) => ()
  | (Arrow (a, b), Arrow (c, d)) => (unify (a, c); unify (b, d))
  | (Product (a, b), Product (c, d)) => (unify (a, c); unify (b, d))
  | (Unknown a, Unknown b) => if identity a = identity b then () else solve (a, Unknown b)
  | (Unknown a, other) => solve (a, other)
  | (other, Unknown b) => solve (b, other)
  | _ => raise Fail "type clash"

fun generalise (limit, t) =
  (eachunknown (fn (cell, id, level) =>
                   if level > limit then cell := Unsolved (id, generic) else ()) t;
   t)

fun instantiate (level, scheme) =
  let val copies = ref Tip
      fun copyof id =
        lookup (!copies, id)
        handle Fail _ => let val t = newunknown level in (copies := insert (!copies, id, t); t) end
      fun copy t =
        case resolve t of
          Arrow (a, b) => let val first = copy a in Arrow (first, copy b) end
        | Product (a, b) => let val first = copy a in Product (first, copy b) end
        | Unknown cell => if levelof cell = generic then copyof (identity cell) else Unknown cell
        | other => other
  in copy scheme end

fun infer (scope, level, e) =
  case e of
    Number _ => Natural
  | Truth _ => Boolean
  | Name x => instantiate (level, named (x, scope))
  | Binary (operator, a, b) =>
      (unify (Natural, infer (scope, level, a));
       unify (Natural, infer (scope, level, b));
       if compares operator then Boolean else Natural)
  | Choice (test, yes, no) =>
      let val t = infer (scope, level, yes)
      in (unify (Boolean, infer (scope, level, test)); unify (t, infer (scope, level, no)); t) end
  | Lambda (x, result) =>
      let val t = newunknown level in Arrow (t, infer ((x, t) :: scope, level, result)) end
  | Call (f, a) =>
      let val result = newunknown level
          val callee = infer (scope, level, f)
      in (unify (callee, Arrow (infer (scope, level, a), result)); result) end
  | Bind (x, value, rest) =>
      infer ((x, generalise (level, infer (scope, level + 1, value))) :: scope, level, rest)
  | Recursive (f, x, value, rest) =>
      let val t = newunknown (level + 1)
      in (unify (t, infer ((f, t) :: scope, level + 1, Lambda (x, value)));
          infer ((f, generalise (level, t)) :: scope, level, rest))
      end
  | Pair (a, b) =>
      let val first = infer (scope, level, a) in Product (first, infer (scope, level, b)) end
  | Part (index, a) =>
      let val first = newunknown level
          val second = newunknown level
      in (unify (Product (first, second), infer (scope, level, a));
          if index = 1 then first else second)
      end

(* ---- The direct evaluator ---- *)

datatype value = Scalar of int | Couple of value * value | Procedure of (value -> value)

fun scalarof (Scalar n) = n | scalarof _ = raise Fail "not a number"

fun evaluate scope e =
  case e of
    Number n => Scalar n
  | Truth b => Scalar (if b then 1 else 0)
  | Name x => named (x, scope)
  | Binary (operator, a, b) =>
      Scalar (operate (operator, scalarof (evaluate scope a), scalarof (evaluate scope b)))
  | Choice (test, yes, no) => evaluate scope (if scalarof (evaluate scope test) = 1 then yes else no)
  | Lambda (x, result) => Procedure (fn v => evaluate ((x, v) :: scope) result)
  | Call (f, a) =>
      (case evaluate scope f of
         Procedure p => p (evaluate scope a)
       | _ => raise Fail "not a function")
  | Bind (x, value, rest) => evaluate ((x, evaluate scope value) :: scope) rest
  | Recursive (f, x, value, rest) =>
      let fun self v = evaluate ((x, v) :: (f, Procedure self) :: scope) value
      in evaluate ((f, Procedure self) :: scope) rest end
  | Pair (a, b) => Couple (evaluate scope a, evaluate scope b)
  | Part (index, a) =>
      (case evaluate scope a of
         Couple (first, second) => if index = 1 then first else second
       | _ => raise Fail "not a pair")

(* ---- A normal form in which every value has a numbered variable ---- *)

datatype term = Yield of int | Define of int * step * term
and step =
    Constant of int
  | Alias of int
  | Arithmetic of operator * int * int
  | Tuple of int list
  | Field of int * int
  | Invoke of int * int
  | Abstraction of int * term
  | Branch of int * term * term

fun naming (step, k) = let val v = fresh () in Define (v, step, k v) end

fun normalise (scope, e, k) =
  case e of
    Number n => naming (Constant n, k)
  | Truth b => naming (Constant (if b then 1 else 0), k)
  | Name x => k (named (x, scope))
  | Binary (operator, a, b) =>
      normalboth (scope, a, b, fn (u, v) => naming (Arithmetic (operator, u, v), k))
  | Choice (test, yes, no) =>
      normalise (scope, test, fn v =>
        let val first = normalterm (scope, yes)
        in naming (Branch (v, first, normalterm (scope, no)), k) end)
  | Lambda (x, inner) =>
      let val v = fresh () in naming (Abstraction (v, normalterm ((x, v) :: scope, inner)), k) end
  | Call (f, a) => normalboth (scope, f, a, fn (u, v) => naming (Invoke (u, v), k))
  | Bind (x, value, rest) => normalise (scope, value, fn v => normalise ((x, v) :: scope, rest, k))
  | Recursive (f, x, value, rest) =>
      let val self = fresh ()
          val v = fresh ()
          val inner = normalterm ((x, v) :: (f, self) :: scope, value)
      in Define (self, Abstraction (v, inner), normalise ((f, self) :: scope, rest, k)) end
  | Pair (a, b) => normalboth (scope, a, b, fn (u, v) => naming (Tuple [u, v], k))
  | Part (index, a) => normalise (scope, a, fn v => naming (Field (index - 1, v), k))
and normalboth (scope, a, b, k) = normalise (scope, a, fn u => normalise (scope, b, fn v => k (u, v)))
and normalterm (scope, e) = normalise (scope, e, fn v => Yield v)

fun weight (Yield _) = 0
  | weight (Define (_, Abstraction (_, inner), rest)) = 1 + weight inner + weight rest
  | weight (Define (_, Branch (_, yes, no), rest)) = 1 + weight yes + weight no + weight rest
  | weight (Define (_, _, rest)) = 1 + weight rest

fun free (Yield v) = [v]
  | free (Define (v, step, rest)) = without (union (needs step, free rest), [v])
and needs (Constant _) = nil
  | needs (Alias v) = [v]
  | needs (Arithmetic (_, u, v)) = union ([u], [v])
  | needs (Tuple parts) = setof parts
  | needs (Field (_, v)) = [v]
  | needs (Invoke (f, v)) = union ([f], [v])
  | needs (Abstraction (v, inner)) = without (free inner, [v])
  | needs (Branch (v, yes, no)) = union ([v], union (free yes, free no))

(* ---- Optimising ---- *)

fun renamed (names, v) = lookupor (names, v, v)

(* A copy with new variables, so that it can be placed a second time. *)
fun refresh (names, Yield v) = Yield (renamed (names, v))
  | refresh (names, Define (v, step, rest)) =
          let val w = fresh ()
              val inside = insert (names, v, w)
              val copied = refreshstep (inside, step)
          in Define (w, copied, refresh (inside, rest)) end
and refreshstep (names, step) =
  case step of
    Constant _ => step
  | Alias v => Alias (renamed (names, v))
  | Arithmetic (operator, u, v) => Arithmetic (operator, renamed (names, u), renamed (names, v))
  | Tuple parts => Tuple (map (fn v => renamed (names, v)) parts)
  | Field (i, v) => Field (i, renamed (names, v))
  | Invoke (f, v) => Invoke (renamed (names, f), renamed (names, v))
  | Abstraction (v, inner) =>
      let val w = fresh () in Abstraction (w, refresh (insert (names, v, w), inner)) end
  | Branch (v, yes, no) =>
      let val first = refresh (names, yes)
      in Branch (renamed (names, v), first, refresh (names, no)) end

(* Runs one term, calls its result v, and goes on with another. *)
fun splice (Yield u, v, rest) = Define (v, Alias u, rest)
  | splice (Define (u, step, more), v, rest) = Define (u, step, splice (more, v, rest))

fun knownstep (facts, v) = lookupor (facts, v, Alias v)

fun foldarithmetic (facts, operator, u, v) =
  case (operator, knownstep (facts, u), knownstep (facts, v)) of
    (_, Constant a, Constant b) => Constant (operate (operator, a, b))
  | (Plus, Constant 0, _) => Alias v
  | (Plus, _, Constant 0) => Alias u
  | (Minus, _, Constant 0) => Alias u
  | (Times, Constant 1, _) => Alias v
  | (Times, _, Constant 1) => Alias u
  | (Times, Constant 0, _) => Constant 0
  | (Times, _, Constant 0) => Constant 0
  | (Minus, _, _) => if u = v then Constant 0 else Arithmetic (Minus, u, v)
  | _ => Arithmetic (operator, u, v)

fun inlinable (f, inner) = if weight inner > 6 then false else not (member (f, free inner))

fun simplify (names, facts, Yield v) = Yield (renamed (names, v))
  | simplify (names, facts, Define (v, step, rest)) =
          let fun actual u = renamed (names, u)
              fun keep (Alias u) = simplify (insert (names, v, u), facts, rest)
            | keep other = Define (v, other, simplify (names, insert (facts, v, other), rest))
          in case step of
               Constant _ => keep step
             | Alias u => keep (Alias (actual u))
             | Arithmetic (operator, a, b) =>
                 keep (foldarithmetic (facts, operator, actual a, actual b))
             | Tuple parts => keep (Tuple (map actual parts))
             | Field (i, u) =>
                 (case knownstep (facts, actual u) of
                    Tuple parts => keep (Alias (nth (parts, i)))
                  | _ => keep (Field (i, actual u)))
             | Invoke (f, u) =>
                 (case knownstep (facts, actual f) of
                    Abstraction (x, inner) =>
                      if inlinable (actual f, inner)
                      then simplify (names, facts,
                                    splice (refresh (insert (Tip, x, actual u), inner), v, rest))
                      else keep (Invoke (actual f, actual u))
                  | _ => keep (Invoke (actual f, actual u)))
             | Abstraction (x, inner) => keep (Abstraction (x, simplify (names, facts, inner)))
             | Branch (u, yes, no) =>
                 (case knownstep (facts, actual u) of
                    Constant 0 => simplify (names, facts, splice (no, v, rest))
                  | Constant _ => simplify (names, facts, splice (yes, v, rest))
                  | _ => let val first = simplify (names, facts, yes)
                       in keep (Branch (actual u, first, simplify (names, facts, no))) end)
          end

(* Drops the definitions that nothing uses. Gives the new term and its free variables. *)
fun prune (Yield v) = (Yield v, [v])
  | prune (Define (v, step, rest)) =
          let val (after, used) = prune rest
          in if member (v, used)
             then let val (kept, more) = prunestep step
                  in (Define (v, kept, after), without (union (used, more), [v])) end
             else (after, used)
          end
and prunestep (Abstraction (x, inner)) =
      let val (kept, used) = prune inner in (Abstraction (x, kept), without (used, [x])) end
  | prunestep (Branch (v, yes, no)) =
      let val (a, first) = prune yes and (b, second) = prune no
      in (Branch (v, a, b), union ([v], union (first, second))) end
  | prunestep step = (step, needs step)

fun optimise (0, t) = t
  | optimise (passes, t) =
          let val (better, _) = prune (simplify (Tip, Tip, t))
          in if weight better = weight t then better else optimise (passes - 1, better) end

(* ---- Linear code, with closures made explicit ---- *)

datatype instruction =
    Load of int * int
  | Move of int * int
  | Compute of operator * int * int * int
  | Allocate of int * int list
  | Fetch of int * int * int
  | Address of int * int
  | Enter of int * int
  | Transfer of int * int * int
  | Leave of int
  | Label of int
  | Jump of int
  | Unless of int * int

datatype routine = Routine of int * instruction list

(* A closure is a block that holds a routine's address and then the variables that it captures. *)
fun linearise program =
  let val routines = ref nil
      fun term (Yield v, target, code) = Move (target, v) :: code
        | term (Define (v, step, rest), target, code) = term (rest, target, one (v, step, code))
      and one (v, step, code) =
        case step of
          Constant n => Load (v, n) :: code
        | Alias u => Move (v, u) :: code
        | Arithmetic (operator, a, b) => Compute (operator, v, a, b) :: code
        | Tuple parts => Allocate (v, parts) :: code
        | Field (i, u) => Fetch (v, u, i) :: code
        | Invoke (f, u) => Transfer (v, f, u) :: code
        | Abstraction (x, inner) =>
            let val captured = without (needs step, [v])
                val entry = fresh ()
                val pointer = fresh ()
            in (emit (entry, v, x, captured, inner);
                Allocate (v, pointer :: captured) :: Address (pointer, entry) :: code)
            end
        | Branch (test, yes, no) =>
            let val otherwise = fresh ()
                val finish = fresh ()
                val first = term (yes, v, Unless (test, otherwise) :: code)
            in Label finish :: term (no, v, Label otherwise :: Jump finish :: first) end
      and emit (entry, self, argument, captured, inner) =
        let val answer = fresh ()
            val places = zip (captured, upto (1, length captured))
            val opening =
              revfold (fn ((v, i), code) => Fetch (v, self, i) :: code) places
                      [Enter (self, argument)]
            val code = rev (Leave answer :: term (inner, answer, opening))
        in routines := Routine (entry, code) :: !routines end
      val self = fresh ()
      val argument = fresh ()
  in (emit (0, self, argument, nil, program); !routines) end

fun reads (Move (_, v)) = [v]
  | reads (Compute (_, _, u, v)) = union ([u], [v])
  | reads (Allocate (_, parts)) = setof parts
  | reads (Fetch (_, v, _)) = [v]
  | reads (Transfer (_, f, v)) = union ([f], [v])
  | reads (Leave v) = [v]
  | reads (Unless (v, _)) = [v]
  | reads _ = nil

fun writes (Load (v, _)) = [v]
  | writes (Move (v, _)) = [v]
  | writes (Compute (_, v, _, _)) = [v]
  | writes (Allocate (v, _)) = [v]
  | writes (Fetch (v, _, _)) = [v]
  | writes (Address (v, _)) = [v]
  | writes (Enter (u, v)) = union ([u], [v])
  | writes (Transfer (v, _, _)) = [v]
  | writes _ = nil

(* ---- Register allocation, by colouring ---- *)

(* Each instruction with the variables that are live after it. All jumps go forwards. *)
fun liveness code =
  let fun backwards (nil, live, atlabels, done) = done
        | backwards (i :: earlier, live, atlabels, done) =
                let val after =
                      case i of
                        Jump target => lookup (atlabels, target)
                      | Unless (_, target) => union (live, lookup (atlabels, target))
                      | Leave _ => nil
                      | _ => live
                    val marks = case i of Label l => insert (atlabels, l, after) | _ => atlabels
                in backwards (earlier, union (reads i, without (after, writes i)), marks,
                             (i, after) :: done)
                end
  in backwards (rev code, nil, Tip, nil) end

fun interference annotated =
  let fun link (graph, v, others) = insert (graph, v, union (others, lookupor (graph, v, nil)))
      fun clash (v, others, graph) =
        revfold (fn (u, g) => link (g, u, [v])) others (link (graph, v, others))
      fun consider ((i, live), graph) =
        let val written = writes i
            val rivals = union (written, live)
        in revfold (fn (v, g) => clash (v, without (rivals, [v]), g)) written graph end
  in revfold consider annotated Tip end

fun partners code =
  let fun note (Move (u, v), found) = insert (insert (found, u, v), v, u)
    | note (_, found) = found
  in revfold note code Tip end

fun firstgap (n, nil) = n
  | firstgap (n, taken :: rest) = if n < taken then n else firstgap (n + 1, rest)

(* The busiest variables choose first, and take their partner's register where it is free. *)
fun colour (graph, preferred) =
  let fun choose ((v, rivals), colours) =
        let fun gather (u, set) = case search (colours, u) of Some c => union ([c], set) | None => set
            val taken = revfold gather rivals nil
            val register =
              case search (colours, lookupor (preferred, v, v)) of
                Some c => if member (c, taken) then firstgap (0, taken) else c
              | None => firstgap (0, taken)
        in insert (colours, v, register) end
  in revfold choose (sortby (fn (_, rivals) => 0 - length rivals) (entries (graph, nil))) Tip end

fun recolour r i =
  case i of
    Load (v, n) => Load (r v, n)
  | Move (u, v) => Move (r u, r v)
  | Compute (operator, v, a, b) => Compute (operator, r v, r a, r b)
  | Allocate (v, parts) => Allocate (r v, map r parts)
  | Fetch (v, u, index) => Fetch (r v, r u, index)
  | Address (v, entry) => Address (r v, entry)
  | Enter (u, v) => Enter (r u, r v)
  | Transfer (v, f, u) => Transfer (r v, r f, r u)
  | Leave v => Leave (r v)
  | Unless (v, target) => Unless (r v, target)
  | _ => i

fun peephole (Move (u, v) :: Leave w :: rest) =
          if u = w then Leave v :: peephole rest else Leave w :: peephole rest
  | peephole (Move (u, v) :: rest) =
          if u = v then peephole rest else Move (u, v) :: peephole rest
  | peephole (Jump a :: Label b :: rest) =
          if a = b then Label b :: peephole rest else Jump a :: Label b :: peephole rest
  | peephole (i :: rest) = i :: peephole rest
  | peephole nil = nil

fun registers (Routine (entry, code)) =
  let val colours = colour (interference (liveness code), partners code)
  in Routine (entry, peephole (map (recolour (fn v => lookup (colours, v))) code)) end

(* ---- Assembling ---- *)

val operators = [Plus, Minus, Times, Below, Equals]

fun opcode Plus = 10
  | opcode Minus = 11
  | opcode Times = 12
  | opcode Below = 13
  | opcode Equals = 14

fun framesize code = 1 + revfold (fn (i, top) => revfold max (writes i) top) code 0

fun encode (frame, place, i) =
  case i of
    Load (v, n) => [0, v, n]
  | Address (v, entry) => [0, v, place entry]
  | Move (u, v) => [1, u, v]
  | Allocate (v, parts) => 2 :: v :: length parts :: parts
  | Fetch (v, u, index) => [3, v, u, index]
  | Enter (u, v) => [4, frame, u, v]
  | Transfer (v, f, u) => [5, v, f, u]
  | Leave v => [6, v]
  | Jump target => [7, place target]
  | Unless (v, target) => [8, v, place target]
  | Compute (operator, v, a, b) => [opcode operator, v, a, b]
  | Label _ => nil

fun locate routines =
  let val here = ref 0 and places = ref Tip
      fun record l = places := insert (!places, l, !here)
      fun advance (Label l) = record l
    | advance i = here := !here + length (encode (0, (fn l => l), i))
  in (each (fn (Routine (entry, code)) => (record entry; each advance code)) routines; !places) end

fun assemble routines =
  let val places = locate routines
      fun place l = lookup (places, l)
      fun words (Routine (_, code)) =
        let val frame = framesize code in flatten (map (fn i => encode (frame, place, i)) code) end
  in flatten (map words routines) end

(* ---- Compressing, by Huffman's method, with a leftist heap ---- *)

datatype 'a heap = Hollow | Ranked of int * int * 'a * 'a heap * 'a heap

fun rank Hollow = 0 | rank (Ranked (r, _, _, _, _)) = r

fun heapnode (key, x, a, b) =
  if rank a >= rank b then Ranked (rank b + 1, key, x, a, b) else Ranked (rank a + 1, key, x, b, a)

fun meld (a, b) =
  case (a, b) of
    (Hollow, _) => b
  | (_, Hollow) => a
  | (Ranked (_, j, x, l, r), Ranked (_, k, y, m, s)) =>
      if j <= k then heapnode (j, x, l, meld (r, b)) else heapnode (k, y, m, meld (a, s))

fun push (heap, key, x) = meld (Ranked (1, key, x, Hollow, Hollow), heap)

datatype coding = Symbol of int | Split of coding * coding

fun frequencies words =
  entries (revfold (fn (w, counts) => insert (counts, w, 1 + lookupor (counts, w, 0))) words Tip, nil)

fun combine Hollow = raise Fail "no symbols"
  | combine (Ranked (_, j, x, l, r)) =
          case meld (l, r) of
            Hollow => x
          | Ranked (_, k, y, m, s) => combine (push (meld (m, s), j + k, Split (x, y)))

fun codingfor words =
  combine (revfold (fn ((w, count), heap) => push (heap, count, Symbol w)) (frequencies words) Hollow)

fun codebook (Symbol w, path, book) = insert (book, w, rev path)
  | codebook (Split (zero, one), path, book) =
          codebook (zero, false :: path, codebook (one, true :: path, book))

fun compress (coding, words) =
  let val book = codebook (coding, nil, Tip) in flatten (map (fn w => lookup (book, w)) words) end

fun expand (coding, bits) =
  let fun walk (Symbol w, rest, words) = walk (coding, rest, w :: words)
        | walk (Split (zero, one), bit :: rest, words) =
                walk ((if bit then one else zero), rest, words)
        | walk (_, nil, words) = rev words
  in walk (coding, bits, nil) end

(* ---- The machine ---- *)

datatype datum = Small of int | Block of datum array

fun smallof (Small n) = n | smallof _ = raise Fail "not small"
fun blockof (Block items) = items | blockof _ = raise Fail "not a block"

fun execute words =
  let val code = Array.fromList words and steps = ref 0
      fun start (pc, closure, argument) =
        let val frame = Array.array (Array.sub (code, pc + 1), Small 0)
        in (Array.update (frame, Array.sub (code, pc + 2), closure);
            Array.update (frame, Array.sub (code, pc + 3), argument);
            run (frame, pc + 4))
        end
      and run (frame, pc) =
        let fun operand i = Array.sub (code, pc + i)
            fun register i = Array.sub (frame, operand i)
            fun finish (width, x) = (Array.update (frame, operand 1, x); run (frame, pc + width))
        in (steps := !steps + 1;
            case Array.sub (code, pc) of
              0 => finish (3, Small (operand 2))
            | 1 => finish (3, register 2)
            | 2 => finish (3 + operand 2,
                        Block (Array.fromList (map register (upto (3, 2 + operand 2)))))
            | 3 => finish (4, Array.sub (blockof (register 2), operand 3))
            | 5 => finish (4, start (smallof (Array.sub (blockof (register 2), 0)), register 2, register 3))
            | 6 => register 1
            | 7 => run (frame, operand 1)
            | 8 => run (frame, if smallof (register 1) = 0 then operand 2 else pc + 3)
            | other =>
                finish (4, Small (operate (nth (operators, other - 10),
                                        smallof (register 2), smallof (register 3)))))
        end
      val answer = smallof (start (0, Small 0, Small 0))
  in (answer, !steps) end

(* ---- Checking the code before it runs ---- *)

(* Every register is written on all paths before it is read, and every jump has its label. *)
fun verify (Routine (_, code)) =
  let fun common (a, b) = without (a, without (a, b))
      fun arrive (waiting, target, ready) =
        insert (waiting, target, common (ready, lookupor (waiting, target, ready)))
      fun check (nil, _, _) = ()
        | check (i :: rest, None, waiting) =
                (case i of
                   Label l => check (rest, search (waiting, l), waiting)
                 | _ => check (rest, None, waiting))
        | check (i :: rest, Some ready, waiting) =
                if not (null (without (reads i, ready))) then raise Fail "register read before it is set"
                else (case i of
                        Label l =>
                          check (rest, Some (common (ready, lookupor (waiting, l, ready))), waiting)
                      | Jump target => check (rest, None, arrive (waiting, target, ready))
                      | Unless (_, target) => check (rest, Some ready, arrive (waiting, target, ready))
                      | Leave _ => check (rest, None, waiting)
                      | _ => check (rest, Some (union (writes i, ready)), waiting))
  in check (code, Some nil, Tip) end

(* ---- A listing for people ---- *)

fun separated (between, nil) = ""
  | separated (between, [last]) = last
  | separated (between, s :: rest) = s ^ between ^ separated (between, rest)

fun reg v = "r" ^ Int.toString v and place l = "L" ^ Int.toString l
fun line (mnemonic, operands) =
  "    " ^ mnemonic ^ spaces (9 - size mnemonic) ^ separated (", ", operands) ^ "\n"

fun describe i =
  case i of
    Load (v, n) => line ("load", [reg v, Int.toString n])
  | Move (u, v) => line ("move", [reg u, reg v])
  | Compute (operator, v, a, b) => line ("compute", [reg v, reg a ^ spelling operator ^ reg b])
  | Allocate (v, parts) => line ("allocate", map reg (v :: parts))
  | Fetch (v, u, index) => line ("fetch", [reg v, Int.toString index ^ "(" ^ reg u ^ ")"])
  | Address (v, entry) => line ("address", [reg v, place entry])
  | Enter (u, v) => line ("enter", [reg u, reg v])
  | Transfer (v, f, u) => line ("transfer", [reg v, reg f, reg u])
  | Leave v => line ("leave", [reg v])
  | Label l => place l ^ ":\n"
  | Jump target => line ("jump", [place target])
  | Unless (v, target) => line ("unless", [reg v, place target])

fun listing routines =
  String.concat (map (fn (Routine (entry, code)) => String.concat (map describe (Label entry :: code))) routines)

fun checksum text =
  let fun add (c, (low, high)) = ((low + c) mod 65521, (high + low + c) mod 65521)
      val (low, high) = revfold add (explodeascii text) (1, 0)
  in (low + high) mod 65521 end

(* ---- Common subexpressions ---- *)

fun samestep (Constant a, Constant b) = a = b
  | samestep (Arithmetic (p, a, b), Arithmetic (q, c, d)) = opcode p = opcode q andalso a = c andalso b = d
  | samestep (Field (i, u), Field (j, v)) = i = j andalso u = v
  | samestep (Invoke (f, u), Invoke (g, v)) = f = g andalso u = v
  | samestep _ = false

fun stephash (Constant n) = n
  | stephash (Arithmetic (operator, a, b)) = opcode operator + 31 * a + 977 * b
  | stephash (Field (i, v)) = i + 2 * v
  | stephash (Invoke (f, v)) = 131 * f + v
  | stephash _ = 0

fun earlier (step, nil) = raise Fail "new"
  | earlier (step, (other, v) :: rest) =
          if samestep (step, other) then v else earlier (step, rest)

(* A function starts afresh, so that sharing never makes its closure larger. *)
fun share (seen, Yield v) = Yield v
  | share (seen, Define (v, Abstraction (x, inner), rest)) =
          Define (v, Abstraction (x, share (Tip, inner)), share (seen, rest))
  | share (seen, Define (v, Branch (test, yes, no), rest)) =
          Define (v, Branch (test, share (seen, yes), share (seen, no)), share (seen, rest))
  | share (seen, Define (v, step, rest)) =
          let val key = stephash step
              val bucket = lookupor (seen, key, nil)
              val found = Some (earlier (step, bucket)) handle Fail _ => None
          in case found of
               Some u => Define (v, Alias u, share (seen, rest))
             | None => Define (v, step, share (insert (seen, key, (step, v) :: bucket), rest))
          end

(* ---- Warnings about the source ---- *)

fun mentions (x : string, e) =
  case e of
    Number _ => false
  | Truth _ => false
  | Name y => x = y
  | Binary (_, a, b) => mentionsany (x, [a, b])
  | Choice (test, yes, no) => mentionsany (x, [test, yes, no])
  | Lambda (y, inner) => if x = y then false else mentions (x, inner)
  | Call (f, a) => mentionsany (x, [f, a])
  | Bind (y, value, rest) => mentionsany (x, [value, Lambda (y, rest)])
  | Recursive (f, y, value, rest) => mentionsany (x, [Lambda (f, Lambda (y, value)), Lambda (f, rest)])
  | Pair (a, b) => mentionsany (x, [a, b])
  | Part (_, a) => mentions (x, a)
and mentionsany (x, items) = exists (fn e => mentions (x, e)) items

fun unused (x, scope, found) =
  if mentions (x, scope) then found else (x ^ " is never used") :: found

fun warnings (e, found) =
  case e of
    Binary (_, a, b) => warnings (a, warnings (b, found))
  | Choice (Truth _, yes, no) => "the test is constant" :: warnings (yes, warnings (no, found))
  | Choice (test, yes, no) => warnings (test, warnings (yes, warnings (no, found)))
  | Lambda (x, inner) => unused (x, inner, warnings (inner, found))
  | Call (f, a) => warnings (f, warnings (a, found))
  | Bind (x, value, rest) => unused (x, rest, warnings (value, warnings (rest, found)))
  | Recursive (f, _, value, rest) => unused (f, rest, warnings (value, warnings (rest, found)))
  | Pair (a, b) => warnings (a, warnings (b, found))
  | Part (_, a) => warnings (a, found)
  | _ => found

(* ---- All together ---- *)

val characters = ref 0 and complaints = ref 0 and instructions = ref 0
val bitcount = ref 0 and executed = ref 0 and digest = ref 0
fun count (tally, n) = tally := !tally + n

fun source k =
  (seed := k;
   counter := 0;
   let val program = makeprogram (5, ["start"], ["id"])
   in prelude ^ "let start = gcd (" ^ Int.toString (k + 40) ^ ", 900) in\n"
      ^ layout (72, show (0, program))
   end)

fun translate e =
  let val simple = optimise (2, normalterm (nil, e))
      val shared = optimise (1, share (Tip, simple))
      val routines = map registers (linearise shared)
  in (each verify routines; routines) end

fun process k =
  let val text = source k
      val e = read text
      val () = unify (Natural, infer (nil, 0, e))
      val routines = translate e
      val words = assemble routines
      val coding = codingfor words
      val bits = compress (coding, words)
      val (answer, steps) = execute (expand (coding, bits))
  in if answer <> scalarof (evaluate nil e) then raise Fail "the compiled program is wrong"
     else (count (characters, size text);
           count (complaints, length (warnings (e, nil)));
           count (instructions, total (fn (Routine (_, code)) => length code) routines);
           count (bitcount, length bits);
           count (executed, steps);
           digest := (!digest * 31 + answer + checksum (listing routines)) mod 1000003)
  end

fun report (what, tally) = print (what ^ ": " ^ Int.toString (!tally) ^ "\n")

val () = each process (upto (1, 1000))
val () = report ("characters", characters)
val () = report ("warnings", complaints)
val () = report ("instructions", instructions)
val () = report ("bits", bitcount)
val () = report ("steps", executed)
val () = report ("digest", digest)
