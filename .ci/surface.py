"""Fails if a released Rust item, command or flag is gone or has changed.

    surface.py rust target/doc           the documented items, from `cargo doc`
    surface.py command target/debug/maxtimes

Each fact is one line, and every line of .ci/released/ must still be true. `--record` adds today's
lines to that listing; do so when a release is made.
"""

import argparse
import html
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

# Not part of the stable language, so they come and go with the compiler.
UNSTABLE_TRAITS = re.compile(r"\b(Freeze|UnsafeUnpin|StructuralPartialEq) for\b")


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


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("surface", choices=["rust", "command"])
    parser.add_argument("source", type=Path)
    parser.add_argument("--record", action="store_true")
    arguments = parser.parse_args()
    listing = Path(__file__).parent / "released" / f"{arguments.surface}.txt"
    released = set(listing.read_text().splitlines())
    current = set((rust if arguments.surface == "rust" else command)(arguments.source))
    if arguments.record:
        listing.write_text("".join(f"{line}\n" for line in sorted(released | current)))
    for line in sorted(released - current):
        print(f"released, but gone or changed: {line}")
    print(f"{len(released & current)} of {len(released)} released facts hold")
    return 0 if released <= current else 1


if __name__ == "__main__":
    sys.exit(main())
