(* A long program with a flat profile: a compiler for a small functional language. It makes up
  programs, prints them, parses and types them, optimises them, allocates registers, assembles and
  compresses the code, and checks that running it agrees with a direct evaluator. *)
external ( < ) : int -> int -> bool = "%lessthan"
external ( > ) : int -> int -> bool = "%greaterthan"
external ( <= ) : int -> int -> bool = "%lessequal"
external ( >= ) : int -> int -> bool = "%greaterequal"
let null = function [] -> true | _ -> false
let rec revfold f l z = match l with [] -> z | x :: rest -> revfold f rest (f x z)
let explodeascii s =
  let rec from i l = if i < 0 then l else from (i - 1) (Char.code s.[i] :: l) in
  from (String.length s - 1) []
let implodeascii l =
  let bytes = Bytes.create (List.length l) in
  List.iteri (fun i c -> Bytes.set bytes i (Char.chr c)) l;
  Bytes.unsafe_to_string bytes

(* ---- Lists and numbers ---- *)

type 'a option = None | Some of 'a

let max a b = if a > b then a else b
let rec upto low high = if low > high then [] else low :: upto (low + 1) high
let rec each f items = match items with [] -> () | x :: rest -> (f x; each f rest)

let rec filter wanted items =
  match items with
  | [] -> []
  | x :: rest -> if wanted x then x :: filter wanted rest else filter wanted rest

let rec exists wanted items =
  match items with
  | [] -> false
  | x :: rest -> if wanted x then true else exists wanted rest

let rec zip items others = match items, others with
  | x :: xs, y :: ys -> (x, y) :: zip xs ys
  | _, _ -> []

let rec nth items i = match items with
  | [] -> raise (Failure "nth")
  | x :: rest -> if i = 0 then x else nth rest (i - 1)

let rec named (wanted : string) items = match items with
  | [] -> raise (Failure "unbound name")
  | (other, x) :: rest -> if wanted = other then x else named wanted rest

let total f items = revfold (fun x sum -> sum + f x) items 0
let flatten lists = List.fold_right (fun a b -> a @ b) lists []

let rec halve items left right = match items with
  | a :: b :: rest -> halve rest (a :: left) (b :: right)
  | rest -> (rest @ left, right)

let rec merge key a b =
  match (a, b) with
  | ([], _) -> b
  | (_, []) -> a
  | (x :: xs, y :: ys) -> if key y < key x then y :: merge key a ys else x :: merge key xs b

let rec sortby key items =
  match items with
  | [] -> []
  | [_] -> items
  | _ -> let (left, right) = halve items [] [] in
       merge key (sortby key left) (sortby key right)

let counter = ref 0
let fresh () = (counter := !counter + 1; !counter)

let seed = ref 1
let random limit = (seed := (!seed * 1597 + 51749) mod 244944; !seed / 16 mod limit)
let pick items = nth items (random (List.length items))

(* ---- Sets of integers, as ordered lists ---- *)

let rec union a b = match a, b with
  | [], b -> b
  | a, [] -> a
  | x :: xs, y :: ys ->
          if x < y then x :: union xs (y :: ys)
          else if y < x then y :: union (x :: xs) ys
          else x :: union xs ys

let rec without a b = match a, b with
  | [], b -> []
  | a, [] -> a
  | x :: xs, y :: ys ->
          if x < y then x :: without xs (y :: ys)
          else if y < x then without (x :: xs) ys
          else without xs ys

let rec member x items = match items with
  | [] -> false
  | y :: rest -> if y < x then member x rest else x = y

let setof items = revfold (fun x set -> union [x] set) items []

(* ---- Maps from integers, as AVL trees ---- *)

type 'a tree = Tip | Fork of int * 'a tree * int * 'a * 'a tree

let height = function | Tip -> 0 | Fork (h, _, _, _, _) -> h
let join l k v r = Fork (1 + max (height l) (height r), l, k, v, r)

let rotateright = function
  | Fork (_, Fork (_, a, j, u, b), k, v, c) -> join a j u (join b k v c)
  | t -> t

let rotateleft = function
  | Fork (_, a, j, u, Fork (_, b, k, v, c)) -> join (join a j u b) k v c
  | t -> t

let slope = function | Tip -> 0 | Fork (_, l, _, _, r) -> height l - height r

let rebalance l k v r =
  let difference = height l - height r in
  if difference > 1
     then rotateright (join (if slope l < 0 then rotateleft l else l) k v r)
     else if difference < (-1)
     then rotateleft (join l k v (if slope r > 0 then rotateright r else r))
     else join l k v r

let rec insert subject key x = match subject with
  | Tip -> Fork (1, Tip, key, x, Tip)
  | Fork (h, l, k, v, r) ->
          if key < k then rebalance (insert l key x) k v r
          else if key > k then rebalance l k v (insert r key x)
          else Fork (h, l, k, x, r)

let rec search subject key = match subject with
  | Tip -> None
  | Fork (_, l, k, v, r) ->
          if key < k then search l key else if key > k then search r key else Some v

let lookup t key = match search t key with Some v -> v | None -> raise (Failure "lookup")
let lookupor t key default = match search t key with Some v -> v | None -> default

let rec entries subject rest = match subject with
  | Tip -> rest
  | Fork (_, l, k, v, r) -> entries l ((k, v) :: entries r rest)

(* ---- Syntax ---- *)

type operator = Plus | Minus | Times | Below | Equals

type expression =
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
let modulus = 10007

let operate subject a b = match subject with
  | Plus -> (a + b) mod modulus
  | Minus -> if a < b then 0 else a - b
  | Times -> a * b mod modulus
  | Below -> if a < b then 1 else 0
  | Equals -> if a = b then 1 else 0

let compares = function | Below -> true | Equals -> true | _ -> false

let spelling = function
  | Plus -> "+"
  | Minus -> "-"
  | Times -> "*"
  | Below -> "<"
  | Equals -> "="

