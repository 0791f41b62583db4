"""The dialects that have a generator of random programs."""
from collections.abc import Callable
from dataclasses import dataclass

from . import generator, mltypes
from .sml import context as sml_context
from .sml import generator as sml_generator
from .sml import mltypes as sml_types
from .tree import Node


@dataclass(frozen=True)
class Language:
    name: str
    extension: str
    prelude: str
    generate: Callable[[int], Node]
    plain_value: Callable[[mltypes.Type], str]
    # Whether Poly/ML can run the program of a seed.
    is_portable: Callable[[int], bool] | None = None


UNIX = Language("unix", ".ml", generator.PRELUDE, generator.generate, mltypes.plain_value)
SML = Language("sml", ".sml", sml_generator.PRELUDE, sml_generator.generate, sml_types.plain_value,
               sml_context.is_portable)
LANGUAGES = {language.name: language for language in (UNIX, SML)}
