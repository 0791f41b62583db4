{ The top level keeps its bindings after running out of stack or heap. }
{ mode: toplevel }
{ options: --max-heap=8M --max-stack=1M }
{ skip: gc-stress }
val kept == ["still"; "here"];
    { expect: > val kept == ["still"; "here"] : string list }
let val rec down n == 1 + down n in down 0 end;          { expect: Exception: stack }
let val rec grow l == grow(1 :: l) in grow nil + 1 end;  { expect: Exception: collect }
kept;                                                    { expect: ["still"; "here"] : string list }
