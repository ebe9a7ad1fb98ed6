"""The certificates, lists and OCSP responses that a PDF holds, wherever it holds them."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from asn1crypto import x509
from asn1crypto.crl import CertificateList
from asn1crypto.ocsp import OCSPResponse
from pyhanko.pdf_utils.decode_limits import DecodePurpose
from pyhanko.pdf_utils.reader import PdfFileReader

from .chains import UNREADABLE
from .ocsps import basic_response

# For each kind, its key in the DSS and in the DSS's entry for one signature.
_KEYS = {
    DecodePurpose.CERTIFICATE: ("/Certs", "/Cert"),
    DecodePurpose.CRL: ("/CRLs", "/CRL"),
    DecodePurpose.OCSP_RESPONSE: ("/OCSPs", "/OCSP"),
}
_Item = tuple[DecodePurpose, Callable[[], bytes]]


@dataclass(frozen=True)
class Stored:
    certificates: Sequence[Any] = ()
    crls: Sequence[Any] = ()
    ocsps: Sequence[Any] = ()
    has_unreadable: bool = False


def stored_in(reader: PdfFileReader) -> Stored:
    """An item that cannot be read is no evidence, but it leaves the report as it was."""
    found: dict[DecodePurpose, dict[bytes, Any]] = {kind: {} for kind in _KEYS}
    has_unreadable = False
    for kind, read in (*_in_stores(reader), *_in_signatures(reader)):
        try:
            if (data := read()) not in found[kind]:
                found[kind][data] = _LOADERS[kind](data)
        except UNREADABLE:
            has_unreadable = True
    certificates, crls, ocsps = (list(found[kind].values()) for kind in _KEYS)
    return Stored(certificates, crls, ocsps, has_unreadable)


def _in_stores(reader: PdfFileReader) -> Iterator[_Item]:
    """In every revision, since a later one may drop what an earlier one stored."""
    seen = set()
    for revision in range(reader.xrefs.total_revisions):
        root = reader.get_historical_resolver(revision).root
        if "/DSS" not in root:
            continue
        store = root["/DSS"]
        entries = [store["/VRI"][name] for name in store["/VRI"]] if "/VRI" in store else []
        for kind, (key, entry_key) in _KEYS.items():
            places = [(store, key), *((entry, entry_key) for entry in entries)]
            for item in (item for place, name in places if name in place for item in place[name]):
                stream = item.get_object()
                if (encoded := (kind, getattr(stream, "encoded_data", None))) not in seen:
                    seen.add(encoded)
                    yield kind, partial(_decoded, stream, kind)


def _decoded(stream: Any, kind: DecodePurpose) -> bytes:
    return bytes(stream.read_data(kind))


def _in_signatures(reader: PdfFileReader) -> Iterator[_Item]:
    for embedded in reader.embedded_signatures:
        for one in embedded.signed_data["certificates"] or ():
            if one.name == "certificate":
                yield DecodePurpose.CERTIFICATE, one.chosen.dump
        for one in embedded.signed_data["crls"] or ():
            if one.name == "crl":
                yield DecodePurpose.CRL, one.chosen.dump
            elif one.chosen["other_rev_info_format"].native == "ocsp_response":
                yield DecodePurpose.OCSP_RESPONSE, one.chosen["other_rev_info"].dump
        # Acrobat puts them among the signed attributes.
        for attribute in embedded.signer_info["signed_attrs"] or ():
            if attribute["type"].native == "adobe_revocation_info_archival":
                for held in attribute["values"]:
                    yield from ((DecodePurpose.CRL, one.dump) for one in held["crl"] or ())
                    for one in held["ocsp"] or ():
                        yield DecodePurpose.OCSP_RESPONSE, one.dump


def _certificate(data: bytes) -> Any:
    certificate = x509.Certificate.load(data)
    # Parsed now, lest a damaged one upset the search for a chain.
    _ = certificate.native, certificate.subject.hashable, certificate.issuer.hashable
    return certificate


def load_crl(data: bytes) -> Any:
    crl = CertificateList.load(data)
    _ = crl.issuer.hashable, crl["signature"].native
    return crl


def _response(data: bytes) -> Any:
    response = OCSPResponse.load(data)
    _ = [
        one["cert_id"].native for one in basic_response(response)["tbs_response_data"]["responses"]
    ]
    return response


_LOADERS = dict(zip(_KEYS, (_certificate, load_crl, _response), strict=True))
