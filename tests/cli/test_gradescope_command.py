"""The zip's own scripts, run in a scratch folder. Stand-ins take the place of apt and of pip's downloads."""

import json
import os
import subprocess
import sys
import sysconfig
import zipfile

import pytest

import grader

PYTHON = "python{}.{}".format(*sys.version_info)
# Makes a real environment. It finds the libraries where the tests do, and Grader only where setup.sh says.
NEW_PYTHON = f"""\
#!/bin/bash
[ "$2" = venv ] || exec "{sys.executable}" "$@"
"{sys.executable}" -m venv --without-pip "$3"
site="$3/lib/{PYTHON}/site-packages"
echo "{sysconfig.get_path("purelib")}" > "$site/libraries.pth"
echo 'import sys; open(sys.argv[-1]).read()' > "$site/pip.py"
"""


@pytest.fixture
def autograder(small_bank, write, run):
    spec = small_bank / "problems/rod.yaml"
    spec.write_text(spec.read_text().replace("12 kN", "12 load") + "vary:\n  F: 100 to 900\n")
    write("units.yaml", "units:\n  load: 1 kN\n")

    def autograder(*options):
        assert run("gradescope", "rod", *options).exit_code == 0
        with zipfile.ZipFile("autograder.zip") as archive:
            archive.extractall("ag/source")
            assert archive.getinfo("run_autograder").external_attr >> 16 & 0o111
            assert not any("solutions/" in name for name in archive.namelist())
        # As on Ubuntu 22.04, the right Python is there only once apt has installed it.
        write("new-python", NEW_PYTHON).chmod(0o755)
        write(f"bin/{PYTHON}", "#!/bin/bash\nexit 127\n").chmod(0o755)
        write("bin/add-apt-repository", "#!/bin/bash\n").chmod(0o755)
        install = f'#!/bin/bash\n[ "$3" != {PYTHON} ] || cp "{small_bank}/new-python" "{small_bank}/bin/{PYTHON}"\n'
        write("bin/apt-get", install).chmod(0o755)
        settings = {"PATH": f"{small_bank}/bin:{os.environ['PATH']}"}
        subprocess.run(["bash", "ag/source/setup.sh"], env=settings, check=True)
        write("ag/run_autograder", (small_bank / "ag/source/run_autograder").read_bytes())
        os.rename("problems", "gone")

        def submit(files, users=({"sid": "s1", "email": "ada@example.org"},)):
            for old in small_bank.glob("ag/submission/*"):
                old.unlink()
            for name, text in files.items():
                write(f"ag/submission/{name}", text)
            write("ag/submission_metadata.json", json.dumps({"users": users}))
            subprocess.run(["bash", "../run_autograder"], cwd="ag/submission", env=settings, check=False)
            return json.loads((small_bank / "ag/results/results.json").read_text())

        return submit

    return autograder


def test_the_scripts_grade_a_submission(autograder, small_bank):
    submit = autograder()
    results = submit({"a.md": "σ = 12 kN/(80 mm^2) = 150 MPa", "json.py": "raise SystemExit"})
    assert (results["score"], results["tests"][0]["status"], results["tests"][0]["number"]) == (10, "passed", "1")

    (test,) = submit({"a.md": "σ = 12 kN/(80 mm^2) = 15 MPa"})["tests"]
    assert (test["status"], test["output_format"], "150" in test["output"]) == ("failed", "text", False)
    assert "\na.md:1  error" in test["output"]

    for files in ({"a.pdf": b"%PDF-1.4"}, {}):
        results = submit(files)
        assert (results["extra_data"]["needs_review"], "status" in results["tests"][0]) == (True, False)

    (small_bank / "ag/source/lib/grader/__init__.py").write_text("raise SystemExit(1)")
    assert "The autograder failed" in submit({"a.md": "x = 1"})["output"]


def test_each_student_has_their_own_variant(autograder):
    load = grader.solve("rod", variant="s1").values["F"] / 1000
    submit = autograder("--own-variants")
    work = {"a.md": f"σ = {load:g} kN/(80 mm^2) = {load * 12.5:g} MPa"}
    assert submit(work)["score"] == 10
    assert submit(work, [{"sid": "s2"}])["score"] < 10
    assert "from 2 students" in submit(work, [{"sid": "s1"}, {"sid": "s2"}])["output"]


def test_another_zip_is_not_replaced(small_bank, write, run):
    write("autograder.zip", "mine")
    assert run("gradescope", "rod").exit_code == 2
    assert (small_bank / "autograder.zip").read_text() == "mine"
