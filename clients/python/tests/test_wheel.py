import shutil
import subprocess
import sys
from pathlib import Path

from checkout import CLIENT


def test_the_installed_wheel_plots_the_papers_sweep(tmp_path: Path) -> None:
    def run(*command: object) -> str:
        return subprocess.check_output([str(word) for word in command], cwd=tmp_path, text=True)

    shutil.copytree(CLIENT, tmp_path / "source")
    run(sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", ".", "source")
    shutil.copy(CLIENT / "examples/plot_sweep.py", tmp_path)
    shutil.rmtree(tmp_path / "source")
    run(sys.executable, "-m", "venv", "--without-pip", "--system-site-packages", "venv")
    python = tmp_path / "venv/bin/python"
    run(python, "-m", "pip", "install", "--no-index", *tmp_path.glob("anonvote-*-py3-none-any.whl"))

    # In the limit the two welfare levels are 5 and 21/8.
    assert run(python, "-I", "plot_sweep.py", "it.png").endswith(f"with 3 agents the ratio tends to {40 / 21:.3f}\n")
    assert (tmp_path / "it.png").read_bytes().startswith(b"\x89PNG")
    assert len(list(tmp_path.glob("venv/lib/*/site-packages/anonvote/py.typed"))) == 1
    assert run(python, "-I", "-c", "import anonvote, sys; print('pandas' in sys.modules)") == "False\n"
