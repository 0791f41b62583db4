"""System.saveimage, and famrun on what it writes."""
from tests.system.support import ENGINES, CommandTest, limit_memory, limits_memory

START = 'import System; val say s == output(terminal, s ^ "\\L");\n'


class SavedImageTest(CommandTest):
    def save(self, source):
        """Runs a script that defines `main`, and saves that."""
        self.ml(self.write("save.ml", START + source + '\nsaveimage("saved.fam", main);'))
        return (self.folder / "saved.fam").read_bytes()

    def check(self, source, expected, *arguments):
        self.save(source)
        for engine in ENGINES:
            done = self.famrun(f"--engine={engine}", "--jit-threshold=1", "saved.fam", *arguments)
            self.assertEqual(done.stdout.split(), expected.split())

    def test_a_new_body_still_cannot_meet_old_abstract_values(self):
        define = """module N body abstype n == n of {} with
                      val one == n {} and show (n x) == {} end end;"""
        self.check(define.format("int", 1, "stringofint x") + """
            import N;
            val old () == show (let import N in one end);
            """ + define.format("string", '"one"', "x") + """
            val main () == (say (old () ?\\ reason. reason); say (let import N in show one end));
            """, "link one")

    def test_sharing_and_cycles(self):
        self.check("""
            type rec ring == none | link of int # ring ref;
            val back == ref none;
            val ring == link(1, ref (link(~2, back)));
            back := ring;
            val rec walk (0, link(n, $)) == n
                  | walk (steps, link($, next)) == walk(steps - 1, !next);
            val cell == ref 0;
            val both == arrayoflist(100000000000000000000, [cell; cell]);
            val main () == (both sub lowerbound both := 8;
                            say (stringofint (!(both sub (lowerbound both + 1))));
                            say (stringofint (walk(1001, ring))); say (hd (arguments ())));
        """, "8 -2 new", "new")

    def test_long_and_deep_values(self):
        self.check("""
            type rec tree == leaf | node of tree # int;
            val rec build (0, list, tree) == list, tree
                  | build (n, list, tree) == build(n - 1, n :: list, node(tree, n));
            val saved == build(1000000, nil, leaf);
            val main () == say (if saved = build(1000000, nil, leaf) then "same" else "different");
        """, "same")

    def test_streams_and_foreign_functions(self):
        self.check("""
            import Foreign;
            val strlen == foreign "libc.so.6" "strlen" (takes cbuffer (returns csize));
            val bytes == bufferofstring "abc" and notes == stream () and cat == channel "cat";
            output(notes, "read unread"); input(notes, 5);
            val main () == (say (stringofint (strlen bytes)); say (input(notes, 6));
                            say (input(cat, 1) ?\\ e. e));
        """, "3 unread input")

    def test_modules_keep_their_state_or_run_later(self):
        self.check("""
            module Early body val count == ref 1 end;
            module Late body val word == (output(terminal, "loading\\L"); hd (rev ["a"; "b"])) end;
            let import Early in count := 2 end;
            val main () == let import Early Late in say (stringofint (!count) ^ word) end;
        """, "loading 2b")

    def test_only_what_is_reached_is_saved_and_always_alike(self):
        source = 'val kept == "reached" and left == "private"; val main () == say kept;'
        image = self.save(source)
        self.assertIn(b"reached", image)
        self.assertNotIn(b"private", image)
        self.assertEqual(self.save(source), image)

    def test_failures(self):
        self.save('val main () : unit == escape "late";')
        self.assertEqual(self.famrun("saved.fam", status=1).stderr, "Exception: late\n")
        script = self.write("bad.ml", START + 'saveimage("no/x.fam", fun (). ()) ?\\ e. say e;')
        self.assertEqual(self.ml(script).stdout, "saveimage\n")

    def test_loaded_modules_keep_their_values_along_every_path(self):
        self.check("""
            module Cell body abstype t == t of int ref
              with val cell == (output(terminal, "loading\\L"); t (ref 1))
              and bump (t r) == (r := !r + 1; stringofint (!r)) end end;
            module User includes Cell body val again () == let import Cell in bump cell end end;
            import User;
            bump cell;
            val main () == (say (bump cell); say (again ());
                            let import Cell in say (bump cell) end);
        """, "3 4 5")


# Uses up the C heap, all but a little, by writing to streams.
EXHAUST = """
    val rec double (0, s) == s | double (n, s) == double (n - 1, s ^ s);
    val hoard == ref (nil : stream list);
    val exhaust size == let val text == double (size, "x") in
      (while true do let val s == stream () in output(s, text); hoard := s :: !hoard end) ? () end;
    type rec tree == leaf | node of tree # int list;
    val rec comb (0, t) == t | comb (n, t) == comb (n - 1, node (t, [n]));
    val one == comb (1000000, leaf) and other == comb (1000000, leaf);
"""


@limits_memory
class ShortOfMemoryTest(CommandTest):
    def test_equality_and_saving_escape_with_collect(self):
        script = self.write("full.ml", START + EXHAUST + """
            val same (a : tree, b) == if a = b then "same" else "different";
            val run () == (say (same (one, other)); exhaust 21;
                           say (same (one, other) ?\\ e. e);
                           saveimage("big.fam", fun (). say (same (one, other)))
                             ?\\ e. say e);
            run ();
        """)
        for engine in ENGINES:
            done = self.ml(f"--engine={engine}", "--jit-threshold=1", "--max-heap=128M", script,
                           preexec_fn=limit_memory(1000))
            self.assertEqual(done.stdout.split(), ["same", "collect", "collect"])
        self.assertFalse((self.folder / "big.fam").exists())

    def test_an_image_too_large_to_decode_is_refused(self):
        save = 'saveimage("big.fam", fun (). say (if one = other then "same" else ""));'
        self.ml(self.write("save.ml", START + EXHAUST + save))
        done = self.famrun("big.fam", preexec_fn=limit_memory(64), status=2)
        self.assertIn("not enough memory to read the image", done.stderr)
