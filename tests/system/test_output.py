"""Output is never lost: not to signals, odd descriptors, or the way in which a file is saved."""
import array
import fcntl
import os
import shutil
import signal
import subprocess
import termios
import time
import unittest
from pathlib import Path

from tests.system.support import EMULATED, ENGINES, ML, CommandTest, limit_files

NOBODY = 65534
COUNT = 30000
NUMBERS = "".join(f"{n}\n" for n in range(COUNT))
COUNTING = f"""
    import System;
    val n == ref 0;
    val rec count s == if !n = {COUNT} then () else
        (output(s, stringofint (!n) ^ "\\L"); n := !n + 1; count s);
    val rec insist s == count s ?? ["interrupt"] insist s;
"""
HOLDING = "val holding text == let val s == stream () in output(s, text); s end;"


def wait_until_asleep(process):
    """Returns when the process waits, with no signal pending; or has ended."""
    while process.poll() is None:
        status = Path(f"/proc/{process.pid}/status").read_text()
        if "State:\tS" in status and f"ShdPnd:\t{0:016}" in status:
            return
        time.sleep(0.002)


def wait_until_blocked(process, pipe):
    waiting = array.array("i", [0])
    while waiting[0] == 0 and process.poll() is None:
        time.sleep(0.002)
        fcntl.ioctl(pipe, termios.FIONREAD, waiting)
    wait_until_asleep(process)


