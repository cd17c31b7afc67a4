"""Starts fixlab, which is a Java program, as a command or as a Jupyter kernel."""
