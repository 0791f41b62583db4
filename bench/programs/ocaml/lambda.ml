(* An interpreter: a branchy match on a datatype, and closures whose callee keeps changing. *)
external ( < ) : int -> int -> bool = "%lessthan"

type term = Num of int | Var of int | Lam of term | App of term * term | Fix of term
               | Add of term * term | Less of term * term | Cond of term * term * term
type value = Number of int | Closure of (value -> value)

let rec nth items i = match items with | x :: rest -> if i = 0 then x else nth rest (i-1) | [] -> raise (Failure "nth")
let asint = function | Number n -> n | _ -> raise (Failure "asint")
let apply subject v = match subject with | Closure f -> f v | _ -> raise (Failure "apply")

let rec eval env t =
  match t with
  | Num n -> Number n
  | Var i -> nth env i
  | Lam b -> Closure (fun v -> eval (v :: env) b)
  | App (f, a) -> apply (eval env f) (eval env a)
  | Fix b -> let rec self v = eval (v :: Closure self :: env) b in Closure self
  | Add (a, b) -> Number (asint (eval env a) + asint (eval env b))
  | Less (a, b) -> Number (if asint (eval env a) < asint (eval env b) then 1 else 0)
  | Cond (c, a, b) -> if asint (eval env c) <> 0 then eval env a else eval env b

let down k = App (Var 1, Add (Var 0, Num (0 - k)))
let fib = Fix (Cond (Less (Var 0, Num 2), Num 1, Add (down 1, down 2)))

let () = print_string (string_of_int (asint (eval [] (App (fib, Num 33)))) ^ "\n")
