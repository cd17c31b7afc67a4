"""Holds the installed kernel to Jupyter's own tests of the messaging protocol."""

import unittest

import jupyter_kernel_test


class FixlabKernel(jupyter_kernel_test.KernelTests):
    kernel_name = "fixlab"
    language_name = "Java"
    file_extension = ".jshell"
    code_hello_world = 'System.out.print("hello, world");'
    code_stderr = 'System.err.print("oops");'
    completion_samples = [{"text": "%avr --expl", "matches": ["--explain"]}]
    complete_code_samples = ["1", "%avr 1 + 1", "Table t = %avr 1 + 1"]
    incomplete_code_samples = ["for (;;) {"]
    code_generate_error = "%avr x^2"
    code_execute_result = [
        {"code": "1 + 2", "result": "3"},
        {"code": "%%avr\n'a' * 2", "result": "aa"},
    ]
    code_display_data = [
        {"code": "%avr --plot x where x=0..1", "mime": "image/svg+xml"},
    ]
    code_inspect_sample = "%avr sqrt"


if __name__ == "__main__":
    # Its limit of 15 s a message would make this a test of the machine's speed.
    jupyter_kernel_test.TIMEOUT = 300
    unittest.main()
