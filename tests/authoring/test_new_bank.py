import json
import subprocess

import pytest
import yaml

from grader.authoring import new_bank

COMMIT = "0123456789abcdef0123456789abcdef01234567"
GIT = {"vcs_info": {"vcs": "git", "commit_id": COMMIT}}


@pytest.mark.parametrize(
    ("record", "source"),
    [
        ({"url": "https://example.org/a/b.git", **GIT}, f"git+https://example.org/a/b.git@{COMMIT}"),
        (
            {"url": "https://example.org/b", "subdirectory": "c", **GIT},
            f"git+https://example.org/b@{COMMIT}#subdirectory=c",
        ),
        ({"url": "https://example.org/b.whl", "archive_info": {}}, "https://example.org/b.whl"),
        ({"url": "file:///src/b", "dir_info": {"editable": True}}, None),
        ({"url": "file:///src/b", **GIT}, None),
        ({"url": "ssh://git@example.org/b", **GIT}, None),
        ({"url": "https://name:secret@example.org/b", **GIT}, None),
        ({"url": "https://example.org/b.whl?token=secret"}, None),
        ({"url": "https://localhost/b", **GIT}, None),
        ({"url": "https://192.168.0.5/b", **GIT}, None),
        ({"url": "https://git.internal/b", **GIT}, None),
        ({"url": 'https://example.org/"${{ a }}', **GIT}, None),
        ({"url": 5}, None),
        ([], None),
    ],
)
def test_only_a_public_address_is_taken_as_the_source(record, source):
    assert new_bank.public_source(json.dumps(record)) == source


def install(source, folder):
    """Run the workflow's install step, with a `python` that only prints its arguments."""
    workflow = yaml.safe_load(new_bank.files(source)[new_bank.WORKFLOW])
    (script,) = [step["run"] for step in workflow["jobs"]["check"]["steps"] if "pip" in step.get("run", "")]
    command = ["bash", "-ec", 'python() { printf "%s\\n" "$@"; }\n' + script]
    return subprocess.run(command, env=workflow["env"], cwd=folder, capture_output=True, text=True, check=False)


def test_the_workflow_installs_from_the_source(tmp_path):
    source = f"git+https://example.org/b@{COMMIT}#subdirectory=c"
    done = install(source, tmp_path)
    assert (done.returncode, done.stdout.splitlines()) == (0, ["-m", "pip", "install", f"solution-grader @ {source}"])


def test_with_no_source_the_workflow_fails_and_says_what_to_fill_in(tmp_path):
    done = install(None, tmp_path)
    assert done.returncode == 1 and "Fill in GRADER_SOURCE" in done.stdout and "pip" not in done.stdout
    assert new_bank.files(None)[new_bank.WORKFLOW].count("FILL IN") == 1
