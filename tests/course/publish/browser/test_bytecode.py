from reassess_course.publish.browser.bytecode import compiled_packs
from reassess_course.publish.browser.packs import write_pack


def test_a_failure_to_compile_is_reported_and_not_cached(tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("REASSESS_CACHE", str(tmp_path / "cache"))
    write_pack(tmp_path, "python", {"os.py": b""})
    assert compiled_packs(tmp_path / "no-pyodide", tmp_path) == tmp_path
    said = capsys.readouterr().out
    assert "start more slowly" in said
    assert "pyodide.js" in said
    assert not list((tmp_path / "cache" / "derived").iterdir())
