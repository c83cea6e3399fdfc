"""Ways of writing that make a step false to the letter, though the writer has made no mistake.

Each is a test with its reason. A step that one of them fits is left unchecked.
"""

from grader.checking.excuses import notation, signs, units, words
from grader.checking.excuses.link import Link

_EXCUSES = (*words.EXCUSES, *notation.EXCUSES, *signs.EXCUSES, *units.EXCUSES)


def excuse(link: Link) -> str:
    """Why a false step should be left unchecked; empty if there is no reason to."""
    return next((reason for fits, reason in _EXCUSES if fits(link)), "")
