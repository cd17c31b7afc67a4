"""Has Maven build the jar that the wheel carries."""

import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

BUILD = "--batch-mode --quiet --projects kernel-magics --also-make -Dmaven.test.skip"


# The base class has one type parameter or two, by the version of hatchling.
class BuildJar(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        maven = shutil.which("mvn")
        if maven is None:
            raise SystemExit(
                "building fixlab from source needs Maven (mvn) on the PATH;"
                " install it, or install a wheel, which needs only a JDK"
            )
        if subprocess.call([maven, *BUILD.split(), "package"], cwd=self.root) != 0:
            raise SystemExit("the build failed; Maven's messages are above")
        module = Path(self.root, "kernel-magics")
        notices = module / "src/main/resources/META-INF/THIRD-PARTY.md"
        build_data["force_include"] |= {
            str(module / "target/fixlab.jar"): "fixlab/fixlab.jar",
            str(notices): "fixlab/THIRD-PARTY.md",
        }
