use "facts.sml";
use "sequence_facts.sml";
structure Check : ARRAY = Array
structure A = struct open Array Integers type array = int array type vector = int vector end
structure Facts = ArrayFacts (structure A = A open Integers)
val reals = Array.array (1, 0.5)
val copy = Array.vector reals;
facts "sequence" Facts.truths; (* expect: sequence ok *)
facts "any type" (* expect: any type ok *)
  [reals = reals, Array.vector (Array.fromList ["a"]) = vector ["a"],
   (Array.update (reals, 0, 2.0); Vector.sub (copy, 0) < 1.0)];
