"""Projects that are described by .mlb and .cm files."""
import os
import re

from tests.runner.common import ROOT
from tests.system.support import SANITIZED, CommandTest

BASIS = "$(SML_LIB)/basis/basis.mlb\n"


def says(text):
    return f'val () = print "{text}\\n"\n'


def module(name, body=""):
    """A structure that prints its name when it is evaluated."""
    return f"structure {name} = struct {body} {says(name)} end\n"


class ProjectTest(CommandTest):
    def files(self, **contents):
        """`a_sml` names the file a.sml."""
        for name, content in contents.items():
            self.write(".".join(name.rsplit("_", 1)), content)

    def prints(self, project, *lines, options=(), **more):
        """As a program, as an image, and used by a script."""
        self.write("user.sml", f'use "{project}";')
        self.ml(*options, "-c", project, "-o", "out.fam", **more)
        for done in (self.ml(*options, project, **more), self.famrun("out.fam"),
                     self.ml(*options, "--gc-stress", "user.sml", **more)):
            self.assertEqual((done.stdout.splitlines(), done.stderr), (list(lines), ""))

    def fails(self, project, place, *words, options=(), **more):
        done = self.ml(*options, project, status=1, **more)
        self.assertEqual(done.stdout, "")
        self.assertTrue(done.stderr.startswith(f"{place}: error: "), done.stderr)
        for word in words:
            self.assertIn(word, done.stderr)

    def top_level(self, text, status=0):
        done = self.ml("--dialect=sml", input=text, status=status)
        return done.stdout.splitlines(), done.stderr


