(* The part of the top level that belongs to no one structure, or that the compiler relies on. *)

datatype 'a option = NONE | SOME of 'a
datatype order = LESS | EQUAL | GREATER

(* Instructions and primitives raise these by name. *)
exception Bind
exception Match
exception Chr
exception Div
exception Domain
exception Empty
exception Option
exception Overflow
exception Size
exception Span
exception Subscript

exception Fail of string

val op = : ''a * ''a -> bool = primitive "Equal"
val op <> : ''a * ''a -> bool = primitive "Equal not"
val not : bool -> bool = primitive "Not"
val ! : 'a ref -> 'a = primitive "Deref"
val op := : 'a ref * 'a -> unit = primitive "Assign"

fun op o (f, g) = fn x => f (g x)
fun op before (x, ()) = x
fun ignore _ = ()

val exnName : exn -> string = primitive "exception_name"
val exnMessage : exn -> string = primitive "exception_message"
val use : string -> unit = primitive "use_file"

val op + : 'a * 'a -> 'a = primitive "overloaded + int word real"
val op - : 'a * 'a -> 'a = primitive "overloaded - int word real"
val op * : 'a * 'a -> 'a = primitive "overloaded * int word real"
val op / : 'a * 'a -> 'a = primitive "overloaded / real"
val op div : 'a * 'a -> 'a = primitive "overloaded div int word"
val op mod : 'a * 'a -> 'a = primitive "overloaded mod int word"
val ~ : 'a -> 'a = primitive "overloaded ~ int word real"
val abs : 'a -> 'a = primitive "overloaded abs int real"
val op < : 'a * 'a -> bool = primitive "overloaded < int word real string char"
val op <= : 'a * 'a -> bool = primitive "overloaded <= int word real string char"
val op > : 'a * 'a -> bool = primitive "overloaded > int word real string char"
val op >= : 'a * 'a -> bool = primitive "overloaded >= int word real string char"
