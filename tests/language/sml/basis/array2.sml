use "facts.sml";
use "sequence_facts.sml";
structure Check : ARRAY2 = Array2
structure A = struct
  open Array2 Integers
  type array = int array
  type vector = int vector
  type region = int region
end
structure Facts = Array2Facts (structure A = A fun toList v = Vector.foldr op :: [] v open Integers)
val reals = Array2.array (1, 1, 0.5);
facts "grid" Facts.truths; (* expect: grid ok *)
facts "equality" [reals = reals, reals <> Array2.array (1, 1, 0.5)]; (* expect: equality ok *)
