"""Standard ML's streams at the edges of a process: its end, signals, full disks and terminals."""
import os
import signal
import subprocess

from tests.system.support import ENGINES, FAMRUN, ML, CommandTest, limit_files
from tests.system.terminal import CONTROL_C, CONTROL_D, TerminalTest
from tests.system.test_output import wait_until_asleep, wait_until_blocked

UNFINISHED = """
    val file = TextIO.openOut "file";
    val () = TextIO.output (file, "kept");
    val () = OS.Process.atExit (fn () => TextIO.output (file, " and added"));
    val () = TextIO.output (TextIO.stdOut, "shown");
"""


class EndingTest(CommandTest):
    def take_file(self):
        text = (self.folder / "file").read_text()
        (self.folder / "file").unlink()
        return text

    def test_every_ordinary_end_flushes(self):
        for ending, status in (("", 0), ("val () = OS.Process.exit OS.Process.failure;", 1),
                               ('val () = raise Fail "x";', 1), ("val () = Unix.exit 0w9;", 9),
                               ("fun f x = 1 + f x; val _ = f 0;", 1)):
            script = self.write("test.sml", UNFINISHED + ending)
            self.ml("-c", script, "-o", "test.fam")
            for program, name in ((ML, script), (FAMRUN, "test.fam")):
                with self.subTest(ending=ending, program=program.name):
                    done = self.command(program, "--max-stack=1M", name, status=status)
                    self.assertEqual((done.stdout, self.take_file()), ("shown", "kept and added"))

    def test_the_end_of_the_top_level_flushes(self):
        self.assertIn("shown", self.ml("--dialect=sml", input=UNFINISHED).stdout)
        self.assertEqual(self.take_file(), "kept and added")

    def test_terminate_does_not(self):
        ending = "val () = OS.Process.terminate OS.Process.success;"
        done = self.ml(self.write("test.sml", UNFINISHED + ending))
        self.assertEqual((done.stdout, self.take_file()), ("", ""))

    def test_answers_are_neither_overtaken_nor_dropped(self):
        done = self.ml("--dialect=sml", stderr=subprocess.STDOUT, input="""
            val a = 1; val b = TextIO.output (TextIO.stdErr, "error\\n");
            val () = (TextIO.output (TextIO.stdOut, "dropped"); Posix.Process.exit 0w0);""")
        self.assertEqual(done.stdout, "val a = 1 : int\nerror\nval b = () : unit\n")

    def test_an_action_that_overflows_costs_no_other(self):
        action = "fun f x = 1 + f x; val () = OS.Process.atExit (ignore o f);"
        done = self.ml("--max-stack=1M", self.write("test.sml", UNFINISHED + action), status=1)
        self.assertIn("stack", done.stderr)
        self.assertEqual(self.take_file(), "kept and added")

    def test_any_number_of_actions_may_exit(self):
        actions = "val _ = List.tabulate (2000, fn _ => OS.Process.atExit (fn () => Unix.exit 0w3))"
        self.ml(self.write("test.sml", UNFINISHED + actions), status=3)
        self.assertEqual(self.take_file(), "kept and added")

    def test_a_failed_write_at_exit_is_reported(self):
        done = self.ml(self.write("test.sml", UNFINISHED), preexec_fn=limit_files(2), status=1)
        self.assertEqual(done.stderr, "error: cannot write to file: File too large\n")

    def test_a_failure_that_was_handled_is_not_reported_again(self):
        script = self.write("test.sml", """
            val file = TextIO.openOut "file";
            val () = (TextIO.output (file, "long"); TextIO.closeOut file)
              handle IO.Io {function, ...} => print function;""")
        done = self.ml(script, preexec_fn=limit_files(2))
        self.assertEqual((done.stdout, done.stderr), ("closeOut", ""))

    def test_print_raises_io(self):
        script = self.write("test.sml", """
            val () = print "long" handle IO.Io {name, cause = OS.SysErr (reason, _), ...} =>
              TextIO.output (TextIO.stdErr, name ^ reason);""")
        with open(self.folder / "out", "w") as out:
            done = self.ml(script, stdout=out, preexec_fn=limit_files(2))
        self.assertEqual(done.stderr, "<stdOut>File too large")

    def test_closing_standard_output_keeps_its_number(self):
        self.ml(self.write("test.sml", """
            val () = (TextIO.closeOut TextIO.stdOut; TextIO.openOut "file"; ());
            val _ = OS.Process.system "echo stray";"""))
        self.assertEqual(self.take_file(), "")


