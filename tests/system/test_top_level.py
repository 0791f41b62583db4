"""The top level, through a pseudo-terminal."""
import re
import signal

from tests.system.support import ENGINES, FAMRUN, MESON_BUILD, ML
from tests.system.terminal import (CONTROL_A, CONTROL_C, CONTROL_D, CONTROL_R, CONTROL_Z, EDITING,
                                   LEFT, UP, TerminalTest, pasted)

UPTO = "val rec upto (a, b) == if a > b then [] else a :: upto (a + 1, b);"
# It speaks only when it is hot, and then goes round for ever.
SPIN = ('val rec spin n == (if n = 50000 then output (terminal, "spinning\\L") else (); '
        'spin (if n > 50000 then n else n + 1));')


class Editing(TerminalTest):
    def test_cursor_keys(self):
        terminal = self.start()
        self.assertEqual(terminal.enter(f"2 + 4;{LEFT}0{CONTROL_A}10"), "  142 : int")

    def test_a_character_is_deleted_whole(self):
        self.assertEqual(self.start().enter('"éλ\x7f";'), '  "é" : string')

    def test_control_d_leaves_with_success_after_mistakes(self):
        terminal = self.start()
        self.assertIn("error", terminal.enter("1 + true;"))
        terminal.send(CONTROL_D)
        self.assertEqual(terminal.status(), 0)
        self.assertTrue(terminal.is_cooked())

    def test_a_kill_puts_the_terminal_back(self):
        terminal = self.start()
        terminal.send("12")
        terminal.until("12")
        self.assertFalse(terminal.is_cooked())
        terminal.process.terminate()
        self.assertEqual(terminal.status(), -signal.SIGTERM)
        self.assertTrue(terminal.is_cooked())

    def test_the_line_is_drawn_again_after_a_stop(self):
        terminal = self.start()
        terminal.send("1 +")
        terminal.until("1 +")
        terminal.send(CONTROL_Z)
        terminal.until("- 1 +")
        self.assertEqual(terminal.enter(" 2;"), "  3 : int")

    def test_control_c_is_shown_once_after_a_stop(self):
        terminal = self.start()
        terminal.send("1 +")
        terminal.until("1 +")
        terminal.send(CONTROL_Z)
        terminal.until("- 1 +")
        self.assertEqual(terminal.press(CONTROL_C).count("^C"), 1)
        self.assertEqual(terminal.enter("2;"), "  2 : int")

    def test_control_c_at_a_prompt_spares_channels(self):
        for version in range(7, 12):
            self.write(f"broken/libreadline.so.{version}", "")
        self.write("vi", "set editing-mode vi\n")
        for variables in {}, {"INPUTRC": "vi"}, {"LD_LIBRARY_PATH": "broken"}:
            terminal = self.launch(ML, **variables)
            terminal.until("- ")
            for keys, shown in (('val c == channel "cat";\r', ": stream"), ("1 +", "1 +"),
                                (CONTROL_C, "^C"), ('output(c, "ab"); input(c, 2);\r', ': string')):
                terminal.send(keys)
                self.assertNotIn("Exception", terminal.until(shown))
                if keys != "1 +":
                    terminal.until("- ")
            terminal.send('(output(terminal, "g" ^ "o\\L"); while true do ());\r')
            terminal.until("go")
            terminal.send(CONTROL_C)
            terminal.until("Exception: interrupt")
            terminal.until("- ")
            terminal.send(CONTROL_D)
            self.assertEqual(terminal.status(), 0)

    def test_tab_works_in_vi_mode(self):
        self.write("vi", "set editing-mode vi\n")
        self.write("other.ml", "7;")
        terminal = self.start(INPUTRC="vi")
        self.assertEqual(terminal.enter("stringofi\t 3;"), '  "3" : string')
        terminal.send("\t")
        self.assertNotIn("other.ml", terminal.press("\t1;\r"))
        terminal.send("use \t")
        terminal.until('use "')

    def test_a_syntax_error_waits_for_nothing_more(self):
        terminal = self.start()
        self.assertIn("Syntax Error", terminal.enter("(1 + then;"))
        self.assertEqual(terminal.enter("2;"), "  2 : int")

    def test_without_readline_lines_are_plain(self):
        for version in range(7, 12):
            self.write(f"broken/libreadline.so.{version}", "")
        terminal = self.launch(ML, LD_LIBRARY_PATH=str(self.folder / "broken"))
        self.assertNotIn(EDITING, terminal.raw_until("\n- "))
        terminal.send("1 + 2;\r")
        terminal.until("  3 : int\r\n\r\n- ")
        terminal.send(CONTROL_D)
        self.assertEqual(terminal.status(), 0)

    def test_redirected_output_gets_no_control_sequences(self):
        terminal = self.launch("sh", "-c", '"$0" >log', ML)
        terminal.send("1 + 2;\r" + CONTROL_D)
        self.assertEqual(terminal.status(), 0)
        self.assertTrue((self.folder / "log").read_text().endswith("\n-   3 : int\n\n- \n"))

    def test_neither_command_links_readline(self):
        for program in (ML, FAMRUN):
            needed = self.command("readelf", "--dynamic", MESON_BUILD / program.name).stdout
            self.assertIn("libgmp", needed)
            self.assertNotIn("readline", needed)