class Bases(ProjectTest):
    def test_local_hides_and_exports_rename(self):
        self.files(a_sml="structure A = struct val x = 1 end signature S = sig val x : int end "
                         "functor F (X : S) = struct val y = X.x + 1 end",
                   b_sml="structure C = G (B : T) val () = print (Int.toString C.y)",
                   c_sml="structure D = A",
                   lib_mlb="local a.sml in structure B = A signature T = S; functor G = F end",
                   good_mlb=BASIS + "lib.mlb b.sml", bad_mlb="lib.mlb c.sml")
        self.prints("good.mlb", "2")
        self.fails("bad.mlb", "c.sml:1:15", "Unbound Structure Identifier: A")

    def test_bindings_of_one_declaration_are_simultaneous(self):
        self.files(a_sml='structure A = struct val s = "a" end '
                         'structure B = struct val s = "b" end',
                   b_sml="val () = print (A.s ^ B.s)",
                   p_mlb="a.sml structure A = B and B = A b.sml",
                   twice_mlb="a.sml structure A and A = B", unbound_mlb="signature NONE_SUCH")
        self.prints("p.mlb", "ba")
        self.fails("twice.mlb", "twice.mlb:1:23", "bound twice")
        self.fails("unbound.mlb", "unbound.mlb:1:11", "Unbound Signature Identifier")

    def test_named_bases_carry_values_and_fixities(self):
        self.files(a_sml="infix 6 ++ fun a ++ b = a * 10 + b", b_sml="val n = 1 ++ 2",
                   c_sml="fun ++ x = x val () = print (Int.toString (++ n))",
                   lib_mlb="basis Plus = bas a.sml end\n"
                           "basis N = let open Plus in bas b.sml end end and Same = Plus",
                   p_mlb="lib.mlb local open Same in b.sml end open N c.sml", bad_mlb="open Plus")
        self.prints("p.mlb", "12")
        self.fails("bad.mlb", "bad.mlb:1:6", "Unbound Basis Identifier: Plus")

    def test_a_file_is_elaborated_once_and_a_source_each_time(self):
        self.write("sub/left.mlb", "../lib.mlb ../twice.sml ../left.sml")
        self.files(lib_sml="datatype t = T " + says("lib"), lib_mlb="lib.sml",
                   left_sml="val left = T", first_sml=says("first"), twice_sml=says("twice"),
                   main_sml="val same = left = T",
                   p_mlb="first.sml sub/left.mlb ./lib.mlb twice.sml main.sml")
        self.prints("p.mlb", "first", "lib", "twice", "twice")

    def test_an_import_does_not_see_its_importer(self):
        self.files(a_sml="val x = 1", b_sml="val y = x", lib_mlb="b.sml", p_mlb="a.sml lib.mlb")
        self.fails("p.mlb", "b.sml:1:9", "error: Unbound Identifier: x")

    def test_the_basis_uncovers_only_its_own_names(self):
        self.files(a_sml="structure List = struct end structure Fn = struct val n = 3 end "
                         "val length = 0 type int = unit",
                   b_sml="val n : int = List.length [1] + length [1] + Fn.n; "
                         "print (Int.toString n)",
                   lib_mlb=BASIS, p_mlb="a.sml lib.mlb b.sml",
                   hidden_mlb="a.sml local lib.mlb in end b.sml")
        self.prints("p.mlb", "5")
        self.fails("hidden.mlb", "b.sml:1:15", "List.length")

    def test_later_code_determines_a_type(self):
        self.files(a_sml="val r = ref []; val s = ref []; r := [1];", b_sml='val () = s := ["b"]',
                   c_sml="val () = print (Int.toString (hd (!r)) ^ hd (!s))",
                   d_sml="val () = s := [1]", p_mlb="a.sml b.sml c.sml",
                   bad_mlb="a.sml b.sml d.sml", open_mlb="a.sml")
        self.prints("p.mlb", "1b")
        self.fails("bad.mlb", "d.sml:1:15")
        self.assertIn("error", self.top_level('use "open.mlb"; s := [1];', status=1)[1])

    def test_nothing_runs_before_all_is_compiled(self):
        self.files(a_sml=says("ran"), b_sml="\nval x : int = ()", p_mlb="a.sml b.sml")
        self.assertEqual(self.ml("p.mlb", status=1).stdout, "")

    def test_an_exception_ends_the_project(self):
        self.files(a_sml="val () = raise Empty", b_sml=says("ran"), p_mlb="a.sml b.sml")
        done = self.ml("p.mlb", status=1)
        self.assertEqual(done.stdout, "")
        self.assertIn("uncaught exception Empty", done.stderr)

    def test_a_circle_is_named(self):
        self.files(p_mlb="a.mlb", a_mlb="b.mlb", b_mlb="\n a.mlb")
        self.fails("p.mlb", "b.mlb:2:2", "a.mlb -> b.mlb -> a.mlb")

    def test_a_value_goes_after_the_last_source_that_names_it(self):
        self.files(a_sml="val big = Array.array (2000000, 0)", b_sml="val n = Array.length big",
                   p_mlb="a.sml b.sml " * 8 + "c.sml", c_sml="val () = print (Int.toString n)")
        self.assertEqual(self.ml("--max-heap=30M", "p.mlb").stdout, "2000000")

    def test_an_older_program_with_the_extension_still_runs(self):
        for name in ("old.mlb", "old.cm"):
            self.write(name, 'val s == "old";\noutput(terminal, s);')
            self.assertEqual(self.ml(name).stdout, "old")


class NarrowWords(ProjectTest):
    def test_a_project_that_needs_them_gets_them(self):
        self.files(a_sml="fun f 1 = 1", p_mlb="a.sml b.sml", user_sml='use "p.mlb";',
                   b_sml="fun same (w : word) : Word32.word = w\n"
                         "val () = print (Word32.toString (same (Word.<< (0w0 - 0w1, 0w4))))")
        done = self.ml("p.mlb")
        self.assertEqual((done.stdout, done.stderr.count("warning")), ("FFFFFFF0", 1))
        self.ml("--check", "p.mlb")
        self.ml("-c", "user.sml")
        self.assertEqual(self.famrun("user.fam").stdout, "FFFFFFF0")
        self.assertIn("use --word32", self.ml("user.sml", status=1).stderr)
        self.assertEqual(self.ml("--word32", "user.sml").stdout, "FFFFFFF0")

    def test_the_whole_library_works_with_them(self):
        names = sorted({name for path in (ROOT / "lib/ml/sml").glob("*/*.sml")
                        if "private" not in path.relative_to(ROOT).parts
                        for name in re.findall(r"^structure (\w+)", path.read_text(), re.M)})
        names += [f"OS.{name}" for name in ("FileSys", "IO", "Process")]
        names += [f"Posix.{name}" for name in "Error FileSys IO ProcEnv Process Signal TTY".split()]
        # An answer shows each value, and so reaches it.
        phrases = "".join(f"local in open {name} end;\n" for name in names)
        self.assertEqual(self.ml("--word32", "--dialect=sml", input=phrases).stderr, "")


