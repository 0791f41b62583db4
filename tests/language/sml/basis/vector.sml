use "facts.sml";
use "sequence_facts.sml";
structure Check : VECTOR = Vector
structure V = struct open Vector Integers type vector = int vector end
structure Facts = VectorFacts (structure V = V open Integers);
facts "sequence" Facts.truths; (* expect: sequence ok *)
facts "any type" (* expect: any type ok *)
  [Vector.map Int.toString (vector [1, 2]) = vector ["1", "2"], vector [1] <> vector [1, 1],
   Vector.tabulate (0, ~) = vector [], Vector.concat [vector [1], vector [2]] = vector [1, 2],
   Vector.update (vector [1], 0, 2) = vector [2]];
