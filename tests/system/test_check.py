"""`ml --check`, which reports each faulty declaration once, and runs nothing."""
import re

from .support import CommandTest

# Each line that must be blamed says so.
FAULTY_SML = """\
val () = print "never printed"
fun add (a, b) = a + "one"  (* wrong *)
fun twice x = add (x, x) + add (x, x)
val real_use : real = twice 1
val own = add (1, 2) ^ size "a"  (* wrong *)
val field = #a (add (1, 2))
datatype shape = Dot | Box of lenght  (* wrong *)
fun area Dot = 0 | area (Box n) = n
val origin : shape = Dot
structure Inner =
  struct
    val first = nil + 1  (* wrong *)
    val second = first :: 3  (* wrong *)
    val fine = 1
  end
val through = Inner.first ^ Inner.fine  (* wrong *)
structure Sealed : sig val missing : int end = Inner  (* wrong *)
val quiet = Sealed.missing + Sealed.anything
functor F (X : sig val n : int end) = struct val m = X.n ^ "" val k = 1 end  (* wrong *)
structure Applied = F (val n = 1)
val later = Applied.m + Applied.k;
val huge = 99999999999999999999999  (* wrong *)
fun flexible {a, ...} = a  (* wrong *)
val unknown = nowhere  (* wrong *)
"""

UNREADABLE_SML = """\
fun broken x = if x then 1 val  (* wrong *)
val uses = broken true
structure S =
  struct
    val a = (1, ]  (* wrong *)
    val b = 1 + "b"  (* wrong *)
    val c = 1 then 2  (* wrong *)
  end
val last = S.a + S.b
val closing = 1 + ""  (* wrong *)
"""

FAULTY_UNIX = """\
output (terminal, "never printed");
val f x == x + true;  { wrong }
val g y == f y + 1;
val h == 1 + ;  { wrong }
val k == h + g 1;
val z == g 1 ^ 2;  { wrong }
"""


class Check(CommandTest):
    def check(self, name, text):
        done = self.ml("--check", self.write(name, text).name, status=1)
        blamed = map(int, re.findall(r"^a\.\w+:(\d+):\d+: error", done.stderr, re.M))
        wrong = [n for n, line in enumerate(text.splitlines(), 1) if "wrong" in line]
        self.assertEqual((sorted(blamed), done.stdout), (wrong, ""), done.stderr)

    def test_type_errors_do_not_cascade(self):
        self.check("a.sml", FAULTY_SML)

    def test_syntax_errors_cost_their_own_declarations(self):
        self.check("a.sml", UNREADABLE_SML)

    def test_an_early_dialect(self):
        self.check("a.ml", FAULTY_UNIX)

    def test_a_correct_program_leaves_no_trace(self):
        self.write("lib.sml", "fun f 0 = 1;")
        self.write("a.sml", 'use "lib.sml"; print (Int.toString (f 0));')
        self.write("b.ml", "module M body val x == 1 end; import M; x + 1;")
        done = self.ml("--check", "a.sml")
        self.assertEqual(done.stdout, "")
        self.assertIn("lib.sml:1:5: warning: This match is not exhaustive", done.stderr)
        self.assertEqual(self.ml("--check", "b.ml").stderr, "")
        self.assertEqual(len(list(self.folder.iterdir())), 3)

    def test_each_file_is_checked(self):
        self.write("a.sml", "val a = 1 + true")
        self.write("b.sml", "val b = a val c = 1 ^ 2")
        errors = self.ml("--check", "a.sml", "b.sml", status=1).stderr
        self.assertEqual(re.findall(r"^(\w+\.sml):1:\d+: error", errors, re.M), ["a.sml", "b.sml"])

    def test_a_project(self):
        self.write("a.sml", "structure A = struct val x = 1 + true val y = 1 end")
        self.write("b.sml", "structure B = struct val z = A.x val w = A.y ^ \"\" end")
        self.write("p.mlb", "$(SML_LIB)/basis/basis.mlb a.sml b.sml")
        self.write("p.cm", "Group is $/basis.cm b.sml a.sml")
        for project in ("p.mlb", "p.cm"):
            errors = self.ml("--check", project, status=1).stderr
            self.assertEqual(re.findall(r"^(\S+):1:\d+: error", errors, re.M), ["a.sml", "b.sml"])