class Annotations(ProjectTest):
    def test_checks_of_matches(self):
        self.files(a_sml="fun f 1 = 1", b_sml="val g = fn _ => 1 | 2 => 2", lib_mlb="a.sml",
                   quiet_mlb='ann "nonexhaustiveMatch  ignore" "redundantMatch ignore" in '
                             'a.sml b.sml end',
                   strict_mlb='ann "redundantMatch error" in b.sml end',
                   outside_mlb='ann "nonexhaustiveMatch error" in lib.mlb end a.sml')
        self.prints("quiet.mlb")
        self.fails("strict.mlb", "b.sml:1:21", "redundant")
        self.assertEqual(self.ml("outside.mlb").stderr.count("warning: This match is not"), 2)

    def test_others_get_one_warning(self):
        self.files(p_mlb='ann "warnUnused true" "forceUsed" "warnUnused true" in end')
        errors = self.ml("p.mlb").stderr
        self.assertEqual(errors.count("warning"), 1)
        self.assertIn('p.mlb:1:5: warning: The annotation "warnUnused true"', errors)

    def test_each_feature_of_successor_ml_needs_its_annotation(self):
        for annotation, program in {
                "allowDoDecls": "val r = ref 0 do r := 7 val n = !r",
                "allowOptBar": "datatype t = | A | B fun | f A = 1 | f B = 7\n"
                               "val n = case B of | A => 0 | x => f x",
                "allowOptSemicolon": "val n = let in 1; (2; 7;); end",
                "allowLineComments": "val n = (*) 1 *) (*\n (* (*) *)\n *) 7 (*)",
                "allowExtendedNumConsts": "val n = 1_000 + ~0b1_01 + Word.toInt 0wb10 - 0x3_DE\n"
                                          "+ floor 0.0_1 + (0b1" + "0" * 40 + " - 0x100_0000_0000)",
                "allowOrPats": "val n = case 2 of 1 | 2 => 7 | _ => 0",
                "allowRecordPunExps": "val a = 3 and b = 4 "
                                      "val n = (fn {a, b} => a + b) {a, b : int}",
        }.items():
            with self.subTest(annotation):
                self.files(a_sml=f"functor F () = struct {program}\nend",
                           b_sml="structure S = F () val () = print (Int.toString S.n)",
                           p_mlb=f'ann "{annotation} true" in a.sml end b.sml',
                           off_mlb=f'ann "allowSuccessorML true" "{annotation} false" in a.sml end')
                self.assertEqual(self.ml("--strict", "p.mlb").stdout, "7")
                self.ml("off.mlb", status=1)


