"""What the revocation data at hand says of a chain of certificates. Nothing is fetched."""

import asyncio
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from asn1crypto.x509 import Certificate
from pyhanko_certvalidator import ValidationContext
from pyhanko_certvalidator.authority import CertTrustAnchor
from pyhanko_certvalidator.errors import RevokedError
from pyhanko_certvalidator.path import ValidationPath
from pyhanko_certvalidator.policy_decl import (
    CertRevTrustPolicy,
    FreshnessReqType,
    RevocationCheckingPolicy,
)
from pyhanko_certvalidator.revinfo.validate_crl import verify_crl
from pyhanko_certvalidator.revinfo.validate_ocsp import verify_ocsp_response

from gearaudit.signoff.background import in_background
from gearaudit.signoff.envelope import issued_by
from gearaudit.signoff.validation_data import ValidationData

# A revocation stays true however old the list that tells of it.
_AT_ANY_AGE = CertRevTrustPolicy(
    RevocationCheckingPolicy.from_legacy("soft-fail"),
    freshness=timedelta(days=500 * 365),
    freshness_req_type=FreshnessReqType.MAX_DIFF_REVOCATION_VALIDATION,
)


@dataclass(frozen=True)
class Status:
    """What its issuer once said of a certificate."""

    certificate: Certificate
    said: datetime
    revoked: datetime | None = None
    reason: str = ""


def statuses(chain: Sequence[Certificate], data: ValidationData) -> list[Status]:
    """For each certificate of which anything was said: its revocation, or else the latest word."""
    found = []
    for certificate in chain if data.lists or data.responses else ():
        said = sorted(_said_of(certificate, (*chain, *data.certificates), data), key=_date)
        # Only a hold can be lifted. A list also drops a revoked certificate once it has expired.
        final = [each for each in said if each.revoked and each.reason != "certificate_hold"]
        found += [min(final, key=lambda each: each.revoked or each.said)] if final else said[-1:]
    return found


def _date(status: Status) -> tuple[datetime, bool]:
    return status.said, status.revoked is not None


def _said_of(
    certificate: Certificate, others: Sequence[Certificate], data: ValidationData
) -> Iterator[Status]:
    """Each list and response is asked alone, since pyHanko would stop at the first good word."""
    named = (each for each in others if each.subject == certificate.issuer)
    issuer = next((each for each in named if issued_by(certificate, each)), None)
    if issuer is None or issuer.public_key.dump() == certificate.public_key.dump():
        return
    path = ValidationPath(CertTrustAnchor(issuer), (), certificate)
    deltas = [each for each in data.lists if each.delta_crl_indicator_value is not None]
    questions: list[tuple[Any, datetime, dict[str, Any]]] = [
        (verify_crl, each["tbs_cert_list"]["this_update"].native, {"crls": [each, *deltas]})
        for each in data.lists
        if each.delta_crl_indicator_value is None
    ]
    for each in data.responses:
        if each["response_status"].native == "successful":
            said = each.response_data["produced_at"].native
            # A responder's own certificate may be valid for only days around then.
            questions.append((verify_ocsp_response, said, {"ocsps": [each], "moment": said}))
    for verify, said, given in questions:
        try:
            context = ValidationContext(
                trust_roots=[issuer], other_certs=others, revinfo_policy=_AT_ANY_AGE, **given
            )
            asking = verify(certificate, path, context)
            in_background(lambda asking=asking: asyncio.run(asking))  # type: ignore[misc]
        except RevokedError as error:
            yield Status(certificate, said, error.revocation_dt, error.reason.native)
        except Exception:  # It is about another certificate, or its issuer did not sign it.
            continue
        else:
            yield Status(certificate, said)
