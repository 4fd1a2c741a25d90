"""Fails if a released Rust item, command, flag or Python name is gone or has changed.

    surface.py rust target/doc           the documented items, from `cargo doc`
    surface.py command target/debug/maxtimes
    surface.py python maxtimes           the installed package

Each fact is one line, and every line of .ci/released/ must still be true. `--record` adds today's
lines to that listing; do so when a release is made.
"""

import argparse
import html
import importlib
import inspect
import re
import subprocess
import sys
import typing
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

# Not part of the stable language, so they come and go with the compiler.
UNSTABLE_TRAITS = re.compile(r"\b(Freeze|UnsafeUnpin|StructuralPartialEq) for\b")
# Results are made by the package alone, and the others come with some versions of Python.
INTERNAL = {"__init__", "__setattr__", "__delattr__", "__replace__", "__annotate_func__"}


def code(markup: str) -> str:
    """Rust on one line, without the names of parameters, which callers never see."""
    text = html.unescape(re.sub(r"<[^>]*>", "", re.sub(r"</?div[^>]*>", " ", markup)))
    text = re.sub(r"Show \d+ \w+|ⓘ", "", text)
    text = re.sub(r",? ?([)}])", r"\1", " ".join(text.split()).replace("( ", "(")).rstrip(",")
    return re.sub(r"(\(|, )[a-z_]\w*: ", r"\1", text) if re.search(r"\bfn ", text) else text


def members(body: str) -> Iterator[str]:
    """The variants or fields between a type's braces."""
    depth, start = 0, 0
    for position, character in enumerate(body + ","):
        depth += (character in "<({") - (character in ">)}")
        if character == "," and depth == 0:
            yield body[start:position].strip()
            start = position + 1


def declaration(text: str) -> Iterator[str]:
    """A type that may grow gives a line for each member; any other must stay whole."""
    head, brace, body = text.partition(" { ")
    if "pub trait " in head:
        yield head
    elif brace and ("#[non_exhaustive]" in head or "/* private fields */" in body):
        yield head
        for member in members(body.removesuffix("}")):
            if member.startswith("#[non_exhaustive]") and " { " in member:
                variant, *fields = declaration(member)
                yield from (f"{variant} {field}" for field in ["{..}", *fields])
            elif not member.startswith(("/*", "//")):
                yield member
    else:
        yield text


def item(page: str) -> Iterator[str]:
    for markup in re.findall(r'<pre class="rust item-decl">(.*?)</pre>', page, re.DOTALL):
        yield from declaration(code(markup))
    own = page.split('id="blanket-implementations"')[0]
    own = re.sub(r'<h2 id="deref-methods.*?(?=<h2 )', "", own, flags=re.DOTALL)
    block = ""
    for level, markup in re.findall(r'<h([34]) class="code-header">(.*?)</h\1>', own, re.DOTALL):
        text = code(markup)
        if level == "3":
            block = text
            if re.match(r"impl\b.* for ", text) and "!" not in text:
                yield text
        elif " for " not in block or text.startswith("type "):
            yield f"{block} {text}".strip()


def rust(docs: Path) -> Iterator[str]:
    for index in docs.glob("maxtimes_*/all.html"):
        links = re.findall(r'<li><a href="([^"#]+\.html)">([^<]+)</a>', index.read_text())
        for link, path in links:
            page = (index.parent / link).read_text()
            ours = re.search(r'class="sub-heading"><a class="src" href="[./]+src/maxtimes', page)
            for fact in item(page) if ours else ["re-exported"]:
                if not UNSTABLE_TRAITS.search(fact):
                    yield f"{index.parent.name}::{path}  {fact}"