class Paths(ProjectTest):
    def test_variables(self):
        self.write("my lib/linux.sml", says("lib"))
        self.files(p_mlb="$(LIB)/$(TARGET_OS).sml", vars_map="\r\nNAME  my lib \r\nLIB $(NAME)\r\n")
        self.prints("p.mlb", "lib", options=["--path-var=LIB=my lib"])
        self.prints("p.mlb", "lib", options=["--path-map", "vars.map"])
        self.prints("p.mlb", "lib", env=os.environ | {"LIB": str(self.folder / "my lib")})
        self.fails("p.mlb", "p.mlb:1:1", "LIB is not defined", "--path-var=LIB=")
        self.fails("p.mlb", "p.mlb:1:1", "without end", options=["--path-var=LIB=a$(LIB)"])
        self.assertIn("NAME=VALUE", self.ml("--path-var=LIB", "p.mlb", status=2).stderr)
        self.assertIn("line 1", self.ml("--path-map=p.mlb", "p.mlb", status=2).stderr)

    def test_anchors(self):
        self.write("libs/x.cm", "Library structure X is $part/x.sml")
        self.write("parts/x.sml", module("X"))
        self.files(p_cm="Library structure X is $/x.cm (bind:(anchor:part value:parts))")
        self.write("libs/y.cm", "Group is $part/x.sml")
        self.prints("p.cm", "X", options=["--path-var=x.cm=libs"])
        self.fails("libs/y.cm", "libs/y.cm:1:10", "The anchor part is not defined")

    def test_a_library_that_is_not_built_in_is_named(self):
        self.write("own/cml/cml.mlb", "")
        self.files(p_mlb=BASIS + "$(SML_LIB)/cml/cml.mlb",
                   p_cm="Group is smlnj-lib.cm\n$/json-lib.cm")
        self.fails("p.mlb", "p.mlb:2:1", "$(SML_LIB)/cml/cml.mlb is not built in")
        self.prints("p.mlb", options=["--path-var=SML_LIB=own"])
        self.fails("p.cm", "p.cm:2:1", "$/json-lib.cm is not built in")

    def test_files_as_people_save_them(self):
        self.write("my files/é a.sml", module("A"))
        for name, text in {"p.mlb": '(* a (* nested *) note *)\n"my files/é a.sml"(* b *)',
                           "p.cm": 'Group(* a *)is\n#if 1\n"my files/é a.sml" (* b *)\n#endif'
                           }.items():
            for content in (text.replace("\n", "\r\n").encode("utf-8-sig"), text.encode("utf-16")):
                self.write(name, content)
                self.assertEqual(self.ml(name).stdout, "A\n")

    def test_mistakes_are_placed(self):
        for name, text, place, words in [
                ("p.mlb", "\n  gone.sml", "2:3", "Cannot open file: gone.sml: No such file"),
                ("p.mlb", "my file.sml", "1:1", "needs quotes"),
                ("p.mlb", "local a.sml end", "1:13", 'expecting an "in"'),
                ("p.mlb", "a.sml end", "1:7", "a path or a declaration"),
                ("p.mlb", "ann in end", "1:5", "an annotation"),
                ("p.mlb", "$(A/b.sml", "1:1", 'lacks its ")"'),
                ("p.mlb", "(* open", "1:1", "never closed"),
                ("p.mlb", "local " * 20000, "1:60001", "nested too deeply"),
                ("p.cm", "a.sml", "1:1", '"Group" or "Library"'),
                ("p.cm", "Group a.sml", "1:7", '"is"'),
                ("p.cm", "Group is\n gone.sml", "2:2", "Cannot open file: gone.sml"),
                ("p.cm", "Group is gone.lex", "1:10", "Cannot open file: gone.lex"),
                ("p.cm", "Group is a.x : noweb", "1:16", "no tool for the class noweb"),
                ("p.cm", "Group is\n#if 1\n", "2:1", "no #endif"),
                ("p.cm", "Group is\n#else\n", "2:1", "has no #if"),
                ("p.cm", "Group is\n#if 1 +\n#endif", "2:1", "the line ends"),
                ("p.cm", "Group is\n#if 1 div 0\na.sml\n#endif", "2:7", "divides by zero"),
                ("p.cm", "Group is\n#error Too old", "2:1", "Too old"),
                ("p.cm", "Library structure Z is", "1:19", "No member defines the structure Z"),
                ("p.cm", "Library source(z.sml) is", "1:16", "not among the members")]:
            with self.subTest(text[:30]):
                self.write(name, text)
                if SANITIZED and "deeply" in words:
                    continue
                self.fails(name, f"{name}:{place}", words)