let strength = function | Times -> 3 | Plus -> 2 | Minus -> 2 | _ -> 1

(* ---- Making up programs ---- *)

let prelude =
  String.concat ""
    ["let id = fn x => x in\n";
     "let compose = fn f => fn g => fn x => f (g x) in\n";
     "let twice = fn f => compose f f in\n";
     "let swap = fn p => (#2 p, #1 p) in\n";
     "rec repeat n = fn f => fn x => if n = 0 then x else repeat (n - 1) f (f x) in\n";
     "rec gcd p = if #2 p = 0 then #1 p\n";
     "  else if #1 p < #2 p + 1 then gcd (#1 p, #2 p - #1 p) else gcd (swap p) in\n"]

let stems = ["count"; "total"; "x"; "y"; "left"; "right"; "item"; "step"]
let newname () = let stem = pick stems in stem ^ string_of_int (fresh ())

let rec makenumber depth numbers functions =
  let smaller () = makenumber (depth - 1) numbers functions in
  match (if depth <= 0 then random 3 else 2 + random 11) with
     | 0 -> Number (random 50)
     | 1 -> Name (pick numbers)
     | 2 -> Name (pick numbers)
     | 3 -> let x = newname () in
          let value = smaller () in
          Bind (x, value, makenumber (depth - 1) (x :: numbers) functions)
     | 4 -> let f = newname () in
          let value = makefunction (depth - 1) numbers functions in
          Bind (f, value, makenumber (depth - 1) numbers (f :: functions))
     | 5 -> let test = maketruth (depth - 1) numbers functions in
          let yes = smaller () in
          Choice (test, yes, smaller ())
     | 6 -> let f = makefunction (depth - 1) numbers functions in Call (f, smaller ())
     | 7 -> let index = 1 + random 2 in
          let a = smaller () in
          Part (index, Call (Name "swap", Pair (a, smaller ())))
     | 8 -> let f = makefunction (depth - 2) numbers functions in
          let count = Number (2 + random 4) in
          Call (Call (Call (Name "repeat", count), f), smaller ())
     | _ -> let operator = pick [Plus; Plus; Minus; Times] in
          let a = smaller () in
          Binary (operator, a, smaller ())
and maketruth depth numbers functions =
  if random 9 = 0 then Call (Name "id", Truth (random 2 = 0))
  else let operator = pick [Below; Below; Equals] in
       let a = makenumber (depth - 1) numbers functions in
       Binary (operator, a, makenumber (depth - 1) numbers functions)
and makefunction depth numbers functions =
  match (if depth <= 0 then 0 else random 6) with
  | 0 -> Name (pick functions)
  | 1 -> Call (Name "twice", makefunction (depth - 1) numbers functions)
  | 2 -> let f = makefunction (depth - 1) numbers functions in
       Call (Call (Name "compose", f), makefunction (depth - 1) numbers functions)
  | _ -> let x = newname () in Lambda (x, makenumber depth (x :: numbers) functions)

let rec makeprogram n numbers functions = match n with
  | 0 ->
          revfold (fun x sum -> Binary (Plus, sum, Name x)) numbers (Number 0)
  | n ->
          let f = newname () in
          let x = newname () in
          let value = makefunction 3 numbers functions in
          let result = makenumber 3 numbers (f :: functions) in
          Bind (f, value, Bind (x, result, makeprogram (n - 1) (x :: numbers) [f; "id"]))

(* ---- Printing, with groups that break when they do not fit ---- *)

type document = Word of string | Gap | Indented of document | Grouped of document list

let rec room left items = match items with
  | [] -> left
  | d :: rest ->
          if left < 0 then left
          else (match d with
                | Word s -> room (left - String.length s) rest
                | Gap -> room (left - 1) rest
                | Indented inner -> room left (inner :: rest)
                | Grouped parts -> room (room left parts) rest)

let rec spaces n = if n = 0 then "" else " " ^ spaces (n - 1)

let layout width document =
  let pieces = ref [] and column = ref 0 in
  let put s = (pieces := s :: !pieces; column := !column + String.length s) in
  let rec lay margin flat d =
        match d with
        | Word s -> put s
        | Gap -> if flat then put " " else (put "\n"; column := 0; put (spaces margin))
        | Indented inner -> lay (margin + 2) flat inner
        | Grouped parts ->
            let fits = if flat then true else room (width - !column) parts >= 0 in
            each (fun inner -> lay margin fits inner) parts in
  (lay 0 false document; String.concat "" (List.rev (!pieces)))

let bracket needed d = if needed then Grouped [Word "("; Indented d; Word ")"] else d

let rec show level e =
  match e with
  | Number n -> Word (string_of_int n)
  | Truth b -> Word (if b then "true" else "false")
  | Name x -> Word x
  | Binary (operator, a, b) ->
      let own = strength operator in
      bracket (level > own)
                 (Grouped [show own a; Gap; Word (spelling operator ^ " "); show (own + 1) b])
  | Choice (test, yes, no) ->
      bracket (level > 0)
              (Grouped [Word "if "; Indented (show 0 test); Gap;
                       Word "then "; Indented (show 0 yes); Gap;
                       Word "else "; Indented (show 0 no)])
  | Lambda (x, result) ->
      bracket (level > 0)
              (Grouped [Word ("fn " ^ x ^ " =>"); Indented Gap; Indented (show 0 result)])
  | Call (f, a) -> bracket (level > 4) (Grouped [show 4 f; Indented Gap; Indented (show 5 a)])
  | Bind (x, value, rest) -> showbinding level ("let " ^ x) value rest
  | Recursive (f, x, value, rest) -> showbinding level ("rec " ^ f ^ " " ^ x) value rest
  | Pair (a, b) -> bracket true (Grouped [show 0 a; Word ","; Gap; show 0 b])
  | Part (index, a) -> bracket (level > 4) (Grouped [Word ("#" ^ string_of_int index ^ " "); show 5 a])
