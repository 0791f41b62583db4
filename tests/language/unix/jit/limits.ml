{ Compiled code runs out of stack and of heap, and traps that, with its values intact. }
val say s == output(terminal, s ^ "\L");
val show n == say(stringofint n);

{ options: --max-heap=2M --max-stack=256K }
{ stats: jit.exits.routine > 20 }
{ skip: gc-stress }
val rec endless n == 1 + endless(n + 1);
val rec hoard l == hoard(0 :: l);
val rec double s == double(s ^ s);
val rec tries(0, $, log) == log
      | tries(n, f, log) == let val mine == (n, log) in
          tries(n - 1, f, ((f(); nil) ?\ s. case mine of (k, l). s :: stringofint k :: l))
        end;
say(implode(tries(6, (fun $. endless 0), nil)));
{ expect: stack1stack2stack3stack4stack5stack6 }
say(implode(tries(3, (fun $. hoard nil), nil)));  { expect: collect1collect2collect3 }
say(implode(tries(2, (fun $. double "x"), nil))); { expect: collect1collect2 }

{ The innermost trap has no stack to spare. }
val rec brink n == 1 + brink(n + 1) ?? ["stack"] 0;
say(if brink 0 > 1000 then "deep" else "shallow");      { expect: deep }
