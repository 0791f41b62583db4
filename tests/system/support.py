"""The build under test, and a base class for tests that run its commands."""
import functools
import os
import resource
import signal
import subprocess
import tempfile
import threading
import unittest
from collections.abc import Callable
from pathlib import Path
from typing import Any

from tests.runner import common
from tests.runner.common import ROOT
from tests.runner.language import STATISTIC

BUILD = Path(os.environ.get("FAM_BUILD", ROOT / "build"))
SANITIZED = bool(os.environ.get("FAM_SANITIZED"))
# An emulated build is a folder of launchers, inside the one where Meson has built the programs.
EMULATED = bool(os.environ.get("FAM_NATIVE"))
NATIVE_BUILD = Path(os.environ.get("FAM_NATIVE") or BUILD)
MESON_BUILD = BUILD.parent if EMULATED else BUILD
TIME_LIMIT = common.EMULATED_TIME_LIMIT if EMULATED else common.TIME_LIMIT
ML = BUILD / "ml"
FAMRUN = BUILD / "famrun"
ENGINES = ("interp", "jit", "vaxsim")
SLOW = SANITIZED or EMULATED

limits_memory = unittest.skipIf(SLOW, "the sanitizers and QEMU need much memory of their own")

# Tests that were started in the background would pass on to their commands that SIGINT is ignored.
signal.signal(signal.SIGINT, signal.default_int_handler)


def limit(kind: int, amount: int) -> Callable[[], None]:
    """A `preexec_fn` that acts like `ulimit`."""
    return lambda: resource.setrlimit(kind, (amount, amount))


def limit_memory(megabytes: int) -> Callable[[], None]:
    return limit(resource.RLIMIT_AS, megabytes << 20)


def limit_files(size: int, kills: bool = False) -> Callable[[], None]:
    """A write past the size fails as on a full disk, or kills the writer half way."""
    def apply() -> None:
        signal.signal(signal.SIGXFSZ, signal.SIG_DFL if kills else signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))
    return apply


def statistics(errors: str) -> dict[str, float]:
    """The numbers that --stats has printed."""
    return {key: float(value) for key, value in STATISTIC.findall(errors) if " " not in value}


@functools.cache
def has_translator() -> bool:
    done = subprocess.run([ML, "--jit-threshold=1", "--stats", "-e", "1;"], capture_output=True,
                          text=True, check=True)
    return statistics(done.stderr)["jit.host_bytes"] > 0


class CommandTest(unittest.TestCase):
    """Each test has an empty folder, `self.folder`, in which its commands run."""

    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def need_translator(self) -> None:
        """Not a decorator: the runner imports tests before it has chosen a build to ask."""
        if not has_translator():
            self.skipTest("needs the translator")

    def write(self, name: str, content: str | bytes) -> Path:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def command(self, *words: str | Path, input: str = "", status: int | None = 0,
                backtraces: bool = False, **options: Any) -> subprocess.CompletedProcess[str]:
        """Runs a command and checks its exit status, unless `status` is None."""
        defaults: dict[str, Any] = {"cwd": self.folder, "stdout": subprocess.PIPE,
                                    "stderr": subprocess.PIPE, "timeout": TIME_LIMIT}
        done = subprocess.run(words, input=input, encoding="utf-8", errors="backslashreplace",
                              check=False, **(defaults | options))
        if not backtraces:
            done.stdout = done.stdout and common.without_backtraces(done.stdout)
            done.stderr = done.stderr and common.without_backtraces(done.stderr)
        if status is not None:
            self.assertEqual(done.returncode, status, f"{words}\n{done.stdout}\n{done.stderr}")
        return done

    def spawn(self, *words: str | Path, **options: Any) -> subprocess.Popen[str]:
        """Starts a command to talk to. It is killed at the time limit, so that no read hangs."""
        process = self.enterContext(subprocess.Popen(words, cwd=self.folder, text=True, **options))
        watchdog = threading.Timer(TIME_LIMIT, process.kill)
        watchdog.start()
        self.addCleanup(watchdog.cancel)
        self.addCleanup(process.kill)
        return process

    def ml(self, *arguments: str | Path, **options: Any) -> subprocess.CompletedProcess[str]:
        return self.command(ML, *arguments, **options)

    def famrun(self, *arguments: str | Path, **options: Any) -> subprocess.CompletedProcess[str]:
        return self.command(FAMRUN, *arguments, **options)
