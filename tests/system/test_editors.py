"""The top level as editors drive it: over pipes, and in a buffer of Emacs."""
import os
import shutil
import subprocess

from .support import BUILD, CommandTest

FAMSML = BUILD / "famsml"

# Loads a file as sml-mode's command does, and jumps to the first error.
SESSION = """
(require 'sml-mode)
(setq sml-config-file nil)
(let* ((source (find-file "a.sml"))
       (process (get-buffer-process (sml-run "{famsml}" ""))))
  (with-current-buffer (process-buffer process)
    (while (not (string-suffix-p "- " (buffer-string))) (accept-process-output process 1)))
  (with-current-buffer source
    (setq-local sml-prog-proc--buffer (process-buffer process))
    (sml-prog-proc-load-file (buffer-file-name)))
  (with-current-buffer (process-buffer process)
    (while (not (string-match-p "\\\\^" (buffer-string))) (accept-process-output process 1))
    (princ (buffer-string))
    (next-error 1 t))
  (with-current-buffer source
    (princ (format "at %d:%d" (line-number-at-pos) (current-column)))))
"""


class Editors(CommandTest):
    def test_each_phrase_is_answered_before_the_next_is_sent(self):
        top = self.spawn(FAMSML, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                         stderr=subprocess.STDOUT)
        for phrase, first_line, count in [
            ("val x =\r\n  1\r\n;;;;\r\n", "val x = 1 : int\n", 1),
            ("val y = (x +;\r\n;;;;\r\n", "stdin:4:13: error: Syntax Error", 4),
            ('print "no newline";;;;\r\n', "no newlineval it = () : unit\n", 1),
            ("x + 1\r\n;;;;\r\n", "val it = 2 : int\n", 1),
        ]:
            top.stdin.write(phrase)
            top.stdin.flush()
            lines = [top.stdout.readline() for _ in range(count)]
            self.assertTrue(lines[0].startswith(first_line), lines)

    def test_under_emacs_errors_take_the_form_of_smlnj(self):
        self.write("a.sml", "val x = 1;\nval y = x + true;")
        done = self.ml("a.sml", status=1, env=os.environ | {"INSIDE_EMACS": "28.2,comint"})
        self.assertTrue(done.stderr.startswith("a.sml:2.13 Error: "), done.stderr)

    def test_sml_mode_jumps_to_an_error(self):
        has_mode = shutil.which("emacs") and self.command(
            "emacs", "--batch", "--eval", "(require 'sml-mode)", status=None).returncode == 0
        if not has_mode:
            self.skipTest("Emacs and its sml-mode are not installed")
        self.write("a.sml", "val x = 1;\nval y = x + true;\n")
        done = self.command("emacs", "--batch", "-l",
                            self.write("session.el", SESSION.format(famsml=FAMSML)))
        self.assertIn("val x = 1 : int\n", done.stdout)
        self.assertTrue(done.stdout.endswith("at 2:12"), done.stdout)
