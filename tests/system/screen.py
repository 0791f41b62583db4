"""What an ANSI terminal would show, for the few control sequences that the top level uses."""
import re
from dataclasses import dataclass, field

PIECE = re.compile(r"\x1b\[([?0-9;]*)([A-Za-z])|(.)", re.DOTALL)
Style = tuple[int, ...]  # the parameters that are in force


@dataclass
class Screen:
    """It has no last row, so nothing scrolls out of sight."""
    columns: int = 80
    rows: list[list[tuple[str, Style]]] = field(default_factory=lambda: [[]])
    row: int = 0
    column: int = 0
    style: Style = ()

    def write(self, output: str) -> None:
        for numbers, command, character in PIECE.findall(output):
            if command == "m":
                for number in map(int, (numbers or "0").split(";")):
                    self.style = (*self.style, number) if number else ()
            elif command and not numbers.startswith("?"):
                self.obey(command, int(numbers) if numbers.isdigit() else 1)
            elif character:
                self.put(character)

    def obey(self, command: str, count: int) -> None:
        if command in "AB":
            self.row = max(0, self.row + (count if command == "B" else -count))
        elif command == "G":
            self.column = count - 1
        elif command == "H":
            self.row = self.column = 0
        elif command in "JK":
            del self.rows[self.row][self.column:]
            if command == "J":
                del self.rows[self.row + 1:]
        else:
            raise ValueError(f"unknown control sequence {command}")

    def put(self, character: str) -> None:
        if character == "\r":
            self.column = 0
        elif character == "\n":
            self.row += 1
            self.rows += [[]] if self.row == len(self.rows) else []
        elif character != "\a":
            if self.column == self.columns:
                self.write("\r\n")
            cells = self.rows[self.row]
            cells += [(" ", ())] * (self.column + 1 - len(cells))
            cells[self.column] = (character, self.style)
            self.column += 1

    def lines(self) -> list[str]:
        return ["".join(character for character, _ in row).rstrip() for row in self.rows]

    def text_in(self, parameter: int) -> list[str]:
        """The words that are shown with this parameter."""
        return " ".join("".join(shown if parameter in style else " " for shown, style in row)
                        for row in self.rows).split()
