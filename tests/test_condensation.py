"""The reduction of a body to its load patterns, beside dense solves of the same matrices."""

import numpy as np
import pytest
from scipy import sparse

import seatfem
from seatfem.numerics.condensation import condense
from seatfem.numerics.dissection import dissect
from seatfem.numerics.elasticity import Sheets
from seatfem.numerics.sector_mesh import mesh_sector
from seatfem.numerics.specification import Annulus, BodySpecification, Flank, Part
from tests.samples import narrow
from validation.exact import STEEL

NONE_KEPT = np.zeros(0, dtype=np.int64)


def ring_sector(element_size):
    part = Part("ring", STEEL, width=10.0)
    specification = BodySpecification(
        count=6,
        layers=(Annulus(part, inner=20.0, outer=40.0),),
        largest=element_size,
        growth=1.0,
        flank=Flank(part, width=15.0, tied_radius=40.0),
    )
    return Sheets(mesh_sector(specification), plane_strain=False)


def assert_close(found, wanted):
    assert found == pytest.approx(wanted, abs=1e-9 * np.abs(wanted).max())


@pytest.mark.parametrize("order", ["nested", "random"])
def test_condensing_in_any_order_is_the_dense_solve(order):
    random = np.random.default_rng(0)
    sheets = ring_sector(element_size=6.0)
    held = sheets.dofs(sheets.sector.cut(-1)).ravel()
    kept = sheets.dofs(sheets.sector.cut(+1)).ravel()
    inside = np.setdiff1d(np.arange(sheets.unknown_count), [held, kept])
    if order == "nested":
        interiors = dissect(sheets.sector.corners, sheets.incidence(), inside)
    else:
        interiors = np.array_split(random.permutation(inside), 9)
    assert len(interiors) > 2
    patterns = sparse.random_array((sheets.unknown_count, 4), density=0.02, rng=random)
    condensed, interior = condense(sheets.stiffness(), patterns, interiors, kept)

    stiffness = sheets.stiffness().toarray()
    forces = random.normal(size=4)
    loads = patterns @ forces
    moved = np.zeros(sheets.unknown_count)
    moved[kept] = 1e-6 * random.normal(size=len(kept))
    moved[inside] = np.linalg.solve(stiffness[np.ix_(inside, inside)], (loads - stiffness @ moved)[inside])

    drivers = np.concatenate([moved[kept], forces])
    reactions, negated_deflections = np.split(condensed @ drivers, [len(kept)])
    assert_close(reactions, (stiffness @ moved - loads)[kept])
    assert_close(-negated_deflections, patterns.T @ moved)
    assert_close(interior.displacements(drivers[None])[0], moved)


def test_a_body_that_nothing_holds_is_refused():
    spring = sparse.csr_matrix([[1.0, -1.0], [-1.0, 1.0]])
    with pytest.raises(seatfem.SolveError, match="not held"):
        condense(spring, sparse.eye(2), [np.arange(2)], NONE_KEPT)


def test_the_kept_responses_grow_little_faster_than_the_unknowns():
    def sizes(element_size):
        sheets = ring_sector(element_size)
        cut = sheets.dofs(sheets.sector.cut(-1)).ravel()
        inside = np.setdiff1d(np.arange(sheets.unknown_count), cut)
        interiors = dissect(sheets.sector.corners, sheets.incidence(), inside)
        _, interior = condense(sheets.stiffness(), sparse.eye(sheets.unknown_count, 1), interiors, cut)
        return np.array([sheets.unknown_count, sum(each.response.size for each in interior.substructures)])

    unknowns, responses = np.log(sizes(1.0) / sizes(2.0))
    # A banded order has the power 1.5.
    assert responses / unknowns < 1.35


@pytest.mark.parametrize("changes", [{}, {"coating.eccentricity": 0.03}], ids=["round", "shaped"])
def test_readings_are_those_of_the_displacements(changes):
    random = np.random.default_rng(0)
    model = seatfem.solve(narrow({"mesh.density": "coarse", "housing.support": "floating", **changes}))._solved.model
    body = model.shaped or model.support
    pattern_count = len(body.compliance) if model.shaped else body.compliance.blocks.shape[-1]
    forces = random.normal(size=(body.sheets.sector.count, pattern_count))
    moved = body.displacements(forces).reshape(len(forces), -1)
    weights = sparse.random_array((3, body.sheets.unknown_count), density=0.01, format="csr", rng=random)
    assert_close(body.readings(weights)(forces), moved @ weights.T)
    assert_close(body.readings(weights.toarray())(forces), moved @ weights.T)