def command(binary: Path) -> Iterator[str]:
    def shown(*words: str) -> str:
        return subprocess.run([binary, *words], check=True, capture_output=True, text=True).stdout

    listing = shown("-h").split("Commands:\n")[1].split("\n\n")[0]
    for name in re.findall(r"^  (?!help)(\S+)", listing, re.MULTILINE):
        yield name
        entries = re.findall(r"^ {2,6}([-<\[].*(?:\n {8,}.*)*)", shown(name, "-h"), re.MULTILINE)
        positions = 0
        for entry in entries:
            usage, *rest = re.split(r"\s{2,}", entry)
            if usage.startswith("-"):
                argument = f"{name} {re.sub('<.*>', 'VALUE', usage)}"
            else:
                positions += 1
                argument = f"{name} argument {positions}"
            yield argument
            text = " ".join(rest)
            for values in re.findall(r"\[possible values: (.*?)\]", text):
                yield from (f"{argument} takes {value}" for value in values.split(", "))
            for default in re.findall(r"\[default: ([^\s,\]]+)", text):
                yield f"{argument} defaults to {default}"


def choices(hint: Any) -> Iterator[object]:
    """The values that a type spells out."""
    if typing.get_origin(hint) is typing.Literal:
        yield from typing.get_args(hint)
    else:
        for part in typing.get_args(hint):
            yield from choices(part)


def function(body: Callable[..., Any]) -> Iterator[str]:
    """A line for each parameter, so that an optional one may be added."""
    every = [it for it in inspect.signature(body).parameters.values() if it.name != "self"]
    needed = [it for it in every if it.default is it.empty and not it.kind.name.startswith("VAR")]
    yield f"needs {len(needed)}"
    for place, it in enumerate(every, 1):
        if it.kind in (it.POSITIONAL_OR_KEYWORD, it.KEYWORD_ONLY):
            yield f"{it.name}="
        if it.kind is it.POSITIONAL_OR_KEYWORD:
            yield f"argument {place} is {it.name}"
        if it.kind is it.VAR_KEYWORD:
            yield "takes other keywords"
        if it.default is not it.empty:
            yield f"{it.name} defaults to {it.default!r}"
    for form in [body, *typing.get_overloads(body)] if inspect.isfunction(body) else []:
        hints = typing.get_type_hints(form, localns={"Unpack": typing.Unpack})
        for name, hint in hints.items():
            is_bundle = typing.get_origin(hint) is typing.Unpack
            keywords = typing.get_type_hints(*typing.get_args(hint)) if is_bundle else {name: hint}
            for keyword, kind in keywords.items():
                yield from [f"{keyword}="] if is_bundle else []
                yield from (f"{keyword} takes {value!r}" for value in choices(kind))


def attributes(kind: type) -> Iterator[str]:
    yield from (f"is a {base.__name__}" for base in kind.__mro__[1:-1])
    yield from (f".{name}" for name in inspect.get_annotations(kind) if name[0] != "_")
    for name, member in vars(kind).items():
        # Names such as __mul__ and _repr_html_ are protocols.
        if name[0] != "_" or (name[-1] == "_" and callable(member) and name not in INTERNAL):
            yield f".{name}"
        if name[0] != "_" and callable(member):
            yield from (f".{name} {fact}" for fact in function(member))


def python(package: Path) -> Iterator[str]:
    for module in map(importlib.import_module, [package.name, f"{package.name}.testing"]):
        for name in module.__all__:
            value = getattr(module, name)
            yield f"{module.__name__}.{name}"
            if callable(value):
                facts = attributes(value) if isinstance(value, type) else function(value)
                yield from (f"{module.__name__}.{name}  {fact}" for fact in facts)


def main() -> int:
    surfaces = {"rust": rust, "command": command, "python": python}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("surface", choices=surfaces)
    parser.add_argument("source", type=Path)
    parser.add_argument("--record", action="store_true")
    arguments = parser.parse_args()
    listing = Path(__file__).parent / "released" / f"{arguments.surface}.txt"
    released = set(listing.read_text().splitlines())
    current = set(surfaces[arguments.surface](arguments.source))
    if arguments.record:
        listing.write_text("".join(f"{line}\n" for line in sorted(released | current)))
    for line in sorted(released - current):
        print(f"released, but gone or changed: {line}")
    print(f"{len(released & current)} of {len(released)} released facts hold")
    return 0 if released <= current else 1


if __name__ == "__main__":
    sys.exit(main())