and showbinding level heading value rest =
  bracket (level > 0)
          (Grouped [Grouped [Word (heading ^ " ="); Indented Gap; Indented (show 0 value);
                   Word " in"];
                   Gap; show 0 rest])

(* ---- Reading ---- *)

type token = Numeral of int | Identifier of string | Keyword of string | Mark of string

let isdigit c = if c < 48 then false else c <= 57
let isletter c = if c < 97 then false else c <= 122
let keywords = ["let"; "rec"; "in"; "fn"; "if"; "then"; "else"; "true"; "false"]
let classify s = if exists (fun k -> k = s) keywords then Keyword s else Identifier s

let rec scan items tokens = match items with
  | [] -> List.rev tokens
  | 32 :: rest -> scan rest tokens
  | 10 :: rest -> scan rest tokens
  | 61 :: 62 :: rest -> scan rest (Mark "=>" :: tokens)
  | c :: rest ->
          if isdigit c then scannumber rest (c - 48) tokens
          else if isletter c then scanword rest [c] tokens
          else scan rest (Mark (implodeascii [c]) :: tokens)
and scannumber text n tokens =
  if (if null text then false else isdigit (List.hd text))
  then scannumber (List.tl text) (n * 10 + List.hd text - 48) tokens
  else scan text (Numeral n :: tokens)
and scanword text letters tokens =
  if (if null text then false else isletter (List.hd text) || isdigit (List.hd text))
  then scanword (List.tl text) (List.hd text :: letters) tokens
  else scan text (classify (implodeascii (List.rev letters)) :: tokens)

let expect (wanted : string) items = match items with
  | Mark s :: rest -> if s = wanted then rest else raise (Failure "syntax")
  | Keyword s :: rest -> if s = wanted then rest else raise (Failure "syntax")
  | _ -> raise (Failure "syntax")

let operatorat = function
  | Mark "+" :: _ -> Some Plus
  | Mark "-" :: _ -> Some Minus
  | Mark "*" :: _ -> Some Times
  | Mark "<" :: _ -> Some Below
  | Mark "=" :: _ -> Some Equals
  | _ -> None

let startsatom = function
  | Numeral _ :: _ -> true
  | Identifier _ :: _ -> true
  | Keyword s :: _ -> s = "true" || s = "false"
  | Mark s :: _ -> s = "("
  | [] -> false

let rec parse tokens =
  match tokens with
  | Keyword "let" :: Identifier x :: more ->
      let (value, after) = parse (expect "=" more) in
      let (rest, left) = parse (expect "in" after) in
      (Bind (x, value, rest), left)
  | Keyword "rec" :: Identifier f :: Identifier x :: more ->
      let (value, after) = parse (expect "=" more) in
      let (rest, left) = parse (expect "in" after) in
      (Recursive (f, x, value, rest), left)
  | Keyword "fn" :: Identifier x :: more ->
      let (result, left) = parse (expect "=>" more) in (Lambda (x, result), left)
  | Keyword "if" :: more ->
      let (test, aftertest) = parse more in
      let (yes, afteryes) = parse (expect "then" aftertest) in
      let (no, left) = parse (expect "else" afteryes) in
      (Choice (test, yes, no), left)
  | _ -> parseinfix 1 tokens
and parseinfix level tokens =
  let (head, after) = parseatom tokens in
  let (operand, left) = parsearguments head after in
  parseoperators level operand left
and parseoperators level a tokens =
  match operatorat tokens with
  | None -> (a, tokens)
  | Some operator ->
      if strength operator < level then (a, tokens)
      else let (b, left) = parseinfix (strength operator + 1) (List.tl tokens) in
           parseoperators level (Binary (operator, a, b)) left
and parsearguments f tokens =
  if startsatom tokens
  then (let (a, left) = parseatom tokens in parsearguments (Call (f, a)) left)
  else (f, tokens)
and parseatom tokens =
  match tokens with
  | Numeral n :: left -> (Number n, left)
  | Identifier x :: left -> (Name x, left)
  | Keyword "true" :: left -> (Truth true, left)
  | Keyword "false" :: left -> (Truth false, left)
  | Mark "#" :: Numeral index :: more ->
      let (a, left) = parseatom more in (Part (index, a), left)
  | Mark "(" :: more ->
      (match parse more with
       | (a, Mark "," :: after) ->
           let (b, left) = parse after in (Pair (a, b), expect ")" left)
       | (a, left) -> (a, expect ")" left))
  | _ -> raise (Failure "syntax")

let read text =
  match parse (scan (explodeascii text) []) with
  | (e, []) -> e
  | _ -> raise (Failure "syntax")

(* ---- Type inference, with levels ---- *)

type shape = Natural | Boolean | Arrow of shape * shape | Product of shape * shape
                | Unknown of solution ref
and solution = Unsolved of int * int | Solved of shape

let generic = 1000000
let newunknown level = Unknown (ref (Unsolved (fresh (), level)))

let rec resolve t =
  match t with
  | Unknown cell ->
      (match !cell with
       | Solved other -> let last = resolve other in (cell := Solved last; last)
       | Unsolved _ -> t)
  | _ -> t

let rec eachunknown f t =
  match resolve t with
  | Arrow (a, b) -> (eachunknown f a; eachunknown f b)
  | Product (a, b) -> (eachunknown f a; eachunknown f b)
  | Unknown cell -> (match !cell with Unsolved (id, level) -> f cell id level | Solved _ -> ())
  | _ -> ()

let identity cell = match !cell with Unsolved (id, _) -> id | Solved _ -> 0
let levelof cell = match !cell with Unsolved (_, level) -> level | Solved _ -> 0

let solve cell t =
  let own = identity cell and limit = levelof cell in
  let adjust other id level =
        if id = own then raise (Failure "circular type")
        else if level > limit then other := Unsolved (id, limit)
        else () in
  (eachunknown adjust t; cell := Solved t)

