"""Streams and integers when the system is short of something, or output cannot be delivered."""
import os
import resource
import signal
import subprocess

from tests.system.support import ML, CommandTest, limit, limit_files, limit_memory, limits_memory

HOLDING = "val holding text == let val s == stream () in output(s, text); s end;"
DOUBLE = "val rec double (s, n) == if n = 0 then s else double(s ^ s, n - 1);"


class StreamTest(CommandTest):
    def script(self, source, **options):
        return self.ml(self.write("test.ml", source), **options)

    def start(self, source):
        return self.spawn(ML, self.write("test.ml", source), stdin=subprocess.PIPE,
                          stdout=subprocess.PIPE)

    def test_failed_save_leaves_the_old_file(self):
        old = self.write("data", "old")
        done = self.script(HOLDING + DOUBLE + 'save("data", holding (double("x", 16)));',
                           preexec_fn=limit_files(1000), status=1)
        self.assertIn("Exception: save", done.stdout + done.stderr)
        self.assertEqual(old.read_text(), "old")
        self.assertEqual(sorted(os.listdir(self.folder)), ["data", "test.ml"])

    def test_save_keeps_links_and_permissions(self):
        target = self.write("folder/target", "old")
        target.chmod(0o731)
        (self.folder / "link").symlink_to("folder/target")
        self.script(HOLDING + 'save("link", holding "new");')
        self.assertTrue((self.folder / "link").is_symlink())
        self.assertEqual((target.read_text(), target.stat().st_mode & 0o777), ("new", 0o731))

    def test_dropped_channels_give_back_their_descriptors(self):
        done = self.script("""
            val rec run n == if n = 0 then () else
                let val c == channel "cat" in output(c, "x"); input(c, 1); run (n - 1) end;
            run 100; output(terminal, "done");
        """, preexec_fn=limit(resource.RLIMIT_NOFILE, 24))
        self.assertEqual(done.stdout, "done")

    def test_children_are_waited_for(self):
        process = self.start("""
            val rec run n == if n = 0 then () else (input(channel "echo", 1); run (n - 1));
            run 200; output(terminal, "done\\L"); input(terminal, 1);
        """)
        self.assertEqual(process.stdout.readline(), "done\n")
        with open(f"/proc/{process.pid}/task/{process.pid}/children") as children:
            self.assertLess(len(children.read().split()), 50)

    def test_a_channel_gets_its_output_at_exit(self):
        self.script('output(channel "sort > sorted", "b\\La\\L");')
        self.assertEqual((self.folder / "sorted").read_text(), "a\nb\n")

    def test_a_wait_can_be_interrupted(self):
        for stream in ("terminal", 'channel "cat"'):
            process = self.start(f"""
                val s == {stream};
                output(terminal, ((output(terminal, "ready\\L"); input(s, 1)) ?\\ e. e));
            """)
            self.assertEqual(process.stdout.readline(), "ready\n")
            process.send_signal(signal.SIGINT)
            self.assertEqual(process.wait(), 0)
            self.assertEqual(process.stdout.read(), "interrupt")

    def test_a_full_disk_is_reported(self):
        for source in ('output(terminal, "x");', 'while true do output(terminal, "x");'):
            with open(self.folder / "out", "w") as out:
                done = self.script(source, stdout=out, status=1,
                                   preexec_fn=limit_files(0))
            self.assertEqual(done.stderr.count("cannot write to standard output"), 1)

    def test_a_closed_pipe_ends_the_program(self):
        process = self.start('while true do output(terminal, "y\\L");')
        process.stdout.close()
        self.assertEqual(process.wait(), -signal.SIGPIPE)

    @limits_memory
    def test_running_out_of_memory_is_collect(self):
        for growth in ("let val rec grow n == grow (n * n) in grow 3 end",
                       'let val s == stream () and text == double("x", 20) '
                       'in while true do output(s, text); "" end'):
            done = self.script(DOUBLE + f"output(terminal, ({growth} ?\\ e. e));",
                               preexec_fn=limit_memory(100))
            self.assertEqual(done.stdout, "collect")
