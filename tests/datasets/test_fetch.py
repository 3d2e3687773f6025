import hashlib
import io
import os
import shutil
import subprocess
import sys
import tarfile
import threading
from functools import partial
from http.server import HTTPServer, SimpleHTTPRequestHandler
from pathlib import Path

import pytest

from jobprp import InputError
from jobprp.datasets import data_set, install
from jobprp.datasets.foodmart import FILES, PLACEMENT

ORDERS = b"1\nnumProducts product quantity\n1 2 3\n"


@pytest.fixture
def site(tmp_path, monkeypatch):
    """A folder of stand-in downloads, served on loopback, with their sums pinned."""
    folder = tmp_path / "site"
    folder.mkdir()
    monkeypatch.setattr(install, "SUMS", dict(install.SUMS))
    publish(folder / f"{PLACEMENT}.txt", b"2\nid location\n1 2\n2 1\n")
    publish(folder / "orders.tar.gz", archive(f"orders/{name}.txt" for name in FILES[:141]))
    publish(folder / "largeInstances.tar.gz", archive([*FILES[141:], "./README"]))
    handler = partial(SimpleHTTPRequestHandler, directory=folder)
    with HTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        monkeypatch.setattr(install, "ADDRESS", f"http://127.0.0.1:{server.server_port}/")
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        yield folder
        server.shutdown()


def publish(path, content):
    path.write_bytes(content)
    install.SUMS[path.name] = hashlib.sha256(content).hexdigest()


def archive(names, kind=tarfile.REGTYPE):
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w:gz") as tar:
        for name in names:
            entry = tarfile.TarInfo(name)
            entry.type, entry.size = kind, len(ORDERS) if kind == tarfile.REGTYPE else 0
            tar.addfile(entry, io.BytesIO(ORDERS))
    return packed.getvalue()


@pytest.mark.parametrize("download", [True, False])
def test_the_archives_are_installed(site, data_folder, download):
    assert install.install_foodmart(None if download else site) == data_folder / "foodmart"
    foodmart = data_set("foodmart")
    assert [foodmart.load(name).orders for name in foodmart.files()] == [[[(2, 3)]]] * 148
    assert [path.name for path in data_folder.iterdir()] == ["foodmart"]


def test_a_wrong_sum_installs_nothing(site, data_folder):
    (site / "largeInstances.tar.gz").write_bytes(b"<html>Moved</html>")
    with pytest.raises(InputError, match=r"largeInstances\.tar\.gz is not what was published"):
        install.install_foodmart()
    assert not data_folder.exists()


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        ("../../instances_d5_ord5", tarfile.REGTYPE),
        ("{tmp}/instances_d5_ord5", tarfile.REGTYPE),
        ("..\\instances_d5_ord5", tarfile.REGTYPE),
        ("instances_d5_ord5", tarfile.SYMTYPE),
    ],
)
def test_an_entry_that_leaves_its_folder_installs_nothing(site, tmp_path, name, kind):
    publish(site / "orders.tar.gz", archive([name.format(tmp=tmp_path)], kind))
    with pytest.raises(InputError, match="leaves its folder"):
        install.install_foodmart()
    assert list(tmp_path.iterdir()) == [site]


def test_a_failed_download_says_what_else_to_do(site, data_folder):
    (site / "orders.tar.gz").unlink()
    with pytest.raises(InputError, match=r"Could not download .*orders\.tar\.gz.*--from FOLDER"):
        install.install_foodmart()
    assert not data_folder.exists()


def test_fetching_again_repairs_the_files_and_keeps_the_users_own(site):
    folder = install.install_foodmart()
    (folder / "notes.txt").write_text("mine")
    shutil.rmtree(folder / "large")
    install.install_foodmart()
    assert (folder / "large/instances_ord50_fsd10").read_bytes() == ORDERS
    assert (folder / "notes.txt").read_text() == "mine"


def test_a_folder_that_cannot_be_written_is_named(site, data_folder):
    data_folder.write_text("a file in the way")
    with pytest.raises(InputError, match=r"Cannot write .*JOBPRP_DATA"):
        install.install_foodmart()


def test_an_unpacked_copy_may_differ_in_line_ends_but_not_in_content(shared, tmp_path):
    copy = tmp_path / "copy"
    copy.mkdir()
    for path in (shared / "data/foodmart").rglob("*_*"):
        (copy / f"{path.name}.txt").write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))
    install.install_foodmart(copy)

    (copy / "instances_d5_ord5.txt").write_bytes(ORDERS)
    with pytest.raises(InputError, match="not what was published"):
        install.install_foodmart(copy)
    assert len(data_set("foodmart").load("instances_d5_ord5").orders) == 5

    (copy / "instances_d5_ord5.txt").unlink()
    with pytest.raises(InputError, match="lacks 1 of 149, first instances_d5_ord5"):
        install.install_foodmart(copy)


def test_the_command(shared, tmp_path):
    def fetch(source):
        program = [sys.executable, "-c", "from runner.cli import main; main()"]
        return subprocess.run(
            [*program, "fetch", "foodmart", "--from", os.fspath(source)],
            capture_output=True,
            text=True,
            cwd=Path(__file__).parents[2],
        )

    refused = fetch(tmp_path / "nowhere")
    assert (refused.returncode, refused.stderr.count("\n")) == (2, 1)
    assert "nowhere is not a folder" in refused.stderr
    assert "Installed 148 order files" in fetch(shared / "data/foodmart").stdout
    assert data_set("foodmart").installed
