{ input: abc }
{ input: def }
output(terminal, lookahead(terminal, 5, 4));    { expect: def }
output(terminal, input(terminal, 4));           { expect: abc }
output(terminal, (input(terminal, 5) ?\ e. e ^ "\L")); { expect: input }
output(terminal, input(terminal, 4));           { expect: def }
output(terminal, if caninput terminal then "more\L" else "end\L");  { expect: end }
