"""Answers each line of JSON on standard input, `[task, argument]`, with one line of JSON."""

import importlib
import json
import sys
import traceback

for request in sys.stdin:
    task, argument = json.loads(request)
    # Imported on demand, since Qiskit and Cirq each take seconds to load.
    module, function = task.split(".")
    try:
        reply = {"answer": getattr(importlib.import_module(module), function)(argument)}
    except Exception:
        reply = {"error": traceback.format_exc(limit=-3)}
    print(json.dumps(reply), flush=True)
