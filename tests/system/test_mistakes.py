"""What beginners get wrong: each message names the cause, and points at it."""
import re
import textwrap

from .support import CommandTest

# The program has « and » round what the caret must mark.
STANDARD = [
    ("fun f [] = case 1 of 1 => 0 | _ => 1\n  | «f» (x :: r) = 1", "one more rule of the match"),
    ('fun f (a, b) = case a of\n  0 => case b of "" => 1\n| «1» => 2', "belongs to the inner case"),
    ("val a = «-»1", '"~" to negate'),
    ("val a = 3 * «-»2", '"~" to negate'),
    ('«"a"» + "b"', "Strings are joined by ^"),
    ("fun add x y = x + y; add «(1, 2)»", "It is curried"),
    ("fun add (x, y) = x + y; add «1» 2", "together in one tuple"),
    ("«1.0» = 2.0", "Real.=="),
    ("fun f x = let val y = x in y;\n«fun» g x = x", 'This has no "end"'),
    ("fun f x = let val y = x in y\n«val» z = 1", 'This has no "end"'),
    ("datatype c = Red | Green; «Gren»", "Did you mean Green?"),
    ("datatype c = Red | Green; fun f Red = 1 | f «Gren» = 2", "Did you mean Green?"),
    ("datatype c = Red | Green; fun f Gren = 1 | f «Red» = 2", "Did you mean Green?"),
    ("«List.lenght» [1]", "Did you mean List.length?"),
    ("«Lisst.length» [1]", "Did you mean List?"),
    ("«filter» (fn x => x) []", "Did you mean List.filter"),
    ("val «m» = map (fn x => x)", "only a value can be polymorphic"),
    ('let val m = map (fn x => x) in (m [1], m «["a"]») end', "By the value restriction"),
    ("1 + «2.0»", "Integers and reals do not mix"),
    ("«1» / 2", "integers are divided by div"),
    ("«1.0» div 2.0", "reals are divided by /"),
    ("if «1» then 2 else 3", "A number is not true or false"),
    ('if true then 1 else «"a"»', "The branches of this if have different types"),
    ("if true then 1«;»", "Every if needs an else"),
    ('[1, «"a"»]', "does not have the type of those before it"),
    ("[1] :: «[2]»", "two lists are joined by @"),
    ("«1» @ [2]", "put an element in brackets"),
    ('"a" ^ «1»', "Int.toString"),
    ('"a" ^ «#"b"»', "A char becomes a string by str"),
    ("print «1»", "Int.toString"),
    ("true «&&» false", "andalso"),
    ("true «and» false", "andalso"),
    ("1 «==» 2", "Equality is written ="),
    ("1 «!=» 2", "Inequality is written <>"),
    ("5 «%» 2", "The remainder is written mod"),
    ("let «x» = 1 in x end", "starts with val or fun"),
    ("fun x «=>» x", "starts with fn, not fun"),
    ("fn x «->» x", "The arrow of a rule is =>"),
    ("fun h x = «x» x", "would have to contain the other"),
    ("val n = ref 0; «n» + 1", "its contents are read by !"),
    ("val n = ref 0; n = «1»", "assigned by :="),
    ("«'a'»", 'A character is written #"a"'),
    ("fun fact 0 = 1 | «fac» n = n", "another clause of the function fact"),
    ("fun len [] = 0 | len x «::» r = 1", "needs parentheses"),
    ("fun add x y = x + y; «add 1» + 2", "This function lacks an argument"),
    ('«size "a"» "b"', "Too many arguments are given to size"),
    ("match 1 «with» _ => 2", "case x of"),
    ("val v = fn n => «v» n", "only in a recursive declaration"),
    ("«SOME 1» + 1", "This is an option"),
    ("[1«;» 2]", "separated by commas"),
    ("fun first x = «#1 x»", "I cannot tell all the fields"),
    ("«True»", "The booleans are true and false"),
    ("val x : «float» = 1.0", "is real"),
]

UNIX = [
    ("val x «=» 1", "A definition has =="),
    ("val rec f 0 «=» 1", "A definition has =="),
    ("«fn» x => x", "A function is written fun x. x + 1"),
    ("case 1 of 0 «=>» 1", "A rule has a dot"),
    ("true «andalso» false", "Conditions are joined by &"),
    ("true «orelse» false", "Conditions are joined by or"),
    ("val f (_, «_») == 1", "The pattern that matches anything is $"),
    ("1«.»5", "There are no real constants"),
    ("«sqrt»", "It would be bound by: import Real"),
    ("«fun» f x == x", 'A function is declared with "val"'),
    ("val length2 == 3; «lenght2»", "Did you mean length2?"),
]

MARKED = re.compile(r"^    (.*)\n    ( *)(\^~*)$", re.MULTILINE)


class Mistakes(CommandTest):
    def check_each(self, dialect, mistakes):
        for marked, cause in mistakes:
            with self.subTest(marked):
                program = re.sub("[«»]", "", marked) + ";\n"
                errors = self.ml(f"--dialect={dialect}", input=program, status=None).stderr
                self.assertIn(cause, errors)
                line, indent, caret = MARKED.search(errors).groups()
                start, end = len(indent), len(indent + caret)
                self.assertIn(f"{line[:start]}«{line[start:end]}»", marked)

    def test_standard_ml(self):
        self.check_each("sml", STANDARD)

    def test_ml_under_unix(self):
        self.check_each("unix", UNIX)


class Clashes(CommandTest):
    def errors(self, name, text):
        self.write(name, text)
        return self.ml(name, status=1).stderr

    def test_the_differing_part_is_marked_and_the_expectation_traced(self):
        program = ("fun total (prices : (string * int) list) = length prices\n"
                   'val basket = [("tea", 2.5)]\n'
                   "val n = total basket\n")
        self.assertEqual(self.errors("shop.sml", program), textwrap.dedent("""\
            shop.sml:3:15: error: This argument of total has the wrong type
            Expected: (string * int) list
                                ~~~
               Found: (string * real) list
                                ~~~~
                val n = total basket
                              ^~~~~~
            shop.sml:1:12: note: The expected type comes from here
                fun total (prices : (string * int) list) = length prices
                           ^~~~~~
            """))

    def test_an_early_dialect_keeps_its_words_first(self):
        program = 'val total (l : int list) == length l;\ntotal ["a"];\n'
        self.assertEqual(self.errors("shop.ml", program), textwrap.dedent("""\
            shop.ml:2:7: error: Type Clash in: (total ["a"])
            Looking for :  int
            I have found : string
                total ["a"];
                      ^~~~~
            shop.ml:1:5: note: total is declared here, with the type int list -> int
            Expected: int list
                      ~~~
               Found: string list
                      ~~~~~~
                val total (l : int list) == length l;
                    ^~~~~~~~~~~~~~~~~~~~
            """))

    def test_the_expectation_may_come_from_another_file(self):
        self.write("library.sml", "\nfun double n = 2 * n\n")
        errors = self.errors("main.sml", 'use "library.sml";\ndouble "a";\n')
        self.assertRegex(errors, r"library.sml:2(:5)?: note: double is declared here")
