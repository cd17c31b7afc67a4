"""Holds the installed kernel to the messaging specification, through Jupyter's client.

The variable TRANSPORT says whether over tcp or ipc.
"""

import os
import tempfile
import unittest

from jupyter_client.manager import KernelManager
from jupyter_client.session import Session

PATIENCE = 300
ASTRAL = "\U0001f600"


class Messages(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        cls.manager = KernelManager(kernel_name="fixlab")
        if os.environ["TRANSPORT"] == "ipc":
            cls.manager.transport = "ipc"
            cls.manager.ip = os.path.join(folder.name, "kernel")
        cls.manager.start_kernel()
        cls.client = cls.manager.client()
        cls.client.start_channels()
        cls.client.wait_for_ready(PATIENCE)

    @classmethod
    def tearDownClass(cls):
        reply = cls.client.shutdown(reply=True, timeout=PATIENCE)["content"]
        cls.client.stop_channels()
        status = cls.manager.provisioner.process.wait(PATIENCE)
        cls.manager.cleanup_resources()
        assert (reply, status) == ({"status": "ok", "restart": False}, 0)

    def answer(self, request):
        """Returns a request's reply, and what was published between busy and idle."""
        reply = self.client.get_shell_msg(timeout=PATIENCE)
        while reply["parent_header"]["msg_id"] != request:
            reply = self.client.get_shell_msg(timeout=PATIENCE)
        published = []
        while not published or published[-1][1].get("execution_state") != "idle":
            message = self.client.get_iopub_msg(timeout=PATIENCE)
            if message["parent_header"].get("msg_id") == request:
                published.append((message["msg_type"], message["content"]))
        return reply["content"], dict(each for each in published if each[0] != "status")

    def run_cell(self, code, **options):
        return self.answer(self.client.execute(code, **options))

    def value(self, code):
        return self.run_cell(code)[1]["execute_result"]["data"]["text/plain"]

    def statuses(self, requests):
        return [self.answer(request)[0]["status"] for request in requests]

    def send_to_comm(self, comm, data):
        message = self.client.session.msg("comm_msg", {"comm_id": comm, "data": data})
        self.client.shell_channel.send(message)

    def published(self, kind):
        while True:
            message = self.client.get_iopub_msg(timeout=PATIENCE)
            if message["msg_type"] == kind:
                return message["content"]

    def test_a_slider_redraws_its_plot(self):
        _, shown = self.run_cell("%avr --slider k=0..1:0.25 --plot k*x where x=0..4")
        comm, first = shown["comm_open"]["comm_id"], shown["display_data"]
        state = shown["comm_open"]["data"]["state"]
        self.assertEqual(
            [state[key] for key in ("min", "max", "step", "value")], [0, 1, 0.25, 0.5]
        )
        self.assertIn("k = 0.5:", first["data"]["text/plain"])

        self.send_to_comm(comm, {"method": "update", "state": {"value": 0.75}})
        moving, resting = (self.published("update_display_data") for _ in range(2))
        _, alone = self.run_cell("%avr --slider k=0.5..1:0.25 --plot k*x where x=0..4")
        self.assertEqual(moving["transient"], first["transient"])
        self.assertIn("k = 0.75:", moving["data"]["image/svg+xml"])
        self.assertEqual(resting["data"], alone["display_data"]["data"])

        self.send_to_comm(comm, {"method": "request_state"})
        self.assertEqual(self.published("comm_msg")["data"]["state"]["value"], 0.75)

    def test_a_slider_needs_a_rising_range(self):
        for values in ("1", "0,1,5", "1,0"):
            reply, _ = self.run_cell(f"%avr --slider k={values} k*x where x=0..4")
            self.assertIn("a slider takes a rising range", reply["evalue"])

    def test_groovy_reads_a_table_of_java(self):
        self.run_cell("Table squares = %avr x*x where x=1,2,3")
        self.assertEqual(self.value("%%avr\nsquares['avr'].sum()"), "14.0")

    def test_cells_behind_an_error_do_not_run(self):
        self.run_cell("int ran = 0;")
        failing = "{ Thread.sleep(500); throw new Error(); }"
        queue = [self.client.execute(code) for code in (failing, "ran++", "ran++")]
        queue.append(self.client.kernel_info())
        self.assertEqual(self.statuses(queue), ["error", "aborted", "aborted", "ok"])
        queue = [self.client.execute(failing, stop_on_error=False)]
        queue.append(self.client.execute("ran += 10"))
        self.assertEqual(self.statuses(queue), ["error", "ok"])
        self.assertEqual(self.value("ran"), "10")

    def test_cells_behind_an_interrupt_do_not_run(self):
        endless = "{ System.out.println(1); Thread.sleep(600_000); }"
        queue = [self.client.execute(code) for code in (endless, "1")]
        while self.client.get_iopub_msg(timeout=PATIENCE)["msg_type"] != "stream":
            pass
        self.client.control_channel.send(self.client.session.msg("interrupt_request"))
        reply = self.client.get_control_msg(timeout=PATIENCE)
        self.assertEqual(reply["content"], {"status": "ok"})
        self.assertEqual(self.statuses(queue), ["error", "aborted"])

    def test_the_reply_has_the_message_for_its_traceback(self):
        reply, published = self.run_cell("%avr x^2 where x=1")
        expected = [
            "x^2",
            " ^ ^ is not a power here: write x**2, or for the bits xor(a, b)",
        ]
        self.assertEqual(reply["traceback"], expected)
        self.assertEqual(published["error"]["traceback"], expected)
        reply, _ = self.run_cell('int i = "x";')
        self.assertIn("incompatible types", reply["evalue"])

    def test_the_cursor_counts_code_points(self):
        code = f"// {ASTRAL * 3}\n%avr sqr(x)"
        reply, _ = self.answer(self.client.complete(code, len(code) - 3))
        self.assertIn("sqrt", reply["matches"])
        self.assertEqual(code[reply["cursor_start"] : reply["cursor_end"]], "sqr")
        code = f"// {ASTRAL * 9}\n%avr cos(1) + sqrt"
        reply, _ = self.answer(self.client.inspect(code, len(code)))
        self.assertIn("sqrt", reply["data"]["text/plain"])

    def test_silent_and_unstored_cells_do_not_count(self):
        count = self.run_cell("1")[0]["execution_count"]
        code = "int quiet = 7; System.out.println(1); display(2); 3"
        reply, published = self.run_cell(code, silent=True)
        self.assertEqual((reply["execution_count"], published), (count, {}))
        reply, published = self.run_cell("quiet", store_history=False)
        self.assertEqual(published["execute_result"]["data"]["text/plain"], "7")
        self.assertEqual(self.run_cell("1")[0]["execution_count"], count + 1)

    def test_user_expressions(self):
        wanted = {"good": "u * 2", "bad": "u / 0"}
        values = self.run_cell("int u = 4;", user_expressions=wanted)[0]
        values = values["user_expressions"]
        self.assertEqual(values["good"]["data"]["text/plain"], "8")
        self.assertEqual(values["bad"]["ename"], "ArithmeticException")

    def test_history(self):
        count = self.run_cell("40 + 1")[0]["execution_count"]
        self.run_cell("40 + 2", store_history=False)
        self.run_cell("40 + 1")

        def history(**options):
            reply, _ = self.answer(self.client.history(**options))
            self.assertEqual(reply["status"], "ok")
            return [entry[1:] for entry in reply["history"]]

        both = [[count, "40 + 1"], [count + 1, "40 + 1"]]
        self.assertEqual(history(hist_access_type="tail", n=2), both)
        self.assertEqual(history(start=count, stop=count + 1), both[:1])
        search = {"hist_access_type": "search", "pattern": "4? + *", "unique": True}
        self.assertEqual(
            history(**search, output=True), [[count + 1, ["40 + 1", "41"]]]
        )

    def test_every_reply_has_a_status(self):
        for send in (self.client.kernel_info, self.client.comm_info):
            self.assertEqual(self.statuses([send()]), ["ok"])
        for send in (self.client.complete, self.client.inspect):
            self.assertEqual(self.statuses([send("")]), ["ok"])
        self.assertEqual(self.statuses([self.client.is_complete("{")]), ["incomplete"])

    def test_input_is_asked_of_the_client(self):
        request = self.client.execute("new Scanner(System.in).nextLine() + 1")
        self.client.get_stdin_msg(timeout=PATIENCE)
        self.client.input("a")
        shown = self.answer(request)[1]["execute_result"]
        self.assertEqual(shown["data"]["text/plain"], "a1")

    def test_a_comm_with_no_target_is_closed(self):
        content = {"comm_id": "c", "target_name": "none", "data": {}}
        self.client.shell_channel.send(self.client.session.msg("comm_open", content))
        while (message := self.client.get_iopub_msg(timeout=PATIENCE))[
            "msg_type"
        ] != "comm_close":
            pass
        self.assertEqual(message["content"]["comm_id"], "c")

    def test_a_message_with_another_key_is_dropped(self):
        self.run_cell("int signed = 1;")
        socket = self.client.shell_channel.socket
        Session(key=b"other").send(socket, "execute_request", {"code": "signed = 2"})
        self.assertEqual(self.value("signed"), "1")

    def test_the_heart_beats(self):
        socket = self.manager.connect_hb()
        self.addCleanup(socket.close)
        socket.send(b"ping")
        self.assertTrue(socket.poll(1000 * PATIENCE))
        self.assertEqual(socket.recv(), b"ping")


if __name__ == "__main__":
    unittest.main()
