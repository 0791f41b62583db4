{ A large live heap that only grows: keeps every version of a persistent array, then reads them. }
type rec 'a sequence == leaf | branch of 'a # 'a sequence # 'a sequence;

{ Item 1 is at the root; the even items are on the left and the odd ones on the right. }
val rec get(leaf, i) == escape "get" |
        get(branch(x, even, odd), i) ==
          if i = 1 then x else if i mod 2 = 0 then get(even, i div 2) else get(odd, i div 2);

val rec set(leaf, i, x) == branch(x, leaf, leaf) |
        set(branch(y, even, odd), i, x) ==
          if i = 1 then branch(x, even, odd)
          else if i mod 2 = 0 then branch(y, set(even, i div 2, x), odd)
          else branch(y, even, set(odd, i div 2, x));

val accounts == 50000;
val rec opening(i, ledger) == if i > accounts then ledger else opening(i + 1, set(ledger, i, 100));

val transfer(ledger, payer, payee) ==
  let val amount == get(ledger, payer) div 3;
      val debited == set(ledger, payer, get(ledger, payer) - amount)
  in set(debited, payee, get(debited, payee) + amount) end;

val rec trade(n, seed, ledger, versions) ==
  if n = 0 then versions
  else let val next == (seed * 1741 + 2731) mod 129600
       in trade(n - 1, next, transfer(ledger, 1 + seed mod accounts, 1 + (next + n) mod accounts),
                ledger :: versions)
       end;

val versions == trade(125000, 1, opening(1, leaf), nil);
val audit(ledger, h) == (h * 31 + get(ledger, 1 + h mod accounts)) mod 1000003;

output(terminal, stringofint(revfold audit versions 1) ^ "\L");