class Groups(ProjectTest):
    def test_members_come_in_the_order_of_their_needs(self):
        self.files(main_sml="structure Main = F (struct open A end) " + says("main"),
                   f_sml="functor F (X : S) = struct val y = X.x + B.x end",
                   s_sig="local in signature R = sig type t end where type t = int "
                         "and S = sig val x : int end end",
                   a_sml=module("A", "val x = B.x"), b_sml=module("B", "val x = 1"),
                   p_cm="Group is $/basis.cm main.sml f.sml s.sig a.sml b.sml b.sml")
        self.prints("p.cm", "B", "A", "main")

    def test_a_name_that_open_provides_is_no_dependency(self):
        self.files(a_sml=module("A", "open C fun f 1 = 1 val x = B.x"),
                   b_sml=module("B", "structure W = struct fun g 1 = 1 end val y = A.x"),
                   c_sml=module("C", "structure B = struct val x = 1 end"),
                   p_cm="Group is a.sml b.sml c.sml")
        done = self.ml("p.cm")
        self.assertEqual(done.stdout.split(), ["C", "A", "B"])
        self.assertEqual(done.stderr.count("warning"), 2)

    def test_a_circle_is_named(self):
        self.files(a_sml=module("A", "val x = B.x"), b_sml=module("B", "val x = C.x"),
                   c_sml=module("C", "val x = A.x"), p_cm="Group is a.sml b.sml c.sml",
                   q_cm="Group is r.cm", r_cm="Group is q.cm")
        self.fails("p.cm", "b.sml:1:30", "c.sml -> a.sml -> b.sml -> c.sml", "structure C")
        self.fails("q.cm", "r.cm:1:10", "q.cm -> r.cm -> q.cm")

    def test_a_member_hides_an_import_from_all_but_itself(self):
        self.files(main_sml="val () = print (Int.toString (List.n + A.n))",
                   list_sml="structure List = struct val n = List.length [1] end",
                   old_sml="structure A = struct val n = 10 end",
                   new_sml="structure A = struct val n = A.n * 2 end",
                   lib_cm="Library structure A is old.sml",
                   p_cm="Group is main.sml list.sml new.sml lib.cm",
                   twice_cm="Group is old.sml new.sml")
        self.prints("p.cm", "21")
        self.fails("twice.cm", "twice.cm:1:18", "A is defined in both old.sml and new.sml")

    def test_values_and_fixities_reach_the_sources_that_name_their_modules(self):
        self.files(a_sml="infix ++ fun a ++ b = a + b structure A = struct val x = 1 end",
                   b_sml="val () = print (Int.toString (A.x ++ 2))", p_cm="Group is b.sml a.sml")
        self.prints("p.cm", "3")

    def test_a_syntax_error_is_reported_before_what_it_hides(self):
        self.files(a_sml="structure A = struct\nsignature S = sig end",
                   p_cm="Library signature S is a.sml")
        self.fails("p.cm", "a.sml:2:1", '"end" missing')

    def test_only_these_projects_get_the_readings_of_smlnj(self):
        self.files(p_cm="Group is a.sml", p_mlb="a.sml")
        prelude = ("signature S = sig type t type n = int val x : t end\n"
                   "structure A = struct type t = int type n = int val x = 1 end\n")
        for program in [
                "type a = string\n"
                "functor F () = struct datatype t = T of b withtype a = int and b = a * a end\n"
                "structure B = F () val _ = B.T (1, 2)",
                "functor F (structure X : S and Y : S sharing X = Y) =\n"
                "struct val l = [X.x, Y.x] end",
                "structure N : sig val nil : unit -> int list end = struct fun nil () = [] end",
                "functor F (structure X : S = A) = struct val y = X.x + 1 end",
                "functor F (type a and b and c val a : a sharing type a = b and type b = c) =\n"
                "struct val c : c = a end"]:
            with self.subTest(program):
                self.write("a.sml", prelude + program)
                self.ml("p.cm")
                self.ml("--strict", "p.cm", status=1)
                self.ml("p.mlb", status=1)

    def test_export_lists(self):
        self.files(ab_sml=module("A") + module("B"), c_sml=module("C"), d_sml=module("D"),
                   e_sml=module("E"), group_cm="Group (p.cm) is d.sml",
                   lib_cm="LIBRARY (1.0) structure E IS e.sml")
        for exports, visible in {
                "": "ABCD", "structure A": "A", "source(-)": "ABC",
                "source(ab.sml) group(-)": "ABD",
                "library(lib.cm) library($/basis.cm)": "E", "source(-) - structure B": "AC",
                "(structure C structure E) * source(-)": "C",
                "\n#if defined(structure E)\nstructure E\n#else\nstructure Z\n#endif\n": "E",
        }.items():
            with self.subTest(exports):
                self.write("p.cm", f"Group {exports} is ab.sml c.sml group.cm lib.cm $/basis.cm")
                _, errors = self.top_level('use "p.cm";' + "".join(
                    f"structure X = {name};" for name in "ABCDE"), status=1)
                self.assertEqual("".join(name for name in "ABCDE"
                                         if f"Identifier: {name}" not in errors), visible)

    def test_what_no_export_needs_is_left_out(self):
        self.files(a_sml=module("A"), b_sml=module("B", "val x = unbound"),
                   c_sml=module("C", "val x = unbound"), lib_cm="Group is c.sml",
                   p_cm="Library structure A is a.sml b.sml lib.cm")
        self.prints("p.cm", "A")

    def test_conditions(self):
        self.files(yes_sml=says("yes"), no_sml=says("no"), a_sml="structure A = struct end")
        for condition, holds in {
                "NEW_CM andalso SMLNJ_VERSION * 100 + SMLNJ_MINOR_VERSION > 11040": True,
                "SIZE_32=1 || defined (OPSYS_WIN32)": False, "! defined(FAM_ML)": False,
                "not 1 = 2 && (1 orelse 1 div 0)": True, "~7 div 2 == -4 && ~7 mod 2 >= 1": True,
                "10 - 3 - 2 <> 5": False, "defined(structure A) && defined(signature LIST)": True,
                "defined(functor A)": False}.items():
            with self.subTest(condition):
                self.write("p.cm", f"Group is a.sml\n#if 0\n#if 1\n#error no\n#endif\n"
                                   f"#elif {condition} (* why *)\nyes.sml\n#else\nno.sml\n#endif")
                self.assertEqual(self.ml("p.cm").stdout, "yes\n" if holds else "no\n")