let rec unify s t =
  match (resolve s, resolve t) with
  | (Natural, Natural) -> ()
  | (Boolean, Boolean) -> ()
  | (Arrow (a, b), Arrow (c, d)) -> (unify a c; unify b d)
  | (Product (a, b), Product (c, d)) -> (unify a c; unify b d)
  | (Unknown a, Unknown b) -> if identity a = identity b then () else solve a (Unknown b)
  | (Unknown a, other) -> solve a other
  | (other, Unknown b) -> solve b other
  | _ -> raise (Failure "type clash")

let generalise limit t =
  (eachunknown (fun cell id level ->
                   if level > limit then cell := Unsolved (id, generic) else ()) t;
   t)

let instantiate level scheme =
  let copies = ref Tip in
  let copyof id =
        try lookup !copies id
        with Failure _ -> let t = newunknown level in (copies := insert !copies id t; t) in
  let rec copy t =
        match resolve t with
        | Arrow (a, b) -> let first = copy a in Arrow (first, copy b)
        | Product (a, b) -> let first = copy a in Product (first, copy b)
        | Unknown cell -> if levelof cell = generic then copyof (identity cell) else Unknown cell
        | other -> other in
  copy scheme

let rec infer scope level e =
  match e with
  | Number _ -> Natural
  | Truth _ -> Boolean
  | Name x -> instantiate level (named x scope)
  | Binary (operator, a, b) ->
      (unify Natural (infer scope level a);
       unify Natural (infer scope level b);
       if compares operator then Boolean else Natural)
  | Choice (test, yes, no) ->
      let t = infer scope level yes in
      (unify Boolean (infer scope level test); unify t (infer scope level no); t)
  | Lambda (x, result) ->
      let t = newunknown level in Arrow (t, infer ((x, t) :: scope) level result)
  | Call (f, a) ->
      let result = newunknown level in
      let callee = infer scope level f in
      (unify callee (Arrow (infer scope level a, result)); result)
  | Bind (x, value, rest) ->
      infer ((x, generalise level (infer scope (level + 1) value)) :: scope) level rest
  | Recursive (f, x, value, rest) ->
      let t = newunknown (level + 1) in
      (unify t (infer ((f, t) :: scope) (level + 1) (Lambda (x, value)));
          infer ((f, generalise level t) :: scope) level rest)
  | Pair (a, b) ->
      let first = infer scope level a in Product (first, infer scope level b)
  | Part (index, a) ->
      let first = newunknown level in
      let second = newunknown level in
      (unify (Product (first, second)) (infer scope level a);
          if index = 1 then first else second)

(* ---- The direct evaluator ---- *)

type value = Scalar of int | Couple of value * value | Procedure of (value -> value)

let scalarof = function | Scalar n -> n | _ -> raise (Failure "not a number")

let rec evaluate scope e =
  match e with
  | Number n -> Scalar n
  | Truth b -> Scalar (if b then 1 else 0)
  | Name x -> named x scope
  | Binary (operator, a, b) ->
      Scalar (operate operator (scalarof (evaluate scope a)) (scalarof (evaluate scope b)))
  | Choice (test, yes, no) -> evaluate scope (if scalarof (evaluate scope test) = 1 then yes else no)
  | Lambda (x, result) -> Procedure (fun v -> evaluate ((x, v) :: scope) result)
  | Call (f, a) ->
      (match evaluate scope f with
       | Procedure p -> p (evaluate scope a)
       | _ -> raise (Failure "not a function"))
  | Bind (x, value, rest) -> evaluate ((x, evaluate scope value) :: scope) rest
  | Recursive (f, x, value, rest) ->
      let rec self v = evaluate ((x, v) :: (f, Procedure self) :: scope) value in
      evaluate ((f, Procedure self) :: scope) rest
  | Pair (a, b) -> Couple (evaluate scope a, evaluate scope b)
  | Part (index, a) ->
      (match evaluate scope a with
       | Couple (first, second) -> if index = 1 then first else second
       | _ -> raise (Failure "not a pair"))

(* ---- A normal form in which every value has a numbered variable ---- *)

type term = Yield of int | Define of int * step * term
and step =
    Constant of int
  | Alias of int
  | Arithmetic of operator * int * int
  | Tuple of int list
  | Field of int * int
  | Invoke of int * int
  | Abstraction of int * term
  | Branch of int * term * term

let naming step k = let v = fresh () in Define (v, step, k v)

let rec normalise scope e k =
  match e with
  | Number n -> naming (Constant n) k
  | Truth b -> naming (Constant (if b then 1 else 0)) k
  | Name x -> k (named x scope)
  | Binary (operator, a, b) ->
      normalboth scope a b (fun u v -> naming (Arithmetic (operator, u, v)) k)
  | Choice (test, yes, no) ->
      normalise scope test (fun v ->
        let first = normalterm scope yes in
        naming (Branch (v, first, normalterm scope no)) k)
  | Lambda (x, inner) ->
      let v = fresh () in naming (Abstraction (v, normalterm ((x, v) :: scope) inner)) k
  | Call (f, a) -> normalboth scope f a (fun u v -> naming (Invoke (u, v)) k)
  | Bind (x, value, rest) -> normalise scope value (fun v -> normalise ((x, v) :: scope) rest k)
  | Recursive (f, x, value, rest) ->
      let self = fresh () in
      let v = fresh () in
      let inner = normalterm ((x, v) :: (f, self) :: scope) value in
      Define (self, Abstraction (v, inner), normalise ((f, self) :: scope) rest k)
  | Pair (a, b) -> normalboth scope a b (fun u v -> naming (Tuple [u; v]) k)
  | Part (index, a) -> normalise scope a (fun v -> naming (Field (index - 1, v)) k)
and normalboth scope a b k = normalise scope a (fun u -> normalise scope b (fun v -> k u v))
and normalterm scope e = normalise scope e (fun v -> Yield v)

