"""A PDF's cross-reference sections, refused wherever two viewers could read them differently."""

import io
import re
from typing import Any

from pyhanko.pdf_utils import generic, xref
from pyhanko.pdf_utils.reader import PdfFileReader

from gearaudit.signoff.pdf.guard import Unreadable

Section = dict[int, xref.XRefEntry]
"""By object number, what one revision defines or frees."""

_HEADER = re.compile(rb"[\0\s]*+(\d{1,10})[\0\s]++(\d{1,5})[\0\s]*+obj")
_TABLE = re.compile(rb"[\0\s]*+xref")


def sections(reader: PdfFileReader, content: bytes) -> list[Section]:
    """Oldest first. pyHanko's own strict mode would refuse what Poppler signs."""
    if not content.startswith(b"%PDF-"):
        raise Unreadable("the PDF does not begin at the start of the file")
    return [_section(reader, content, revision) for revision in range(reader.total_revisions)]


def _section(reader: PdfFileReader, content: bytes, revision: int) -> Section:
    about = reader.xrefs.get_xref_container_info(revision)
    source = io.BytesIO(content)
    if table := _TABLE.match(content, about.declared_startxref):
        source.seek(table.end())
        listed = list(xref.parse_xref_table(source, strict=False))
    elif header := _HEADER.match(content, about.declared_startxref):
        source.seek(content.index(b"<<", header.end()))
        stream: Any = generic.read_object(source, generic.Reference(int(header[1]), 0, reader))
        listed = list(xref.parse_xref_stream(stream))
    else:
        raise Unreadable("the PDF's index is not where it says")
    entries = [each for each in listed if each.idnum]
    section = {each.idnum: each for each in entries}
    is_hybrid = about.xref_section_type == xref.XRefSectionType.HYBRID_MAIN
    if is_hybrid or len(section) < len(entries) or max(section, default=0) >= about.size:
        raise Unreadable("the PDF's index can be read in more ways than one")
    # A viewer that meets a false entry makes an index of its own, from whatever it finds.
    for each in entries:
        if each.location and isinstance(each.location, int):
            found = _HEADER.match(content, each.location)
            if not found or (int(found[1]), int(found[2])) != (each.idnum, each.generation):
                raise Unreadable(f"object {each.idnum} is not where the PDF's index says")
    return section
