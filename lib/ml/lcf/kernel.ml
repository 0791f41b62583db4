{ The part of LCF's library that needs constructors and case analysis, which its own ML lacks. }

type ('a, 'b) + == inl of 'a | inr of 'b;

val isl (inl $) == true | isl (inr $) == false
and isr (inl $) == false | isr (inr $) == true
and outl (inl x) == x | outl (inr $) == escape "outl"
and outr (inr y) == y | outr (inl $) == escape "outr";

val hidden_cons (first, rest) == first :: rest
and null nil == true | null $ == false
and hd nil == escape "hd" | hd (first :: $) == first
and tl nil == escape "tl" | tl ($ :: rest) == rest;

local abstype stream == stream with end;
      val output == primitive "stream_output" : stream # string -> unit
      and terminal == primitive "stream_terminal" () : stream
in val print_string text == output (terminal, text) end;
