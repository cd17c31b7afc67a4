"""Has Maven build the jar that the wheel carries, and on request jlink its Java."""

import os
import re
import shutil
import subprocess
import sysconfig
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

BUILD = "--batch-mode --quiet --projects kernel-magics --also-make -Dmaven.test.skip"
MODULES = "java.se jdk.jshell jdk.compiler jdk.unsupported jdk.zipfs jdk.charsets"
LINK = "--strip-debug --no-header-files --no-man-pages"


def link_runtime(folder: Path) -> None:
    """Makes a Java of the JDK that Maven uses."""
    home = os.environ.get("JAVA_HOME", "").strip('"')
    jlink = shutil.which("jlink", path=os.path.join(home, "bin") if home else None)
    if jlink is None:
        raise SystemExit("a wheel with Java needs a JDK's jlink; set JAVA_HOME")
    shutil.rmtree(folder, ignore_errors=True)
    # The last is for %maven's https.
    modules = ",".join([*MODULES.split(), "jdk.crypto.ec"])
    words = [jlink, *LINK.split(), "--add-modules", modules, "--output", str(folder)]
    if subprocess.call(words) != 0:
        raise SystemExit("jlink failed; on Linux it needs objcopy, from binutils")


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
        if os.environ.get("FIXLAB_WITH_JAVA", "0") != "0":
            link_runtime(module / "target/java")
            build_data["force_include"][str(module / "target/java")] = "fixlab/java"
            platform = re.sub(r"[-.]", "_", sysconfig.get_platform())
            build_data |= {"pure_python": False, "tag": f"py3-none-{platform}"}
