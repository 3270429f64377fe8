"""Load ratings and basic life of a single-row radial roller bearing (ISO 281, ISO 76)."""


def dynamic_rating(count: int, diameter: float, length: float, pitch: float) -> float:
    """Cr = 1.1 fc L^(7/9) Z^(3/4) Dw^(29/27) in N, with γ = Dw/Dpw and sizes in mm.

    The standard tabulates Lundberg and Palmgren's
    fc = 207.9·0.83·γ^(2/9) (1 − γ)^(29/27) (1 + γ)^(−1/4) [1 + (1.04 h^(143/108))^(9/2)]^(−2/9),
    with h = (1 − γ)/(1 + γ).
    """
    gamma = diameter / pitch
    rings = 1.04 * ((1 - gamma) / (1 + gamma)) ** (143 / 108)
    fc = 207.9 * 0.83 * gamma ** (2 / 9) * (1 - gamma) ** (29 / 27) / (1 + gamma) ** 0.25
    fc /= (1 + rings**4.5) ** (2 / 9)
    return float(1.1 * fc * length ** (7 / 9) * count**0.75 * diameter ** (29 / 27))


def static_rating(count: int, diameter: float, length: float, pitch: float) -> float:
    """C0 = 44 (1 − γ) Z L Dw in N: the load that gives about 4000 MPa."""
    return 44 * (1 - diameter / pitch) * count * length * diameter


def basic_life(rating: float, load: float) -> float:
    """L10 = (C/P)^(10/3), in millions of revolutions."""
    return float((rating / load) ** (10 / 3))
