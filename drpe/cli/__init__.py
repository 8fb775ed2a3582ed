"""The command line. Exit status: 0 done, 1 no feasible plan or a failed check, 2 unusable input."""

import argparse
import io
import os
import sys
from collections.abc import Sequence

from drpe.cli import app, bench, calibrate, check, download, export, inspect, replan, solve
from drpe.cli.printing import complain
from drpe.errors import DrpeError, InputError
from drpe.readers.options import AnswerNeededError

_COMMANDS = app, solve, replan, check, export, inspect, download, calibrate, bench
_INTERRUPTED = 130


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a console may lack the letters of a name
    options = parser().parse_args(arguments)
    try:
        return options.run(options)
    except AnswerNeededError as error:
        complain(f"{error} Answer with {error.usage}.")
        return 2
    except DrpeError as error:
        complain(str(error))
        return 2 if isinstance(error, InputError) else 1
    except KeyboardInterrupt:
        complain("Interrupted.")
        return _INTERRUPTED
    except MemoryError:
        complain("This computer ran out of memory. Split the mission, or use fewer meeting points.")
        return 1
    except Exception as error:
        if os.environ.get("DRPE_DEBUG"):
            raise
        complain(f"drpe has failed ({error!r}). Please report it; with DRPE_DEBUG=1 set, it prints where.")
        return 1


def parser() -> argparse.ArgumentParser:
    # Abbreviated flags would stop working whenever a new flag shared their beginning.
    top = argparse.ArgumentParser(
        "drpe", description="Plans missions for a drone that swaps batteries on a ground rover.", allow_abbrev=False
    )
    commands = top.add_subparsers(required=True, metavar="COMMAND")
    for module in _COMMANDS:
        name = module.__name__.rpartition(".")[2]
        command = commands.add_parser(name, help=module.__doc__, description=module.__doc__, allow_abbrev=False)
        module.add_arguments(command)
        command.set_defaults(run=module.run)
    return top
