"""Talks to a kernel over Jupyter's protocol, for the Java tests.

The argument is the kernel's name. Each line of standard input is a JSON request,
{"action": ..., "code": ...}, and is answered by a line with the status and outputs.
The action "interrupt" presses the stop button once the cell has shown something.
For "complete" and "inspect", a bar in the code marks the cursor.
"""

import json
import sys

from jupyter_client.manager import start_new_kernel

PATIENCE_SECONDS = 300


def execute(manager, client, code: str, interrupt: bool) -> dict:
    reply = {"stdout": "", "stderr": "", "traceback": ""}
    reply |= {"texts": [], "htmls": [], "svgs": [], "bars": []}

    def collect(message: dict) -> None:
        nonlocal interrupt
        kind, content = message["msg_type"], message["content"]
        if interrupt and kind in ("stream", "display_data"):
            interrupt = False
            manager.interrupt_kernel()
        if kind == "stream":
            reply[content["name"]] += content["text"]
        elif content.get("data", {}).get("text/html", "").startswith("<progress"):
            reply["bars"].append(content["data"]["text/html"])
        elif kind in ("execute_result", "display_data"):
            reply["texts"].append(content["data"]["text/plain"])
            reply["htmls"].append(content["data"].get("text/html", ""))
            reply["svgs"].append(content["data"].get("image/svg+xml", ""))
        elif kind == "error":
            reply["traceback"] = "\n".join(content["traceback"])

    answer = client.execute_interactive(
        code, output_hook=collect, timeout=PATIENCE_SECONDS, allow_stdin=False
    )
    return {"status": answer["content"]["status"], **reply}


def answer(manager, client, action: str, code: str) -> dict:
    if action in ("execute", "interrupt"):
        return execute(manager, client, code, action == "interrupt")
    before, after = code.split("|")
    ask = client.complete if action == "complete" else client.inspect
    content = ask(before + after, len(before), reply=True, timeout=60)["content"]
    if action == "inspect":
        return {"texts": [content["data"].get("text/plain", "")]}
    kept = before[: content["cursor_start"]]
    return {"texts": [kept + match for match in content["matches"]]}


def main() -> None:
    manager, client = start_new_kernel(
        kernel_name=sys.argv[1], startup_timeout=PATIENCE_SECONDS, stdout=sys.stderr
    )
    try:
        for line in sys.stdin.buffer:
            print(json.dumps(answer(manager, client, **json.loads(line))), flush=True)
    finally:
        client.stop_channels()
        manager.shutdown_kernel()


if __name__ == "__main__":
    main()
