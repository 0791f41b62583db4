"""A phrase as one buffer: what is on the screen, and where the cursor is."""
import codecs

from tests.system.screen import Screen
from tests.system.support import ML
from tests.system.terminal import CONTROL_A, CONTROL_C, CONTROL_D, DOWN, EDITING, UP, TerminalTest

FAINT, UNDERLINED, GREEN, MAGENTA, CYAN = 2, 4, 32, 35, 36
CONTROL_E, CONTROL_K, CONTROL_L, RUB_OUT = "\x05", "\x0b", "\x0c", "\x7f"


class EditorTest(TerminalTest):
    def begin(self, dialect="sml", columns=80, **variables):
        self.terminal = self.launch(ML, f"--dialect={dialect}", **{"NO_COLOR": ""} | variables)
        self.terminal.resize(columns)
        self.terminal.until(EDITING)
        self.screen = Screen(columns)
        self.decoder = codecs.getincrementaldecoder("utf-8")()

    def ending(self, count):
        lines = self.screen.lines()
        line = lines[self.screen.row].ljust(self.screen.column)
        lines[self.screen.row] = f"{line[:self.screen.column]}▏{line[self.screen.column:]}"
        return lines[-count:]

    def type(self, keys, *ending):
        """Waits until the screen ends with these lines, in which a bar is the cursor."""
        self.terminal.send(keys)
        while True:
            unread = self.terminal.unread
            cut = unread.rfind(b"\x1b")
            if cut < 0 or any(chr(byte).isalpha() for byte in unread[cut:]):
                cut = len(unread)
            self.screen.write(self.decoder.decode(unread[:cut]))
            self.terminal.unread = unread[cut:]
            if self.ending(len(ending)) == list(ending):
                return
            try:
                self.assertTrue(self.terminal.receive())
            except AssertionError:
                self.assertEqual(self.ending(len(ending)), list(ending))


class Lines(EditorTest):
    def test_indentation(self):
        self.begin()
        self.type("fun f x =\r", "=   ▏")
        self.type("let\r", "=     ▏")
        self.type("val y =\r", "=       ▏")
        self.type("x\r", "=     ▏")
        self.type("in\r", "=   in", "=     ▏")
        self.type("y\r", "=     y", "=     ▏")
        self.type("end;\r", "=   end;", "val f = fn : 'a -> 'a", "- ▏")

    def test_keys_that_are_typed_ahead_are_shown(self):
        self.begin()
        self.type("1;\r2;\r", "- 1;", "val it = 1 : int", "- 2;", "val it = 2 : int", "- ▏")

    def test_a_string_is_not_indented(self):
        self.begin("unix")
        self.type('size "a\r', '- size "a', "= ▏")
        self.type('b";\r', "  3 : int", "", "- ▏")

    def test_up_and_down_move_within_a_phrase(self):
        self.begin()
        self.type('size "é" +\r20 +\r300', "= 300▏")
        self.type(UP, "= 20 ▏+", "= 300")
        self.type(UP + CONTROL_E, '- size "é" +▏', "= 20 +", "= 300")
        self.type(DOWN + CONTROL_A + CONTROL_K + "50 +" + DOWN + ";" + UP, "= 50 +▏", "= 300;")
        self.type("\r", "= 50 +", "= 300;", "val it = 352 : int", "- ▏")

    def test_a_rejected_phrase_comes_back_with_the_cursor_at_the_error(self):
        self.begin()
        self.type("1 +\rtwo +\r3;\r", "- ▏1 +", "= two +", "= 3;   [Up to edit]")
        self.type(UP, "- 1 +", "= ▏two +", "= 3;")
        self.type(CONTROL_D * 3 + "2\r", "val it = 6 : int", "- ▏")

    def test_typing_replaces_a_rejected_phrase(self):
        self.begin()
        self.type("1 +\rtwo;\r", "= two;   [Up to edit]")
        self.type("7;\r", "- 7;", "val it = 7 : int", "- ▏")

    def test_a_typo_gives_one_error(self):
        self.begin()
        self.type("fun f x =\r let val = 1;\r val z = 2\r in z end", "=  in z end▏")
        self.assertEqual(self.screen.text_in(UNDERLINED), ["="])
        self.type(";\r", "=  in z end;   [Up to edit]")
        self.assertEqual("".join(self.screen.lines()).count("error:"), 1)

    def test_an_empty_line_gives_up_on_a_syntax_error(self):
        self.begin(NO_COLOR="1")
        self.type("(1 + then\r", "=   ▏")
        self.type("\r", "- ▏")
        self.assertIn("Syntax Error", "".join(self.screen.lines()))
        self.assertTrue(all(style == () for row in self.screen.rows for _, style in row))

    def test_long_lines_and_clearing(self):
        self.begin(columns=20)
        self.type("1 + 2 + 3 + 4 + 5 + 6", "- 1 + 2 + 3 + 4 + 5", " + 6▏")
        self.type(RUB_OUT * 4 + CONTROL_L + "0", "- 1 + 2 + 3 + 4 + 5", "0▏")
        self.type(" + 6;\r", "- 1 + 2 + 3 + 4 + 50", " + 6;", "val it = 66 : int", "- ▏")

    def test_a_dropped_phrase_stays_in_the_history(self):
        self.begin()
        self.type("1 +\r2", "= 2▏")
        self.type(CONTROL_C, "- 1 +", "= 2^C", "- ▏")
        self.type(UP + ";\r", "val it = 3 : int", "- ▏")

    def test_control_d_on_an_empty_line_leaves(self):
        self.begin()
        self.terminal.send("6 * 7\r" + CONTROL_D)
        self.terminal.until("42")
        self.assertEqual(self.terminal.status(), 0)

    def test_trying_a_phrase_leaves_no_fixity(self):
        self.begin()
        self.type("infix f; (\r", "=   ▏")
        self.type(CONTROL_C, "- ▏")
        self.type("fun f x = x;\r", "val f = fn : 'a -> 'a", "- ▏")

    def test_a_dumb_terminal_has_one_line_at_a_time(self):
        terminal = self.launch(ML, "--dialect=sml", TERM="dumb", NO_COLOR="")
        terminal.until("\n- ")
        terminal.send("if true\r")
        shown = terminal.raw_until("\n= ")
        terminal.send("then 1 else 2;\r")
        self.assertNotIn("\x1b", shown + terminal.raw_until("1 : int"))


