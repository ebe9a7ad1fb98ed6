"""Empty signature fields over the boxes of the sign-off table.

They are made with the report, since a certified PDF allows fields to be filled but not added.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from .fonts import font_faces

_POINTS_PER_PIXEL = 0.75
_PRINT_FLAG = 4
_EMPTY = "Not yet signed off"

Rectangle = tuple[float, float, float, float]


def box_html(width: float, height: float, body: str) -> str:
    """A page of its own with the size of a signature box, in points."""
    return (
        f"<style>{font_faces(embedded=False)} @page {{ size: {width}pt {height}pt; margin: 0 }}"
        "body { margin: 0; font: 8pt/1.2 ReportSans; color: #1c2430; white-space: nowrap }"
        f"b {{ font-weight: 600 }}</style>{body}"
    )


def prepare_fields(document: Any, roles: Sequence[str]) -> Callable[[Any, Any], None] | None:
    """Adds a page to the document, which the returned finisher turns into the fields' look.

    So the words of an empty box are no part of the first page, and go when it is signed.
    """
    import weasyprint

    boxes: dict[str, tuple[int, Rectangle]] = {}
    for number, page in enumerate(document.pages):
        for role in roles:
            if role not in boxes and f"signature-{role}" in page.anchors:
                left, top, right, bottom = page.anchors[f"signature-{role}"]
                corners = (left, page.height - bottom, right, page.height - top)
                x1, y1, x2, y2 = (round(value * _POINTS_PER_PIXEL, 2) for value in corners)
                boxes[role] = number, (x1, y1, x2, y2)
    if not boxes:
        return None
    x1, y1, x2, y2 = next(iter(boxes.values()))[1]
    style = f"font-size: 9pt; line-height: {y2 - y1 - 1:.0f}pt; color: #8a5200"
    html = box_html(x2 - x1, y2 - y1, f'<div style="{style}">{_EMPTY}</div>')
    source = weasyprint.HTML(string=html, url_fetcher=document.url_fetcher)
    document.pages.append(source.render(font_config=document.font_config).pages[0])
    return lambda _, pdf: _add_fields(pdf, boxes)


def _add_fields(pdf: Any, boxes: dict[str, tuple[int, Rectangle]]) -> None:
    import pydyf

    pages = [pdf.objects[number] for number in pdf.pages["Kids"][::3]]
    spare = pages.pop()
    del pdf.pages["Kids"][-3:]
    pdf.pages["Count"] -= 1
    look = pdf.objects[int(spare["Contents"].split()[0])]
    look.extra.update(
        Type="/XObject", Subtype="/Form", BBox=spare["MediaBox"], Resources=spare["Resources"]
    )
    spare.clear()
    fields = pydyf.Array()
    for role, (number, rectangle) in boxes.items():
        field = pydyf.Dictionary(
            {
                "Type": "/Annot",
                "Subtype": "/Widget",
                "FT": "/Sig",
                "T": pydyf.String(role),
                "TU": pydyf.String(f"{role.capitalize()} by"),
                "F": _PRINT_FLAG,
                "Rect": pydyf.Array(rectangle),
                "P": pages[number].reference,
                "AP": pydyf.Dictionary({"N": look.reference}),
            }
        )
        pdf.add_object(field)
        pages[number].setdefault("Annots", pydyf.Array()).append(field.reference)
        fields.append(field.reference)
    form = pydyf.Dictionary({"Fields": fields})
    pdf.add_object(form)
    pdf.catalog["AcroForm"] = form.reference
