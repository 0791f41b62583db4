(* The machine's side of Foreign: see fam/prims/foreign.h. *)

(* The primitives raise this by name, and keep the reason. *)
exception foreign

structure ForeignCalls = struct
  (* A value whose type only its letter tells. *)
  datatype untyped = Untyped
  datatype binding = Binding
  datatype buffer = Buffer

  val erase : 'a -> untyped = primitive "identity"
  val recover : untyped -> 'a = primitive "identity"
  val recoverInt : untyped -> int = primitive "Narrow 63"
  val problem : unit -> string = primitive "foreign_problem"
  val bind : string * string * string -> binding = primitive "foreign_bind"
  val call : binding * untyped list -> untyped = primitive "foreign_call"
  val peek : string * intinf -> untyped = primitive "foreign_peek"
  val poke : string * intinf * untyped -> unit = primitive "foreign_poke"
  val size : string -> int = primitive "foreign_size"
  val stringAt : intinf -> string = primitive "foreign_string"
  val bytesAt : intinf * int -> Word8Vector.vector = primitive "foreign_bytes"
  val newBuffer : int -> buffer = primitive "buffer_new"
  val bufferAddress : buffer -> intinf = primitive "buffer_address"
  val readBuffer : buffer * int * int -> string = primitive "buffer_read"
  val writeBuffer : buffer * int * string -> unit = primitive "buffer_write"
end