class History(TerminalTest):
    def test_a_phrase_of_several_lines_is_one_entry_in_later_sessions_too(self):
        first = self.start()
        first.enter("1 +\r\r2 +\r  3 *\r4;")
        first.enter("5;")
        self.assertIn("  15 : int", first.enter(UP + UP))
        second = self.start()
        self.assertIn("  15 : int", second.enter(UP))
        self.assertIn("  5 : int", second.enter(UP * 6))

    def test_the_file(self):
        terminal = self.start()
        for line in ("1;", "1;", "  ", "2; 3 -\r4;"):
            terminal.enter(line)
        path = self.folder / "state/fam-ml/unix.history"
        self.assertEqual(path.read_text(), "- 1;\n- 2; 3 -\n  4;\n")
        self.assertEqual(path.stat().st_mode & 0o077, 0)

    def test_the_default_folder(self):
        self.start(XDG_STATE_HOME="").enter("1;")
        self.assertEqual((self.folder / ".local/state/fam-ml/unix.history").read_text(), "- 1;\n")

    def test_a_phrase_is_saved_before_it_runs(self):
        terminal = self.start()
        terminal.enter(SPIN)
        terminal.send("spin 0;\r")
        terminal.until("spinning\r\n")
        self.assertIn("- spin 0;\n", (self.folder / "state/fam-ml/unix.history").read_text())

    def test_a_long_or_damaged_file_is_cut_and_searched(self):
        entries = "".join(f"- {number} +\n  0;\n" for number in range(5000))
        path = self.write("state/fam-ml/unix.history", f"\0junk\n\n{entries}-")
        self.assertIn("  3210 : int", self.start().press(CONTROL_R + "3210\r"))
        self.assertTrue(path.read_text().startswith("- 3000 +\n  0;\n"))

    def test_a_file_that_cannot_be_written_is_reported_once(self):
        self.write("state", "not a folder")
        terminal = self.start()
        self.assertIn("warning: cannot save the history in", terminal.enter("1;"))
        self.assertEqual(terminal.enter("2;"), "  2 : int")
        self.assertEqual(terminal.enter(UP + UP), "  1 : int")


class Completion(TerminalTest):
    def test_names_types_and_keywords(self):
        terminal = self.start()
        terminal.enter("val quantity' == 7; type colour == crimson;")
        self.assertEqual(terminal.enter("1+quan\t;"), "  8 : int")
        self.assertEqual(terminal.enter("crim\t :colo\t;"), "  crimson : colour")
        self.assertEqual(terminal.enter("if true th\t 1 els\t 2;"), "  1 : int")

    def test_a_second_tab_lists_the_choices(self):
        terminal = self.start()
        terminal.enter("val zebra == 1 and zeal == 2;")
        terminal.send("ze\t\t")
        self.assertRegex(terminal.until("- ze"), r"\nzeal +zebra *\n")

    def test_a_failed_phrase_offers_nothing(self):
        terminal = self.start()
        terminal.enter("val zebra == 1 div 0;")
        self.assertIn("Unbound Identifier: zeb\n", terminal.enter("zeb\t;"))

    def test_file_names_only_after_use(self):
        self.write("some folder/a-program.ml", "val loaded == 1;")
        terminal = self.start()
        terminal.send("use \t")
        terminal.until('use "some folder/')
        self.assertEqual(terminal.enter("a-\t;"), "> val loaded == 1 : int")
        terminal.send('"som\t')
        terminal.until("\a")
        self.assertEqual(terminal.enter('";'), '  "som" : string')


