(* The two ways in which vectors and arrays hold their elements: as values, or packed as bytes.

   The types here say nothing of what a sequence holds, or whether it is a vector or an array. So
   one piece of code serves all the structures of a kind, abstract as their types are to each other,
   and each must be ascribed a signature before a program sees it. *)

signature STORAGE = sig
  type 'e vector
  type 'e array

  val maxLen : int
  val length : 's -> int
  val sub : 's * int -> 'e
  val update : 'a * int * 'e -> unit
  val array : int * 'e -> 'a
  val arrayFromList : 'e list -> 'a
  val vectorFromList : 'e list -> 'v
  (* These three take a sequence, a start and a count. *)
  val extractArray : 's * int * int -> 'a
  val extractVector : 's * int * int -> 'v
  val copy : 's * int * int * 'a * int -> unit
  (* The array must not be used again. *)
  val freeze : 'a -> 'v
end

structure Boxed = struct
  type 'e vector = 'e vector
  type 'e array = 'e array

  val maxLength : unit -> int = primitive "array_max_length"
  val maxLen = maxLength ()
  val length : 's -> int = primitive "Length"
  val sub : 's * int -> 'e = primitive "ElementGet"
  val update : 'a * int * 'e -> unit = primitive "ElementSet"
  val array : int * 'e -> 'a = primitive "array_new"
  val arrayFromList : 'e list -> 'a = primitive "array_from_list"
  val vectorFromList : 'e list -> 'v = primitive "vector_from_list"
  val extractArray : 's * int * int -> 'a = primitive "array_extract"
  val extractVector : 's * int * int -> 'v = primitive "vector_extract"
  val copy : 's * int * int * 'a * int -> unit = primitive "array_copy"
  val freeze : 'a -> 'v = primitive "array_freeze"
end

structure Packed = struct
  type 'e vector = string
  type 'e array = bytes

  val maxLength : unit -> int = primitive "bytes_max_length"
  val maxLen = maxLength ()
  val length : 's -> int = primitive "Length"
  val sub : 's * int -> 'e = primitive "ByteGet"
  val update : 'a * int * 'e -> unit = primitive "ByteSet"
  val array : int * 'e -> 'a = primitive "bytes_new"
  val vectorFromList : 'e list -> 'v = primitive "implode_ascii"
  val extractArray : 's * int * int -> 'a = primitive "bytes_extract"
  val extractVector : 's * int * int -> 'v = primitive "string_extract"
  val copy : 's * int * int * 'a * int -> unit = primitive "bytes_copy"
  val freeze : 'a -> 'v = primitive "bytes_freeze"

  fun arrayFromList list =
    let val packed : string = vectorFromList list
    in extractArray (packed, 0, length packed) end
end

structure Bounds = struct
  (* The size of the part from `start` that has `count` elements, or else all the rest. No sum is
     formed, so that a wild argument gives Subscript and never Overflow. *)
  fun partSize (length, start, count) =
    if start < 0 orelse start > length then raise Subscript
    else
      case count of
        NONE => length - start
      | SOME count => if count < 0 orelse count > length - start then raise Subscript else count
end
