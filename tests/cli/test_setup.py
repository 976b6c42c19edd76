"""The set-up scripts, with stand-ins for the package manager."""
import os
import subprocess

import pytest
from conftest import ROOT


@pytest.fixture
def machine(tmp_path):
    """Runs a script where only the given packages are missing. Returns what it printed and
    the command lines of apt-get."""
    def run(missing, *command):
        stand_ins = {
            "dpkg-query": f'for last; do :; done; case " {missing} " in *" $last "*) exit 1;; esac'
                          "; printf installed",
            "apt-get": f'echo "$*" >>"{tmp_path}/log"',
            "sudo": '"$@"'}
        for name, body in stand_ins.items():
            (tmp_path / name).write_text(f"#!/bin/sh\n{body}\n")
            (tmp_path / name).chmod(0o755)
        (tmp_path / "log").write_text("")
        printed = subprocess.check_output(
            command, cwd=ROOT, text=True, env={"PATH": f"{tmp_path}:{os.environ['PATH']}"})
        return printed, (tmp_path / "log").read_text().splitlines()
    return run


def test_only_missing_packages_are_installed_and_they_are_named(machine):
    printed, calls = machine("libbdd-dev libcmocka-dev mypy",
                             "scripts/install-packages", "build", "test")
    assert printed == "Installing: libbdd-dev libcmocka-dev\n"
    assert [call.split()[2:] for call in calls] == [
        ["update"], ["install", "--no-install-recommends", "libbdd-dev", "libcmocka-dev"]]


def test_nothing_happens_when_nothing_is_missing(machine):
    assert machine("mypy", "scripts/install-packages", "build") == ("", [])


def test_make_names_missing_packages(tmp_path):
    for header in ("ccadical.h", "jansson.h", "gmp.h", "utf8proc.h"):
        (tmp_path / header).touch()
    done = subprocess.run(["make", f"BUILD={tmp_path}/build", f"CPPFLAGS=-nostdinc -I{tmp_path}"],
                          cwd=ROOT, env={"PATH": os.environ["PATH"]}, capture_output=True,
                          text=True, check=False)
    assert done.returncode != 0
    assert "Missing packages: picosat libbdd-dev\n" in done.stderr
