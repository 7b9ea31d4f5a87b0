import json

import numpy as np
import pytest
import sympy as sp

from seislib.claims import Ledger, count_verdicts, read_claims, write_claims

x = sp.Symbol("x", real=True)


def verdict(method, *arguments, off_paper=(), off_default=(), **options):
    ledger = Ledger("paper", {"record": "r", "damping": "0.05"}, frozenset(off_paper), frozenset(off_default))
    getattr(ledger, method)("fig-1", "A statement", *arguments, **options)
    return ledger.claims[0].verdict


@pytest.mark.parametrize(
    ("residual", "agree", "expected"),
    [
        (sp.sin(x) ** 2 + sp.cos(x) ** 2 - 1, ([1, 2], [1, 2]), "proved"),
        (x**2 >= 0, (1, 1), "proved"),
        (sp.zeros(2), (1, 1), "proved"),
        (sp.sin(x) - x, (1, 1), "failed"),
        (x**2 < 0, (1, 1), "failed"),
        (x > 0, (1, 1), "failed"),
        (sp.Matrix([0, x]), (1, 1), "failed"),
        (x - x, ([1, 2], [1, 2.001]), "failed"),
        (x - x, (np.nan, 1), "failed"),
    ],
)
def test_a_proof_needs_both_the_algebra_and_the_numbers(residual, agree, expected):
    assert verdict("proved", residual, agree=agree, off_paper=["record"], off_default=["record"]) == expected


@pytest.mark.parametrize(
    ("printed", "computed", "expected"),
    [
        ("1.047", 1.048, "reproduced"),
        ("1.047", 1.0481, "failed"),
        ("1.0470", 1.0472, "failed"),
        ("32", 31.2, "reproduced"),
        (["1.0", "2.00"], [1.05, 2.05], "failed"),
        ("1.0", np.nan, "failed"),
    ],
)
def test_printed_numbers_match_to_their_own_last_digit(printed, computed, expected):
    assert verdict("reproduced", printed, computed) == expected


def test_claims_tied_to_other_inputs_are_unchecked_never_failed():
    assert verdict("recomputed", False, "") == "failed"
    assert verdict("recomputed", True, "", off_paper=["record"]) == "unchecked"
    assert verdict("recomputed", False, "", off_paper=["record"], uses=["damping"]) == "failed"
    assert verdict("reconstructed", False, "", off_paper=["record"]) == "failed"  # on the defaults
    assert verdict("reconstructed", False, "", off_paper=["record"], off_default=["record"]) == "unchecked"


def test_an_erratum_needs_the_refutation_and_the_correction():
    outcomes = [
        verdict("erratum", "", "", refuted=a, corrected=b)
        for a, b in ((True, True), (False, True), (True, False))
    ]
    assert outcomes == ["erratum", "failed", "failed"]


def test_what_is_no_check_is_refused():
    for holds in (0.3, [], np.array([], bool), None, "yes"):
        with pytest.raises(ValueError, match="true or false"):
            verdict("recomputed", holds, "")
    with pytest.raises(ValueError, match="reason"):
        verdict("reproduced", "1", 1, tolerance=0.1)
    with pytest.raises(ValueError, match="SymPy"):
        verdict("proved", True, agree=(1, 1))


def test_the_file_round_trips_and_labels_read_as_in_the_paper(tmp_path):
    ledger = Ledger("paper")
    for item in ("eq-15.11-15.18", "fig-15.1a", "table-1-stand-in", "eq-2-inertia", "rotd", "rotd"):
        ledger.reproduced(item, "β", ["1.0", "2"], [1, 2])
    write_claims(tmp_path / "claims.json", ledger.claims)
    assert read_claims(tmp_path / "claims.json") == ledger.claims
    assert [claim.label for claim in ledger.claims] == [
        "Eqs. 15.11–15.18",
        "Fig. 15.1a",
        "Table 1",
        "Eq. 2",
        "Text",
    ]
    assert count_verdicts(ledger.claims) == "5 reproduced"


def test_a_stored_version_1_file_opens_and_a_later_one_is_refused(tmp_path):
    claim = {"paper": "p", "item": "i", "statement": "s", "printed": 1.0, "computed": "c", "tolerance": None,
             "verdict": "drawn", "inputs": {"a": "b"}, "note": "n"}  # fmt: skip
    path = tmp_path / "claims.json"
    path.write_text(json.dumps({"version": 1, "claims": [claim]}))
    assert vars(read_claims(path)[0]) == claim
    path.write_text(json.dumps({"version": 2, "claims": []}))
    with pytest.raises(ValueError, match="version is 2"):
        read_claims(path)
