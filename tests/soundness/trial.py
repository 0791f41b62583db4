"""A trial puts a value of one type into a well-hidden store, and takes it out at another.

Most trials are therefore ill typed. Each value holds a number of its own, and the last phrase gets
the number from what it has taken. If that phrase runs, it must get the number of the type that it
claims; a value of the other type gives another number, or a crash.
"""
import random
import re
from dataclasses import dataclass

from .language import Channel, Language, Sample

MARK = 777_000_000  # plus the seed, it labels a trial's answer


@dataclass(frozen=True)
class Trial:
    seed: int
    phrases: tuple[str, ...]
    number: int
    is_honest: bool  # the two types are the same


def fill(template: str, **texts: str) -> str:
    return re.sub(r"\b[A-Z]+\b", lambda name: texts.get(name[0], name[0]), template)


class Generator:
    def __init__(self, language: Language, seed: int) -> None:
        self.language = language
        self.seed = seed
        self.random = random.Random(f"{language.name} {seed}")
        self.names = 0
        self.new_type: tuple[str, ...] = ()
        self.phrases: list[str] = []
        self.declarations: list[str] = []  # not yet placed
        self.uses_modules = bool(language.module_binders) and self.chance(0.6)

    def name(self) -> str:
        self.names += 1
        return f"n{self.seed}x{self.names}"

    def fill(self, template: str, **texts: str) -> str:
        return fill(template, **({"X": self.name(), "Y": self.name()} | texts))

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def sample(self, kind: Sample, number: int, is_new_type: bool) -> Sample:
        value = fill(kind.value, K=str(number))
        if not is_new_type:
            return Sample(kind.type, value, kind.observe)
        names = {"X": self.name(), "Y": self.name()}
        if not self.new_type or self.chance(0.3):
            self.new_type = self.random.choice(self.language.new_types)
        self.phrases += [fill(phrase, T=kind.type, E=value, K=self.fill(kind.observe, V="v"),
                              **names) for phrase in self.new_type]
        return Sample("t", names["X"], f"({names['Y']} V)")

    def bind(self, channel: Channel) -> Channel:
        name = self.name()
        is_module = self.uses_modules and self.chance(0.5)
        binder = self.random.choice(self.language.module_binders if is_module
                                    else self.language.binders)
        self.declarations.append(self.fill(binder, X=name, E=channel.make))
        return Channel(name, channel.put, channel.get)

    def wrap(self, channel: Channel) -> Channel:
        make, back = self.random.choice(self.language.wrappers)
        return Channel(self.fill(make, E=channel.make), fill(channel.put, C=back),
                       fill(channel.get, C=back))

    def layer(self, channel: Channel) -> Channel:
        layer, name = self.random.choice(self.language.layers), self.name()
        make = self.fill(layer.make, X=name, E=channel.make,
                         PUT=self.fill(channel.put, C=name, V="v"),
                         GET=self.fill(channel.get, C=name, D="d"))
        return Channel(make, layer.put, layer.get)

    def compile_module(self) -> None:
        name, body = f"Module{self.name()}", "; ".join(self.declarations)
        self.phrases += [fill(phrase, X=name, L=body) for phrase in self.language.module]
        self.declarations.clear()

    def hide(self, channel: Channel) -> Channel:
        step = self.random.randrange(4)
        if step == 0:
            return self.bind(channel)
        if step == 1:
            return self.wrap(channel)
        if step == 2 and self.language.layers:
            return self.layer(channel)
        disguise = self.random.choice(self.language.disguises)
        return Channel(self.fill(disguise, E=channel.make), channel.put, channel.get)

    def channel(self, stored: Sample, claimed: Sample) -> Channel:
        if self.uses_modules and self.chance(0.5):
            store, name = self.random.choice(self.language.module_stores), self.name()
            self.declarations.append(self.fill(store.make, X=name, T=stored.type, U=claimed.type))
            return Channel(name, store.put, store.get)
        if self.language.variables and self.chance(0.15):
            variable, name = self.random.choice(self.language.variables), self.name()
            self.declarations.append(fill(variable.make, X=name))
            return Channel(name, variable.put, variable.get)
        store = self.random.choice(self.language.stores)
        channel = Channel(self.fill(store.make), store.put, store.get)
        for _ in range(self.random.randrange(6)):
            channel = self.hide(channel)
        if self.language.module and self.declarations and self.chance(0.15):
            self.compile_module()
        return self.bind(channel)

    def place(self, put: str, answer: str) -> None:
        """Gives each declaration and use a phrase of its own, or nests the last ones."""
        count = len(self.declarations)
        outer = count if self.chance(0.5) else self.random.randrange(count)
        self.phrases += self.declarations[:outer]
        if outer == count and self.chance(0.8):
            accident = self.random.choice(self.language.accidents) if self.chance(0.3) else "E"
            self.phrases += [fill(accident, E=put), answer]
            return
        expression = f"({put}; {answer})"
        for declaration in reversed(self.declarations[outer:]):
            expression = fill(self.language.let, L=declaration, E=expression)
            if self.chance(0.2):
                expression = self.fill(self.random.choice(self.language.disguises), E=expression)
        self.phrases.append(expression)

    def place_together(self, put: str, answer: str) -> None:
        """A type that one phrase leaves undetermined cannot be fixed by the next."""
        accident = self.random.choice(self.language.accidents) if self.chance(0.15) else "E"
        pieces = [*self.declarations, f"val _ = {fill(accident, E=put)}", f"val it = {answer}"]
        first = len(pieces) - self.random.choice([0, 1, 1, 2])
        self.phrases += [" ".join(pieces[:first]), *pieces[first:]]

    def trial(self) -> Trial:
        numbers = self.random.sample(range(100, 1000), 2)
        kinds = self.random.choices(self.language.samples, k=2)
        are_new = [bool(self.language.new_types) and self.chance(0.4) for _ in kinds]
        is_honest = self.chance(0.3) or (kinds[0] == kinds[1] and not any(are_new))
        claimed = self.sample(kinds[0], numbers[0], are_new[0])
        other = self.sample(kinds[1], numbers[1], are_new[1])  # its type may hide the first one
        stored = claimed if is_honest else other
        channel = self.channel(stored, claimed)
        put = self.fill(channel.put, C=channel.make, V=stored.value, T=stored.type)
        taken = self.fill(channel.get, C=channel.make, D=claimed.value, T=claimed.type)
        place = self.place_together if self.uses_modules else self.place
        place(put, f"({MARK + self.seed}, {self.fill(claimed.observe, V=taken)})")
        return Trial(self.seed, tuple(self.phrases), numbers[0], is_honest)


def generate(language: Language, seed: int) -> Trial:
    return Generator(language, seed).trial()
