"""The pieces of a dialect that trials are made of.

Each is ML text in which a capital letter alone stands for other text:

    E  an expression to wrap         C  a channel               K  a number
    V  a value to put in             D  a value to give if there is none
    X, Y  fresh names                T  the type of V or D      L  a declaration

In a module store, T is the type that is put in, and U the one that is taken out.
In a layer, PUT and GET are the operations of the channel X, on the variables `v` and `d`.
"""
from dataclasses import dataclass


@dataclass(frozen=True)
class Channel:
    """Something that keeps a value, or a layer around such a thing."""
    make: str
    put: str
    get: str


@dataclass(frozen=True)
class Sample:
    """A value that holds K, and the way to get K back from it as V."""
    type: str
    value: str
    observe: str


@dataclass(frozen=True)
class Language:
    name: str
    terminator: str
    prelude: tuple[str, ...]
    let: str
    # Expressions that evaluate E once, and give its value.
    disguises: tuple[str, ...]
    # Ways to wrap E, each with the way to get it back from C.
    wrappers: tuple[tuple[str, str], ...]
    stores: tuple[Channel, ...]
    layers: tuple[Channel, ...]
    # Declarations that bind X to E.
    binders: tuple[str, ...]
    samples: tuple[Sample, ...]
    # Phrases that make a new type, always of one name, around the sample E. They bind X to its
    # value, and Y to a function that gives the number, which is K when the sample is `v`.
    new_types: tuple[tuple[str, ...], ...]
    # Phrases that evaluate E, or only seem to, and then fail.
    accidents: tuple[str, ...]
    # Stores that are declarations of X, and no value.
    variables: tuple[Channel, ...] = ()
    # Phrases that compile the declarations L as the module X, and import it.
    module: tuple[str, ...] = ()
    # Binders and variables that `let` cannot hold, since they declare structures or functors.
    module_binders: tuple[str, ...] = ()
    module_stores: tuple[Channel, ...] = ()
