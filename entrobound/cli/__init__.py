"""The command line. Results go to standard output; progress, notes and warnings to standard error."""

import os
import sys
import warnings
from collections.abc import Sequence

from entrobound.certificates.kernel.errors import InvalidCertificate
from entrobound.cli.commands import BAD_INPUT, FAILED, INTERRUPTED
from entrobound.cli.console import complain, use_utf8
from entrobound.cli.parser import parser
from entrobound.entropy.errors import IncompleteWarning, InputError
from entrobound.solvers.errors import SolverError


def main(arguments: Sequence[str] | None = None) -> int:
    """Run one command, and give its exit status."""
    use_utf8()
    options = parser().parse_args(arguments)
    with warnings.catch_warnings():
        warnings.simplefilter("always", IncompleteWarning)
        warnings.showwarning = lambda message, *_, **__: complain(f"warning: {message}")
        try:
            return int(options.run(options))
        except (InputError, InvalidCertificate, SolverError, MemoryError) as error:
            complain(f"error: {error or 'out of memory'}")
            return BAD_INPUT if isinstance(error, InputError) else FAILED
        except KeyboardInterrupt:
            complain("interrupted")
            return INTERRUPTED
        except BrokenPipeError:  # the reader has seen enough, as in `| head`
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            return 0
