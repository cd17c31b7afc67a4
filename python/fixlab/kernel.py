"""What Jupyter starts, with the path of a connection file."""

import sys

from fixlab.launch import JAR, run

if __name__ == "__main__":
    run(["-cp", str(JAR), "fixlab.kernel.internal.jupyter.KernelMain", *sys.argv[1:]])
