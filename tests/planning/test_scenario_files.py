from pathlib import Path

import drpe


def test_a_map_file_given_as_the_scenario_is_read_once(tmp_path, monkeypatch):
    (path := tmp_path / "huts.csv").write_text("name,lat,lon\nHut,47,11\n")
    reads, real_open = [], Path.open

    def counting(self, *mode, **named):
        reads.append(self)
        return real_open(self, *mode, **named)

    monkeypatch.setattr(Path, "open", counting)
    assert drpe.load(path).destinations[0].name == "Hut"
    assert reads.count(path) == 1
