(* Symbolic rewriting: normalises terms by rules, where a failed match is an exception. *)
type term = Var of int | Apply of string * term list
type rule = Rule of term * term

let rec lookup (v : int) items = match items with
  | [] -> raise (Failure "unbound")
  | (w, t) :: rest -> if v = w then t else lookup v rest

let rec matching subject t bound = match subject, t with
  | Var v, t -> (v, t) :: bound
  | Apply (f, ps), Apply (g, ts) ->
          if f = g then matchall ps ts bound else raise (Failure "mismatch")
  | _, _ -> raise (Failure "mismatch")
and matchall items others bound = match items, others with
  | p :: ps, t :: ts -> matchall ps ts (matching p t bound)
  | _, _ -> bound

(* Builds an instance of a pattern from normal parts, and rewrites it from the inside out. *)
let rec instance rules bound pattern =
  match pattern with
  | Var v -> lookup v bound
  | Apply (f, parts) -> reduce rules rules (Apply (f, List.map (instance rules bound) parts))
and reduce rules untried t =
  match untried with
  | [] -> t
  | Rule (left, right) :: rest ->
      (match (try [matching left t []] with Failure _ -> []) with
       | bound :: _ -> instance rules bound right
       | [] -> reduce rules rest t)

let zero = Apply ("0", []) and none = Apply ("nil", [])
let x = Var 1 and y = Var 2 and z = Var 3
let s a = Apply ("s", [a]) and fact a = Apply ("fact", [a]) and upto a = Apply ("upto", [a])
let plus a b = Apply ("+", [a; b]) and times a b = Apply ("*", [a; b])
let cons a b = Apply ("cons", [a; b]) and append a b = Apply ("append", [a; b])
let reverse a = Apply ("reverse", [a]) and sum a = Apply ("sum", [a])

let rules =
  [Rule (plus zero y, y);
   Rule (plus (s x) y, s (plus x y));
   Rule (times zero y, zero);
   Rule (times (s x) y, plus y (times x y));
   Rule (fact zero, s zero);
   Rule (fact (s x), times (s x) (fact x));
   Rule (append none z, z);
   Rule (append (cons x y) z, cons x (append y z));
   Rule (reverse none, none);
   Rule (reverse (cons x y), append (reverse y) (cons x none));
   Rule (upto zero, none);
   Rule (upto (s x), cons (s x) (upto x));
   Rule (sum none, zero);
   Rule (sum (cons x y), plus x (sum y))]

let rec numeral n = if n = 0 then zero else s (numeral (n - 1))
let rec value = function | Apply (_, [a]) -> 1 + value a | _ -> 0
let evaluate t = value (instance rules [] t)

let rec rounds k total =
  if k = 0 then total
  else rounds (k - 1) (total + evaluate (fact (numeral (4 + k mod 3)))
                           + evaluate (sum (reverse (upto (numeral (20 + k mod 30))))))

let () = print_string (string_of_int (rounds 900 0) ^ "\n")
