(* A large live heap that only grows: keeps every version of a persistent array, then reads them. *)
fun revfold f l z = foldl f z l

datatype 'a sequence = Leaf | Branch of 'a * 'a sequence * 'a sequence

(* Item 1 is at the root; the even items are on the left and the odd ones on the right. *)
fun get (Leaf, i) = raise Fail "get"
  | get (Branch (x, even, odd), i) =
          if i = 1 then x else if i mod 2 = 0 then get (even, i div 2) else get (odd, i div 2)

fun set (Leaf, i, x) = Branch (x, Leaf, Leaf)
  | set (Branch (y, even, odd), i, x) =
          if i = 1 then Branch (x, even, odd)
          else if i mod 2 = 0 then Branch (y, set (even, i div 2, x), odd)
          else Branch (y, even, set (odd, i div 2, x))

val accounts = 50000
fun opening (i, ledger) = if i > accounts then ledger else opening (i + 1, set (ledger, i, 100))

fun transfer (ledger, payer, payee) =
  let val amount = get (ledger, payer) div 3
      val debited = set (ledger, payer, get (ledger, payer) - amount)
  in set (debited, payee, get (debited, payee) + amount) end

fun trade (n, seed, ledger, versions) =
  if n = 0 then versions
  else let val next = (seed * 1741 + 2731) mod 129600
       in trade (n - 1, next, transfer (ledger, 1 + seed mod accounts, 1 + (next + n) mod accounts),
                ledger :: versions)
       end

val versions = trade (125000, 1, opening (1, Leaf), nil)
fun audit (ledger, h) = (h * 31 + get (ledger, 1 + h mod accounts)) mod 1000003

val () = print (Int.toString (revfold audit versions 1) ^ "\n")
