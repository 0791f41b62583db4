"""Standard ML '97's ways to keep, hide and rebind a value, with those of its modules."""
from dataclasses import replace

from .language import Channel, Language, Sample

_ENDS = Channel("", "(put C V)", "(get C D)")
_MEMBERS = Channel("", "(C.put V)", "(C.get D)")
_CELL = Channel("", "(C.r := [V])", "(first (!C.r, D))")
_RAISE_AND_HANDLE = ("let val kept = ref Empty in ends (fn v => kept := X v, "
                     "fn d => (raise !kept) handle X v => v | _ => d) end")
_CONTENTS = "fun put v = A.r := [v] fun get d = first (!B.r, d)"
_BOTH_SIDES = ("structure A = struct type s = T val r : s list ref = ref [] end "
               "structure B = struct type s = U val r : s list ref = ref [] end")
_SIDE = "sig type s val r : s list ref end"


def _with_members(*declarations: str) -> tuple[Channel, ...]:
    return tuple(replace(_MEMBERS, make=make) for make in declarations)


_MODULE_STORES = (
    *(replace(_CELL, make=make) for make in (
        "structure X : sig val r : 'a list ref end = struct val r = ref [] end",
        "structure X :> sig val r : U list ref end = struct val r = ref [] end",
        "structure X : sig val r : U list ref end = struct val r : T list ref = ref [] end",
        f"structure X :> {_SIDE} where type s = U = struct type s = T val r = ref [] end",
        "functor Y () = struct val r = ref [] end structure X = Y ()",
        "functor Y (val r : 'a list ref) = struct val r = r end structure X = Y (val r = ref [])",
        f"functor Y (A : {_SIDE}) :> {_SIDE} where type s = A.s = A "
        "structure X = Y (type s = T val r = ref [])")),
    *_with_members(
        "structure X :> sig val put : 'a -> unit val get : 'a -> 'a end = "
        "struct val r = ref [] fun put v = r := [v] fun get d = first (!r, d) end",
        "structure X :> sig val put : T -> unit val get : U -> U end = "
        "struct val r = ref [] fun put v = r := [v] fun get d = first (!r, d) end",
        # A functor's body sees a store outside it, or makes one for each application.
        *(f"{outside} functor Y (type s) = struct {inside} "
          "fun put (v : s) = r := [v] fun get (d : s) = first (!r, d) end "
          "structure X = struct structure A = Y (type s = T) structure B = Y (type s = U) "
          "val put = A.put val get = B.get end"
          for outside, inside in (("val r = ref []", ""), ("", "val r = ref []"))),
        "val kept = ref Empty functor Y (type s) = struct exception Exn of s end "
        "structure X = struct structure A = Y (type s = T) structure B = Y (type s = U) "
        "fun put v = kept := A.Exn v fun get d = case !kept of B.Exn v => v | _ => d end",
        # Sharing, and what only looks like it.
        *(f"functor Y (structure A : {_SIDE} structure B : {_SIDE}{link}) = "
          "struct fun put v = A.r := [v] fun get d = first (!A.r, first (!B.r, d)) end "
          f"structure X = Y ({_BOTH_SIDES})"
          for link in ("", " sharing type A.s = B.s", " sharing A = B", " where type s = A.s",
                       " where type s = U")),
        f"functor Y (structure A : {_SIDE} structure B : {_SIDE}) = struct {_CONTENTS} end "
        "structure X = let val r = ref [] in Y (structure A = struct type s = T val r = r end "
        "structure B = struct type s = U val r = r end) end",
        # A constructor is specified at one type, and declared at another.
        *(f"functor Y ({specified} val r : {carrier} list ref) = "
          "struct fun get d = case !r of [In v] => v | _ => d end "
          f"structure X = struct {declared} val r = ref [] fun put v = r := [In v] "
          f"structure A = Y ({passed} val r = r) val get = A.get end"
          for carrier, specified, declared, passed in (
              ("d", "datatype d = In of U | Out", "datatype d = Out | In of T",
               "datatype d = datatype d"),
              ("d", "datatype d = In of U", "datatype d = In of T", "datatype d = datatype d"),
              ("d", "type s datatype d = Other of int | In of s",
               "datatype d = In of T | Other of int", "type s = U datatype d = datatype d"),
              ("d", "datatype d = In of U | Out", "datatype d = In of T | Out",
               "datatype d = In of U | Out"),
              ("exn", "exception In of U", "exception In of T", "exception In = In"),
              ("exn", "exception In of U", "exception In of T", "exception In of U"))),
        "structure X = struct structure A = struct datatype d = In of T | Out end "
        "structure B = struct datatype d = In of U | Out end val r = ref A.Out "
        "structure Y : sig datatype d = datatype B.d end = A "
        "fun put v = r := A.In v fun get d = case !r of Y.In v => v | _ => d end"))

