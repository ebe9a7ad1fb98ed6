"""What may follow a signature: later signatures, document timestamps and revocation data."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.reader import HistoricalResolver, PdfFileReader, RawPdfPath
from pyhanko.sign import diff_analysis as diff
from pyhanko.sign.diff_analysis import constants
from pyhanko.sign.diff_analysis.rules_api import Context
from pyhanko.sign.fields import enumerate_sig_fields
from pyhanko.sign.validation.status import SignatureCoverageLevel

_STORE_KEYS = {"/Certs", "/CRLs", "/OCSPs", "/VRI"}
_ENTRY_KEYS = {"/Cert", "/CRL", "/OCSP"}


def only_permitted_changes(status: Any) -> bool:
    """After a page is edited `intact` and `valid` stay true; only these tell."""
    return bool(
        status.coverage >= SignatureCoverageLevel.ENTIRE_REVISION
        and status.modification_level is not None
        and status.modification_level <= diff.ModificationLevel.FORM_FILLING
        and status.docmdp_ok is not False
    )


def falsely_filled_fields(reader: PdfFileReader) -> list[str]:
    """Those that could look signed, but hold a timestamp or something that pyHanko passes over."""
    genuine = {one.field_name for one in reader.embedded_regular_signatures} | {
        one.field_name for one in reader.embedded_timestamp_signatures if _unseen(one.sig_field)
    }
    filled = enumerate_sig_fields(reader, filled_status=True)
    return [name for name, _, _ in filled if name not in genuine]


def _unseen(field: Any) -> bool:
    if "/Kids" in field:
        return _is_point(field) and all(_is_point(kid.get_object()) for kid in field["/Kids"])
    return _is_point(field)


def _is_point(widget: Any) -> bool:
    """Other annotations may draw outside their rectangle, and a flat one may draw a line."""
    corners = list(widget["/Rect"]) if "/Rect" in widget else []
    return widget.get("/Subtype", "/Widget") == "/Widget" and corners[:2] == corners[2:]


class _NewFieldsAreUnseen(diff.SigFieldCreationRule):
    """pyHanko asks this only of a certified PDF, and other tools do not certify."""

    def apply(self, context: diff.FieldComparisonContext) -> Iterator[Any]:
        for name, spec in context.field_specs.items():
            if spec.old_field_ref is None and not _unseen(spec.new_field):
                raise diff.SuspiciousModification(f"The new field {name} can be seen.")
        yield from super().apply(context)


class _RevocationDataMayChange(diff.WhitelistRule):
    """pyHanko's own rule forbids renewing a signature's entry in the DSS, which archives do.

    Nothing in the DSS is shown, and nothing in it is believed without its issuer's signature.
    """

    def apply(
        self, old: HistoricalResolver, new: HistoricalResolver
    ) -> Iterator[diff.ReferenceUpdate]:
        for _, value in _store_containers(new.root):
            # The search stops at an object that was written over, so each is searched itself.
            for start in (value, value.get_object()):
                for added in new.collect_dependencies(start, old.revision + 1):
                    if old.is_ref_unassignable(added):
                        yield diff.ReferenceUpdate(added)
        for keys, value in _store_containers(old.root):
            if isinstance(value, generic.IndirectObject):
                # Cleared in this place only, so an object that a page uses too stays fixed.
                place = Context.from_absolute(old, RawPdfPath("/Root", *keys))
                yield diff.ReferenceUpdate(value.reference, context_checked=place)


def _store_containers(root: Any) -> Iterator[tuple[tuple[str, ...], Any]]:
    """The DSS's dictionaries and arrays, which a renewal may write over, with their paths."""
    if "/DSS" not in root:
        return
    store = root["/DSS"]
    yield ("/DSS",), root.raw_get("/DSS")
    for key in _STORE_KEYS & store.keys():
        yield ("/DSS", key), store.raw_get(key)
    for name, entry in store["/VRI"].items() if "/VRI" in store else ():
        yield ("/DSS", "/VRI", name), entry
        for key in _ENTRY_KEYS & entry.get_object().keys():
            yield ("/DSS", "/VRI", name, key), entry.get_object().raw_get(key)


POLICY = diff.StandardDiffPolicy(
    global_rules=[
        diff.CatalogModificationRule(),  # type: ignore[no-untyped-call]
        *(
            rule.as_qualified(diff.ModificationLevel.LTA_UPDATES)
            for rule in (
                diff.DocInfoRule(),
                diff.MetadataUpdateRule(),  # type: ignore[no-untyped-call]
                diff.XrefStreamRule(),
                diff.ObjectStreamRule(),
                _RevocationDataMayChange(),
            )
        ),
    ],
    form_rule=diff.FormUpdatingRule(
        field_rules=[
            _NewFieldsAreUnseen(),  # type: ignore[no-untyped-call]
            # Poppler dates the field that it signs.
            diff.SigFieldModificationRule(value_update_keys=constants.VALUE_UPDATE_KEYS | {"/M"}),
        ],
        # Poppler sets no /SigFlags, so whoever comes next does.
        ignored_acroform_keys=constants.ACROFORM_EXEMPT_STRICT_COMPARISON | {"/SigFlags"},
    ),
)
