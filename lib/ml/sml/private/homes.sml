(* Where an answer looks for the public name of a type that a private structure has made. *)

structure HomesOfTypes = struct
  structure OS = OS
  structure Posix = Posix
  structure SMLofNJ = SMLofNJ
  structure LrParser = LrParser
end
