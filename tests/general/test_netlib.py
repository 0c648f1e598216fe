"""The quick Netlib problems. benchmarks/netlib.py solves them all."""

import csv
import os
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from scipy import sparse

from karmarkar_core import read_model
from karmarkar_core.general import check_certificate

FOLDER = Path(os.environ.get("LP_DATA", ""))
pytestmark = pytest.mark.skipif(
    not os.environ.get("LP_DATA"), reason="LP_DATA does not name the folder of Netlib problems"
)

QUICK = """adlittle afiro agg3 bandm beaconfd capri fffff800 finnis fit1p gfrd-pnc grow7 israel kb2
    lotfi maros modszk1 pilot4 sc50a scagr7 scfxm1 scorpion scsd1 sctap1 seba share1b share2b
    ship04s ship08s tuff""".split()


def load(name):
    with open(FOLDER / "netlib" / "optima.csv", newline="") as file:
        optima = {row["name"]: float(row["optimum"]) for row in csv.DictReader(file)}
    return read_model(FOLDER / "netlib" / f"{name}.mps.gz"), optima[name]


def is_proved_infeasible(model):
    result = model.solve()
    return result.status == 2 and check_certificate(result.certificate, **model.arguments)


@pytest.mark.parametrize("name", QUICK)
def test_netlib_problem_reaches_its_optimum(name):
    model, optimum = load(name)
    assert model.solve().objective == pytest.approx(optimum, rel=1e-7)


@pytest.mark.parametrize("name", ["capri", "lotfi", "scfxm1"])
def test_writing_1e12_for_no_bound_changes_nothing(name):
    model, optimum = load(name)
    boxed = replace(model, bounds=model.bounds.clip(-1e12, 1e12))
    assert boxed.solve().objective == pytest.approx(optimum, rel=1e-7)


@pytest.mark.parametrize("name", ["box1", "galenet", "klein1", "refinery", "woodinfe"])
def test_infeasible_netlib_problem_gets_a_certificate(name):
    assert is_proved_infeasible(read_model(FOLDER / "infeasible" / f"{name}.mps.gz"))


@pytest.mark.parametrize("name", ["finnis", "lotfi", "scfxm1"])
def test_asking_for_slightly_less_than_the_optimum_is_proved_infeasible(name):
    model, optimum = load(name)
    assert is_proved_infeasible(
        replace(
            model,
            rows=[*model.rows, "too good"],
            A=sparse.vstack([model.A, sparse.csr_array(model.c[None])]),
            row_lower=np.r_[model.row_lower, -np.inf],
            row_upper=np.r_[model.row_upper, optimum - model.constant - 1e-3 * abs(optimum)],
        )
    )