let rec weight = function
  | Yield _ -> 0
  | Define (_, Abstraction (_, inner), rest) -> 1 + weight inner + weight rest
  | Define (_, Branch (_, yes, no), rest) -> 1 + weight yes + weight no + weight rest
  | Define (_, _, rest) -> 1 + weight rest

let rec free = function
  | Yield v -> [v]
  | Define (v, step, rest) -> without (union (needs step) (free rest)) [v]
and needs = function
  | Constant _ -> []
  | Alias v -> [v]
  | Arithmetic (_, u, v) -> union [u] [v]
  | Tuple parts -> setof parts
  | Field (_, v) -> [v]
  | Invoke (f, v) -> union [f] [v]
  | Abstraction (v, inner) -> without (free inner) [v]
  | Branch (v, yes, no) -> union [v] (union (free yes) (free no))

(* ---- Optimising ---- *)

let renamed names v = lookupor names v v

(* A copy with new variables, so that it can be placed a second time. *)
let rec refresh names subject = match subject with
  | Yield v -> Yield (renamed names v)
  | Define (v, step, rest) ->
          let w = fresh () in
          let inside = insert names v w in
          let copied = refreshstep inside step in
          Define (w, copied, refresh inside rest)
and refreshstep names step =
  match step with
  | Constant _ -> step
  | Alias v -> Alias (renamed names v)
  | Arithmetic (operator, u, v) -> Arithmetic (operator, renamed names u, renamed names v)
  | Tuple parts -> Tuple (List.map (fun v -> renamed names v) parts)
  | Field (i, v) -> Field (i, renamed names v)
  | Invoke (f, v) -> Invoke (renamed names f, renamed names v)
  | Abstraction (v, inner) ->
      let w = fresh () in Abstraction (w, refresh (insert names v w) inner)
  | Branch (v, yes, no) ->
      let first = refresh names yes in
      Branch (renamed names v, first, refresh names no)

(* Runs one term, calls its result v, and goes on with another. *)
let rec splice subject v rest = match subject with
  | Yield u -> Define (v, Alias u, rest)
  | Define (u, step, more) -> Define (u, step, splice more v rest)

let knownstep facts v = lookupor facts v (Alias v)

let foldarithmetic facts operator u v =
  match (operator, knownstep facts u, knownstep facts v) with
  | (_, Constant a, Constant b) -> Constant (operate operator a b)
  | (Plus, Constant 0, _) -> Alias v
  | (Plus, _, Constant 0) -> Alias u
  | (Minus, _, Constant 0) -> Alias u
  | (Times, Constant 1, _) -> Alias v
  | (Times, _, Constant 1) -> Alias u
  | (Times, Constant 0, _) -> Constant 0
  | (Times, _, Constant 0) -> Constant 0
  | (Minus, _, _) -> if u = v then Constant 0 else Arithmetic (Minus, u, v)
  | _ -> Arithmetic (operator, u, v)

let inlinable f inner = if weight inner > 6 then false else not (member f (free inner))

let rec simplify names facts subject = match subject with
  | Yield v -> Yield (renamed names v)
  | Define (v, step, rest) ->
          let actual u = renamed names u in
          let keep = function
            | Alias u -> simplify (insert names v u) facts rest
            | other -> Define (v, other, simplify names (insert facts v other) rest) in
          match step with
             | Constant _ -> keep step
             | Alias u -> keep (Alias (actual u))
             | Arithmetic (operator, a, b) ->
                 keep (foldarithmetic facts operator (actual a) (actual b))
             | Tuple parts -> keep (Tuple (List.map actual parts))
             | Field (i, u) ->
                 (match knownstep facts (actual u) with
                  | Tuple parts -> keep (Alias (nth parts i))
                  | _ -> keep (Field (i, actual u)))
             | Invoke (f, u) ->
                 (match knownstep facts (actual f) with
                  | Abstraction (x, inner) ->
                      if inlinable (actual f) inner
                      then simplify names facts
                                    (splice (refresh (insert Tip x (actual u)) inner) v rest)
                      else keep (Invoke (actual f, actual u))
                  | _ -> keep (Invoke (actual f, actual u)))
             | Abstraction (x, inner) -> keep (Abstraction (x, simplify names facts inner))
             | Branch (u, yes, no) ->
                 (match knownstep facts (actual u) with
                  | Constant 0 -> simplify names facts (splice no v rest)
                  | Constant _ -> simplify names facts (splice yes v rest)
                  | _ -> let first = simplify names facts yes in
                       keep (Branch (actual u, first, simplify names facts no)))

(* Drops the definitions that nothing uses. Gives the new term and its free variables. *)
let rec prune = function
  | Yield v -> (Yield v, [v])
  | Define (v, step, rest) ->
          let (after, used) = prune rest in
          if member v used
             then (let (kept, more) = prunestep step in
                  (Define (v, kept, after), without (union used more) [v]))
             else (after, used)
and prunestep = function
  | Abstraction (x, inner) ->
      let (kept, used) = prune inner in (Abstraction (x, kept), without used [x])
  | Branch (v, yes, no) ->
      let (a, first) = prune yes and (b, second) = prune no in
      (Branch (v, a, b), union [v] (union first second))
  | step -> (step, needs step)

let rec optimise passes t = match passes with
  | 0 -> t
  | passes ->
          let (better, _) = prune (simplify Tip Tip t) in
          if weight better = weight t then better else optimise (passes - 1) better

(* ---- Linear code, with closures made explicit ---- *)

type instruction =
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

type routine = Routine of int * instruction list