class Generators(ProjectTest):
    def install(self, name, script):
        self.write(f"bin/{name}", f"#!/bin/sh\n{script}\n").chmod(0o755)

    def run_project(self, status=0):
        return self.ml("p.cm", status=status, env=os.environ | {"PATH": str(self.folder / "bin")})

    def test_files_are_made_when_they_are_missing_or_stale(self):
        self.files(a_lex="", b_grm="", p_cm="Group is a.lex b.grm")
        self.assertIn("neither ml-lex nor mllex is on the PATH", self.run_project(1).stderr)
        self.install("mllex", "echo lexing; echo 'structure L = P val () = print L.s' > \"$1.sml\"")
        self.install("ml-yacc", "echo 'signature P = sig val s : string end' > \"$1.sig\"\n"
                                "echo 'structure P : P = struct val s = \"made\" end' > \"$1.sml\"")
        for errors in ("lexing\n", ""):
            done = self.run_project()
            self.assertEqual((done.stdout, done.stderr), ("made", errors))
        os.utime(self.folder / "a.lex.sml", (0, 0))
        self.assertEqual(self.run_project().stderr, "lexing\n")
        os.utime(self.folder / "a.lex.sml", (0, 0))
        self.install("mllex", "exit 3")
        self.assertIn("p.cm:1:10: error: mllex failed on a.lex", self.run_project(1).stderr)
        (self.folder / "bin/mllex").unlink()
        done = self.run_project()
        self.assertEqual(done.stdout, "made")
        self.assertIn("warning: What is generated from a.lex is older", done.stderr)


