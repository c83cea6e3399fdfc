"""Mistakes that only a spec can show. Laws bring the formulas of their usual confusions as data."""

from grader.mistakes.rule import Rule

_TABLE = (
    (
        "wrong-law",
        "The formula or the method is not the one that the problem needs.",
        "Its arithmetic may be right, but it is false at the reference solution.",
        "σ = p r t",
        "σ = p r/t",
    ),
    (
        "wrong-constant",
        "A constant of the law or of the material has the wrong value.",
        "A misremembered coefficient leaves no trace in the arithmetic.",
        "σ = p D/(4 t)",
        "σ = p D/(2 t)",
    ),
    (
        "wrong-answer",
        "The value is not the reference's, and the working doesn't show where it went wrong.",
        "Nothing that could be checked explains it.",
        "N = 7.7e5 cycles",
        "N = 2.4e6 cycles",
    ),
    (
        "missing-answer",
        "A value that the problem asks for is never worked out.",
        "The working stops before it, or gives it in a form that could not be found.",
        "ΔK = 0.271 MPa √m",
        "ΔK = 0.271 MPa √m\nda/dN = 5.17e-9 m/cycle",
    ),
    (
        "outside-validity",
        "A law is used outside the range for which it holds.",
        "A fitted formula still gives a number there, but the number means little.",
        "a/W = 0.1, in a formula for a/W of 0.2 or more",
        "Use a formula that holds for short cracks, or say that the value is only an estimate.",
    ),
    (
        "implausible-value",
        "A value is far outside what is physically reasonable.",
        "This usually comes from the sign of an exponent, or from a unit.",
        "da/dN = 5 km/cycle",
        "da/dN = 5e-9 m/cycle",
    ),
    (
        "range-for-amplitude",
        "A range is used where the amplitude belongs.",
        "The amplitude is half of the range, and a life depends on a high power of it.",
        "σ_a = σ_max - σ_min",
        "σ_a = (σ_max - σ_min)/2",
    ),
    (
        "amplitude-for-range",
        "An amplitude is used where the range belongs.",
        "The range is twice the amplitude.",
        "Δσ = (σ_max - σ_min)/2",
        "Δσ = σ_max - σ_min",
    ),
    (
        "full-for-half-crack",
        "The whole length of a crack is used where its half-length belongs.",
        "In K = Yσ√(πa), a is half the length of a central crack.",
        "2a = 0.4 mm\na = 0.4 mm",
        "2a = 0.4 mm\na = 0.2 mm",
    ),
    (
        "diameter-for-radius",
        "A diameter is used where the radius belongs.",
        "Problems give diameters, and most formulas take radii.",
        "σ = p D/t",
        "σ = p (D/2)/t",
    ),
    (
        "reversals-for-cycles",
        "Reversals are taken for cycles.",
        "A cycle has two reversals, so the 2N of Basquin's law must be halved.",
        "N = (σ_a/σ'_f)^(1/b)",
        "N = (σ_a/σ'_f)^(1/b)/2",
    ),
    (
        "mean-stress-ignored",
        "The mean stress is left out.",
        "A tensile mean stress shortens life, so the amplitude alone overestimates it.",
        "σ_ar = σ_a",
        "σ_ar = √(σ_max σ_a)",
    ),
    (
        "geometry-factor-omitted",
        "The geometry factor is left out.",
        "Y is 1 only for a central crack in a wide plate.",
        "K = σ √(π a)",
        "K = Y σ √(π a)",
    ),
)

RULES = tuple(Rule(*row, needs_spec=True) for row in _TABLE)
