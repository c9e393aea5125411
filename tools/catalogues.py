r"""Keep the shipped catalogues in step with the source, and fill them in.

    python tools/catalogues.py update [CODE...]   add new entries and drop unused ones; start a new language
    python tools/catalogues.py todo CODE          list what is not translated, with hints
    python tools/catalogues.py list CODE          list every entry with its translation, for a reviewer
    python tools/catalogues.py fill CODE FILE...  take translations from lines of the form `KEY text`
    python tools/catalogues.py check [CODE...]    report what is missing, and symbols or numbers that differ

KEY is the four characters that `todo` prints. It depends on the English alone. Plural forms are separated
by ` || `, and `\n` is a new line.
"""

import hashlib
import re
import sys
from base64 import b32encode
from collections.abc import Iterator
from pathlib import Path

from babel.messages import Catalog, Message

from animator.languages.catalogue import FOLDER, faults_of, forms, is_translated, parsed, shipped_codes
from animator.languages.messages import BLANK
from animator.languages.sources import package_entries
from animator.languages.writing import ADVICE, as_po, catalogue_of

SYMBOL = re.compile("[\U0001d400-\U0001d7ff\u0391-\u03c9ℎℓ₀-₉]")


def current(code: str) -> Catalog:
    path = FOLDER / f"{code}.po"
    earlier = parsed(path.read_bytes(), path.name) if path.exists() else None
    catalog = catalogue_of(code, package_entries(), earlier, keep_others=False)
    if earlier is None:
        catalog.header_comment = f"# Translated by a model.\n{ADVICE}"
    return catalog


def save(code: str, catalog: Catalog) -> None:
    FOLDER.mkdir(exist_ok=True)
    (FOLDER / f"{code}.po").write_bytes(as_po(catalog))
    print(
        f"{code}: {len(catalog)} entries, {sum(not is_translated(m) for m in catalog if m.id)} to translate"
    )


def keyed(catalog: Catalog) -> dict[str, Message]:
    found: dict[str, Message] = {}
    for message in filter(lambda message: message.id, catalog):
        whole = b32encode(hashlib.sha256(forms(message.id)[0].encode()).digest()).decode().lower()
        found[next(whole[:length] for length in range(4, 50) if whole[:length] not in found)] = message
    return found


def show(catalog: Catalog, everything: bool) -> None:
    """A hint of place is printed only where it changes."""
    last = ""
    for key, message in keyed(catalog).items():
        if everything or not is_translated(message):
            first, *hints = message.auto_comments
            place, detail = re.fullmatch(r"(Lecture \S+|.*?)(?:: (.*)| \((.*)\))?", first).group(1, 2)  # type: ignore[union-attr]
            if place != last:
                print(f"## {place}")
            last, detail = place, detail or first.removeprefix(place).strip(" ()")
            hints = [hint for hint in hints if not hint.endswith(("is a number", "put in as it is"))]
            tail = " | ".join(filter(None, [detail, *hints]))
            line = f"\n     = {' || '.join(forms(message.string))}" if everything else f"   # {tail}"
            print(f"{key} {' || '.join(forms(message.id))}{line}")


def fill(catalog: Catalog, lines: list[str]) -> None:
    messages = keyed(catalog)
    for line in lines:
        key, _, text = line.strip().partition(" ")
        if not key or key.startswith("#"):
            continue
        given = tuple(form.strip().replace("\\n", "\n") for form in text.split("||"))
        if (message := messages.get(key)) is None:
            print(f"No entry has this key: {line}")
        elif len(given) != (needed := catalog.num_plurals if message.pluralizable else 1):
            print(f"This needs {needed} form(s), with || between them: {line}")
        else:
            before, message.string = message.string, given if message.pluralizable else given[0]
            if faults := list(faults_of(message)):
                message.string = before
                print(f"Refused, since {faults[0]} {line}")
            else:
                message.flags.discard("fuzzy")


def complaints(catalog: Catalog) -> Iterator[str]:
    """A translation keeps the English's symbols, and each number that is written in digits there."""
    for key, message in keyed(catalog).items():
        english = BLANK.sub(" ", forms(message.id)[-1])
        if not is_translated(message):
            yield f"{key} is not translated: {forms(message.id)[0]}"
            continue
        yield from (f"{key}: {fault}" for fault in faults_of(message))
        said = BLANK.sub(" ", forms(message.string)[-1])
        if lost := set(SYMBOL.findall(english)) ^ set(SYMBOL.findall(said)):
            yield f"{key} differs in the symbols {' '.join(sorted(lost))}: {said}"
        if lost := set(re.findall("[0-9]+", english)) - set(re.findall("[0-9]+", said)):
            yield f"{key} lacks the number {' '.join(sorted(lost))}: {said}"


def main(command: str = "", *arguments: str) -> int:
    if command == "update":
        for code in arguments or shipped_codes():
            save(code, current(code))
    elif command in ("todo", "list") and arguments:
        show(current(arguments[0]), everything=command == "list")
    elif command == "fill" and arguments:
        catalog = current(arguments[0])
        fill(catalog, [line for name in arguments[1:] for line in Path(name).read_text("utf-8").splitlines()])
        save(arguments[0], catalog)
    elif command == "check":
        found = [
            f"{code}: {each}" for code in arguments or shipped_codes() for each in complaints(current(code))
        ]
        print("\n".join(found) or "Every entry is translated, and keeps its blanks, symbols and numbers.")
        return bool(found)
    else:
        print(__doc__)
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
