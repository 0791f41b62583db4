{ input: first line }
{ input: second }
import Text;
val say s == output(terminal, s ^ "\L");
val show list == say (implode (map (fun s. "<" ^ s ^ ">") list));
val try f == say (f () ?\ e. "escape " ^ e);
val truths list == say (implode (map (fun b. if b then "y" else "n") list));

show (map (stringofint o compare) ["a", "b"; "b", "b"; "ab", "a"]);     { expect: <-1><0><1> }
truths [precedes ("Z", "a"); precedes ("a", "a"); precedes ("z", "é")]; { expect: yny }
try (fun (). chr (ord "a" + 1));                                        { expect: b }
try (fun (). chr (ord ""));                                             { expect: escape ord }
try (fun (). chr 256);                                                  { expect: escape chr }

val class test == implode (map (fun c. if test c then c else "")
                               ("" :: "aa" :: explode "/09:@AZ[`az~ \#i"));
show (map class [isdigit; isupper; islower; isletter]);                 { expect: <09><AZ><az><AZaz> }
show (map class [isalphanumeric; isspace; ispunctuation]);              { expect: <09AZaz>< ></:@[`~> }
show [uppercase "Café 9z"; lowercase "ÉCOLE @Z"];                       { expect: <CAFé 9Z><École @z> }

show [trim " \T a b\R\L"; trimleft " a "; trimright " a "; trim "  "];  { expect: <a b><a >< a><> }
truths [startswith "ab" "abc"; startswith "abc" "ab"; startswith "" ""]; { expect: yny }
truths [endswith "bc" "abc"; endswith "abc" "bc"; endswith "b" "abc"];  { expect: ynn }
truths [contains "aab" "aaab"; contains "ba" "aab"];                    { expect: yn }
try (fun (). stringofint (position "na" "banana"));                     { expect: 3 }
try (fun (). stringofint (position "x" "banana"));                      { expect: escape position }

show (split "," ",a,,b,");                                              { expect: <><a><><b><> }
show (split "::" "a:::b" @ split "," "");                               { expect: <a><:b><> }
try (fun (). hd (split "" "a"));                                        { expect: escape split }
show (words "  one\Ttwo\L three " @ words " ");                         { expect: <one><two><three> }
show (tokens isdigit "a12b3");                                          { expect: <a><b> }
show (lines "a\L\Lb\L" @ lines "" @ lines "c");                         { expect: <a><><b><c> }
show [join ", " ["a"; ""; "b"]; join "," ["a"]; join "," nil];          { expect: <a, , b><a><> }
show [replace ("aa", "a") "aaaaa"; repeat 3 "ab"; repeat ~1 "a"];       { expect: <aaa><ababab><> }
try (fun (). replace ("", "a") "b");                                    { expect: escape replace }
show [padleft 3 "a"; padright 3 "a"; padleft 1 "abc"];                  { expect: <  a><a  ><abc> }

show (lines (readall terminal) @ [readall terminal]);                   { expect: <first line><second><> }
show (words (readall (channel "echo a; echo b")));                      { expect: <a><b> }
try (fun (). readfile "absent");                                        { expect: escape file }
try (fun (). (existingfile "."; "opened"));                             { expect: escape file }
save ("empty", stream ());
show [readfile "empty"; hd (tl (words (readfile "text.ml")))];          { expect: <><input:> }