_OPEN_TYPE = "val X = In E fun Y (In v) = K"
_SEALED = "sig type t val X : t val Y : t -> int end"

SML = Language(
    name="sml", terminator=";", let="(let L in E end)",
    prelude=("datatype 'a box = box of 'a",
             "datatype 'a ends = ends of ('a -> unit) * ('a -> 'a)",
             "fun put (ends (f, _)) = f and get (ends (_, f)) = f",
             "structure Sealed :> sig type 'a t val seal : 'a -> 'a t val unseal : 'a t -> 'a end"
             " = struct type 'a t = 'a fun seal x = x val unseal = seal end",
             "structure Again = struct datatype r = datatype ref datatype b = datatype box end",
             "fun id x = x and always x _ = x and apply f x = f x and unbox (box x) = x",
             "fun first ([], d) = d | first (x :: _, _) = x"),
    disguises=(
        "(id E)", "(hd [E])", "(#1 (E, 0))", "(#k {z = 0, k = E})", "(case E of X => X)",
        "((fn () => E) ())", "((); E)", "(if true then E else raise Empty)",
        "(E handle Div => raise Empty)", "((raise Div) handle (Div | Empty) => E)", "(!(ref E))",
        "(let val X = E in X end)", "(let fun X () = E in X () end)",
        "(let val rec X = fn 0 => E | _ => X 0 in X 1 end)",
        "(let fun 'X Y x = let exception X of 'X in (raise X x) handle X y => y end in Y E end)",
        "(let datatype 'a X = X of 'a val X Y = X E in Y end)", "(let open Again in E end)"),
    wrappers=(
        ("(box E)", "(unbox C)"), ("(Again.box E)", "(unbox C)"), ("[E]", "(hd C)"),
        ("(Sealed.seal E)", "(Sealed.unseal C)"), ("(E :: nil)", "(hd C)"), ("(id, E)", "(#2 C)"),
        ("(SOME E)", "(valOf C)"), ("{k = E, j = id}", "(case C of {k = X, ...} => X)"),
        ("#[E]", "(Vector.sub (C, 0))"), ("(always E)", "(C ())"), ("(fn () => E)", "(C ())"),
        ("(ref E)", "(!C)"), ("(Again.ref E)", "(!C)"),
        ("(let val X = E in fn () => X end)", "(C ())"),
        ("(let val X = E in fn k => k X end)", "(C id)")),
    stores=(
        *(Channel(make, "(C := [V])", "(first (!C, D))") for make in (
            "(ref [])", "(op ref nil)", "(Again.ref [])", "(apply ref [])", "((ref o rev) [])",
            "(let datatype X = datatype ref in ref [] end)")),
        Channel("(ref NONE)", "(C := SOME V)", "(case C of ref NONE => D | ref (SOME X) => X)"),
        Channel("(ref id)", "(C := always V)", "(!C D)"),
        Channel("(Array.array (1, []))", "(Array.update (C, 0, [V]))",
                "(first (Array.sub (C, 0), D))"),
        Channel("{k = ref [], j = 0}", "(#k C := [V])", "(first (!(#k C), D))"),
        replace(_ENDS, make=f"(let exception X of 'X in {_RAISE_AND_HANDLE} end)"),
        replace(_ENDS, make="(let fun 'a Y () = let exception X of 'a in "
                            f"{_RAISE_AND_HANDLE} end in Y () end)"),
        # These keep no value, but a selector has one layout.
        Channel("#k", "(C {a = 0, k = V})", "(C {a = 1, k = D})"),
        Channel("#k", "(C {a = 0, k = V})", "(C {k = D, z = 1})"),
        Channel("(fn (X as {j = _, ...}) => X)", "(C {j = 0, k = V})", "(#k (C {j = 1, k = D}))"),
        Channel("(let val X = ref [] in fn Y => (#j Y; first (!X, Y) before X := [Y]) end)",
                "(C {j = 0, k = V})", "(#k (C {j = 1, k = D}))")),
    layers=(
        replace(_ENDS, make="(let val X = E in ends (fn v => ignore PUT, fn d => GET) end)"),
        Channel("((fn X => {put = fn v => PUT, get = fn d => GET}) E)", "(#put C V)", "(#get C D)"),
        Channel("(let fun Y X (true, v) = (PUT; v) | Y X (false, d) = GET in Y E end)",
                "(C (true, V))", "(C (false, D))")),
    binders=(
        "val X = E", "val (X, Y) = (E, [])", "val [X] = [E]", "val box X = box E", "val X as Y = E",
        "val {k = X, ...} = {j = 0, k = E}", "val ([X] | [_, X]) = [E]", "val ref X = ref E",
        "val 'a X = E", "val Y = id and X = E",
        "val X = E and rec Y = fn n => Y n", "local val Y = E in val X = Y end",
        "abstype Y = Y with val X = E end", "local fun Y () = E in val X = Y () end"),
    module_binders=(
        "structure Y = struct val X = E end open Y",
        "structure Y = let val x = E in struct structure A = struct val x = x end end end "
        "val X = Y.A.x",
        "functor Y () = struct val X = E end structure Y = Y () open Y",
        "val X = E functor Y () = struct val x = X end structure Y = Y () val X = Y.x",
        "local functor Y (A : sig end) = struct val x = E end structure A = Y () "
        "structure B = Y (A) in val X = B.x end"),
    module_stores=_MODULE_STORES,
    samples=(
        Sample("int", "K", "(V + 0)"),
        Sample("string", "(Int.toString K)", "(valOf (Int.fromString V))"),
        Sample("real", "(real K)", "(floor (V + 0.0))"),
        Sample("Word64.word", "(Word64.fromInt (~ K))", "(~ (Word64.toIntX V))"),
        Sample("(int -> int)", "(fn n => n + K)", "(V 0)"),
        Sample("(string * int)", "(\"s\", K)", "(case V of (X, Y) => Y + size X - 1)"),
        Sample("{a : int, k : int}", "{a = 0, k = K}", "(#k (V : {a : int, k : int}))"),
        Sample("{k : int, z : int}", "{k = K, z = 0}", "(#k (V : {k : int, z : int}))"),
        Sample("int ref", "(ref K)", "(!V + 0)")),
    new_types=(
        (f"datatype t = Out | In of T {_OPEN_TYPE}",),
        (f"abstype t = In of T with {_OPEN_TYPE} end",),
        (f"structure Twin :> {_SEALED} = struct type t = T val X = E fun Y v = K end open Twin",),
        (f"structure Twin : {_SEALED} = struct datatype t = In of T {_OPEN_TYPE} end open Twin",),
        ("structure Twin :> sig type s datatype t = In of s | Out val X : t val Y : t -> int end = "
         f"struct type s = T datatype t = Out | In of s {_OPEN_TYPE} end",
         "datatype t = datatype Twin.t val X = Twin.X and Y = Twin.Y"),
        *((f"functor Make (type s val x : s val y : s -> int) {body} end",
           "structure Twin = Make (type s = T val x = E fun y v = K)",
           "type t = Twin.t val X = Twin.x and Y = Twin.y") for body in (
               "= struct datatype t = In of s | Out val x = In x val y = fn In v => y v",
               ":> sig type t val x : t val y : t -> int end = "
               "struct type t = s val x = x val y = y"))),
    accidents=("(E; raise Empty)", "(E; 1 + true)", "(E; id = id)", "let val [] = [E] in () end"))