class BlockedOutputTest(CommandTest):
    def blocked(self, source, *options, pipe="stdout", **arguments):
        process = self.spawn(ML, *options, self.write("test.ml", COUNTING + HOLDING + source),
                             **{"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | arguments)
        wait_until_blocked(process, getattr(process, pipe))
        return process

    def interrupt(self, process):
        process.send_signal(signal.SIGINT)
        wait_until_asleep(process)

    def test_trapped_interrupts_lose_nothing(self):
        for engine in ENGINES:
            for stream, pipe in (("terminal", "stdout"), ("errors", "stderr")):
                process = self.blocked(f"insist {stream};", f"--engine={engine}", pipe=pipe)
                for _ in range(3):
                    self.interrupt(process)
                self.assertEqual("".join(process.communicate()), NUMBERS)
                self.assertEqual(process.returncode, 0)

    def test_an_interrupt_is_raised_while_the_reader_is_away(self):
        process = self.blocked("""
            count terminal ?? ["interrupt"] (output(errors, "trapped\\L"); count terminal);""")
        self.interrupt(process)
        self.assertEqual(process.stderr.readline(), "trapped\n")
        self.assertEqual(process.stdout.read(), NUMBERS)

    def test_a_program_that_is_ended_delivers_what_it_wrote(self):
        gather = "val s == stream (); count s;"
        for ending in (f"output(terminal, input(s, {len(NUMBERS)}));", 'save("/dev/stdout", s);',
                       f"(output(terminal, input(s, {len(NUMBERS)})); exit 0);"):
            process = self.blocked(gather + ending)
            self.interrupt(process)
            self.assertEqual(process.stdout.read(), NUMBERS)
            self.assertEqual(process.wait(), -signal.SIGINT)

    def test_a_second_interrupt_gives_up(self):
        process = self.blocked("count terminal;")
        self.interrupt(process)
        self.interrupt(process)
        self.assertEqual(process.wait(), -signal.SIGINT)

    def test_a_channel_gets_each_byte_once(self):
        os.mkfifo(self.folder / "gate")
        process = self.blocked('insist (channel "echo >&2; read x <gate; cat >got");',
                               pipe="stderr")
        self.interrupt(process)
        (self.folder / "gate").write_text("\n")
        self.assertEqual(process.wait(), 0)
        self.assertEqual((self.folder / "got").read_text(), NUMBERS)

    def test_non_blocking_output_waits(self):
        for source, descriptor in (("count terminal;", 1), ("count errors;", 2),
                                   ('val s == stream (); count s; save("/dev/stdout", s);', 1)):
            process = self.blocked(source, pipe="stdout" if descriptor == 1 else "stderr",
                                   preexec_fn=lambda: os.set_blocking(descriptor, False))
            self.assertEqual("".join(process.communicate()), NUMBERS)
            self.assertEqual(process.returncode, 0)

    def test_non_blocking_input_waits(self):
        for arguments in ((), ("/dev/stdin",), ("-e", "output(terminal, input(terminal, 9));")):
            process = self.spawn(ML, *arguments, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                 preexec_fn=lambda: os.set_blocking(0, False))
            wait_until_asleep(process)
            self.assertIn("late", process.communicate('{ late } output(terminal, "late");\n')[0])
            self.assertEqual(process.returncode, 0)

    def test_nothing_takes_a_closed_descriptor(self):
        self.write("test.ml", """
            import System;
            val c == channel "cat > got";
            output(c, "mine"); output(errors, "stray") ? ();
            output(terminal, "stray"); flush terminal;
            output(c, (input(terminal, 1) ? " too"));
        """)
        for closing in ("<&- >&-", ">&-", "<&- 2>&-", "<&- >&- 2>&-"):
            self.command("sh", "-c", f'"$0" test.ml {closing}', ML, status=1)
            self.assertEqual((self.folder / "got").read_text(), "mine too")


class SaveTest(CommandTest):
    def save(self, name, text="new", ml=ML, **options):
        return self.command(ml, "-e", f'{HOLDING} save("{name}", holding "{text}");', **options)

    def save_unprivileged(self, name, **options):
        if os.geteuid() != 0:
            return self.save(name, **options)
        self.folder.chmod(0o755)
        return self.save(name, ml=shutil.copy(ML, self.folder), user=NOBODY, group=NOBODY,
                         extra_groups=[], **options)

    def test_the_name_of_a_descriptor_stands_for_it(self):
        (self.folder / "link").symlink_to("/dev/stdout")
        for name in ("/dev/stdout", "/dev/stderr", "/dev/fd/3", "/proc/self/fd/1", "link"):
            self.write("test.ml", HOLDING + f"""output(terminal, "before ");
                save("{name}", holding "saved "); output(terminal, "after");""")
            for redirection, kept in ((">>", "old "), (">", "")):
                log = self.write("log", "old ")
                self.command("sh", "-c", f'"$0" test.ml {redirection}log 2>&1 3>&1', ML)
                self.assertEqual(log.read_text(), kept + "before saved after")

    def test_an_image_can_go_to_standard_output(self):
        self.ml("-c", self.write("test.ml", "1;"))
        log = self.write("log", "old")
        self.command("sh", "-c", '"$0" -c test.ml -o /dev/stdout >>log', ML)
        self.assertEqual(log.read_bytes(), b"old" + (self.folder / "test.fam").read_bytes())

    def test_output_still_reaches_a_file_that_was_saved(self):
        self.write("test.ml", HOLDING + 'save("log", holding "saved "); output(terminal, "after");')
        self.command("sh", "-c", '"$0" test.ml >>log', ML)
        self.assertEqual((self.folder / "log").read_text(), "saved after")

    def test_hard_links_stay_joined(self):
        other = self.write("other", "old text")
        (self.folder / "data").hardlink_to(other)
        for text in ("a longer text", "short", ""):
            self.save("data", text)
            self.assertEqual(other.read_text(), text)

    def test_a_failed_save_in_place_leaves_the_old_bytes(self):
        for old in ("old", "old" * 1000):
            other = self.write(f"other{len(old)}", old)
            (self.folder / f"data{len(old)}").hardlink_to(other)
            self.save(other.name, "x" * 2000, preexec_fn=limit_files(1000), status=1)
            self.assertEqual(other.read_text(), old)

    def test_attributes_stay(self):
        data = self.write("data", "old")
        try:
            os.setxattr(data, "user.colour", b"green")
        except OSError:
            self.skipTest("needs extended attributes")
        self.save("data")
        self.assertEqual((data.read_text(), os.getxattr(data, "user.colour")), ("new", b"green"))

    @unittest.skipIf(os.geteuid() != 0, "needs to give files away")
    def test_owner_and_group_stay(self):
        data = self.write("open/data", "old")
        data.parent.chmod(0o777)
        data.chmod(0o666)
        os.chown(data, 123, 456)
        for save in (self.save, self.save_unprivileged):
            data.write_text("old")
            save("open/data")
            self.assertEqual((data.read_text(), data.stat().st_uid, data.stat().st_gid),
                             ("new", 123, 456))
            self.assertEqual(os.listdir(data.parent), ["data"])

    def test_a_file_in_an_unwritable_folder(self):
        data = self.write("shut/data", "old")
        data.chmod(0o666)
        data.parent.chmod(0o555)
        self.save_unprivileged("shut/data")
        self.assertEqual(data.read_text(), "new")
        self.save_unprivileged("shut/other", status=1)

    @unittest.skipIf(EMULATED, "the spy would be loaded into QEMU")
    def test_the_folder_is_synced_last(self):
        self.write("spy.c", """
            #include <stdio.h>
            #include <sys/stat.h>
            int fsync(int descriptor) {
                struct stat status;
                fstat(descriptor, &status);
                return dprintf(2, S_ISDIR(status.st_mode) ? "folder " : "file ") < 0;
            }""")
        self.command("cc", "-shared", "-fPIC", "-o", "spy.so", "spy.c")
        done = self.save("data", env=os.environ | {"LD_PRELOAD": "./spy.so",
                                                   "ASAN_OPTIONS": "verify_asan_link_order=0"})
        self.assertEqual(done.stderr, "file folder ")