class Pasting(TerminalTest):
    PROGRAM = 'val siz\t== 1;\rval text ==\r\t"a\tb";\rsiz + size text;\r'

    def test_bracketed(self):
        terminal = self.start()
        self.assertTrue(terminal.enter(pasted(self.PROGRAM)).endswith("  4 : int"))
        self.assertIn("> val text", terminal.enter(UP + UP))

    def test_unbracketed(self):
        terminal = self.start()
        terminal.send(self.PROGRAM)
        self.assertIn("> val siz == 1", terminal.until("  4 : int"))

    def test_many_phrases(self):
        lines = "val n == 0;\r" + "val n ==\r\tn + 1;\r" * 500 + "n * 1000;\r"
        for keys in (lines, pasted(lines) + "\r"):
            terminal = self.start()
            terminal.send(keys)
            self.assertNotIn("error", terminal.until("  500000 : int"))

    def test_a_syntax_error_costs_one_phrase(self):
        shown = self.start().enter(pasted("val a == (1 + then\r  2);\r3;"))
        self.assertEqual(shown.count("error:"), 1)
        self.assertTrue(shown.endswith("  3 : int"))


class Interrupts(TerminalTest):
    def interrupt(self, terminal, keys):
        terminal.send(keys + "\r")
        terminal.until("spinning\r\n")
        return terminal.press(CONTROL_C)

    def test_the_phrase_being_typed_is_dropped(self):
        terminal = self.start()
        terminal.send("val a == (1 +\r20 +")
        terminal.until("20 +")
        self.assertEqual(terminal.press(CONTROL_C), "^C\n")
        self.assertEqual(terminal.enter("3;"), "  3 : int")

    def test_a_search_is_dropped(self):
        terminal = self.start()
        terminal.enter("123;")
        terminal.send(CONTROL_R + "2")
        terminal.until("3;")  # the match, so no key is left for Ctrl-C to flush while it is read
        terminal.press(CONTROL_C)
        self.assertEqual(terminal.enter("3;"), "  3 : int")

    def test_running_code_on_every_engine(self):
        for engine in ENGINES:
            with self.subTest(engine):
                terminal = self.start(f"--engine={engine}", "--jit-threshold=1000")
                terminal.enter(SPIN + "val kept == 1;")
                shown = self.interrupt(terminal, "val kept : int == spin 0;")
                self.assertIn("\nException: interrupt\n", shown)
                self.assertIn("\n  7 : int", self.interrupt(terminal, 'spin 0 ?? ["interrupt"] 7;'))
                self.assertEqual(terminal.enter("kept;"), "  1 : int")

    def test_use_and_the_rest_of_a_paste_are_stopped(self):
        self.write("inner.ml", SPIN + "spin 0 : int; val late == 1;")
        self.write("outer.ml", 'val early == 1; use "inner.ml"; val late == 2;')
        terminal = self.start()
        self.interrupt(terminal, pasted('use "outer.ml"; val late == 3;\rval late == 4;'))
        self.assertEqual(terminal.enter("early;"), "  1 : int")
        self.assertIn("Unbound Identifier: late", terminal.enter("late;"))

    def test_a_wait_for_input(self):
        keys = '(output (terminal, "spinning\\L"); input (terminal, 1));'
        self.assertIn("\nException: interrupt\n", self.interrupt(self.start(), keys))


