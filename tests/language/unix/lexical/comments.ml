{ A comment is one space, and may nest and span lines. }
{ mode: toplevel }
1 {plus} + {two} 2;                                    { expect: 3 : int }
{ outer { inner { innermost } } still outer; 99; } 4;  { expect: 4 : int }
hd{}[5];                                               { expect: 5 : int }
6 { one line
    and another } * 7;                                 { expect: 42 : int }
size "{not a comment}";                                { expect: 15 : int }
size "{";                                              { expect: 1 : int }
{ a lone " is only text here } 8;                      { expect: 8 : int }