class Colours(EditorTest):
    def test_each_dialect_by_its_own_lexer(self):
        for dialect, prompt, string, comment in (
                ("sml", "- ", '"if"', "(*if*)"), ("unix", "- ", '"if"', "{if}"),
                ("lcf", "#", "`if`", "%if%")):
            self.begin(dialect)
            line = f"if iffy {comment} then 12 else {string}"
            self.type(line, f"{prompt}{line}▏")
            self.assertEqual([self.screen.text_in(ink) for ink in (MAGENTA, CYAN, GREEN, FAINT)],
                             [["if", "then", "else"], ["12"], [string], [comment]])


class Help(EditorTest):
    def test_completion(self):
        self.write("Mine.fam", "")
        for dialect, keys, line in (
                ("sml", "ListP\t.unz\t", "ListPair.unzip"), ("sml", "valO\t", "valOf"),
                ("sml", "OS.Path.mkCan\t", "OS.Path.mkCanonical"), ("sml", ":bro\t", ":browse"),
                ("sml", "1 :boo\t", "1 :bool"), ("unix", "import Lis\t", "import Lists"),
                ("unix", "import Text Mi\t", "import Text Mine"),
                ("unix", "fun x.stringofi\t", "fun x.stringofint"),
                ("mlpolyr", "String.subs\t", "String.substring")):
            self.begin(dialect)
            self.type(keys, f"- {line}▏")

    def test_choices_are_listed_under_the_whole_phrase(self):
        self.begin()
        self.type("Option.com\r1" + UP + CONTROL_E + "\t", "- Option.compose▏", "= 1")
        self.type("\t\t", "= 1", "compose         composePartial", "- Option.compose▏", "= 1")

    def test_words_that_a_newcomer_tries(self):
        terminal = self.launch(ML)
        self.assertIn(":help", terminal.until(EDITING))
        terminal.until("- ")
        self.assertIn("type :help", terminal.enter("help"))
        for word in "quit", "exit;":
            self.assertIn("type :quit", terminal.enter(word))
        self.assertEqual(terminal.enter("val quit == 1; quit;")[-7:], "1 : int")
        terminal.send(":quit\r")
        self.assertEqual(terminal.status(), 0)
