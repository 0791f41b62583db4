{ mode: toplevel }
"a\nb\n";   { warning: \n is just the letter n: for a new line, write \L }
            { expect: "anbn" : string }
("\t");     { warning: \t is just the letter t: for a tab, write \T }
            { expect: "t" : string }
"\r";       { warning: \r is just the letter r: for a carriage return, write \R }
            { expect: "r" : string }
"\\n\q";    { expect: "\\nq" : string }
