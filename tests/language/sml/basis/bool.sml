use "facts.sml";
structure Check : BOOL = Bool
open Bool;
facts "text" (* expect: text ok *)
  [not false, toString true = "true", toString false = "false", fromString "true" = SOME true,
   fromString " \n\tFaLsEhood" = SOME false, fromString "tru" = NONE, fromString "" = NONE,
   fromString "t rue" = NONE, scan List.getItem (explode " TRUE!") = SOME (true, [#"!"])];
