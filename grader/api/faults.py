"""Keeping one file's trouble from stopping the rest of a batch."""

import os

from grader.errors import GraderError, InputError

# What a fault of ours raises on input that we did not foresee. The file is then reported as not read.
_OURS = (
    ArithmeticError,
    AssertionError,
    AttributeError,
    LookupError,
    MemoryError,
    NameError,
    RuntimeError,
    StopIteration,
    TypeError,
    ValueError,
)
FAULTS = (GraderError, OSError, *_OURS)


def as_input_error(fault: BaseException, path: str) -> InputError:
    """One of FAULTS, as an error that names its file and can cross between processes."""
    if isinstance(fault, InputError):
        return InputError(fault.cause, fault.path or path, fault.line)
    if isinstance(fault, GraderError):
        return InputError(str(fault), path)
    if isinstance(fault, OSError):
        return InputError(f"could not be read: {fault.strerror or fault}", path)
    trace = fault.__traceback__
    while trace and trace.tb_next:
        trace = trace.tb_next
    where = f" at {os.path.basename(trace.tb_frame.f_code.co_filename)}:{trace.tb_lineno}" if trace else ""
    return InputError(f"Grader failed on this file ({type(fault).__name__}{where}). Please report it.", path)
