"""Talks to the fixlab kernel over Jupyter's protocol, for the Java tests.

Each line of standard input is a JSON request, {"code": ..., "interrupt": bool}, and
is answered by a line with the cell's status and outputs. With "interrupt", the stop
button is pressed once the cell has printed something.
"""

import json
import sys

from jupyter_client.manager import start_new_kernel

PATIENCE_SECONDS = 300


def execute(manager, client, code: str, interrupt: bool) -> dict:
    reply = {"texts": [], "htmls": [], "stdout": "", "stderr": "", "traceback": ""}

    def collect(message: dict) -> None:
        nonlocal interrupt
        kind, content = message["msg_type"], message["content"]
        if kind == "stream":
            reply[content["name"]] += content["text"]
            if interrupt:
                interrupt = False
                manager.interrupt_kernel()
        elif kind in ("execute_result", "display_data"):
            reply["texts"].append(content["data"]["text/plain"])
            reply["htmls"].append(content["data"].get("text/html", ""))
        elif kind == "error":
            reply["traceback"] = "\n".join(content["traceback"])

    answer = client.execute_interactive(
        code, output_hook=collect, timeout=PATIENCE_SECONDS, allow_stdin=False
    )
    return {"status": answer["content"]["status"], **reply}


def main() -> None:
    manager, client = start_new_kernel(
        kernel_name="fixlab", startup_timeout=PATIENCE_SECONDS, stdout=sys.stderr
    )
    try:
        for line in sys.stdin.buffer:
            print(json.dumps(execute(manager, client, **json.loads(line))), flush=True)
    finally:
        client.stop_channels()
        manager.shutdown_kernel()


if __name__ == "__main__":
    main()
