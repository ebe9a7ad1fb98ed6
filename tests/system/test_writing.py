"""Files keep their mode, and neither a full disk nor a signal leaves one half written."""

import errno
import os
import signal
import stat

import pytest

from fracreport.errors import FracreportError
from fracreport.system.output import write_files

# The child only writes files, and takes no lock that another thread may hold.
pytestmark = pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize("mode", [0o600, 0o664, 0o750])
def test_a_rewritten_file_keeps_its_mode(tmp_path, mode):
    old, new, usual, key = (tmp_path / name for name in ("old", "new", "usual", "key"))
    usual.touch()
    for path in (old, key):
        path.touch()
        path.chmod(mode)
    write_files({old: b"1", new: b"2", key: b"3"}, private=[key])
    assert [stat.S_IMODE(path.stat().st_mode) for path in (old, key)] == [mode, 0o600]
    assert new.stat().st_mode == usual.stat().st_mode


@pytest.mark.parametrize(
    ("number", "mend"),
    [(errno.ENOSPC, "Make room"), (errno.EDQUOT, "Make room"), (errno.EACCES, "other programs")],
)
def test_the_advice_fits_the_cause_and_the_old_file_stays(tmp_path, monkeypatch, number, mend):
    def fail(descriptor):
        raise OSError(number, os.strerror(number))

    (tmp_path / "a").write_bytes(b"old")
    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(FracreportError, match=mend):
        write_files({tmp_path / "a": b"new"})
    assert contents(tmp_path) == {"a": b"old"}


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGHUP])
@pytest.mark.parametrize(
    ("during", "handler", "left", "ended"),
    [
        ("fsync", signal.SIG_DFL, b"old", True),
        ("replace", signal.SIG_DFL, b"new", True),
        ("fsync", signal.SIG_IGN, b"new", False),
    ],
)
def test_a_signal_leaves_all_files_old_or_all_new(tmp_path, number, during, handler, left, ended):
    paths = [tmp_path / "a", tmp_path / "b"]
    write_files(dict.fromkeys(paths, b"old"))
    if (child := os.fork()) == 0:
        try:
            signal.signal(number, handler)
            original = getattr(os, during)
            setattr(os, during, lambda *given: (original(*given), signal.raise_signal(number)))
            write_files(dict.fromkeys(paths, b"new"))
        finally:
            os._exit(0)
    assert os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) == (-number if ended else 0)
    assert contents(tmp_path) == {"a": left, "b": left}