class WaitingTest(CommandTest):
    def test_an_interrupt_ends_any_wait(self):
        os.mkfifo(self.folder / "fifo")
        for index, wait in enumerate((
                "TextIO.inputLine TextIO.stdIn", 'TextIO.openIn "fifo"', "Posix.Process.pause ()",
                "OS.Process.sleep (Time.fromSeconds 999)", 'OS.Process.system "read line"',
                "Posix.IO.readVec (Posix.FileSys.stdin, 1)")):
            script = self.write("test.sml", UNFINISHED + f"""
                val () = (print "\\n"; ignore ({wait})) handle _ => print "handled";""")
            with self.subTest(wait):
                process = self.spawn(ML, f"--engine={ENGINES[index % len(ENGINES)]}", script,
                                     stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                     stderr=subprocess.PIPE)
                self.assertEqual(process.stdout.readline(), "shown\n")
                wait_until_asleep(process)
                process.send_signal(signal.SIGINT)
                self.assertEqual(process.wait(), -signal.SIGINT)
                self.assertEqual(process.communicate()[0], "")
                self.assertEqual((self.folder / "file").read_text(), "kept and added")

    def counting(self, stream, **options):
        script = self.write("test.sml", f"""
            val out = {stream};
            fun count n = (TextIO.output (out, Int.toString n ^ "\\n"); count (n + 1));
            val () = count 0;""")
        return self.spawn(ML, script, stderr=subprocess.PIPE, **options)

    def test_an_interrupted_write_repeats_and_skips_nothing(self):
        for stream in ("TextIO.stdOut", 'TextIO.openOut "/dev/stdout"'):
            for blocks in (True, False):
                process = self.counting(stream, stdout=subprocess.PIPE,
                                        preexec_fn=lambda: os.set_blocking(1, blocks))
                wait_until_blocked(process, process.stdout)
                process.send_signal(signal.SIGINT)
                wait_until_asleep(process)
                lines = process.communicate()[0].splitlines()
                self.assertGreater(len(lines), 10000)
                self.assertTrue(lines == [str(n) for n in range(len(lines))], stream)


class BasisTerminalTest(TerminalTest):
    def test_reading_at_the_prompt(self):
        terminal = self.start("--dialect=sml")
        ask = '(print ("na" ^ "me? "); TextIO.inputLine TextIO.stdIn);\r'
        for keys, answer in (("Ada\r", 'SOME "Ada\\n"'), (CONTROL_D, "NONE"),
                             (CONTROL_C, "nterrupt"), ("Bob\r", 'SOME "Bob\\n"')):
            terminal.send(ask)
            terminal.until("name? ")
            self.assertIn(answer, terminal.press(keys))

    def test_modes(self):
        terminal = self.launch(ML, self.write("test.sml", """
            open Posix.TTY
            val fd = Posix.FileSys.stdin
            val {iflag, oflag, cflag, lflag, cc, ispeed, ospeed} = fieldsOf (TC.getattr fd)
            val () = TC.setattr (fd, TC.sadrain, termios
              {iflag = iflag, oflag = oflag, cflag = cflag, lflag = L.clear (L.icanon, lflag),
               cc = V.update (cc, [(V.min, #"\\001")]), ispeed = ispeed, ospeed = ospeed})
            val facts =
              [V.sub (cc, V.eof) = #"\\^D", TC.getpgrp fd = Posix.ProcEnv.getpgrp (),
               OS.IO.kind (Posix.FileSys.fdToIOD fd) = OS.IO.Kind.tty,
               String.isPrefix "/dev/pts/" (Posix.ProcEnv.ttyname fd),
               TextIO.StreamIO.getBufferMode (TextIO.getOutstream TextIO.stdOut) = IO.LINE_BUF]
            val () = print (Bool.toString (List.all (fn fact => fact) facts) ^ "? ")
            val () = print (str (Char.toUpper (valOf (TextIO.input1 TextIO.stdIn))) ^ "!")"""))
        self.assertEqual(terminal.until("? "), "true? ")
        self.assertFalse(terminal.is_cooked())
        terminal.send("q")
        self.assertEqual(terminal.until("!"), "qQ!")
