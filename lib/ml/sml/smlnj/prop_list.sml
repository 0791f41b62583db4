(* Holders of properties of any types. Each property wraps its values in an exception of its own. *)

signature PROP_LIST = sig
  type holder
  val newHolder : unit -> holder
  val hasProps : holder -> bool
  val clearHolder : holder -> unit
  val sameHolder : holder * holder -> bool
  val newProp : ('a -> holder) * ('a -> 'b)
                -> {peekFn : 'a -> 'b option, getFn : 'a -> 'b, setFn : 'a * 'b -> unit,
                    clrFn : 'a -> unit}
  val newFlag : ('a -> holder) -> {getFn : 'a -> bool, setFn : 'a * bool -> unit}
end

structure PropList :> PROP_LIST = struct
  type holder = exn list ref

  fun newHolder () : holder = ref []
  fun hasProps (holder : holder) = not (null (!holder))
  fun clearHolder (holder : holder) = holder := []
  fun sameHolder (a : holder, b) = a = b

  fun newProp (holderOf : 'a -> holder, initial : 'a -> 'b) =
    let
      exception Property of 'b
      fun search (Property value :: _) = SOME value
        | search (_ :: rest) = search rest
        | search [] = NONE
      fun others holder = List.filter (fn Property _ => false | _ => true) (!holder)
      fun peek x = search (!(holderOf x))
      fun clear x = let val holder = holderOf x in holder := others holder end
      fun set (x, value) =
        let val holder = holderOf x in holder := Property value :: others holder end
      fun get x =
        case peek x of
          SOME value => value
        | NONE => let val value = initial x in set (x, value); value end
    in {peekFn = peek, getFn = get, setFn = set, clrFn = clear} end

  fun newFlag holderOf =
    let val {peekFn, setFn, clrFn, ...} = newProp (holderOf, ignore)
    in {getFn = isSome o peekFn, setFn = fn (x, true) => setFn (x, ()) | (x, false) => clrFn x} end
end
