"""What was added to a review between its signatures, and after the last."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import lru_cache, partial
from itertools import pairwise
from typing import Any

from pyhanko.pdf_utils.generic import IndirectObject
from pyhanko.sign.diff_analysis import DEFAULT_DIFF_POLICY, CatalogModificationRule

from gearaudit.errors import Refusal, quoted
from gearaudit.signoff.filled_fields import FilledField, filled_fields
from gearaudit.signoff.pages import page_differences
from gearaudit.signoff.pdf.document import Document
from gearaudit.signoff.pdf.guard import TooLarge, Unreadable, guarded
from gearaudit.signoff.pdf.objects import Reader, entries, resolved
from gearaudit.signoff.problems import FAILED, UNPROVEN, Problem

_GAP = rb"(?:[\0\s]|%[^\r\n]{0,200}+)"
_OBJECT = re.compile(rb"\d%s{1,200}+\d{1,20}+%s{0,200}+obj" % (_GAP, _GAP))
_END = re.compile(rb"%%EOF(?:\r\n|\r|\n)?\Z")


def changes(content: bytes, fields: Sequence[FilledField]) -> Iterator[Problem]:
    """`fields` are all sound, so each says truly where its revision ends."""
    signatures = [each for each in fields if not each.is_time_stamp]
    last = signatures[-1]
    # Each revision is compared with the one before it and the one after, and parsed once.
    differences = partial(page_differences, opened=lru_cache(2)(Document))
    try:
        for earlier, later in pairwise(signatures):
            found = differences(content[: earlier.end], content[: later.end])
            if found := [*found, *_moved(content, fields, earlier.end, later.end)]:
                words = (
                    f"The review was edited between the signatures as {quoted(earlier.name)} "
                    f"and {quoted(later.name)}."
                )
                message = " ".join((words, *found))
                yield Problem("edited_between_signatures", FAILED, message, later.name)
        if (extra := len(content) - last.end) and (
            found := differences(content[: last.end], content) or _after(content, fields, last.end)
        ):
            words = (
                f"The last signature does not cover the whole file: {extra:,} "
                f"{'byte was' if extra == 1 else 'bytes were'} added after it."
            )
            yield Problem("added_after_signing", FAILED, " ".join((words, *found)), last.name)
    except TooLarge as why:
        words = f"What was added after a signature cannot be checked: {why}."
        yield Problem("too_large", UNPROVEN, words)


def _moved(content: bytes, fields: Sequence[FilledField], start: int, end: int) -> list[str]:
    """A later revision could put a signature into another role's field, and leave it sound."""
    with suppress(Refusal):
        if all(
            filled_fields(content[: field.end]) == list(fields[:count])
            for count, field in enumerate(fields, 1)
            if start <= field.end < end
        ):
            return []
    return ["An earlier signature was moved, redated or removed."]


def _after(content: bytes, fields: Sequence[FilledField], end: int) -> list[str]:
    """No signer saw these bytes, so they may be validation data and time stamps alone."""
    if _only_validation_data(content, end, fields[-1].is_time_stamp):
        return _moved(content, fields, end, len(content))
    return ["Only validation data and time stamps may follow it."]


def _only_validation_data(content: bytes, end: int, is_stamped: bool) -> bool:
    try:
        with guarded(len(content)):
            document, whole = Document(content[:end]), Reader(content)
            signed = document.reader
            base = signed.total_revisions - 1
            _check_catalog_and_form(whole, base)
            return (
                (is_stamped or "/DSS" in whole.root)
                and whole.xrefs.get_startxref_for_revision(base) == signed.last_startxref
                and _is_all_indexed(content[end:], end, whole, base)
                and _redefined(signed, whole) <= _may_be_redefined(document, is_stamped)
                and _heading(signed) == _heading(whole)
            )
    except TooLarge:
        raise
    except Unreadable:
        return False


def _check_catalog_and_form(whole: Reader, base: int) -> None:
    """pyHanko's rules raise for changes to these that would show on no page.

    Its whole policy takes a time that grows with the square of the pages, and refuses validation
    data that is given a second time.
    """
    old, new = map(whole.get_historical_resolver, (base, whole.total_revisions - 1))
    assert DEFAULT_DIFF_POLICY.form_rule
    list(CatalogModificationRule().apply_qualified(old, new))  # type: ignore[no-untyped-call]
    list(DEFAULT_DIFF_POLICY.form_rule.apply(old, new))


def _redefined(signed: Reader, whole: Reader) -> set[int]:
    """By number, and whatever they hold, so that no trick of a parser's can hide one."""
    old = {n for section in signed.sections for n, each in section.items() if each.location}
    return old & {n for section in whole.sections[len(signed.sections) :] for n in section}


def _may_be_redefined(signed: Document, is_stamped: bool) -> set[int]:
    """The objects to which validation data, or a time stamp's field, must be added."""
    root, trailer = signed.root, signed.reader.trailer_view
    store, form = root.get("/DSS"), root.get("/AcroForm")
    places: list[tuple[Any, str]] = [(trailer, "/Root"), (trailer, "/Info")]
    places += [(root, key) for key in ("/DSS", "/Metadata", "/Extensions", "/AcroForm")]
    places += [(store, key) for key in ("/Certs", "/CRLs", "/OCSPs", "/VRI")]
    places += [(entries(store).get("/VRI"), key) for key in entries(entries(store).get("/VRI"))]
    pages = [page.source for page in signed.pages] if is_stamped else []
    places += [(form, "/Fields"), *((page, "/Annots") for page in pages)]
    found = (dict.get(resolved(holder) or {}, key) for holder, key in places)
    numbers = {each.idnum for each in found if isinstance(each, IndirectObject)}
    return numbers | {page.container_ref.idnum for page in pages}


def _is_all_indexed(added: bytes, start: int, whole: Reader, base: int) -> bool:
    """A viewer that mends a file reads objects that no index lists, and pyHanko does not."""
    later, index = range(base + 1, whole.total_revisions), whole.xrefs
    places = {each.location for revision in later for each in whole.sections[revision].values()}
    # An index that is a stream is an object too, and need not list itself.
    starts = (index.get_startxref_for_revision(revision) - start for revision in later)
    places |= {start + at for at in starts if added[at : at + 4] != b"xref"}
    return (
        bool(_END.search(added))
        and added.count(b"startxref") == added.count(b"%%EOF") == len(later)
        and len(_OBJECT.findall(added)) == sum(isinstance(place, int) for place in places)
    )


def _heading(reader: Reader) -> list[str]:
    """What a viewer shows of the metadata, from either of its places. pyHanko lets it change."""
    about, older = reader.document_meta_view, entries(reader.trailer_view.get("/Info"))
    shown = (about.title, about.author, about.subject)
    return list(map(str, (*shown, *map(older.get, ("/Title", "/Author", "/Subject")))))
