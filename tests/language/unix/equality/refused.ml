{ Functions, streams, abstract types and unknown types cannot be compared. }
{ mode: toplevel }
size = size; { error: Invalid type of args to "=" or "<>": string -> int }
    { expect: I cannot compare functions }
[(1, not)] <> nil; { error: Invalid type of args to "=" or "<>": (int # (bool -> bool)) list }
    { expect: I cannot compare functions }
nil = nil; { error: Invalid type of args to "=" or "<>": 'a list }
    { expect: I cannot compare polymorphic objects }
val equal(a, b) == a = b; { error: Invalid type of args to "=" or "<>": 'a }
    { expect: I cannot compare polymorphic objects }
terminal = terminal; { error: Invalid type of args to "=" or "<>": stream }
    { expect: I cannot compare streams }
abstype key == key of int with val k == key 1 end;  { expect: > abstype key }
                                                    { expect: | val k == - : key }
[k] = [k]; { error: Invalid type of args to "=" or "<>": key list }
    { expect: I cannot compare abstract types }
type action == idle | run of unit -> unit;
    { expect: > type action == idle | run of unit -> unit }
    { expect: | con idle : action }
    { expect: | con run : (unit -> unit) -> action }
idle = idle; { error: Invalid type of args to "=" or "<>": action }
    { expect: I cannot compare functions }
