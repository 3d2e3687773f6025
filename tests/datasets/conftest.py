import pytest


@pytest.fixture(autouse=True)
def data_folder(tmp_path, monkeypatch):
    """Keep every test away from the user's own data folder."""
    monkeypatch.setenv("JOBPRP_DATA", str(tmp_path / "data"))
    return tmp_path / "data"
