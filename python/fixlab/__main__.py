"""python -m fixlab, for where pip's scripts are not on the PATH."""

from fixlab.launch import command

command()
