(* Each application of a functor means what the functor meant where it was declared. *)
fun show n = print (Int.toString n ^ "\n")

(* Only the argument of t says what z is, and the actual t drops its argument. *)
functor Double (type 'a t val tag : real t val get : 'a t -> 'a -> 'a) =
  struct fun double x = let val z = get tag x in z + z end end
structure D = Double (type 'a t = int val tag = 1 fun get _ x = x)
val () = show (floor (D.double 1.5))  (* expect: 3 *)

functor Select (type 'a t val tag : {a : int, b : int} t val get : 'a t -> 'a -> 'a
                datatype d = None | Pair of int t * int) =
  struct
    datatype e = datatype d
    fun second r = #b (get tag r)
    fun weigh None = 0 | weigh (Pair (_, n)) = n
  end
structure S =
  Select (type 'a t = string val tag = "" fun get _ x = x datatype d = Pair of string * int | None)
val () = show (S.second {a = 1, b = 2} + S.weigh (S.Pair ("s", 40)))  (* expect: 42 *)

(* The constructors of an abstype get out by replication. *)
functor Leak () = struct abstype t = A | B of int with datatype u = datatype t end end
structure L = Leak ()
val () = show (case L.B 5 of L.A => 0 | L.B n => n)  (* expect: 5 *)

(* Later fixities and constructors do not reach the body. *)
infix 5 --
fun a -- b = a - b
functor Old () = struct fun same x = x val n = same 5 -- 2 -- 1 end
nonfix --
infix same
datatype late = x
structure O = Old ()
val () = show O.n  (* expect: 2 *)