class Answers(TerminalTest):
    def test_colour_unless_refused(self):
        for refusal in ("", "1"):
            terminal = self.start(NO_COLOR=refusal)
            terminal.send("1 + true;\r")
            self.assertEqual("\x1b[1;31merror" in terminal.raw_until("Clash"), not refusal)

    def test_a_close_name_is_suggested(self):
        self.assertRegex(self.start().enter("lenght [];"), r"mean \W?length")

    def test_wrapping_follows_the_window(self):
        terminal = self.start()
        terminal.enter(UPTO)
        for columns in (80, 30, 120):
            terminal.resize(columns)
            for phrase in ("upto (1, 99);", "fun (a,b,c,d,e,f,g,h,i,j,k,l,m,n,p,q,r,s,t,u,v). a;"):
                terminal.send(phrase + "\r")
                terminal.until("\x1b[?2004l")
                widths = [len(line) for line in terminal.press("").splitlines()]
                self.assertIn(max(widths), range(columns - 8, columns + 1))

    def test_huge_deep_and_cyclic_values_are_cut(self):
        terminal = self.start()
        terminal.enter(UPTO)
        terminal.enter("type rec t == stop | link of t ref;")
        for phrase in ("upto (1, 1000000);", 'implode (map stringofint (upto (1, 99999)));',
                       "fold (fun (_, t). link (ref t)) (upto (1, 100000)) stop;",
                       "let val r == ref stop in r := link r; r end;",
                       "fold (op *) (upto (1, 9999)) 1;"):
            answer = terminal.enter(phrase)
            self.assertIn("...", answer)
            self.assertLess(len(answer), 3000)

    def test_an_unfinished_line_is_ended(self):
        terminal = self.start()
        self.assertEqual(terminal.enter('output (terminal, "abc");'), "abc\n  () : unit")
        self.assertEqual(terminal.enter('output (terminal, "abc\\L");'), "abc\n  () : unit")
        self.assertEqual(terminal.enter('(output (terminal, "abc"); 1 div 0);'),
                         "abc\nException: div")

    def test_a_program_reads_between_phrases(self):
        terminal = self.start()
        terminal.send('(output (terminal, "name" ^ "? "); input (terminal, 2));\r')
        terminal.until("name? ")
        self.assertEqual(terminal.press("abcd\r"), 'abcd\n  "ab" : string\n\n')
        self.assertEqual(terminal.enter("input (terminal, 2);"), '  "cd" : string')


class Dialects(TerminalTest):
    def test_each_has_its_own_history_completion_and_the_monitor(self):
        choices = self.ml("--dialect=?", status=2).stderr
        for name in re.search("choose from (.*)", choices)[1].split(", "):
            with self.subTest(name):
                terminal = self.launch(ML, f"--dialect={name}")
                end = re.search('phrase with "(.*)"', terminal.until(EDITING))[1]
                terminal.send(f"40 +\r2{end}\r")
                terminal.until("42 : int")
                terminal.send(f"monit\t{end}\r" + "\r" * 6 + "y\r\ry\r\ry\r\r\r\r")
                terminal.until("Timing? ")
                terminal.send(f"3{end}\r")
                for part in ("region phrase", "RSB", "heap: consistent", "3 : int"):
                    terminal.until(part)
                history = self.folder / f"state/fam-ml/{name}.history"
                self.assertEqual(history.read_text(),
                                 f"- 40 +\n  2{end}\n- monitor{end}\n- 3{end}\n")


class Monitor(TerminalTest):
    def test_control_c_before_execution_stops_use(self):
        self.write("a.ml", "monitor; 1; 2; 3;")
        terminal = self.start()
        terminal.send('use "a.ml";' + "\r" * 10 + "y" + "\r" * 5)
        terminal.until("Execute? ")
        self.assertIn("Exception: interrupt", terminal.press(CONTROL_C))

    def test_control_c_keeps_the_answers_so_far(self):
        terminal = self.start()
        terminal.enter("monitor;", "ParseTree? ")
        self.assertIn('"y" for Yes', terminal.enter("perhaps", "ParseTree? "))
        terminal.enter("y", "Types? ")
        terminal.press(CONTROL_C)
        self.assertEqual(terminal.enter("1;"), "tree: (val it 1)\n  1 : int")
        self.assertIn('"y" for Yes', terminal.enter(UP + UP, "ParseTree? "))
