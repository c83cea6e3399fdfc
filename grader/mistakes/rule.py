"""What a rule is: a stable name for a mistake, with its explanation."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Rule:
    name: str
    summary: str
    """The kind of mistake in one sentence. It holds no value, so it gives no answer away."""
    why: str
    """How it comes about, and why it matters."""
    example: str
    """Faulty working, in plain notation, that draws this rule."""
    fixed: str
    """The same working, mended."""
    needs_spec: bool = False
