{ A module runs once, and its types and values are the same along every path. }
val say s == output (terminal, s ^ "\L");
module Base body
  abstype token == token of int with val wrap n == token n and unwrap (token n) == n end;
  type rec shape == dot | line of int # int | group of token # shape list;
  val count == (output (terminal, "loading Base\L"); ref 0)
end;
module Left includes Base body val make n == group (wrap n, [line (n, 2); dot]) and left == count end;
module Right body
  export abstype token type shape val measure right from
    import Base;
    val rec measure dot == 1 | measure (line (a, b)) == a * b
          | measure (group (t, parts)) == fold (fun (s, sum). measure s + sum) parts (unwrap t);
    val right == count
  end
end;
module Both includes Left Right body end;
say "compiled";                     { expect: compiled }
import Both;                        { expect: loading Base }
say (stringofint (measure (make 5)));   { expect: 16 }
left := 7;
say (stringofint (!right));         { expect: 7 }
import Base;
import Base;
say (stringofint (!count + measure (group (wrap 10, nil))));    { expect: 17 }
say (if left = right then "same" else "different");             { expect: same }
