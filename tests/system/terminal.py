"""A user's terminal, for tests of the top level. It waits for output, never for a time."""
import fcntl
import os
import pty
import re
import select
import signal
import struct
import subprocess
import termios
from pathlib import Path

from tests.runner.common import without_backtraces
from tests.system.support import ML, TIME_LIMIT, CommandTest

UP, DOWN, LEFT = "\x1b[A", "\x1b[B", "\x1b[D"
CONTROL_A, CONTROL_C, CONTROL_D, CONTROL_R, CONTROL_Z = "\x01", "\x03", "\x04", "\x12", "\x1a"
EDITING = "\x1b[?2004h"  # readline asks for bracketed paste just before each prompt
EDITED = "\x1b[?2004l"
CONTROL_SEQUENCE = re.compile(r"\x1b\[[?0-9;]*[A-Za-z]|\r")


def pasted(text: str) -> str:
    return f"\x1b[200~{text}\x1b[201~"


def take_terminal() -> None:
    fcntl.ioctl(0, termios.TIOCSCTTY, 0)
    for number in (signal.SIGINT, signal.SIGTSTP):
        signal.signal(number, signal.SIG_DFL)


class Terminal:
    def __init__(self, words: list[str | Path], folder: Path, environment: dict[str, str]) -> None:
        self.screen, device = pty.openpty()
        os.set_blocking(self.screen, False)
        self.resize(80)
        self.unread = b""
        self.process = subprocess.Popen(words, stdin=device, stdout=device, stderr=device,
                                        cwd=folder, env=environment, start_new_session=True,
                                        preexec_fn=take_terminal)
        os.close(device)

    def close(self) -> None:
        self.process.kill()
        self.process.wait()
        os.close(self.screen)

    def resize(self, columns: int) -> None:
        fcntl.ioctl(self.screen, termios.TIOCSWINSZ, struct.pack("4H", 50, columns, 0, 0))

    def is_cooked(self) -> bool:
        modes = termios.ICANON | termios.ECHO
        return bool(termios.tcgetattr(self.screen)[3] & modes == modes)

    def receive(self) -> bool:
        """False once the process has gone."""
        if not select.select([self.screen], [], [], TIME_LIMIT)[0]:
            raise AssertionError(f"nothing more came after {self.unread[-2000:]!r}")
        try:
            more = os.read(self.screen, 1 << 16)
        except OSError:
            return False
        self.unread += more
        return bool(more)

    def send(self, keys: str) -> None:
        left = keys.encode()
        while left:
            if select.select([self.screen], [self.screen], [], TIME_LIMIT)[1]:
                left = left[os.write(self.screen, left):]
            else:
                self.receive()

    def raw_until(self, text: str) -> str:
        """What has come since the last wait, up to and including `text`."""
        while text.encode() not in self.unread:
            if not self.receive():
                raise AssertionError(f"no {text!r} in {self.unread[-2000:]!r}")
        before, found, self.unread = self.unread.partition(text.encode())
        return (before + found).decode(errors="replace")

    def until(self, text: str) -> str:
        return without_backtraces(CONTROL_SEQUENCE.sub("", self.raw_until(text)))

    def press(self, keys: str, prompt: str = "- ") -> str:
        """Sends keys, and gives their echo and all that follows it before the next prompt."""
        self.send(keys)
        shown = self.until(EDITING)
        if (before := self.until(prompt)) != prompt:
            raise AssertionError(f"the prompt is {before!r}")
        return shown

    def enter(self, keys: str, prompt: str = "- ") -> str:
        """Enters a phrase, and gives the answer."""
        self.send(keys + "\r")
        self.until(EDITED)
        return self.press("", prompt).removeprefix("\n").rstrip()

    def status(self) -> int:
        while self.receive():
            pass
        return self.process.wait(TIME_LIMIT)


class TerminalTest(CommandTest):
    def launch(self, *words: str | Path, **variables: str) -> Terminal:
        environment = os.environ | {"TERM": "xterm", "LC_ALL": "C.UTF-8", "NO_COLOR": "1",
                                    "HOME": str(self.folder), "INPUTRC": os.devnull,
                                    "XDG_STATE_HOME": str(self.folder / "state")}
        terminal = Terminal(list(words), self.folder, environment | variables)
        self.addCleanup(terminal.close)
        return terminal

    def start(self, *options: str, prompt: str = "- ", **variables: str) -> Terminal:
        """A top level that is waiting at its first prompt."""
        terminal = self.launch(ML, *options, **variables)
        terminal.press("", prompt)
        return terminal