class Loading(ProjectTest):
    def test_a_project_and_the_top_level_keep_their_names_apart(self):
        self.files(a_sml="fun ++ x = length x infix ** fun a ** b = a * b", p_mlb="a.sml")
        lines, _ = self.top_level('infix ++; val length = 0; use "p.mlb"; op ++ [1] ** 5 + length;')
        self.assertEqual(lines[-1], "val it = 5 : int")

    def test_only_what_has_changed_is_loaded_again(self):
        self.files(a_sml=module("A", "datatype t = T"), b_sml=module("B", "val t = A.T"),
                   lib_cm="Group is a.sml", p_cm="Group is b.sml lib.cm", c_sml=says("c"),
                   lib_mlb="a.sml", p_mlb="lib.mlb c.sml",
                   script_sml='''fun touch name = let val s = TextIO.openAppend name
                                                  in TextIO.output (s, " "); TextIO.closeOut s end;
                                 CM.make "p.cm"; CM.make "lib.cm"; B.t = A.T; print "- ";
                                 touch "b.sml"; CM.make "p.cm"; print "- ";
                                 touch "a.sml"; CM.make "p.cm"; B.t = A.T; print "- ";
                                 use "p.mlb"; use "p.mlb";''')
        self.assertEqual("".join(self.ml("script.sml").stdout.split()), "AB-B-AB-Acc")

    def test_a_failure_binds_nothing(self):
        self.files(a_sml="structure A = struct val x = 2 end", b_sml="val () = A.x",
                   c_sml="val _ = A.x div 0", bad_cm="Group is a.sml b.sml",
                   raises_cm="Group is a.sml c.sml")
        lines, errors = self.top_level(
            'structure A = struct val x = 1 end; CM.make "bad.cm";\n'
            'CM.make "raises.cm" handle Div => true; A.x;')
        self.assertEqual(lines[-3:], ["val it = false : bool", "val it = true : bool",
                                      "val it = 1 : int"])
        self.assertIn("b.sml:1:", errors)

    def test_an_image_follows_make_and_takes_sources_after_a_project(self):
        self.files(a_sml=module("A", 'val s = "!"'), p_cm="Group is a.sml",
                   main_sml="print A.s;", make_sml='CM.make "p.cm"; print A.s;')
        for sources in (["p.cm", "main.sml"], ["make.sml"]):
            self.ml("-c", *sources, "-o", "out.fam")
            self.assertEqual(self.famrun("out.fam").stdout, "A\n!")

    def test_check_reports_each_fault_once_and_runs_nothing(self):
        self.files(a_sml=module("A", "open C val x : int = () val y = B.y val z = D.z"),
                   b_sml="functor F (X : NO_SUCH) = struct end " + module("B", "val y = A.y"),
                   c_sml=module("C", "structure B = struct val y = 1 end"),
                   d_sml=module("D", "val z = 1\nval w = not 1"),
                   lib_mlb="local c.sml d.sml a.sml b.sml in functor F structure B end",
                   e_sml="structure E = F (B)\nval v = nowhere", p_mlb="lib.mlb e.sml",
                   p_cm="Group is a.sml b.sml c.sml d.sml e.sml", good_cm="Group is c.sml")
        for project in ("p.mlb", "p.cm"):
            done = self.ml("--check", project, status=1)
            self.assertEqual(done.stdout, "")
            self.assertEqual(sorted(re.findall(r"^(\S+:\d+):\d+: error", done.stderr, re.M)),
                             ["a.sml:1", "b.sml:1", "d.sml:2", "e.sml:2"])
        self.assertEqual(self.ml("--check", "good.cm").stdout, "")

    def test_a_thousand_files(self):
        count = 100 if SANITIZED else 1000
        for i in range(count):
            self.write(f"{i}.sml",
                       f"structure S{i} = struct val n = {f'S{i - 1}.n + ' * (i > 0)}1 end")
            self.write(f"{i}.mlb", f"local {f'{i - 1}.mlb' * (i > 0)} in {i}.sml end")
        sources = [f"{i}.sml" for i in range(count)]
        self.files(main_sml=f"print (Int.toString S{count - 1}.n)",
                   flat_mlb=" ".join([*sources, "main.sml"]), deep_mlb=f"{count - 1}.mlb main.sml",
                   p_cm=" ".join(["Group is main.sml", *reversed(sources)]))
        for project in ("flat.mlb", "deep.mlb", "p.cm"):
            self.assertEqual(self.ml(project).stdout, str(count))
