(* A large live heap that only grows: keeps every version of a persistent array, then reads them. *)
external ( > ) : int -> int -> bool = "%greaterthan"
let rec revfold f l z = match l with [] -> z | x :: rest -> revfold f rest (f x z)

type 'a sequence = Leaf | Branch of 'a * 'a sequence * 'a sequence

(* Item 1 is at the root; the even items are on the left and the odd ones on the right. *)
let rec get subject i = match subject with
  | Leaf -> raise (Failure "get")
  | Branch (x, even, odd) ->
          if i = 1 then x else if i mod 2 = 0 then get even (i / 2) else get odd (i / 2)

let rec set subject i x = match subject with
  | Leaf -> Branch (x, Leaf, Leaf)
  | Branch (y, even, odd) ->
          if i = 1 then Branch (x, even, odd)
          else if i mod 2 = 0 then Branch (y, set even (i / 2) x, odd)
          else Branch (y, even, set odd (i / 2) x)

let accounts = 50000
let rec opening i ledger = if i > accounts then ledger else opening (i + 1) (set ledger i 100)

let transfer ledger payer payee =
  let amount = get ledger payer / 3 in
  let debited = set ledger payer (get ledger payer - amount) in
  set debited payee (get debited payee + amount)

let rec trade n seed ledger versions =
  if n = 0 then versions
  else let next = (seed * 1741 + 2731) mod 129600 in
       trade (n - 1) next (transfer ledger (1 + seed mod accounts) (1 + (next + n) mod accounts))
                (ledger :: versions)

let versions = trade 125000 1 (opening 1 Leaf) []
let audit ledger h = (h * 31 + get ledger (1 + h mod accounts)) mod 1000003

let () = print_string (string_of_int (revfold audit versions 1) ^ "\n")
