(* An interpreter: a branchy match on a datatype, and closures whose callee keeps changing. *)
datatype term = Num of int | Var of int | Lam of term | App of term * term | Fix of term
               | Add of term * term | Less of term * term | Cond of term * term * term
datatype value = Number of int | Closure of (value -> value)

fun nth (x :: rest, i) = if i = 0 then x else nth (rest, i-1) | nth (nil, i) = raise Fail "nth"
fun asint (Number n) = n | asint _ = raise Fail "asint"
fun apply (Closure f, v) = f v | apply _ = raise Fail "apply"

fun eval env t =
  case t of
    Num n => Number n
  | Var i => nth (env, i)
  | Lam b => Closure (fn v => eval (v :: env) b)
  | App (f, a) => apply (eval env f, eval env a)
  | Fix b => let fun self v = eval (v :: Closure self :: env) b in Closure self end
  | Add (a, b) => Number (asint (eval env a) + asint (eval env b))
  | Less (a, b) => Number (if asint (eval env a) < asint (eval env b) then 1 else 0)
  | Cond (c, a, b) => if asint (eval env c) <> 0 then eval env a else eval env b

fun down k = App (Var 1, Add (Var 0, Num (0 - k)))
val fib = Fix (Cond (Less (Var 0, Num 2), Num 1, Add (down 1, down 2)))

val () = print (Int.toString (asint (eval nil (App (fib, Num 33)))) ^ "\n")
