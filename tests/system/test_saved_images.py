"""System.saveimage, and famrun on what it writes."""
from tests.system.support import ENGINES, CommandTest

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
