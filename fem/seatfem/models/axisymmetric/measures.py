"""Figures read from an axisymmetric solution, without recovering the whole field."""

import math

import numpy as np

from seatfem.arrays import Complexes, Floats, Mask
from seatfem.models.axisymmetric.fit import support_free_strains
from seatfem.models.axisymmetric.posing import AxisymmetricProblem
from seatfem.models.axisymmetric.rings import AxisymmetricState
from seatfem.numerics.stress import von_mises

# The shears rθ and θz lag their harmonic by a quarter of a wave, as the displacement along θ does.
STRESS_PHASES = np.array([1, 1, 1, -1j, -1j, 1])


def seat_spectrum(problem: AxisymmetricProblem, state: AxisymmetricState) -> Complexes:
    """The seat's forces per radian, by harmonic and row, so that a response is Re Σ (its own) e^(inθ)."""
    model = problem.model
    spectrum = np.fft.rfft(state.seat_forces.reshape(len(model.angles), -1), axis=0) * model.phases.conj() / math.pi
    spectrum[0] /= 2
    return np.asarray(spectrum)


def summed(spectrum: Complexes, angles: Floats) -> Floats:
    """Re Σ cn e^(inθ), with the harmonics on the first axis; the angles take their place."""
    phases = np.outer(angles, np.arange(len(spectrum)))
    return np.asarray(np.tensordot(np.cos(phases), spectrum.real, 1) - np.tensordot(np.sin(phases), spectrum.imag, 1))


def seat_pressure(problem: AxisymmetricProblem, state: AxisymmetricState) -> Floats:
    """MPa by angle and node across the width. A bonded seat may pull."""
    model = problem.model
    pressure = state.seat_forces.reshape(len(model.angles), -1)[:, : len(model.areas)] / model.areas
    return pressure if problem.case.seat.interface == "bonded" else np.maximum(pressure, 0.0)


def seat_closed(problem: AxisymmetricProblem, state: AxisymmetricState) -> Mask:
    """At which angles the ring touches its seat anywhere across the width."""
    touching = (state.closed | (state.gaps <= 1e-11)) & ~problem.absent
    return np.asarray(touching.reshape(len(problem.model.angles), -1)[:, : len(problem.model.areas)].any(axis=1))


def shaft_travel(problem: AxisymmetricProblem, state: AxisymmetricState) -> float:
    """Mean travel in mm of shaft and inner ring along the load, weighted by volume."""
    elastic = np.cos(problem.angles) @ state.forces @ problem.model.mean_travel / math.pi
    return float(state.shaft[0] + elastic) if problem.case.load.is_applied else 0.0


def bore_under(problem: AxisymmetricProblem, state: AxisymmetricState, element: int) -> tuple[float, float]:
    """The finished bore's outward travel in mm and its pressure in MPa at an element, as means over the width."""
    model, nodes = problem.model, len(problem.model.areas)
    spectrum, angle = seat_spectrum(problem, state), problem.angles[element : element + 1]
    pressure = summed(spectrum[:, :nodes], angle)[0] / (model.specification.outer_raceway.back * model.pressure.widths)
    travel = pressure * model.specification.beds
    if support := model.support:
        moved = support.compliance[:, :nodes] @ spectrum[:, : support.compliance.shape[1], None]
        travel += summed(moved[..., 0], angle)[0] + support.free_strain_gaps[:nodes] @ support_free_strains(
            problem.case
        )
    return float(np.average(travel, weights=model.areas)), float(np.average(pressure, weights=model.areas))


def layer_peaks(problem: AxisymmetricProblem, state: AxisymmetricState) -> tuple[float, float, float, float]:
    """A solid coating's largest strain and von Mises stress, and the shear and tension on its bond line, in MPa."""
    support = problem.model.support
    assert support and support.layer
    layer, forces = support.layer, seat_spectrum(problem, state)[:, : support.compliance.shape[1]]
    flat = layer.by_port.reshape(len(forces), -1, forces.shape[1])
    spectrum = (flat @ np.stack([forces.real, forces.imag], axis=-1)) @ [1, 1j]
    values = summed(spectrum.reshape(layer.by_port.shape[:3]) * np.r_[1, STRESS_PHASES], problem.model.angles)
    values += layer.by_free_strain @ support_free_strains(problem.case)
    stress, bond = values[..., 1:], values[:, layer.at_bond, 1:]
    return (
        float(np.abs(values[..., 0]).max()),
        float(von_mises(stress).max()),
        float(np.hypot(bond[..., 3], bond[..., 5]).max()),
        max(float(bond[..., 0].max()), 0.0),
    )
