(* The standard signatures with the members that were proposed later, and that SML/NJ has.
   The checker knows this file's name: `open` lets no value that is specified here hide another. *)

signature OPTION_2015 = sig
  include OPTION
  val isNone : 'a option -> bool
  val fold : ('a * 'b -> 'b) -> 'b -> 'a option -> 'b
end

signature LIST_2015 = sig
  include LIST
  val unfoldl : ('b -> ('a * 'b) option) -> 'b -> 'a list
  val unfoldr : ('b -> ('a * 'b) option) -> 'b -> 'a list
  val reduce : ('a * 'a -> 'a) -> 'a -> 'a list -> 'a
  val appi : (int * 'a -> unit) -> 'a list -> unit
  val mapi : (int * 'a -> 'b) -> 'a list -> 'b list
  val mapPartiali : (int * 'a -> 'b option) -> 'a list -> 'b list
  val foldli : (int * 'a * 'b -> 'b) -> 'b -> 'a list -> 'b
  val foldri : (int * 'a * 'b -> 'b) -> 'b -> 'a list -> 'b
  val findi : (int * 'a -> bool) -> 'a list -> (int * 'a) option
  val revMap : ('a -> 'b) -> 'a list -> 'b list
  val revMapi : (int * 'a -> 'b) -> 'a list -> 'b list
  val revMapPartial : ('a -> 'b option) -> 'a list -> 'b list
  val revMapPartiali : (int * 'a -> 'b option) -> 'a list -> 'b list
  val concatMap : ('a -> 'b list) -> 'a list -> 'b list
  val concatMapi : (int * 'a -> 'b list) -> 'a list -> 'b list
  val foldMapl : ('b * 'c -> 'c) -> ('a -> 'b) -> 'c -> 'a list -> 'c
  val foldMapr : ('b * 'c -> 'c) -> ('a -> 'b) -> 'c -> 'a list -> 'c
  val splitAt : 'a list * int -> 'a list * 'a list
  val update : 'a list * int * 'a -> 'a list
  val sub : 'a list * int -> 'a
end

signature LIST_PAIR_2015 = sig
  include LIST_PAIR
  val appi : (int * 'a * 'b -> unit) -> 'a list * 'b list -> unit
  val appiEq : (int * 'a * 'b -> unit) -> 'a list * 'b list -> unit
  val mapi : (int * 'a * 'b -> 'c) -> 'a list * 'b list -> 'c list
  val mapiEq : (int * 'a * 'b -> 'c) -> 'a list * 'b list -> 'c list
  val mapPartial : ('a * 'b -> 'c option) -> 'a list * 'b list -> 'c list
  val mapPartialEq : ('a * 'b -> 'c option) -> 'a list * 'b list -> 'c list
  val mapPartiali : (int * 'a * 'b -> 'c option) -> 'a list * 'b list -> 'c list
  val mapPartialiEq : (int * 'a * 'b -> 'c option) -> 'a list * 'b list -> 'c list
  val foldli : (int * 'a * 'b * 'c -> 'c) -> 'c -> 'a list * 'b list -> 'c
  val foldliEq : (int * 'a * 'b * 'c -> 'c) -> 'c -> 'a list * 'b list -> 'c
  val foldri : (int * 'a * 'b * 'c -> 'c) -> 'c -> 'a list * 'b list -> 'c
  val foldriEq : (int * 'a * 'b * 'c -> 'c) -> 'c -> 'a list * 'b list -> 'c
end

signature STRING_2015 = sig
  include STRING
  val rev : string -> string
  val implodeRev : char list -> string
  val concatWithMap : string -> ('a -> string) -> 'a list -> string
end

signature VECTOR_2015 = sig
  include VECTOR
  val toList : 'a vector -> 'a list
  val append : 'a vector * 'a -> 'a vector
  val prepend : 'a * 'a vector -> 'a vector
end

signature MONO_VECTOR_2015 = sig
  include MONO_VECTOR
  val toList : vector -> elem list
  val append : vector * elem -> vector
  val prepend : elem * vector -> vector
end

signature ARRAY_2015 = sig
  include ARRAY
  val toList : 'a array -> 'a list
  val fromVector : 'a vector -> 'a array
  val toVector : 'a array -> 'a vector
end

signature MONO_ARRAY_2015 = sig
  include MONO_ARRAY
  val toList : array -> elem list
  val fromVector : vector -> array
  val toVector : array -> vector
end

signature VECTOR_SLICE_2018 = sig
  include VECTOR_SLICE
  val triml : int -> 'a slice -> 'a slice
  val trimr : int -> 'a slice -> 'a slice
  val splitAt : 'a slice * int -> 'a slice * 'a slice
  val getVec : 'a slice * int -> ('a vector * 'a slice) option
end

signature MONO_VECTOR_SLICE_2018 = sig
  include MONO_VECTOR_SLICE
  val triml : int -> slice -> slice
  val trimr : int -> slice -> slice
  val splitAt : slice * int -> slice * slice
  val getVec : slice * int -> (vector * slice) option
end

signature ARRAY_SLICE_2018 = sig
  include ARRAY_SLICE
  val triml : int -> 'a slice -> 'a slice
  val trimr : int -> 'a slice -> 'a slice
  val splitAt : 'a slice * int -> 'a slice * 'a slice
  val getVec : 'a slice * int -> ('a vector * 'a slice) option
end

signature MONO_ARRAY_SLICE_2018 = sig
  include MONO_ARRAY_SLICE
  val triml : int -> slice -> slice
  val trimr : int -> slice -> slice
  val splitAt : slice * int -> slice * slice
  val getVec : slice * int -> (vector * slice) option
end
