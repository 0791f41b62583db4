{ At the top level, a weak variable is fixed by its first use. }
{ mode: toplevel }
val log == ref nil;                { expect: > val log == ref [] : '_a list ref }
val record x == log := x :: !log;  { expect: > val record : '_a -> unit }
(record 1; record true);           { error: Type Clash in: (record true) }
                                   { expect: Looking for :  int }
                                   { expect: I have found : bool }
{ The phrase that was refused has fixed nothing. }
record "first";                    { expect: () : unit }
log, record;
    { expect: ref ["first"],fun : string list ref # (string -> unit) }
record 2;                          { error: Type Clash in: (record 2) }
                                   { expect: Looking for :  string }
                                   { expect: I have found : int }
{ A phrase that ran has fixed it, even if it then failed. }
val slot == ref nil;               { expect: > val slot == ref [] : '_a list ref }
(slot := [1]; 1 div 0);            { expect: Exception: div }
!slot;                             { expect: [1] : int list }
