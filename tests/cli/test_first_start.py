import numba

from drpe.cli.first_start import explaining_compilation


def test_compiling_is_explained_once_and_a_compiled_kernel_says_nothing(capsys):
    kernel = numba.njit(lambda x: x + 1)
    for notices in 1, 0:
        with explaining_compilation():
            kernel(1)
        out, err = capsys.readouterr()
        assert (out, err.count("only once"), err.count("\n")) == ("", notices, notices)