(* A closure is a block that holds a routine's address and then the variables that it captures. *)
let linearise program =
  let routines = ref [] in
  let rec term subject target code = match subject with
        | Yield v -> Move (target, v) :: code
        | Define (v, step, rest) -> term rest target (one v step code)
      and one v step code =
        match step with
        | Constant n -> Load (v, n) :: code
        | Alias u -> Move (v, u) :: code
        | Arithmetic (operator, a, b) -> Compute (operator, v, a, b) :: code
        | Tuple parts -> Allocate (v, parts) :: code
        | Field (i, u) -> Fetch (v, u, i) :: code
        | Invoke (f, u) -> Transfer (v, f, u) :: code
        | Abstraction (x, inner) ->
            let captured = without (needs step) [v] in
            let entry = fresh () in
            let pointer = fresh () in
            (emit entry v x captured inner;
                Allocate (v, pointer :: captured) :: Address (pointer, entry) :: code)
        | Branch (test, yes, no) ->
            let otherwise = fresh () in
            let finish = fresh () in
            let first = term yes v (Unless (test, otherwise) :: code) in
            Label finish :: term no v (Label otherwise :: Jump finish :: first)
      and emit entry self argument captured inner =
        let answer = fresh () in
        let places = zip captured (upto 1 (List.length captured)) in
        let opening =
              revfold (fun (v, i) code -> Fetch (v, self, i) :: code) places
                      [Enter (self, argument)] in
        let code = List.rev (Leave answer :: term inner answer opening) in
        routines := Routine (entry, code) :: !routines in
  let self = fresh () in
  let argument = fresh () in
  (emit 0 self argument [] program; !routines)

let reads = function
  | Move (_, v) -> [v]
  | Compute (_, _, u, v) -> union [u] [v]
  | Allocate (_, parts) -> setof parts
  | Fetch (_, v, _) -> [v]
  | Transfer (_, f, v) -> union [f] [v]
  | Leave v -> [v]
  | Unless (v, _) -> [v]
  | _ -> []

let writes = function
  | Load (v, _) -> [v]
  | Move (v, _) -> [v]
  | Compute (_, v, _, _) -> [v]
  | Allocate (v, _) -> [v]
  | Fetch (v, _, _) -> [v]
  | Address (v, _) -> [v]
  | Enter (u, v) -> union [u] [v]
  | Transfer (v, _, _) -> [v]
  | _ -> []

(* ---- Register allocation, by colouring ---- *)

(* Each instruction with the variables that are live after it. All jumps go forwards. *)
let liveness code =
  let rec backwards items live atlabels done_ = match items with
        | [] -> done_
        | i :: earlier ->
                let after =
                      match i with
                      | Jump target -> lookup atlabels target
                      | Unless (_, target) -> union live (lookup atlabels target)
                      | Leave _ -> []
                      | _ -> live in
                let marks = match i with Label l -> insert atlabels l after | _ -> atlabels in
                backwards earlier (union (reads i) (without after (writes i))) marks
                             ((i, after) :: done_) in
  backwards (List.rev code) [] Tip []

let interference annotated =
  let link graph v others = insert graph v (union others (lookupor graph v [])) in
  let clash v others graph =
        revfold (fun u g -> link g u [v]) others (link graph v others) in
  let consider (i, live) graph =
        let written = writes i in
        let rivals = union written live in
        revfold (fun v g -> clash v (without rivals [v]) g) written graph in
  revfold consider annotated Tip

let partners code =
  let note subject found = match subject with
    | Move (u, v) -> insert (insert found u v) v u
    | _ -> found in
  revfold note code Tip

let rec firstgap n items = match items with
  | [] -> n
  | taken :: rest -> if n < taken then n else firstgap (n + 1) rest

(* The busiest variables choose first, and take their partner's register where it is free. *)
let colour graph preferred =
  let choose (v, rivals) colours =
        let gather u set = match search colours u with Some c -> union [c] set | None -> set in
        let taken = revfold gather rivals [] in
        let register =
              match search colours (lookupor preferred v v) with
              | Some c -> if member c taken then firstgap 0 taken else c
              | None -> firstgap 0 taken in
        insert colours v register in
  revfold choose (sortby (fun (_, rivals) -> 0 - List.length rivals) (entries graph [])) Tip

let recolour r i =
  match i with
  | Load (v, n) -> Load (r v, n)
  | Move (u, v) -> Move (r u, r v)
  | Compute (operator, v, a, b) -> Compute (operator, r v, r a, r b)
  | Allocate (v, parts) -> Allocate (r v, List.map r parts)
  | Fetch (v, u, index) -> Fetch (r v, r u, index)
  | Address (v, entry) -> Address (r v, entry)
  | Enter (u, v) -> Enter (r u, r v)
  | Transfer (v, f, u) -> Transfer (r v, r f, r u)
  | Leave v -> Leave (r v)
  | Unless (v, target) -> Unless (r v, target)
  | _ -> i

let rec peephole = function
  | Move (u, v) :: Leave w :: rest ->
          if u = w then Leave v :: peephole rest else Leave w :: peephole rest
  | Move (u, v) :: rest ->
          if u = v then peephole rest else Move (u, v) :: peephole rest
  | Jump a :: Label b :: rest ->
          if a = b then Label b :: peephole rest else Jump a :: Label b :: peephole rest
  | i :: rest -> i :: peephole rest
  | [] -> []

let registers (Routine (entry, code)) =
  let colours = colour (interference (liveness code)) (partners code) in
  Routine (entry, peephole (List.map (recolour (fun v -> lookup colours v)) code))

(* ---- Assembling ---- *)

let operators = [Plus; Minus; Times; Below; Equals]

let opcode = function
  | Plus -> 10
  | Minus -> 11
  | Times -> 12
  | Below -> 13
  | Equals -> 14

let framesize code = 1 + revfold (fun i top -> revfold max (writes i) top) code 0

let encode frame place i =
  match i with
  | Load (v, n) -> [0; v; n]
  | Address (v, entry) -> [0; v; place entry]
  | Move (u, v) -> [1; u; v]
  | Allocate (v, parts) -> 2 :: v :: List.length parts :: parts
  | Fetch (v, u, index) -> [3; v; u; index]
  | Enter (u, v) -> [4; frame; u; v]
  | Transfer (v, f, u) -> [5; v; f; u]
  | Leave v -> [6; v]
  | Jump target -> [7; place target]
  | Unless (v, target) -> [8; v; place target]
  | Compute (operator, v, a, b) -> [opcode operator; v; a; b]
  | Label _ -> []

let locate routines =
  let here = ref 0 and places = ref Tip in
  let record l = places := insert !places l !here in
  let advance = function
    | Label l -> record l
    | i -> here := !here + List.length (encode 0 (fun l -> l) i) in
  (each (fun (Routine (entry, code)) -> (record entry; each advance code)) routines; !places)

let assemble routines =
  let places = locate routines in
  let place l = lookup places l in
  let words (Routine (_, code)) =
        let frame = framesize code in flatten (List.map (fun i -> encode frame place i) code) in
  flatten (List.map words routines)

(* ---- Compressing, by Huffman's method, with a leftist heap ---- *)

type 'a heap = Hollow | Ranked of int * int * 'a * 'a heap * 'a heap

let rank = function | Hollow -> 0 | Ranked (r, _, _, _, _) -> r

let heapnode key x a b =
  if rank a >= rank b then Ranked (rank b + 1, key, x, a, b) else Ranked (rank a + 1, key, x, b, a)

let rec meld a b =
  match (a, b) with
  | (Hollow, _) -> b
  | (_, Hollow) -> a
  | (Ranked (_, j, x, l, r), Ranked (_, k, y, m, s)) ->
      if j <= k then heapnode j x l (meld r b) else heapnode k y m (meld a s)

let push heap key x = meld (Ranked (1, key, x, Hollow, Hollow)) heap

type coding = Symbol of int | Split of coding * coding

let frequencies words =
  entries (revfold (fun w counts -> insert counts w (1 + lookupor counts w 0)) words Tip) []

let rec combine = function
  | Hollow -> raise (Failure "no symbols")
  | Ranked (_, j, x, l, r) ->
          match meld l r with
          | Hollow -> x
          | Ranked (_, k, y, m, s) -> combine (push (meld m s) (j + k) (Split (x, y)))

let codingfor words =
  combine (revfold (fun (w, count) heap -> push heap count (Symbol w)) (frequencies words) Hollow)

let rec codebook subject path book = match subject with
  | Symbol w -> insert book w (List.rev path)
  | Split (zero, one) ->
          codebook zero (false :: path) (codebook one (true :: path) book)

let compress coding words =
  let book = codebook coding [] Tip in flatten (List.map (fun w -> lookup book w) words)

let expand coding bits =
  let rec walk subject items words = match subject, items with
        | Symbol w, rest -> walk coding rest (w :: words)
        | Split (zero, one), bit :: rest ->
                walk (if bit then one else zero) rest words
        | _, [] -> List.rev words in
  walk coding bits []

(* ---- The machine ---- *)

type datum = Small of int | Block of datum array

let smallof = function | Small n -> n | _ -> raise (Failure "not small")
let blockof = function | Block items -> items | _ -> raise (Failure "not a block")

let execute words =
  let code = Array.of_list words and steps = ref 0 in
  let rec start pc closure argument =
        let frame = Array.make code.(pc + 1) (Small 0) in
        (frame.(code.(pc + 2)) <- closure;
            frame.(code.(pc + 3)) <- argument;
            run frame (pc + 4))
      and run frame pc =
        let operand i = code.(pc + i) in
        let register i = frame.(operand i) in
        let finish width x = (frame.(operand 1) <- x; run frame (pc + width)) in
        (steps := !steps + 1;
            match code.(pc) with
            | 0 -> finish 3 (Small (operand 2))
            | 1 -> finish 3 (register 2)
            | 2 -> finish (3 + operand 2)
                        (Block (Array.of_list (List.map register (upto 3 (2 + operand 2)))))
            | 3 -> finish 4 (blockof (register 2)).(operand 3)
            | 5 -> finish 4 (start (smallof ((blockof (register 2)).(0))) (register 2) (register 3))
            | 6 -> register 1
            | 7 -> run frame (operand 1)
            | 8 -> run frame (if smallof (register 1) = 0 then operand 2 else pc + 3)
            | other ->
                finish 4 (Small (operate (nth operators (other - 10))
                                        (smallof (register 2)) (smallof (register 3))))) in
  let answer = smallof (start 0 (Small 0) (Small 0)) in
  (answer, !steps)

(* ---- Checking the code before it runs ---- *)

(* Every register is written on all paths before it is read, and every jump has its label. *)
let verify (Routine (_, code)) =
  let common a b = without a (without a b) in
  let arrive waiting target ready =
        insert waiting target (common ready (lookupor waiting target ready)) in
  let rec check items subject waiting = match items, subject with
        | [], _ -> ()
        | i :: rest, None ->
                (match i with
                 | Label l -> check rest (search waiting l) waiting
                 | _ -> check rest None waiting)
        | i :: rest, Some ready ->
                if not (null (without (reads i) ready)) then raise (Failure "register read before it is set")
                else (match i with
                      | Label l ->
                          check rest (Some (common ready (lookupor waiting l ready))) waiting
                      | Jump target -> check rest None (arrive waiting target ready)
                      | Unless (_, target) -> check rest (Some ready) (arrive waiting target ready)
                      | Leave _ -> check rest None waiting
                      | _ -> check rest (Some (union (writes i) ready)) waiting) in
  check code (Some []) Tip

(* ---- A listing for people ---- *)

let rec separated between items = match items with
  | [] -> ""
  | [last] -> last
  | s :: rest -> s ^ between ^ separated between rest

let reg v = "r" ^ string_of_int v and place l = "L" ^ string_of_int l
let line mnemonic operands =
  "    " ^ mnemonic ^ spaces (9 - String.length mnemonic) ^ separated ", " operands ^ "\n"

let describe i =
  match i with
  | Load (v, n) -> line "load" [reg v; string_of_int n]
  | Move (u, v) -> line "move" [reg u; reg v]
  | Compute (operator, v, a, b) -> line "compute" [reg v; reg a ^ spelling operator ^ reg b]
  | Allocate (v, parts) -> line "allocate" (List.map reg (v :: parts))
  | Fetch (v, u, index) -> line "fetch" [reg v; string_of_int index ^ "(" ^ reg u ^ ")"]
  | Address (v, entry) -> line "address" [reg v; place entry]
  | Enter (u, v) -> line "enter" [reg u; reg v]
  | Transfer (v, f, u) -> line "transfer" [reg v; reg f; reg u]
  | Leave v -> line "leave" [reg v]
  | Label l -> place l ^ ":\n"
  | Jump target -> line "jump" [place target]
  | Unless (v, target) -> line "unless" [reg v; place target]

let listing routines =
  String.concat "" (List.map (fun (Routine (entry, code)) -> String.concat "" (List.map describe (Label entry :: code))) routines)

let checksum text =
  let add c (low, high) = ((low + c) mod 65521, (high + low + c) mod 65521) in
  let (low, high) = revfold add (explodeascii text) (1, 0) in
  (low + high) mod 65521

(* ---- Common subexpressions ---- *)

let samestep subject second = match subject, second with
  | Constant a, Constant b -> a = b
  | Arithmetic (p, a, b), Arithmetic (q, c, d) -> opcode p = opcode q && a = c && b = d
  | Field (i, u), Field (j, v) -> i = j && u = v
  | Invoke (f, u), Invoke (g, v) -> f = g && u = v
  | _, _ -> false

let stephash = function
  | Constant n -> n
  | Arithmetic (operator, a, b) -> opcode operator + 31 * a + 977 * b
  | Field (i, v) -> i + 2 * v
  | Invoke (f, v) -> 131 * f + v
  | _ -> 0

let rec earlier step items = match items with
  | [] -> raise (Failure "new")
  | (other, v) :: rest ->
          if samestep step other then v else earlier step rest

(* A function starts afresh, so that sharing never makes its closure larger. *)
let rec share seen subject = match subject with
  | Yield v -> Yield v
  | Define (v, Abstraction (x, inner), rest) ->
          Define (v, Abstraction (x, share Tip inner), share seen rest)
  | Define (v, Branch (test, yes, no), rest) ->
          Define (v, Branch (test, share seen yes, share seen no), share seen rest)
  | Define (v, step, rest) ->
          let key = stephash step in
          let bucket = lookupor seen key [] in
          let found = try Some (earlier step bucket) with Failure _ -> None in
          match found with
             | Some u -> Define (v, Alias u, share seen rest)
             | None -> Define (v, step, share (insert seen key ((step, v) :: bucket)) rest)

(* ---- Warnings about the source ---- *)

let rec mentions (x : string) e =
  match e with
  | Number _ -> false
  | Truth _ -> false
  | Name y -> x = y
  | Binary (_, a, b) -> mentionsany x [a; b]
  | Choice (test, yes, no) -> mentionsany x [test; yes; no]
  | Lambda (y, inner) -> if x = y then false else mentions x inner
  | Call (f, a) -> mentionsany x [f; a]
  | Bind (y, value, rest) -> mentionsany x [value; Lambda (y, rest)]
  | Recursive (f, y, value, rest) -> mentionsany x [Lambda (f, Lambda (y, value)); Lambda (f, rest)]
  | Pair (a, b) -> mentionsany x [a; b]
  | Part (_, a) -> mentions x a
and mentionsany x items = exists (fun e -> mentions x e) items

let unused x scope found =
  if mentions x scope then found else (x ^ " is never used") :: found

let rec warnings e found =
  match e with
  | Binary (_, a, b) -> warnings a (warnings b found)
  | Choice (Truth _, yes, no) -> "the test is constant" :: warnings yes (warnings no found)
  | Choice (test, yes, no) -> warnings test (warnings yes (warnings no found))
  | Lambda (x, inner) -> unused x inner (warnings inner found)
  | Call (f, a) -> warnings f (warnings a found)
  | Bind (x, value, rest) -> unused x rest (warnings value (warnings rest found))
  | Recursive (f, _, value, rest) -> unused f rest (warnings value (warnings rest found))
  | Pair (a, b) -> warnings a (warnings b found)
  | Part (_, a) -> warnings a found
  | _ -> found

(* ---- All together ---- *)

let characters = ref 0 and complaints = ref 0 and instructions = ref 0
let bitcount = ref 0 and executed = ref 0 and digest = ref 0
let count tally n = tally := !tally + n

let source k =
  (seed := k;
   counter := 0;
   let program = makeprogram 5 ["start"] ["id"] in
   prelude ^ "let start = gcd (" ^ string_of_int (k + 40) ^ ", 900) in\n"
      ^ layout 72 (show 0 program))

let translate e =
  let simple = optimise 2 (normalterm [] e) in
  let shared = optimise 1 (share Tip simple) in
  let routines = List.map registers (linearise shared) in
  (each verify routines; routines)

let process k =
  let text = source k in
  let e = read text in
  let () = unify Natural (infer [] 0 e) in
  let routines = translate e in
  let words = assemble routines in
  let coding = codingfor words in
  let bits = compress coding words in
  let (answer, steps) = execute (expand coding bits) in
  if answer <> scalarof (evaluate [] e) then raise (Failure "the compiled program is wrong")
     else (count characters (String.length text);
           count complaints (List.length (warnings e []));
           count instructions (total (fun (Routine (_, code)) -> List.length code) routines);
           count bitcount (List.length bits);
           count executed steps;
           digest := (!digest * 31 + answer + checksum (listing routines)) mod 1000003)

let report what tally = print_string (what ^ ": " ^ string_of_int (!tally) ^ "\n")

let () = each process (upto 1 1000)
let () = report "characters" characters
let () = report "warnings" complaints
let () = report "instructions" instructions
let () = report "bits" bitcount
let () = report "steps" executed
let () = report "digest" digest
